import { choice, quantity } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import {
  askForChain,
  readBareName,
  type ChainNames,
  type ChainNaming,
  type NamedChain,
} from '../../common/quantities/read-chain-name.js';
import { readQuantity } from '../../common/quantities/read-quantity.js';
import { describeValue, withChoices, type Reading } from '../../common/quantities/reading.js';
import { plainText, UNSPACED } from '../../common/quantities/typography.js';
import { Lexicon } from './lexicon.js';
import { termRows, type WordFile } from './word-file.js';

interface Meaning {
  readonly strands?: number;
  readonly series?: string;
  readonly isPitch?: boolean;
}

/** A name may start or end at a space, at a bracket, and where the script changes. */
const NAME_BOUNDARY = new RegExp(String.raw`[ ,()]+|(?<=[${UNSPACED}])|(?=[${UNSPACED}])`, 'gu');
const PITCH_TOLERANCE = 0.004;

const seriesNamesOf = ({ series, kind }: ChainNames): string[] => [series, kind].filter((id) => id !== undefined);

function lexiconOf(files: readonly WordFile[], { chains }: ChainNaming): Lexicon<Meaning> {
  const lexicon = new Lexicon<Meaning>();
  for (const series of new Set(chains.flatMap(seriesNamesOf))) lexicon.add([series], { series });
  for (const file of files) {
    const { numbers = [], values = [], endings } = file;
    for (const { words } of termRows(file, 'qualifier', 'chain')) lexicon.add(words, {}, endings);
    for (const { words } of termRows(file, 'pitches', 'chain')) lexicon.add(words, { isPitch: true }, endings);
    for (const { fields, number, words } of numbers) {
      if (fields.includes('chain')) lexicon.add(words, { strands: number }, endings);
    }
    for (const { field, value, words, with: partners } of values) {
      if (field === 'series' && !partners) lexicon.add(words, { series: String(value) }, endings);
    }
  }
  return lexicon;
}

/** Every way to split the text into a chain name and the words around it, longest name first. */
function splitsOf(text: string): { name: string; around: string }[] {
  const boundaries = [...text.matchAll(NAME_BOUNDARY)];
  const starts = [0, ...boundaries.map(({ index, 0: gap }) => index + gap.length)];
  const ends = [...boundaries.map(({ index }) => index), text.length];
  return starts
    .flatMap((start) =>
      ends.map((end) => ({ name: text.slice(start, end), around: `${text.slice(0, start)} ${text.slice(end)}` })),
    )
    .filter(({ name }) => /\d/.test(name) && !new RegExp(`[${UNSPACED}]`, 'u').test(name))
    .sort((a, b) => b.name.length - a.name.length);
}

/** The chain of the same maker, number and pitch in another series. "40 stainless" has one, and "British 40" none. */
function inSeries(id: string, series: string, { chains }: ChainNaming): string | undefined {
  const numberOf = (name: string): string | undefined => /\d+/.exec(name)?.[0];
  const named = chains.find((chain) => chain.id === id);
  if (named === undefined || seriesNamesOf(named).includes(series)) return named?.id;
  const counterparts = chains.filter(
    (chain) =>
      seriesNamesOf(chain).includes(series) &&
      chain.maker === named.maker &&
      chain.pitchMm === named.pitchMm &&
      numberOf(chain.id) === numberOf(id),
  );
  return counterparts.length === 1 ? counterparts[0]?.id : undefined;
}

/** Combines a chain name with the strands and series that the words around it state, or reports a contradiction. */
function combine(
  named: NamedChain,
  stated: readonly Meaning[],
  naming: ChainNaming,
  typed: string,
): Reading<NamedChain> {
  const [strands, otherStrands] = new Set([named, ...stated].flatMap((meaning) => meaning.strands ?? []));
  if (strands !== undefined && otherStrands !== undefined) {
    const message = say('chain.ambiguous-strands', { typed: describeValue(typed), strands, otherStrands });
    return { error: message };
  }
  const [series, otherSeries] = new Set(stated.flatMap((meaning) => meaning.series ?? []));
  const chain = series === undefined ? named.chain : inSeries(named.chain, series, naming);
  if (chain === undefined || otherSeries !== undefined) {
    const values = { typed: describeValue(typed), chain: named.chain, series: choice(series ?? '') };
    const ofSeries = naming.chains.filter((other) => seriesNamesOf(other).includes(series ?? '')).map(({ id }) => id);
    return { error: withChoices(say('chain.not-of-series', values), ofSeries) };
  }
  return { value: { chain, ...(strands !== undefined && { strands }) } };
}

/** Asks which chain is meant by a pitch. Chains of one pitch differ in rollers and width, so none is ever chosen. */
function askByPitch(name: string, naming: ChainNaming, typed: string): Reading<never> | undefined {
  const [size = ''] = name.split(/ ?[x×] ?/i);
  const lengths = [size, `${size} in`].map((text) => readQuantity(text, 'mm'));
  for (const length of lengths) {
    if ('error' in length || /^\d+$/.test(size)) continue;
    const chains = naming.chains.filter(({ pitchMm = 0 }) => Math.abs(pitchMm / length.value - 1) < PITCH_TOLERANCE);
    const pitch = quantity(chains[0]?.pitchMm ?? 0, 'mm', { digits: 5 });
    const ids = chains.map(({ id }) => id);
    if (ids.length > 0) return askForChain('chain.is-pitch', typed, ids, { pitch });
  }
  return undefined;
}

/** Returns a reader for a chain name among other words: "35 chain", "ISO 606 10B", "duplex 60", "40号双排链条". */
export function chainReader(
  files: readonly WordFile[],
  naming: ChainNaming,
): (typed: string) => Reading<NamedChain> | undefined {
  const lexicon = lexiconOf(files, naming);
  return (typed) => {
    const splits = splitsOf(plainText(typed) ?? '').flatMap(({ name, around }) => {
      const segments = lexicon.split(around);
      const allKnown = segments.every(({ meanings }) => meanings.length > 0) && !/["'/?]/.test(around);
      return allKnown ? [{ name, stated: segments.flatMap(({ meanings }) => meanings) }] : [];
    });
    for (const { name, stated } of splits) {
      // "40 double pitch" is a different chain, not a 40 with two strands.
      const reading = stated.some(({ isPitch }) => isPitch) ? undefined : readBareName(name, naming, typed);
      if (reading) return 'error' in reading ? reading : combine(reading.value, stated, naming, typed);
    }
    return splits.map(({ name }) => askByPitch(name, naming, typed)).find((reading) => reading !== undefined);
  };
}
