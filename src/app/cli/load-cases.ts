/** Load cases on the command line: `--case "start-up: power=11 kW, load=heavy"`, once for each. */
import type { Code } from '../../common/messages/english.js';
import type { MessageValues } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { quoted } from '../../common/quantities/reading.js';
import { invalid, type Refusal } from '../../common/refusal.js';
import { isList } from '../../rulebook/merging/json.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Field } from '../../rulebook/topics/fields.js';
import { inputFor } from '../../selection/duty.js';
import { camelCase, fieldsOf, type Argument } from './input.js';

export const CASE_EXAMPLE = '--case "start-up: power=11 kW, driver-speed=300, load=heavy"';

const misuse = (field: string, code: Code, values?: MessageValues): Refusal =>
  invalid([{ field, ...say(code, { ...values, advice: say('case-flag.advice', { example: CASE_EXAMPLE }) }) }]);

/** A value ends only where the next `name=` begins, so that it may hold spaces and a decimal comma. */
function parseCase(text: string): Record<string, string> {
  const [, label = '', assignments] = /^(?:([^=]*):)?\s*([A-Za-z][\w-]*\s*=.*)$/s.exec(text.trim()) ?? [];
  if (assignments === undefined) throw misuse('--case', 'case-flag.no-fields', { typed: quoted(text) });
  const [, ...pieces] = assignments.split(/(?:^|[\s,;]+)([A-Za-z][\w-]*)\s*=/);
  const values = new Map(label.trim() === '' ? [] : [['label', label.trim()]]);
  for (let index = 0; index < pieces.length; index += 2) {
    const name = camelCase(pieces[index] ?? '');
    if (values.has(name)) throw misuse('--case', 'case-flag.repeated-field', { typed: quoted(text), name });
    values.set(name, (pieces[index + 1] ?? '').replace(/[,;]$/, '').trim());
  }
  return Object.fromEntries(values);
}

/** Without quotes, the shell would hand a case's second value to the main duty. */
function requireQuoted(next: Argument | undefined, { members = [] }: Field): void {
  if (next?.form === 'bare' && members.some(({ field }) => field === next.name))
    throw misuse('--case', 'case-flag.not-quoted', { name: next.name });
}

/** Appends each `--case` to the request's list of cases, unless the rulebook has an input of that name. */
export function withCases(args: readonly Argument[], rulebook: Rulebook): object {
  const [fields, list] = [fieldsOf(args), inputFor(rulebook.drive, 'cases')];
  const inputs = [...rulebook.drive.inputs, ...rulebook.coupling.inputs];
  if (list === undefined || inputs.some(({ field }) => field === 'case')) return fields;
  const { case: last, [list.field]: listed = [], ...request } = fields;
  if (!isList(listed)) throw misuse(list.field, 'case-flag.not-a-list');
  if (last === undefined) return fields;
  const cases = args.flatMap(({ name, value }, index): object[] => {
    if (name !== 'case') return [];
    requireQuoted(args[index + 1], list);
    return [parseCase(typeof value === 'string' ? value : '')];
  });
  return { ...request, [list.field]: [...listed, ...cases] };
}
