import type { MessageValue } from '../../common/messages/message.js';
import type { FieldError } from '../../common/refusal.js';
import { t } from '../language/text.js';
import { entryTitle, LABEL_FIELD, parseEntryName } from '../select/list-values.js';

/** Gives the label that a request field has on screen, or undefined if the page does not show that field. */
export type LabelOf = (field: string) => string | undefined;

/** A member of a group is also found by its own name, since messages write `inertiaRatio` for `shock.inertiaRatio`. */
export function labelsOf(inputs: readonly { field: string; label: string }[]): LabelOf {
  const labelOf: LabelOf = (name) =>
    (inputs.find(({ field }) => field === name) ?? inputs.find(({ field }) => field.endsWith(`.${name}`)))?.label;
  return (name) => {
    const { list = '', index = 0, member } = parseEntryName(name) ?? {};
    if (labelOf(list) === undefined) return labelOf(name);
    if (member === undefined) return entryTitle(index);
    const label = member === LABEL_FIELD ? t('web.case.label') : (labelOf(member) ?? member);
    return t('web.case.member', { entry: entryTitle(index), label });
  };
}

/** A sentence of the service. One that an earlier release stored has no values. */
type Sentence = Pick<FieldError, 'message' | 'values'>;

/** Matched first and left alone, because it repeats what the user typed. */
const QUOTED = /"[^"]*"|“[^”]*”|「[^」]*」/;
const NAME = /\b[a-z]\w*(?:\.\w+)*/;
const QUOTED_OR_NAME = new RegExp(`${QUOTED.source}|${NAME.source}`, 'g');
const PLAIN_WORD = /^[a-z]+$/;
const OTHER_SCRIPT = /[^\P{L}\p{Script=Latin}]/u;

/** Chinese sets a space beside a Latin name, and none beside the quoted label that replaces it. */
const GAP_AT_QUOTE = /(?<=\p{Script=Han}) (?=[「“])|(?<=[」”]) (?=\p{Script=Han})/gu;

function stringsIn(value: MessageValue): string[] {
  if (typeof value !== 'object') return typeof value === 'string' ? [value] : [];
  if ('choice' in value) return value.label === undefined ? [] : [value.choice];
  return ('code' in value ? Object.values(value.values) : 'list' in value ? value.list : []).flatMap(stringsIn);
}

/**
 * Replaces the API's names of fields, which are the same in every language, with the labels on screen. A plain word
 * such as "pull" counts as a name only if it is one of the sentence's values, or stands alone in another script.
 */
export function withLabels(sentence: Sentence | string, labelOf: LabelOf): string {
  const { message, values = {} } = typeof sentence === 'string' ? { message: sentence } : sentence;
  const named = Object.values(values).flatMap(stringsIn);
  const isLatin = !OTHER_SCRIPT.test(message.replace(QUOTED_OR_NAME, ''));
  const labelled = message.replace(QUOTED_OR_NAME, (name, at: number) => {
    const standsOut =
      !isLatin && !/[a-z][ -]$/i.test(message.slice(0, at)) && !/^[ -][a-z]/i.test(message.slice(at + name.length));
    const label = !PLAIN_WORD.test(name) || named.includes(name) || standsOut ? labelOf(name) : undefined;
    return label === undefined ? name : t('web.quoted', { text: label });
  });
  return labelled.replace(GAP_AT_QUOTE, '');
}

/** The messages to show next to one field. */
export function messagesFor(field: string, errors: readonly FieldError[], labelOf: LabelOf): string[] {
  return errors.filter((error) => error.field === field).map((error) => withLabels(error, labelOf));
}

/** The values that would do for a field that has an error. */
export const choicesFor = (field: string, errors: readonly FieldError[]): string[] =>
  errors.flatMap((error) => (error.field === field ? (error.choices ?? []) : []));
