import type { DecimalMark } from './sheet.js';

/** How a caller words the options for reading a sheet, in a query or as flags. */
export interface SheetWords {
  readonly encoding?: unknown;
  readonly decimal?: unknown;
}

export function sheetOptions({ encoding, decimal }: SheetWords): { encoding?: string; decimalMark?: DecimalMark } {
  return {
    encoding: typeof encoding === 'string' ? encoding : undefined,
    decimalMark: decimal === undefined ? undefined : decimal === 'comma' ? ',' : '.',
  };
}
