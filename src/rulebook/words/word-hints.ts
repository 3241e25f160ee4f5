import type { Literal } from '../../engine/operators.js';
import {
  fieldsOfTerm,
  speaksOfInverter,
  type Choices,
  type Hint,
  type HintContext,
  type HintSegment,
} from './hint-lexicon.js';
import { isNumber } from './lexicon.js';
import { hasTerm, pairsIn, rowsIn } from './word-file.js';

/** Japanese puts its negations after the word. */
const FOLLOWING_NEGATION = /\p{sc=Hiragana}/u;
/** "Must not be oiled" has one word between the negation and what it negates. */
const NEGATION_REACH = 2;

const heads = ({ meanings }: HintSegment, field: string): boolean =>
  meanings.some((meaning) => 'heads' in meaning && meaning.heads === field);

/** A word that is unrelated only to some fields, as "bolt" is to the torque, cancels no other word. */
const isUnrelated = (segment: HintSegment | undefined): boolean =>
  segment !== undefined && hasTerm(segment, 'unrelated') && fieldsOfTerm(segment, 'unrelated').length === 0;

const isFurther = (segment: HintSegment): boolean => fieldsOfTerm(segment, 'unrelated').includes('gearboxRatio');

/**
 * True for the first word of "press shop" and "gearbox oil", and for the last of "no gearbox". "Hoist bay 3" may be the
 * hoist in bay 3, unless it stands under a heading such as "Location".
 */
function isCancelled(segments: readonly HintSegment[], at: number, label: readonly HintSegment[]): boolean {
  const [previous, next, afterNext] = [segments[at - 1], segments[at + 1], segments[at + 2]];
  const mayBeInPlace = afterNext !== undefined && isNumber(afterNext) && !label.some(isUnrelated);
  if ((isUnrelated(next) && !mayBeInPlace) || (next && hasTerm(next, 'not') && FOLLOWING_NEGATION.test(next.key)))
    return true;
  return previous !== undefined && hasTerm(previous, 'not');
}

function valueHints(choices: readonly Choices[], isMeant: boolean, { fields, loadOf }: HintContext): Hint[] {
  return choices.flatMap(({ field: name, values }) =>
    values.flatMap((typed): Extract<Hint, { kind: 'value' }>[] => {
      const machine = name === 'machine' ? String(typed) : undefined;
      const field = fields.find((each) => each.field === (machine ? 'load' : name));
      const value = machine ? loadOf.get(machine) : typed;
      // A series or a maker is a wish and no duty.
      if (!field || value === undefined || field.valuesFrom === 'series' || field.role === 'maker') return [];
      const rank = (choice: Literal | undefined): number => field.values?.indexOf(String(choice)) ?? 0;
      const isMild = machine
        ? rank(value) <= rank(field.default)
        : field.values
          ? rank(value) === 0
          : value === field.default;
      return isMild && !isMeant ? [] : [{ kind: 'value', field: field.field, value, machine }];
    }),
  );
}

/** Whether a text lists the choices of the load, as the legend of a form does. */
function isLegend(segments: readonly HintSegment[], { fields }: HintContext): boolean {
  const named = segments
    .flatMap((segment) => rowsIn<Choices>(segment, 'alone'))
    .filter(({ field, values }) => field === 'load' && values.length === 1);
  return (
    new Set(named.flatMap(({ values }) => values)).size === fields.find(({ field }) => field === 'load')?.values?.length
  );
}

/** The hints in the words of a clause. An everyday word, such as "high", counts only beside the name of its field. */
export function wordHints(
  segments: readonly HintSegment[],
  label: readonly HintSegment[],
  isMeant: boolean,
  context: HintContext,
): Hint[] {
  if (segments.length === 0 || isLegend(segments, context)) return [];
  const counts = (segment: HintSegment, field: string): boolean =>
    isMeant || !hasTerm(segment, 'everyday') || [...label, ...segments].some((other) => heads(other, field));
  const standing = segments.filter((_, at) => !isCancelled(segments, at, label));
  const { pairs, rest } = pairsIn<Choices, HintSegment>(standing);
  const named = rest.flatMap((segment) =>
    rowsIn<Choices>(segment, 'alone').filter(({ field }) => counts(segment, field)),
  );
  const denied = segments.flatMap((segment, at) =>
    segments.slice(Math.max(0, at - NEGATION_REACH), at).some((other) => hasTerm(other, 'not')) &&
    !isUnrelated(segments[at + 1]) &&
    heads(segment, 'canLubricate')
      ? [{ field: 'canLubricate', values: [false] }]
      : [],
  );
  // The last word says what a text is about: a "paint oven" is hot, and an "oven infeed" need not be.
  const last = segments.findLast((segment) => !isNumber(segment));
  const others = standing.flatMap((segment): Hint[] => [
    ...(hasTerm(segment, 'gearbox') && !hasTerm(segment, 'everyday')
      ? [{ kind: 'gearbox', ...(isFurther(segment) && { isFurther: true }) } as const]
      : []),
    ...fieldsOfTerm(segment, 'extreme').map(
      (field) => ({ kind: 'extreme', field, isFaint: segment !== last && !counts(segment, field) }) as const,
    ),
    ...segment.meanings.flatMap((meaning) =>
      'reason' in meaning && counts(segment, 'machine') ? [{ kind: 'refusal', reason: meaning.reason } as const] : [],
    ),
  ]);
  const variable = context.fields
    .filter(({ role }) => role === 'variableSpeed' && standing.some(speaksOfInverter))
    .map(({ field }) => ({ field, values: [true] }));
  return [...valueHints([...pairs, ...named, ...denied, ...variable], isMeant, context), ...others];
}
