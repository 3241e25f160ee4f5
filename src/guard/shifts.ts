import type { Literal } from '../engine/operators.js';
import { readChainName } from '../quantities/read-chain-name.js';
import { readChoice } from '../quantities/read-choice.js';
import type { Field, Placed } from '../rulebook/declarations.js';
import { isRecord } from '../rulebook/document.js';
import { within, type Place } from '../rulebook/problem.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import type { Cause } from './causes.js';
import { writtenAt, type Books } from './edits.js';
import type { Remark } from './remarks.js';
import type { Sides } from './sides.js';
import { fromTo, howMuch, labelOf } from './wording.js';

/** The same request gives an input another value than it did, or can now give it one that it could not. */
export interface Shift {
  readonly key: string;
  readonly was: Literal;
  readonly is: Literal;
  readonly cause: Cause;
}

function placeOfWord(value: unknown, word: string, at: Place): Place | undefined {
  if (value === word) return at;
  if (isRecord(value) && Object.hasOwn(value, word)) return /[.[]/.test(word) ? at : within(at, word);
  if (isRecord(value) && value.name === word && 'load' in value) return within(at, 'load');
  const members: [string | number, unknown][] = Array.isArray(value)
    ? [...value.entries()]
    : Object.entries(isRecord(value) ? value : {});
  for (const [step, member] of members) {
    const found = placeOfWord(member, word, within(at, step));
    if (found) return found;
  }
  return undefined;
}

function findWord(draft: Rulebook, word: string, own: Place): Place {
  const lists = Object.keys(draft.document.files).filter((file) => /^catalog\/(words\/|machines|chains)/.test(file));
  const places = [own, ...lists.map((file) => ({ file, place: '' }))];
  return places.map((at) => placeOfWord(writtenAt(draft, at), word, at)).find((found) => found) ?? own;
}

/** A machine means its class of load. */
function meaningOf(word: string, input: Field, { catalog }: Rulebook): string | undefined {
  const reading = readChoice(word, input.values ?? [], input.aliases);
  if (!('value' in reading)) return undefined;
  if (input.valuesFrom !== 'machines') return reading.value;
  return catalog.machines.machines.find(({ name }) => name === reading.value)?.load;
}

function wordShifts({ active, draft }: Books, old: Field, input: Placed<Field>): Shift[] {
  const machines = input.valuesFrom === 'machines';
  const wordsIn = ({ values = [], aliases = {} }: Field): string[] => [...values, ...Object.keys(aliases)];
  const [before, after] = [
    [old.values, old.aliases, machines && active.catalog.machines.machines],
    [input.values, input.aliases, machines && draft.catalog.machines.machines],
  ].map((lists) => JSON.stringify(lists));
  if (input.type !== 'choice' || before === after) return [];
  return [...new Set([...wordsIn(old), ...wordsIn(input)])].flatMap((word) => {
    const [was, is] = [meaningOf(word, old, active), meaningOf(word, input, draft)];
    if (was === undefined || is === undefined || was === is) return [];
    const because = machines
      ? `the machine's load went from ${was} to ${is}`
      : `that now means ${is}, and it meant ${was}`;
    const cause = { at: findWord(draft, word, input.at), where: `where the ${labelOf(input)} is "${word}"`, because };
    return [{ key: machines ? '.load' : `.${input.field}`, was, is, cause }];
  });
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

function inputPairs({ before, after }: Sides): [Field, Placed<Field>][] {
  return after.outline.rig.rules.inputs.flatMap((input): [Field, Placed<Field>][] => {
    const old = before.outline.rig.rules.inputs.find(({ field }) => field === input.field);
    return old ? [[old, input]] : [];
  });
}

/** `words` are felt by every check. `ranges` only by capacity: a wider range of what is checked loosens nothing. */
export function shiftsOf(books: Books, sides: Sides): { words: Shift[]; ranges: Shift[] } {
  const { rig, loadFacts } = sides.after.outline;
  const pairs = inputPairs(sides);
  const free = pairs.filter(([, { fact, field }]) => !loadFacts.has(fact) && !rig.steered.includes(`.${field}`));
  return {
    words: pairs.flatMap(([old, input]) => wordShifts(books, old, input)),
    ranges: free.flatMap(([old, input]) => rangeShifts(old, input)),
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
    ...inputPairs(sides).flatMap(([old, input]) => misreadInput(old, input, judged.has(input.fact), risePercent)),
    ...series,
    ...(outline.rig.kind === 'drive' ? renamedChains(books) : []),
  ];
}

/** A check of "chain 60" must not judge a 80. */
function renamedChains({ active, draft }: Books): Remark[] {
  if (JSON.stringify(active.catalog.naming) === JSON.stringify(draft.catalog.naming)) return [];
  const names = new Set(
    [active, draft].flatMap(({ catalog }) => catalog.chains.flatMap(({ aliases = [] }) => aliases)),
  );
  return [...names].flatMap((name) => {
    const [was, is] = [active, draft].map(({ catalog }) => {
      const reading = readChainName(name, catalog.naming);
      return 'value' in reading ? reading.value.chain : undefined;
    });
    if (was === undefined || is === undefined || was === is || !draft.catalog.chains.some(({ id }) => id === was))
      return [];
    const at = findWord(draft, name, { file: 'catalog/chains.json', place: '' });
    return [{ at, message: `The chain name "${name}" now means ${is}, and it meant ${was}.` }];
  });
}
