/** Asks about a new name that would lead to the wrong chain. A request for "80SUS" must not be judged on steel. */
import { quote } from '../../../common/quantities/quote.js';
import { readBareName } from '../../../common/quantities/read-chain-name.js';
import type { CatalogChain } from '../../../rulebook/catalog/catalog.js';
import { seriesLineageOf } from '../../../rulebook/catalog/inheritance.js';
import { inFile } from '../../../rulebook/problem.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { keyOf } from '../../../rulebook/words/lexicon.js';
import { chainsNamed } from '../../../rulebook/words/maker-words.js';
import { lazy } from '../../../common/memoize.js';
import { wordFinder, type Definition } from '../changes/definitions.js';
import type { RulebookPair } from '../changes/edits.js';
import { reason, type Question, type Reason } from '../objections.js';

const namesOf = ({ id, aliases = [] }: CatalogChain): string[] => [id, ...aliases];

/** The runs of letters and of digits in a name. */
const runsOf = (name: string): string[] => name.match(/\p{L}+|\d+/gu) ?? [];

/** What a name means: one chain, or one for each maker who uses it. */
function meaningsOf({ catalog }: Rulebook, name: string): CatalogChain[] {
  const ids = chainsNamed(name, catalog.naming);
  return catalog.chains.filter(({ id }) => ids.includes(id));
}

/** The words in a name that stand for a series. Failing those, the letters that only one series' ids begin with. */
function seriesFinder({ active, draft }: RulebookPair): (name: string) => { word: string; series: unknown }[] {
  const find = wordFinder(draft, ({ list, field }) => list === 'values' && field === 'series');
  const isPrefix = ({ phrase }: Definition): boolean =>
    active.catalog.naming.prefixes.map(keyOf).includes(keyOf(phrase));
  return (name) => {
    const words = find(name).filter((word) => !isPrefix(word));
    if (words.length > 0) return words.map(({ phrase, meaning }) => ({ word: phrase, series: meaning.value }));
    const [stem = ''] = runsOf(name);
    const kin = active.catalog.chains.filter(({ id }) => /^\p{L}{2}/u.test(id) && runsOf(id)[0] === stem);
    const series = [...new Set(kin.map((chain) => chain.series))];
    return kin.length > 1 && series.length === 1 ? [{ word: stem, series: series[0] }] : [];
  };
}

/** The chain of another pitch that a name contains, as "60NP" contains "60". A name with several numbers is a part number. */
function otherSizeIn(active: Rulebook, name: string, { pitchMm, size }: CatalogChain): CatalogChain | undefined {
  const runs = runsOf(name);
  const numbers = runs.filter((run) => /\d/.test(run));
  if (numbers.length !== 1 || Number(numbers[0]) === size) return undefined;
  const parts = runs.flatMap((run, index) => [run, `${run}${runs[index + 1] ?? ''}`]);
  const chains = parts.flatMap((part) => meaningsOf(active, part));
  return chains.some((chain) => chain.pitchMm === pitchMm) ? undefined : chains[0];
}

export function findMisleadingNames(rulebooks: RulebookPair): Question[] {
  const { active, draft } = rulebooks;
  const seriesIn = lazy(() => seriesFinder(rulebooks));
  const contradictionOf = (name: string, chain: CatalogChain): Reason | undefined => {
    const meant = meaningsOf(active, name);
    if (meant.some(({ id }) => id === chain.id)) return undefined;
    // The new chain may replace one of its pitch, or stand beside another maker's: a request must then name the maker.
    const isKeptOrGone = ({ id }: CatalogChain): boolean =>
      chainsNamed(name, draft.catalog.naming).includes(id) || !draft.catalog.chains.some((other) => other.id === id);
    const was = meant.find((other) => other.pitchMm !== chain.pitchMm || !isKeptOrGone(other));
    if (was) return reason('other-chain', `it meant ${was.id}`, { id: was.id });
    if (meant.length === 0 && readBareName(name, active.catalog.naming, name))
      return reason('refused', 'it was refused as a chain of another kind');
    const lineage = seriesLineageOf(chain.series, draft.catalog.series).map(({ id }): unknown => id);
    const other = seriesIn()(name).find(({ series }) => !lineage.includes(series));
    if (other) {
      const text = `${quote(other.word)} stands for ${String(other.series)} chain, while ${chain.id} is ${chain.series}`;
      return reason('other-series', text, { ...other, ownSeries: chain.series });
    }
    const otherSize = otherSizeIn(active, name, chain);
    return (
      otherSize &&
      reason('other-size', `its number is that of ${otherSize.id}, which has another pitch`, { id: otherSize.id })
    );
  };
  const names = draft.catalog.chains.flatMap((chain, index) => {
    const old = active.catalog.chains.find(({ id }) => id === chain.id);
    return namesOf(chain).flatMap((name, position) => {
      const found = old && namesOf(old).includes(name) ? undefined : contradictionOf(name, chain);
      const at = inFile(
        'catalog/chains.json',
        'chains',
        index,
        ...(position === 0 ? ['id'] : ['aliases', position - 1]),
      );
      if (found === undefined) return [];
      const substance = { code: 'chain-name', name, id: chain.id, reason: found.substance };
      return [{ at, message: `The chain name ${quote(name)} now means ${chain.id}, but ${found.text}.`, substance }];
    });
  });
  const prefixes = draft.catalog.naming.prefixes.flatMap((prefix, index) => {
    const [word] = active.catalog.naming.prefixes.includes(prefix) ? [] : seriesIn()(prefix);
    const message = `${quote(prefix)} would be passed over before a chain's name, but it stands for ${String(word?.series)} chain.`;
    const substance = { code: 'chain-prefix', prefix, series: word?.series };
    return word ? [{ at: inFile('catalog/chain-names.json', 'prefixes', index), message, substance }] : [];
  });
  return [...names, ...prefixes];
}
