export interface Unit {
  readonly symbol: string;
  /** Other ways to write it. Case, spacing and the marks that join words need no entry of their own. */
  readonly spellings: readonly string[];
  /** The canonical value is (value − zero) × factor. */
  readonly factor: number;
  readonly zero?: number;
  /** Values often run into thousands, so the comma of 1,450 groups digits. */
  readonly oftenThousands?: boolean;
  /** Three decimals are so rare that the point of 1.450 may well group digits too. */
  readonly rarelyThreeDecimals?: boolean;
}

export interface Kind {
  /** With its article, as it stands in a sentence. */
  readonly noun: string;
  readonly canonical: Unit;
  readonly others: readonly Unit[];
  /** The fix that a message offers. */
  readonly advice: string;
}

export const KGF_N = 9.80665;
export const POUND_KG = 0.45359237;
export const INCH_M = 0.0254;
export const FOOT_M = 0.3048;
export const LBF_N = POUND_KG * KGF_N;

export const LARGE = { oftenThousands: true, rarelyThreeDecimals: true };

export function unit(symbol: string, factor: number, spellings = '', traits: Partial<Unit> = {}): Unit {
  return { symbol, factor, spellings: spellings === '' ? [] : spellings.split(', '), ...traits };
}

/** Every word of the first list with every word of the second, as spellings. */
export function joined(firsts: string, joint: string, seconds: string): string {
  return firsts
    .split(' ')
    .flatMap((first) => seconds.split(' ').map((second) => first + joint + second))
    .join(', ');
}
