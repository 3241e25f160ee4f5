/** Finds the series of a new chain, or adds one. */
import { inEnglish } from '../../common/messages/say.js';
import { quote } from '../../common/quantities/quote.js';
import type { Reading } from '../../common/quantities/reading.js';
import { FIGURE_GROUPS } from '../../rulebook/catalog/chains.js';
import { STANDARD_SERIES } from '../../rulebook/catalog/inheritance.js';
import type { ChainCells } from '../../rulebook/records/chain-cells.js';
import type { Series } from '../../rulebook/schemas/catalog.js';
import type { Citation } from '../../rulebook/schemas/common.js';
import { isSameName, seriesFor } from './chain-finder.js';
import { idFrom } from './source.js';

const KINDS = STANDARD_SERIES.map(({ id }) => id);

/** The rules for stainless chain are not those for steel, so the kind of a new series is never guessed. */
export function seriesOfNewChain(
  cells: ChainCells,
  statedKind: string | undefined,
  all: readonly Series[],
  cited: Citation,
): Reading<Series> {
  const { maker, series: name } = cells;
  const kind = KINDS.find((each) => isSameName(each, statedKind ?? name));
  if (statedKind !== undefined && !kind)
    return { error: inEnglish(`${quote(statedKind)} is no kind of chain. Use ${KINDS.join(', ')}.`) };
  const isOfKind = ({ id, like }: Series): boolean => name !== undefined || !kind || [id, like].includes(kind);
  const [found, ...others] = seriesFor(cells, all).filter(isOfKind);
  if (found && others.length === 0) return { value: found };
  if (found || !kind) {
    const advice = found
      ? `Its series may be ${[found, ...others].map(({ id }) => id).join(', ')}. Name it in a column, or as in --map "every row=series:${found.id}".`
      : `So is its series. Say whether that is ${KINDS.join(', ')}, as in --map "every row=kind:steel".`;
    return { error: inEnglish(`${quote(cells.name)} is new. ${advice}`) };
  }
  const title = name !== undefined && !isSameName(name, kind) ? name : `${maker ?? 'Own'} ${kind} chain`;
  const id = idFrom(title === name ? `${maker ?? ''} ${name}` : `${maker ?? 'own'} ${kind}`);
  const sources = Object.fromEntries(Object.keys(FIGURE_GROUPS).map((group) => [group, cited]));
  const spelling = all.find((other) => maker !== undefined && isSameName(other.maker, maker))?.maker ?? maker;
  return { value: { id, title, ...(spelling && { maker: spelling }), like: kind, sources } };
}
