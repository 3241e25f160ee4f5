export type Point = readonly [x: number, y: number];

export interface Wheel {
  readonly x: number;
  readonly teeth: number;
  readonly pitchRadius: number;
}

export const pointText = ([x, y]: Point): string => `${x.toFixed(2)} ${y.toFixed(2)}`;

export const polar = (x: number, radius: number, angle: number): Point => [
  x + radius * Math.cos(angle),
  radius * Math.sin(angle),
];

interface Loop {
  /** The chain leaves each sprocket at this angle from the line of centers, above and below. */
  readonly tangentAngle: number;
  /** The pin that lies so many links along the loop. */
  readonly pinAt: (link: number) => Point;
  /** An angle at which a roller sits on each sprocket, so that the teeth can be drawn in mesh. */
  readonly smallPhase: number;
  readonly largePhase: number;
}

/** Lays a chain round two sprockets on the x axis, the small one on the left, clockwise on screen from its foot. */
export function layChain(small: Wheel, large: Wheel, links: number): Loop {
  const tangentAngle = Math.acos((small.pitchRadius - large.pitchRadius) / (large.x - small.x));
  const [smallStep, largeStep] = [(2 * Math.PI) / small.teeth, (2 * Math.PI) / large.teeth];
  const onSmall = (2 * (Math.PI - tangentAngle)) / smallStep;
  const onLarge = (2 * tangentAngle) / largeStep;
  const inSpan = (links - onSmall - onLarge) / 2;
  const largeStart = onSmall + inSpan;
  const across = (from: Wheel, to: Wheel, angle: number, share: number): Point =>
    polar(from.x + share * (to.x - from.x), from.pitchRadius + share * (to.pitchRadius - from.pitchRadius), angle);
  const pinAt = (link: number): Point => {
    if (link <= onSmall) return polar(small.x, small.pitchRadius, tangentAngle + link * smallStep);
    if (link <= largeStart) return across(small, large, -tangentAngle, (link - onSmall) / inSpan);
    if (link <= largeStart + onLarge)
      return polar(large.x, large.pitchRadius, (link - largeStart) * largeStep - tangentAngle);
    return across(large, small, tangentAngle, (link - largeStart - onLarge) / inSpan);
  };
  return { tangentAngle, pinAt, smallPhase: tangentAngle, largePhase: -largeStart * largeStep - tangentAngle };
}
