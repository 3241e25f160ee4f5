import { pointText, type Point } from '../../mechanics/path-plane.js';

const halfCircle = (radius: number): string => `A${pointText({ x: radius, y: radius })} 0 0 0 `;

/** A waisted link plate between two pins. */
export function plateOutline(from: Point, to: Point, radius: number): string {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const scale = radius / Math.hypot(dx, dy);
  const at = (along: number, aside: number): string =>
    pointText({ x: from.x + along * dx - aside * scale * dy, y: from.y + along * dy + aside * scale * dx });
  const end = halfCircle(radius);
  const side = (sign: number, start: number): string =>
    `C${at(start + 0.25 * sign, sign)} ${at(0.5 - 0.2 * sign, 0.72 * sign)} ${at(0.5, 0.72 * sign)}S${at(start + 0.75 * sign, sign)} ${at(start + sign, sign)}`;
  return `M${at(0, 1)}${side(1, 0)}${end}${at(1, -1)}${side(-1, 1)}${end}${at(0, 1)}Z`;
}

export function circleOutline({ x, y }: Point, radius: number): string {
  const [left, right] = [pointText({ x: x - radius, y }), pointText({ x: x + radius, y })];
  return `M${left}${halfCircle(radius)}${right}${halfCircle(radius)}${left}`;
}
