import type { Literal } from '../../../engine/operators.js';
import type { Field, Placed } from '../../../rulebook/declarations.js';
import { within } from '../../../rulebook/problem.js';
import type { Cause } from '../changes/causes.js';
import type { Books } from '../changes/edits.js';
import { editedRows, renamedChains, wordShifts, type InputPair } from '../changes/word-changes.js';
import type { Remark } from '../objections.js';
import type { Sides } from '../changes/subject-diff.js';
import { fromTo, howMuch, labelOf } from '../wording.js';

/** The same request gives an input another value than it did, or can now give it one that it could not. */
export interface Shift {
  readonly key: string;
  readonly was: Literal;
  readonly is: Literal;
  readonly cause: Cause;
}

/** Stands for the end of a range that is open. */
const FAR = 1e6;

function rangeShifts(old: Field, input: Placed<Field>): Shift[] {
  const least = ({ minimum, above }: Field): number => minimum ?? (above === undefined ? -FAR : above + 1 / FAR);
  const ends = [
    { end: 'least', member: 'minimum' as const, was: least(old), is: least(input), sign: -1 },
    { end: 'greatest', member: 'maximum' as const, was: old.maximum ?? FAR, is: input.maximum ?? FAR, sign: 1 },
  ];
  return ends
    .filter(({ was, is, sign }) => sign * (is - was) > 0)
    .map(({ end, member, was, is }) => {
      const change = Math.abs(is) === FAR ? 'is gone' : `went ${fromTo(was, is, input.unit)}`;
      const at = input[member] === undefined ? input.at : within(input.at, member);
      const because = `the ${end} value that a request may give for ${input.field} ${change}`;
      return { key: `.${input.field}`, was, is, cause: { at, where: '', because } };
    });
}

function inputPairs({ before, after }: Sides): InputPair[] {
  const fellows = [before.outline.rig.rules.inputs, after.outline.rig.rules.inputs] as const;
  return fellows[1].flatMap((input) => {
    const old = fellows[0].find(({ field }) => field === input.field);
    return old ? [{ old, input, fellows }] : [];
  });
}

/** `words` are felt by every check. `ranges` only by capacity: a wider range of what is checked loosens nothing. */
export function shiftsOf(books: Books, sides: Sides): { words: Shift[]; ranges: Shift[] } {
  const { rig, loadFacts } = sides.after.outline;
  const pairs = inputPairs(sides);
  const rows = editedRows(books);
  const free = pairs.filter(({ input: { fact, field } }) => !loadFacts.has(fact) && !rig.steered.includes(`.${field}`));
  return {
    words: pairs.flatMap((pair) => wordShifts(books, pair, rows)),
    ranges: free.flatMap(({ old, input }) => rangeShifts(old, input)),
  };
}

/** The members of an input that the core acts on before any rule sees the duty. */
function misreadInput(old: Field, input: Placed<Field>, judged: boolean, risePercent: number): Remark[] {
  const name = labelOf(input);
  const kept = old.lightestFirst?.filter((value) => input.lightestFirst?.includes(value)) ?? [];
  const order = input.lightestFirst?.filter((value) => kept.includes(value)) ?? [];
  const gain = input.role === 'efficiency' ? Number(input.default ?? 1) / Number(old.default ?? 1) : 1;
  const said = {
    unit:
      judged &&
      old.unit !== input.unit &&
      `The ${name} is now read in "${input.unit ?? ''}", and the checks were written for "${old.unit ?? ''}".`,
    role:
      old.role !== undefined &&
      old.role !== input.role &&
      `The ${name} is no longer taken as the duty's ${old.role}, so a request that gives it is sized without it.`,
    lightestFirst:
      kept.join() !== order.join() &&
      `Of two classes of ${name}, the lighter may now count: their order went from ${kept.join(', ')} to ${order.join(', ')}.`,
    default:
      gain > 1 + risePercent / 100 &&
      `With the load at the driven end, every chain may now carry ${howMuch(gain)}: the default ${name} went ${fromTo(old.default, input.default)}.`,
  };
  return Object.entries(said).flatMap(([member, message]) =>
    message ? [{ at: member in input ? within(input.at, member) : input.at, message }] : [],
  );
}

/** What no probe can show, since it happens before the rules see a duty: another unit, series or chain for a word. */
export function misreadings(books: Books, sides: Sides, words: readonly Shift[], risePercent: number): Remark[] {
  const { outline } = sides.after;
  const judged = new Set([...outline.loadChecks, ...outline.otherChecks].flatMap((check) => outline.behind(check)));
  const series = words
    .filter(({ key }) => key === '.series')
    .map(({ cause }) => ({ at: cause.at, message: `A request gets another series ${cause.where}: ${cause.because}.` }));
  return [
    ...inputPairs(sides).flatMap(({ old, input }) => misreadInput(old, input, judged.has(input.fact), risePercent)),
    ...series,
    ...(outline.rig.kind === 'drive' ? renamedChains(books) : []),
  ];
}
