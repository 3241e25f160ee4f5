const MEGABYTE = 1024 * 1024;

/**
 * Size limits that keep a draft from exhausting the service. They are meant to be reached together: every chain may have
 * six strands and a rating table of its own, and such a rulebook still fits a request, a folder and a workbook. The
 * schemas limit the other lists.
 */
export const RULEBOOK_LIMITS = {
  /** As JSON without white space. */
  bytes: 12 * MEGABYTE,
  /** As it is written in a folder or a request, where it may be indented. */
  writtenBytes: 30 * MEGABYTE,
  files: 1200,
  series: 200,
  chains: 1000,
  articles: 20_000,
  nesting: 40,
  /** Checks, tables, limits and formulas in one topic folder. */
  rules: 2000,
  scenarios: 500,
  candidates: 250_000,
  /** Each is a row of the evaluator, beside the main duty and the speeds of its range. */
  listEntries: 40,
} as const;
