import DxfParser from 'dxf-parser';

/** Plane geometry for the tests, which shares no code with the product. */

export const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** The edges of a closed DXF polyline: each with its start and end directions, and an arc with its circle. */
export function edgesOf(vertices) {
  return vertices.map((from, index) => {
    const to = vertices[(index + 1) % vertices.length];
    const [turn, chord] = [4 * Math.atan(from.bulge ?? 0), apart(from, to)];
    const heading = Math.atan2(to.y - from.y, to.x - from.x);
    const edge = { from, to, turn, starts: heading - turn / 2, ends: heading + turn / 2 };
    if (turn === 0) return { ...edge, length: chord };
    const signed = chord / (2 * Math.sin(turn / 2));
    const center = { x: from.x - signed * Math.sin(edge.starts), y: from.y + signed * Math.cos(edge.starts) };
    return { ...edge, center, radius: Math.abs(signed), length: signed * turn };
  });
}

/** Points along edges, so many to each. */
export function pointsOn(edges, each = 6) {
  return edges.flatMap(({ from, to, turn, center, radius }) =>
    Array.from({ length: each }, (_, step) => {
      const share = step / each;
      if (turn === 0) return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
      const angle = Math.atan2(from.y - center.y, from.x - center.x) + share * turn;
      return { x: center.x + radius * Math.cos(angle), y: center.y + radius * Math.sin(angle) };
    }),
  );
}

export function readDxf(text) {
  const dxf = new DxfParser().parseSync(text);
  return { ...dxf, on: (layer) => dxf.entities.filter((entity) => entity.layer === layer) };
}
