import { unambiguousText } from '../common/quantities/decimal-mark.js';
import { toDigits } from '../common/quantities/format.js';
import { valueIn } from '../common/quantities/systems.js';
import type { AnswerHeader } from './answer.js';

type Members = Readonly<Record<string, unknown>>;

const isGroup = (value: unknown): value is Members =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/**
 * A decision's request in default units: its duty, without the defaults. The request as it was sent would not do, since
 * that of a batch row lacks the units of its headings.
 */
export function understoodRequest({
  duty,
  request,
  assumptions,
}: Pick<AnswerHeader, 'duty' | 'request' | 'assumptions'>): Record<string, unknown> {
  // An assumption with a value is a default, or else the reading of a word that the request has.
  const assumed = new Set(assumptions.filter(({ value }) => value !== undefined).map(({ field }) => field));
  // The entries of a list take no defaults.
  const withoutDefaults = (values: Members, sent: unknown, prefix: string): Record<string, unknown> => {
    const sentValue = (name: string): unknown => (isGroup(sent) ? sent[name] : undefined);
    const kept = Object.entries(values).filter(
      ([name]) => sentValue(name) !== undefined || !assumed.has(prefix + name),
    );
    return Object.fromEntries(
      kept.map(([name, value]) => [name, isGroup(value) ? withoutDefaults(value, sentValue(name), `${name}.`) : value]),
    );
  };
  return withoutDefaults(duty, request, '');
}

/** Writes these shafts of such a request in inches again, so that a decision made from it keeps their keyways. */
export function withInchShafts(request: Members, inchShafts: readonly string[] = []): Members {
  const inInches = (mm: number): string => `${unambiguousText(toDigits(valueIn('inch', mm, 'mm'), 10))} in`;
  const shafts = inchShafts.flatMap((field) => {
    const shaftMm = request[field];
    return typeof shaftMm === 'number' ? [[field, inInches(shaftMm)] as const] : [];
  });
  return { ...request, ...Object.fromEntries(shafts) };
}
