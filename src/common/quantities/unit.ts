export interface Unit {
  readonly symbol: string;
  /** Other ways to write the unit. Variants in case, spacing and joining marks need no entry. */
  readonly spellings: readonly string[];
  /** The canonical value is (value − zero) × factor. */
  readonly factor: number;
  readonly zero?: number;
  /** Values often run into thousands, so the comma of 1,450 separates thousands. */
  readonly oftenThousands?: boolean;
  /** Three decimals are so rare that the point of 1.450 may separate thousands too. */
  readonly rarelyThreeDecimals?: boolean;
  /** Small sizes are named by fractions, as in 3/4 hp, although the unit's kind comes in pairs. */
  readonly inFractions?: boolean;
}

type KindName =
  | ('power' | 'torque' | 'force' | 'inertia' | 'mass' | 'mass-per-length' | 'stress')
  | ('speed' | 'length' | 'linear-speed' | 'temperature' | 'angle' | 'percentage' | 'daily-hours' | 'running-hours')
  | ('ratio' | 'plain' | 'other');

export interface QuantityKind {
  readonly name: KindName;
  readonly canonical: Unit;
  readonly others: readonly Unit[];
  /** What a message offers as the fix. Without `units`, it names the canonical unit in words. */
  readonly advice?: { readonly units?: readonly string[]; readonly example: readonly [value: number, unit: string] };
  /** A slash separates two values, as in the 4/6 kW of a two-speed motor. */
  readonly comesInPairs?: boolean;
}

export const KGF_N = 9.80665;
export const POUND_KG = 0.45359237;
export const INCH_M = 0.0254;
export const FOOT_M = 0.3048;
export const LBF_N = POUND_KG * KGF_N;

export const LARGE_VALUES = { oftenThousands: true, rarelyThreeDecimals: true };

export function unit(symbol: string, factor: number, spellings = '', traits: Partial<Unit> = {}): Unit {
  return { symbol, factor, spellings: spellings === '' ? [] : spellings.split(', '), ...traits };
}

/** Joins every word of the first list with every word of the second, as a list of spellings. */
export function combinations(firsts: string, joint: string, seconds: string): string {
  return firsts
    .split(' ')
    .flatMap((first) => seconds.split(' ').map((second) => first + joint + second))
    .join(', ');
}
