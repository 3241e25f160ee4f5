import { formatQuantity } from '../../common/quantities/format.js';
import { either, subject } from '../../common/quantities/quote.js';
import { readBareName, type ChainNaming, type NamedChain } from '../../common/quantities/read-chain-name.js';
import { readQuantity } from '../../common/quantities/read-quantity.js';
import type { Reading } from '../../common/quantities/reading.js';
import { plainText, UNSPACED } from '../../common/quantities/typography.js';
import { Phrasebook } from './phrasebook.js';
import { termRows, type WordFile } from './word-file.js';

interface Meaning {
  readonly strands?: number;
  readonly series?: string;
  readonly isPitch?: boolean;
}

/** A name may start or end at a space, at a bracket, and where the script changes. */
const EDGE = new RegExp(String.raw`[ ,()]+|(?<=[${UNSPACED}])|(?=[${UNSPACED}])`, 'gu');
const PITCH_TOLERANCE = 0.004;

function phrasebookOf(files: readonly WordFile[], { chains }: ChainNaming): Phrasebook<Meaning> {
  const book = new Phrasebook<Meaning>();
  for (const series of new Set(chains.flatMap((chain) => chain.series ?? []))) book.add([series], { series });
  for (const file of files) {
    const { numbers = [], values = [], endings } = file;
    for (const { words } of termRows(file, 'qualifier', 'chain')) book.add(words, {}, endings);
    for (const { words } of termRows(file, 'pitches', 'chain')) book.add(words, { isPitch: true }, endings);
    for (const { fields, number, words } of numbers) {
      if (fields.includes('chain')) book.add(words, { strands: number }, endings);
    }
    for (const { field, value, words, with: partners } of values) {
      if (field === 'series' && !partners) book.add(words, { series: String(value) }, endings);
    }
  }
  return book;
}

/** Every way to cut the text into a name and the words around it, the longest name first. */
function cutsOf(text: string): { name: string; around: string }[] {
  const edges = [...text.matchAll(EDGE)];
  const starts = [0, ...edges.map(({ index, 0: gap }) => index + gap.length)];
  const ends = [...edges.map(({ index }) => index), text.length];
  return starts
    .flatMap((start) =>
      ends.map((end) => ({ name: text.slice(start, end), around: `${text.slice(0, start)} ${text.slice(end)}` })),
    )
    .filter(({ name }) => /\d/.test(name) && !new RegExp(`[${UNSPACED}]`, 'u').test(name))
    .sort((a, b) => b.name.length - a.name.length);
}

/** "40 stainless" is the stainless chain of that number and pitch, while "British 40" is no chain at all. */
function inSeries(id: string, series: string, { chains }: ChainNaming): string | undefined {
  const numberOf = (name: string): string | undefined => /\d+/.exec(name)?.[0];
  const named = chains.find((chain) => chain.id === id);
  if (named?.series === series) return id;
  const twins = chains.filter(
    (chain) => chain.series === series && chain.pitchMm === named?.pitchMm && numberOf(chain.id) === numberOf(id),
  );
  return twins.length === 1 ? twins[0]?.id : undefined;
}

function square(named: NamedChain, said: readonly Meaning[], naming: ChainNaming, typed: string): Reading<NamedChain> {
  const [strands, otherStrands] = new Set([named, ...said].flatMap((one) => one.strands ?? []));
  if (otherStrands !== undefined) {
    return { error: `${subject(typed)} could mean ${strands} or ${otherStrands} strands. Write the one you mean.` };
  }
  const [series, otherSeries] = new Set(said.flatMap((one) => one.series ?? []));
  const chain = series === undefined ? named.chain : inSeries(named.chain, series, naming);
  if (chain === undefined || otherSeries !== undefined) {
    return {
      error: `${subject(typed)} is not a chain in this catalog: ${named.chain} is not of the series ${series}.`,
    };
  }
  return { value: { chain, ...(strands !== undefined && { strands }) } };
}

/** Chains of one pitch differ in their rollers and widths, so a pitch only ever leads to a question. */
function askByPitch(name: string, naming: ChainNaming, typed: string): Reading<never> | undefined {
  const [size = ''] = name.split(/ ?[x×] ?/i);
  const lengths = [size, `${size} in`].map((one) => readQuantity(one, 'mm'));
  for (const length of lengths) {
    if ('error' in length || /^\d+$/.test(size)) continue;
    const chains = naming.chains.filter(({ pitchMm = 0 }) => Math.abs(pitchMm / length.value - 1) < PITCH_TOLERANCE);
    const pitch = formatQuantity(chains[0]?.pitchMm ?? 0, 'mm', 5);
    const ids = either(chains.map(({ id }) => id));
    if (chains.length > 0) return { error: `${subject(typed)} is a pitch, ${pitch}, and not a chain. Write ${ids}.` };
  }
  return undefined;
}

/** Reads a chain's name amid words: "35 chain", "ISO 606 10B", "duplex 60", "40号双排链条". */
export function chainReader(
  files: readonly WordFile[],
  naming: ChainNaming,
): (typed: string) => Reading<NamedChain> | undefined {
  const book = phrasebookOf(files, naming);
  return (typed) => {
    const cuts = cutsOf(plainText(typed) ?? '').flatMap(({ name, around }) => {
      const segments = book.split(around);
      const known = segments.every(({ meanings }) => meanings.length > 0) && !/["'/?]/.test(around);
      return known ? [{ name, said: segments.flatMap(({ meanings }) => meanings) }] : [];
    });
    for (const { name, said } of cuts) {
      // "40 double pitch" is another chain than a 40 of two strands.
      const reading = said.some(({ isPitch }) => isPitch) ? undefined : readBareName(name, naming, typed);
      if (reading) return 'error' in reading ? reading : square(reading.value, said, naming, typed);
    }
    return cuts.map(({ name }) => askByPitch(name, naming, typed)).find((one) => one !== undefined);
  };
}
