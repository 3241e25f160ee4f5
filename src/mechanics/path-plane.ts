/** Points, lines and arcs in the plane of the chain. The y axis points up, and angles run counterclockwise from x. */

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Line {
  readonly from: Point;
  readonly to: Point;
}

/** A corner of an outline. From it to the next runs an arc that turns by `sweep` radians, or a line where that is 0. */
export interface Vertex extends Point {
  readonly sweep: number;
}

/** Closed: its last vertex leads back to the first. */
export type Outline = readonly Vertex[];

export const ORIGIN: Point = { x: 0, y: 0 };
export const FULL_TURN = 2 * Math.PI;

export const radians = (angleDeg: number): number => (angleDeg * Math.PI) / 180;
export const degrees = (angle: number): number => (angle * 180) / Math.PI;

export const distance = (a: Point, b: Point): number => Math.sqrt((b.x - a.x) ** 2 + (b.y - a.y) ** 2);
export const bearing = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x);

export function polar({ x, y }: Point, radius: number, angle: number): Point {
  return { x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) };
}

export function along({ from, to }: Line, share: number): Point {
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}

/** Above zero where the point lies to the left of the line. */
export function leftOf({ from, to }: Line, { x, y }: Point): number {
  return (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);
}

export function distanceToLine(point: Point, line: Line): number {
  const { from, to } = line;
  const projection = (point.x - from.x) * (to.x - from.x) + (point.y - from.y) * (to.y - from.y);
  return distance(point, along(line, Math.min(Math.max(projection / distance(from, to) ** 2 || 0, 0), 1)));
}

/** Lines that only meet at an end, or that lie in line, do not cross. */
export function cross(a: Line, b: Line): boolean {
  const straddles = (line: Line, { from, to }: Line): boolean => {
    const [first, second] = [leftOf(line, from), leftOf(line, to)];
    const tolerance = 1e-7 * distance(line.from, line.to);
    return Math.min(first, second) < -tolerance && Math.max(first, second) > tolerance;
  };
  return straddles(a, b) && straddles(b, a);
}

/** The entry at an index that wraps around, as the sprockets of a loop do. */
export function cyclicAt<T>(items: readonly T[], index: number): T {
  return items.at(index % items.length) as T;
}

/** Bisects for the last value at which `holds` is true, given that it is true at `inside` and false at `beyond`. */
export function bisect(holds: (value: number) => boolean, inside: number, beyond: number): number {
  for (let round = 0; round < 52; round += 1) {
    const middle = (inside + beyond) / 2;
    if (holds(middle)) inside = middle;
    else beyond = middle;
  }
  return inside;
}

export const pointText = ({ x, y }: Point, decimals = 2): string => `${+x.toFixed(decimals)} ${+y.toFixed(decimals)}`;

/** An outline as the `d` of an SVG path, in the outline's own coordinates. */
export function pathData(outline: Outline, decimals = 4): string {
  const steps = outline.map((vertex, index) => {
    const [next, { sweep }] = [cyclicAt(outline, index + 1), vertex];
    if (sweep === 0) return `L${pointText(next, decimals)}`;
    const radius = distance(vertex, next) / (2 * Math.sin(Math.abs(sweep) / 2));
    const flags = `${Number(Math.abs(sweep) > Math.PI)} ${Number(sweep > 0)}`;
    return `A${pointText({ x: radius, y: radius }, decimals)} 0 ${flags} ${pointText(next, decimals)}`;
  });
  return `M${pointText(cyclicAt(outline, 0), decimals)}${steps.join('')}Z`;
}
