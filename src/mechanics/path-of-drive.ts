import { ORIGIN, polar, radians } from './path-plane.js';

interface DriveSprocket {
  readonly x: number;
  readonly y: number;
  readonly teeth: number;
  readonly bore?: number;
}

type Members = Readonly<Record<string, unknown>>;

/** A request for a path. */
export interface DriveAsPath {
  readonly chain: string;
  readonly strands: number;
  readonly links?: number;
  readonly sprockets: readonly DriveSprocket[];
  /** The request that checks the drive. */
  readonly drive: Members;
  readonly decision?: string;
}

/**
 * A judged drive as a path, with its driver at the origin. Undefined where it has no centers. An even length is left
 * out, since it follows from the centers and has to follow an idler too.
 */
export function pathOfDrive(facts: Members, duty: Members, decision: string | null): DriveAsPath | undefined {
  const {
    chain,
    strands,
    smallTeeth,
    largeTeeth,
    links,
    centerDistanceMm,
    inclinationDeg = 0,
    speedUp,
    offsetLink,
  } = facts;
  if (typeof centerDistanceMm !== 'number') return undefined;
  const sprocket = (size: 'small' | 'large', awayMm: number): DriveSprocket => {
    const [{ x, y }, bore] = [polar(ORIGIN, awayMm, radians(Number(inclinationDeg))), facts[`${size}ShaftMm`]];
    const teeth = Number(facts[`${size}Teeth`]);
    return { x: +x.toFixed(4), y: +y.toFixed(4), teeth, ...(typeof bore === 'number' && { bore }) };
  };
  return {
    chain: String(chain),
    strands: Number(strands),
    ...(offsetLink === true && { links: Number(links) }),
    sprockets: [sprocket(speedUp ? 'large' : 'small', 0), sprocket(speedUp ? 'small' : 'large', centerDistanceMm)],
    drive: { ...duty, chain, strands, smallTeeth, largeTeeth, links },
    ...(decision !== null && { decision }),
  };
}
