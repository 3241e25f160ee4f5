/** Asks about a new chain of an own range that seems to be of another kind than its series says, as stainless under steel. */
import { foldName } from '../../../common/quantities/names.js';
import { quote } from '../../../common/quantities/quote.js';
import type { CatalogChain } from '../../../rulebook/catalog/catalog.js';
import { seriesLineageOf, STANDARD_SERIES } from '../../../rulebook/catalog/inheritance.js';
import { inFile, within, type Place } from '../../../rulebook/problem.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { wordFinder } from '../changes/definitions.js';
import { productPlace } from '../changes/edits.js';
import type { Question } from '../objections.js';
import { valueText } from '../wording.js';

/** Every kind of chain is made of steel and has the plain size numbers, so a name that points to this one says nothing. */
const PLAIN_KIND = STANDARD_SERIES[0]?.id;

export function findWrongKinds(chains: readonly CatalogChain[], draft: Rulebook, shipped: Rulebook): Question[] {
  const { series } = draft.catalog;
  const lineageOf = (id: string): string[] => seriesLineageOf(id, series).map((entry) => entry.id);
  const kindOf = (id: string): string | undefined =>
    lineageOf(id).find((ancestor) => STANDARD_SERIES.some((kind) => kind.id === ancestor));
  const findWords = wordFinder(shipped, ({ list, field }) => list === 'values' && field === 'series');

  const byName = (name: string, seriesId: string, at: Place): Question[] => {
    const named = shipped.catalog.chains.filter(({ id }) => foldName(id) === foldName(name));
    const kinds = [
      ...findWords(name).map(({ meaning }) => String(meaning.value)),
      ...named.map((chain) => chain.series),
    ];
    const [kind, other] = [kindOf(seriesId), kinds.find((candidate) => candidate !== PLAIN_KIND)];
    if (!kind || !other || (kind !== PLAIN_KIND && kinds.includes(kind))) return [];
    const message = `${quote(name)} sounds like ${other} chain, but the series ${seriesId} is judged as ${kind} chain.`;
    return [{ at, message, substance: { code: 'kind-by-name', name, seriesId, kind, other } }];
  };

  const byTension = ({ id, series: seriesId, pitchMm, allowableTensionKn: tension }: CatalogChain): Question[] => {
    const samePitch = shipped.catalog.chains.filter((other) => other.pitchMm === pitchMm && other.allowableTensionKn);
    const distance = (other: CatalogChain): number =>
      Math.abs(Math.log(Number(other.allowableTensionKn) / Number(tension)));
    const [nearest] = samePitch.sort((a, b) => distance(a) - distance(b));
    const kind = kindOf(seriesId);
    // British chain is like steel, and either may be as strong as the other.
    const isOther = nearest && kind && lineageOf(nearest.series).at(-1) !== lineageOf(kind).at(-1);
    if (!tension || !isOther || !samePitch.some((other) => other.series === kind)) return [];
    const claim = `its allowable tension of ${valueText(tension, 'kN')} is more like that of ${nearest.series} chain, such as the shipped ${nearest.id}`;
    return [
      {
        at: within(productPlace(draft, id, true), 'allowableTensionKn'),
        message: `${id} is new, and ${claim}, but its series is judged as ${kind} chain.`,
        substance: { code: 'kind-by-tension', id, tension, kind },
      },
    ];
  };

  return [
    ...series.flatMap(({ id, title }, index) => {
      const at = inFile('catalog/chains.json', 'series', index, 'like');
      const isUsed = chains.some((chain) => chain.series === id);
      return isUsed ? [title, id].flatMap((name) => byName(name, id, at)).slice(0, 1) : [];
    }),
    ...chains.flatMap((chain) => {
      const at = within(productPlace(draft, chain.id, true), 'series');
      const names = [chain.id, ...(chain.aliases ?? [])];
      return [...names.flatMap((name) => byName(name, chain.series, at)), ...byTension(chain)].slice(0, 1);
    }),
  ];
}
