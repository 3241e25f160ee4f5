/** Describes and compares what words mean. */
import { quote } from '../../../common/quantities/quote.js';
import { seriesLineageOf } from '../../../rulebook/catalog/inheritance.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { valueText } from '../wording.js';
import { inputsOf, type Meaning } from './definitions.js';

/** Completes "the word is …". */
export function describeMeaning(rulebook: Rulebook, { list, field, value, number, means }: Meaning): string {
  const input = inputsOf(rulebook).find((candidate) => candidate.field === field);
  const name = quote(input?.label ?? String(field));
  const load = input?.valuesFrom === 'machines' && rulebook.catalog.loadOf.get(String(value));
  if (list === 'headings') return `a heading for ${name}`;
  if (list === 'values') return load ? `a machine with a ${load} load` : `read as "${valueText(value)}" for ${name}`;
  if (means === 'blank') return `read as a blank${field === undefined ? '' : ` for ${name}`}`;
  if (list === 'questions') return `met with a question about ${name}`;
  if (list === 'refusals') return `refused for ${name}`;
  const scope = field === undefined ? '' : ` for ${name}`;
  return list === 'numbers' ? `read as ${number}${scope}` : `a word of the kind "${means}"${scope}`;
}

/** What `describeMeaning` words. Machines of one load class mean the same. */
export function gistOf(rulebook: Rulebook, { list, field, value, number, means }: Meaning): object {
  const isMachine = inputsOf(rulebook).find((input) => input.field === field)?.valuesFrom === 'machines';
  const load = list === 'values' && isMachine ? rulebook.catalog.loadOf.get(String(value)) : undefined;
  return load === undefined ? { list, field, value, number, means } : { load };
}

/** A machine stands for a load class, so the words of each field bear on the other. */
export const isLoadField = (field: unknown): boolean => field === 'load' || field === 'machine';

/** Whether a duty with the value `is` can never get a lighter chain than one with the value `was`. */
export function isAtLeastAsHeavy({ catalog, drive }: Rulebook, field: string, is: unknown, was: unknown): boolean {
  const loads = drive.inputs.find((input) => input.field === 'load')?.values ?? [];
  const weightOf = (value: unknown): number => loads.indexOf(catalog.loadOf.get(String(value)) ?? String(value));
  if (isLoadField(field)) return weightOf(was) >= 0 && weightOf(is) >= weightOf(was);
  return is === was || (field === 'series' && seriesLineageOf(String(is), catalog.series).some(({ id }) => id === was));
}
