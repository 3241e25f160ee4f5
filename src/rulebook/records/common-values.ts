/** The values that a mapping gives to every row, such as "series:K" or "partNumber:{chain}-{teeth}". */
import { quote } from '../../common/quantities/quote.js';
import type { FieldError } from '../../common/refusal.js';
import { findWanted, noSuchColumn } from './columns.js';
import { EVERY_ROW, type MappingAnswers } from './mapping.js';
import { readCell, type RecordValue } from './read-cell.js';
import { holdsNumbers, type WantedColumn } from './wanted-column.js';

export interface CommonValue {
  readonly wanted: WantedColumn;
  readonly value: RecordValue;
}

export const COMMON_PLACE = `mapping, "${EVERY_ROW}"`;
const PLACEHOLDER = /\{([^{}]*)\}/g;

export function readCommonValues(
  all: readonly WantedColumn[],
  answers: MappingAnswers,
): { common: CommonValue[]; errors: FieldError[] } {
  const errors: FieldError[] = [];
  const report = (message: string): [] => (errors.push({ field: COMMON_PLACE, message }), []);
  const common = answers.takeAll(EVERY_ROW).flatMap((answer): CommonValue[] => {
    if (answer.role !== 'field' || !answer.unit) return report('Give a column with its value, as in strands:1.');
    const wanted = findWanted(all, answer.field);
    if (!wanted) return report(noSuchColumn(all, answer.field));
    const known = [...all.map(({ name }) => name), ...(wanted.placeholders ?? [])];
    const unknown = [...answer.unit.matchAll(PLACEHOLDER)].find(([, name = '']) => !known.includes(name));
    if (unknown) return report(`${quote(unknown[0])} names none of ${known.join(', ')}.`);
    const reading = readCell(answer.unit, wanted, {});
    return 'error' in reading ? report(reading.error.message) : [{ wanted, value: reading.value }];
  });
  // A template may use a value that is itself given for every row.
  const isTemplate = ({ value }: CommonValue): number => Number(String(value).includes('{'));
  return { common: common.sort((a, b) => isTemplate(a) - isTemplate(b)), errors };
}

/** Fills a template in from a row. Undefined if the row lacks one of its values. */
export function valueForRow(
  { wanted, value }: CommonValue,
  values: Readonly<Record<string, RecordValue>>,
): RecordValue | undefined {
  if (holdsNumbers(wanted)) return value;
  let isComplete = true;
  const text = String(value).replace(PLACEHOLDER, (placeholder, name: string) => {
    if (wanted.placeholders?.includes(name)) return placeholder;
    isComplete &&= Object.hasOwn(values, name);
    return String(values[name]);
  });
  return isComplete ? text : undefined;
}
