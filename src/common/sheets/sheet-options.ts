import type { DecimalMark } from '../quantities/decimal-mark.js';

/** The options for reading a sheet, as they arrive in a query string or as flags. */
export interface RawSheetOptions {
  readonly encoding?: unknown;
  readonly decimal?: unknown;
}

export function sheetOptions({ encoding, decimal }: RawSheetOptions): { encoding?: string; decimalMark?: DecimalMark } {
  return {
    encoding: typeof encoding === 'string' ? encoding : undefined,
    decimalMark: decimal === undefined ? undefined : decimal === 'comma' ? ',' : '.',
  };
}
