import { messageAt, type Message, type MessageValue, type Worded } from '../../common/messages/message.js';
import type { FieldError } from '../../common/refusal.js';
import type { BatchKind } from '../../decisions/batches/kinds.js';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import type { Terms } from '../api/answers.js';
import { labelsOf, withLabels, type LabelOf } from '../api/field-errors.js';
import { SHEET_LABELS } from '../components/sheet-picker.js';
import { renderer, shown, t, type TextCode } from '../language/text.js';
import { entryTitle, membersOf, parseEntryName } from '../select/list-values.js';
import { GEARBOX } from './mapping.js';

export type Fields = Terms['inputs'];

/** The fields that a column of this kind of list may give. */
export function listFields({ drive, coupling, wear, fixedParts }: Vocabulary, kind: BatchKind): Fields {
  if (kind === 'couplings') return coupling.inputs;
  if (kind === 'chains') return wear?.inputs ?? [];
  const entriesOf = (list: Fields[number]): Fields =>
    Array.from({ length: list.maximum ?? 0 }, (_, index) =>
      membersOf(list, drive.inputs).map((member) => ({
        ...member,
        field: `${list.field}.${index}.${member.field}`,
        label: t('web.case.member', { entry: entryTitle(index), label: member.label }),
      })),
    ).flat();
  return [
    ...drive.inputs.filter(({ type }) => type !== 'list'),
    ...drive.parts.filter(({ field }) => fixedParts && field !== 'links'),
    ...drive.inputs.filter(({ type }) => type === 'list').flatMap(entriesOf),
  ];
}

/** The fields to offer for a column. Of the load cases, those are the ones in use and the next. */
export function offeredFields(fields: Fields, inUse: readonly string[]): Fields {
  const indexOf = (name: string): number => parseEntryName(name.replace(/^unit:|:.*/g, ''))?.index ?? -1;
  const next = Math.max(-1, ...inUse.map(indexOf)) + 1;
  return fields.filter(({ field }) => indexOf(field) <= next);
}

export const listLabels = (fields: Fields): LabelOf =>
  labelsOf([...fields, ...SHEET_LABELS, { field: GEARBOX, label: t('web.batch.gearbox-ratio') }]);

/** These tell a program how to answer. The page has controls for that. */
const HOW_TO_MAP = 'list.map.';

/** The messages that speak of the mapping, each with the page's own wording. */
const REWORDED: Readonly<Record<string, TextCode>> = {
  'list.column.gearbox-side': 'web.batch.reworded.gearbox-side',
  'list.column.may-be-gearbox': 'web.batch.reworded.may-be-gearbox',
  'list.note.chain-ratio': 'web.batch.reworded.chain-ratio',
  'list.note.driven-speed': 'web.batch.reworded.driven-speed',
  'list.note.hidden-tried': 'web.batch.reworded.hidden-tried',
  'list.unused.ignored': 'web.batch.reworded.ignored',
};

/** A value, and all values inside it. */
function partsOf(value: MessageValue): MessageValue[] {
  if (typeof value !== 'object') return [];
  const inner = 'code' in value ? Object.values(value.values) : 'list' in value ? value.list : [];
  return [value, ...inner.flatMap(partsOf)];
}

/** How the service has worded one part of a message, and what the page shows in its place. */
function rewording(part: MessageValue, labelOf: LabelOf): [from: string, to: string] | undefined {
  if (typeof part !== 'object') return undefined;
  // A translation gives a field as its label and its name. The name alone becomes the label on screen.
  if ('choice' in part) return part.label === undefined ? undefined : [shown(part), part.choice];
  if (!('code' in part)) return undefined;
  const code = REWORDED[part.code];
  if (code === undefined && !part.code.startsWith(HOW_TO_MAP)) return undefined;
  const { _context, _more, ...values } = part.values;
  const field = typeof values.field === 'string' ? (labelOf(values.field) ?? values.field) : '';
  return [renderer.get().say(part.code, values), code ? t(code, { ...values, field }) : ''];
}

/** Rewords a message of the service about a list for the page. */
export function onScreen(sentence: Pick<FieldError, 'message' | 'code' | 'values'>, labelOf: LabelOf): string {
  const { message, code = '', values = {} } = sentence;
  const reworded = partsOf({ message, code, values }).reduce<string>((text, part) => {
    const [from, to = ''] = rewording(part, labelOf) ?? [];
    return from === undefined ? text : text.replace(from, () => to);
  }, message);
  return withLabels({ message: reworded.trim(), values }, labelOf);
}

/** The question of a column or a row, which leaves out how a program would answer it. */
export const questionOf = (asked: Partial<Worded<'question'>>): Message | undefined =>
  asked.question === undefined ? undefined : messageAt('question', asked as Worded<'question'>);
