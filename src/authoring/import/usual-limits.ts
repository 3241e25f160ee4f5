/** Few catalogs print a chain's limits of lubrication, so a cell may ask for those of the shipped chain. */
import { FIGURE_GROUPS } from '../../rulebook/catalog/chains.js';
import { seriesLineageOf } from '../../rulebook/catalog/inheritance.js';
import { valueAt, withValue } from '../../rulebook/editing/paths.js';
import type { Series } from '../../rulebook/schemas/catalog.js';
import { fixedFile, type Files } from '../../rulebook/schemas/files.js';
import type { Entry } from './entries.js';

export const USUAL = 'usual';
export const LUBRICATION_LIMITS = FIGURE_GROUPS.lubrication ?? [];

/** Takes the limits that a chain asks for from the shipped chain of its kind and size, with their source. */
export function withUsualLimits(
  chain: Entry,
  ownSeries: readonly Series[],
  shipped: Files,
  report: (member: string, message: string) => void,
): Entry {
  const members = LUBRICATION_LIMITS.filter((member) => chain[member] === USUAL);
  if (members.length === 0) return chain;
  const { series, chains } = fixedFile(shipped, 'catalog/chains.json');
  const kind = seriesLineageOf(String(chain.series), ownSeries).flatMap(({ id }) =>
    series.filter((each) => each.id === id),
  )[0];
  const kin = chains.find((other) => other.series === kind?.id && other.size === chain.size);
  const limits = members.map((member) => [member, valueAt(kin, [member])] as const);
  for (const [member] of limits.filter(([, limit]) => limit === undefined))
    report(member, 'Pitchline has no usual figure for a chain of this kind and size.');
  const source = kin?.sources?.lubrication ?? kind?.sources?.lubrication;
  return withValue({ ...chain, ...Object.fromEntries(limits) }, ['sources', 'lubrication'], source);
}
