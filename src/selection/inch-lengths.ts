import { kindOf } from '../common/quantities/units.js';
import { isRecord } from '../rulebook/merging/json.js';
import type { Field } from '../rulebook/topics/fields.js';
import { readValue } from '../rulebook/words/read-value.js';
import type { SheetOrigin } from './answer.js';

const LENGTH = kindOf('mm');
const METRIC_LENGTH = { ...LENGTH, others: LENGTH.others.filter(({ symbol }) => !['in', 'ft'].includes(symbol)) };

/**
 * Whether a valid request gives a length in inches. It does if the length cannot be read without them, so every
 * spelling counts, and so does the heading of a batch's column.
 */
export function isInInches(request: unknown, field: Field, sheet?: SheetOrigin): boolean {
  const typed = isRecord(request) ? request[field.field] : undefined;
  const options = { decimalMark: sheet?.decimalMark, bareUnit: sheet?.units[field.field], kind: METRIC_LENGTH };
  return typed !== undefined && 'error' in readValue(typed, field, [], options);
}
