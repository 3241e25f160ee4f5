import { ORIGIN, polar, radians } from './path-plane.js';

interface DriveSprocket {
  readonly x: number;
  readonly y: number;
  readonly teeth: number;
  readonly bore?: number;
  /** The bore is in millimetres, so this says that its shaft was given in inches. */
  readonly keyway?: 'inch';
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
export function pathOfDrive(
  facts: Members,
  duty: Members,
  decision: string | null,
  inchShafts: readonly string[] = [],
): DriveAsPath | undefined {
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
  const sprocket = (shaft: string, size: 'small' | 'large', awayMm: number): DriveSprocket => {
    const [{ x, y }, bore] = [polar(ORIGIN, awayMm, radians(Number(inclinationDeg))), facts[`${size}ShaftMm`]];
    const teeth = Number(facts[`${size}Teeth`]);
    const keyway = inchShafts.includes(shaft) && { keyway: 'inch' as const };
    return { x: +x.toFixed(4), y: +y.toFixed(4), teeth, ...(typeof bore === 'number' && { bore, ...keyway }) };
  };
  return {
    chain: String(chain),
    strands: Number(strands),
    ...(offsetLink === true && { links: Number(links) }),
    sprockets: [
      sprocket('driverShaft', speedUp ? 'large' : 'small', 0),
      sprocket('drivenShaft', speedUp ? 'small' : 'large', centerDistanceMm),
    ],
    drive: { ...duty, chain, strands, smallTeeth, largeTeeth, links },
    ...(decision !== null && { decision }),
  };
}
