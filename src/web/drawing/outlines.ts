import { pointText, polar, type Point, type Wheel } from './chain-path.js';

/** Each gap is a seat of the roller's radius, with flanks that curve out to narrow tips. */
export function sprocketOutline(
  { x, teeth, pitchRadius }: Wheel,
  tipRadius: number,
  rollerRadius: number,
  phase: number,
): string {
  const step = (2 * Math.PI) / teeth;
  const gaps = Array.from({ length: teeth }, (_, index) => {
    const angle = phase + index * step;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const nearSeat = (out: number, along: number): string => {
      const [radial, tangential] = [pitchRadius + out * rollerRadius, along * rollerRadius];
      return pointText([x + radial * cos - tangential * sin, radial * sin + tangential * cos]);
    };
    const tip = (side: number): string => pointText(polar(x, tipRadius, angle + side * 0.43 * step));
    const seat = `A${pointText([rollerRadius, rollerRadius])} 0 0 0 ${nearSeat(-0.5, 0.866)}`;
    return `${tip(-1)}Q${nearSeat(0.05, -1.18)} ${nearSeat(-0.5, -0.866)}${seat}Q${nearSeat(0.05, 1.18)} ${tip(1)}`;
  });
  return `M${gaps.join('L')}Z`;
}

/** A waisted link plate between two pins. */
export function plateOutline(from: Point, to: Point, radius: number): string {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const scale = radius / Math.hypot(dx, dy);
  const at = (along: number, aside: number): string =>
    pointText([from[0] + along * dx - aside * scale * dy, from[1] + along * dy + aside * scale * dx]);
  const end = `A${pointText([radius, radius])} 0 0 0 `;
  const side = (sign: number, start: number): string =>
    `C${at(start + 0.25 * sign, sign)} ${at(0.5 - 0.2 * sign, 0.72 * sign)} ${at(0.5, 0.72 * sign)}S${at(start + 0.75 * sign, sign)} ${at(start + sign, sign)}`;
  return `M${at(0, 1)}${side(1, 0)}${end}${at(1, -1)}${side(-1, 1)}${end}${at(0, 1)}Z`;
}

export function circleOutline([x, y]: Point, radius: number): string {
  const half = `A${pointText([radius, radius])} 0 0 0 `;
  return `M${pointText([x - radius, y])}${half}${pointText([x + radius, y])}${half}${pointText([x - radius, y])}`;
}
