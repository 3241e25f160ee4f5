import { apart } from '../cad/plane.js';

/** Seeded layouts, and a calculation of their paths that shares nothing with the product's. */

export const PITCH = 12.7;
export const radiusOf = ({ teeth }) => PITCH / 2 / Math.sin(Math.PI / teeth);
export const tipOf = ({ teeth }) => (PITCH / 2) * (0.6 + 1 / Math.tan(Math.PI / teeth));

export function seeded(seed) {
  const next = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const between = (least, most) => least + next() * (most - least);
  return { between, whole: (least, most) => Math.floor(between(least, most + 1)) };
}

const unit = (from, to) => ({ x: (to.x - from.x) / apart(from, to), y: (to.y - from.y) / apart(from, to) });

/**
 * Starts from the chain: a counterclockwise polygon whose corners are rounded by sprockets, inside the loop at a left
 * turn and outside it at a right turn. Its wraps and spans are so known before its centers are.
 */
export function roundedPolygon(random, count) {
  const corners = Array.from({ length: count }, (_, index) => {
    const [angle, reach] = [
      (2 * Math.PI * (index + random.between(-0.2, 0.2))) / count,
      random.between(150, 330) * count,
    ];
    return { x: reach * Math.cos(angle), y: reach * Math.sin(angle), teeth: random.whole(9, 40) };
  });
  const fillets = corners.map((corner, index) => {
    const [into, out] = [unit(corners.at(index - 1), corner), unit(corner, corners[(index + 1) % count])];
    const turn = Math.atan2(into.x * out.y - into.y * out.x, into.x * out.x + into.y * out.y);
    const [back, aside] = [radiusOf(corner) * Math.tan(Math.abs(turn) / 2), Math.sign(turn) * radiusOf(corner)];
    const center = { x: corner.x - back * into.x - aside * into.y, y: corner.y - back * into.y + aside * into.x };
    return { back, wrap: Math.abs(turn), wheel: { ...center, teeth: corner.teeth, outside: turn < 0 } };
  });
  const spans = fillets.map(({ back }, index) => {
    const next = (index + 1) % count;
    return apart(corners[index], corners[next]) - back - fillets[next].back;
  });
  const links = fillets.reduce(
    (sum, { wrap, wheel }, index) => sum + spans[index] / PITCH + (wheel.teeth * wrap) / (2 * Math.PI),
    0,
  );
  return { wheels: fillets.map(({ wheel }) => wheel), wraps: fillets.map(({ wrap }) => wrap), spans, links };
}

/** Finds a tangent by turning it until it points from the one touching point to the other. */
function tangent(a, b, sense) {
  const touch = (wheel, heading) => {
    const radius = (wheel.outside ? -sense : sense) * radiusOf(wheel);
    return { x: wheel.x + radius * Math.sin(heading), y: wheel.y - radius * Math.cos(heading) };
  };
  let [low, high] = [-0.5, 0.5].map((half) => Math.atan2(b.y - a.y, b.x - a.x) + half * Math.PI);
  for (let round = 0; round < 45; round += 1) {
    const heading = (low + high) / 2;
    const way = unit(touch(a, heading), touch(b, heading));
    if (Math.cos(heading) * way.y - Math.sin(heading) * way.x > 0) low = heading;
    else high = heading;
  }
  return [touch(a, low), touch(b, low)];
}

/** The chain as many short lines, each with the sprockets that it belongs to. */
function walk(wheels, sense) {
  const tangents = wheels.map((wheel, index) => tangent(wheel, wheels[(index + 1) % wheels.length], sense));
  let links = 0;
  const points = wheels.flatMap((wheel, index) => {
    const [on, [off, end]] = [tangents.at(index - 1)[1], tangents[index]];
    const [start, stop] = [on, off].map(({ x, y }) => Math.atan2(y - wheel.y, x - wheel.x));
    const way = wheel.outside ? -sense : sense;
    const wrap = (way * (stop - start) + 4 * Math.PI) % (2 * Math.PI);
    links += apart(off, end) / PITCH + (wheel.teeth * wrap) / (2 * Math.PI);
    return Array.from({ length: 9 }, (_, step) => ({
      x: wheel.x + radiusOf(wheel) * Math.cos(start + (way * wrap * step) / 8),
      y: wheel.y + radiusOf(wheel) * Math.sin(start + (way * wrap * step) / 8),
      wheel,
    }));
  });
  return { links, lines: points.map((point, index) => [point, points[(index + 1) % points.length]]) };
}

const side = ([a, b], point) => Math.sign((b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x));
const meet = (a, b) => side(a, b[0]) * side(a, b[1]) < 0 && side(b, a[0]) * side(b, a[1]) < 0;

function gapTo([a, b], point) {
  const way = unit(a, b);
  const [ahead, aside] = [
    (point.x - a.x) * way.x + (point.y - a.y) * way.y,
    (point.y - a.y) * way.x - (point.x - a.x) * way.y,
  ];
  return ahead < 0 ? apart(a, point) : ahead > apart(a, b) ? apart(b, point) : Math.abs(aside);
}

/** The lengths of the loops that really exist, by brute force: none, one, or one each way round. */
export function lengthsByBruteForce(wheels, senses = [1, -1]) {
  if (wheels.some((a) => wheels.some((b) => a !== b && apart(a, b) <= tipOf(a) + tipOf(b)))) return [];
  return senses.flatMap((sense) => {
    const { links, lines } = walk(wheels, sense);
    const area = lines.reduce((sum, [a, b]) => sum + a.x * b.y - a.y * b.x, 0);
    const spans = lines.filter(([a, b]) => a.wheel !== b.wheel);
    const fouls = (wheel) =>
      spans.some((span) => span.every((end) => end.wheel !== wheel) && gapTo(span, wheel) < tipOf(wheel));
    const crosses = lines.some((a, index) => lines.slice(index + 2).some((b) => meet(a, b)));
    return sense * area > 0 && !crosses && !wheels.some(fouls) ? [links] : [];
  });
}
