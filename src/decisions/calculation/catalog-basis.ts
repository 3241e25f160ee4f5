/** Says where in the catalog a rating or a bore is found. */
import { listOf, phrase, quantity, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { Catalog } from '../../rulebook/catalog/catalog.js';
import { lineageOf } from '../../rulebook/catalog/inheritance.js';
import { stockBoreStepAt } from '../../rulebook/catalog/stock-bores.js';
import type { Source } from '../../rulebook/schemas/common.js';
import { figure, type Figures } from './figures.js';

/** The index of a value among ascending points, or the two indexes around it. Below all points, it is the first. */
function neighboringIndexes(points: readonly number[], value: number): number[] {
  const upper = points.findIndex((point) => point >= value * (1 - 1e-9));
  return upper <= 0 || (points[upper] ?? 0) <= value * (1 + 1e-9) ? [upper] : [upper - 1, upper];
}

/** Where a sprocket's largest bore, from stock or made to order, is that of an article. */
export function articleBasis(
  { chains, articleSources }: Catalog,
  product: string,
  figures: Figures,
  fact: string,
  size: 'small' | 'large',
): { basis: Message; source: Source | undefined } | undefined {
  const ofChain = chains.find(({ id }) => id === product)?.articles;
  const listed = ofChain?.get(figures.numberOf('strands'))?.get(figures.numberOf(`${size}Teeth`));
  const article = listed?.find(({ maxBoreMm }) => maxBoreMm === figures.numberOf(fact));
  return (
    article && {
      basis: say('basis.article-bore', { partNumber: article.partNumber }),
      source: articleSources.get(article),
    }
  );
}

/** A stock bore is the listed one, unless the largest hub or an override for this very sprocket gives it. */
export function stockBoreBasis(
  { chains, sprockets, sources }: Catalog,
  product: string,
  figures: Figures,
  fact: string,
  size: 'small' | 'large',
): { basis: Message; source: Source | undefined } {
  const teeth = figures.numberOf(`${size}Teeth`);
  const step = stockBoreStepAt(chains.find(({ id }) => id === product)?.stockBores ?? [], teeth);
  const override = sprockets.boreOverrides.find((entry) => entry.chain === product && entry.teeth === teeth);
  const isListed = step !== undefined && !override && step.boreMm === figures.numberOf(fact);
  const largest = figure(figures.numberOf(`${size}MaxBoreMm`), 'mm', { rounding: 'floor' });
  return {
    basis: say('basis.stock-bore', { product, teeth, largest }),
    source: isListed ? step.source : sources.lookUp((override ?? sprockets.bore).source),
  };
}

/** The table cells from which the rating is read, as the table prints them, and what is then done with them. */
export function ratingBasis(catalog: Catalog, product: string, figures: Figures, isDrive: boolean): Message {
  const chain = catalog.chains.find(({ id }) => isDrive && id === product);
  const table = (isDrive ? chain?.ratingTable : catalog.couplings.ratingTable) ?? '';
  const { rows = [], speedsRpm = [] } = catalog.tables.get(table) ?? {};
  const speedRpm = figures.numberOf(isDrive ? 'smallSpeedRpm' : 'speedRpm');

  const labels = rows.map(({ label }) => label);
  const rowIndexes = isDrive
    ? neighboringIndexes(labels.map(Number), figures.numberOf('smallTeeth'))
    : [labels.indexOf(product)];
  const cells = rowIndexes.flatMap((row) =>
    neighboringIndexes(speedsRpm, speedRpm).flatMap((column) => {
      const [kw, rpm = 0] = [rows[row]?.kw[column], speedsRpm[column]];
      if (!kw) return [];
      const cell = { power: figure(kw, 'kW'), speed: quantity(rpm, 'r/min', { digits: 7 }) };
      const text = isDrive
        ? say('basis.chain-cell', { ...cell, teeth: labels[row] ?? '' })
        : say('basis.coupling-cell', cell);
      return [{ rpm, text }];
    }),
  );
  if (cells[0] === undefined) return say('basis.no-rating');

  const speed = figure(speedRpm, 'r/min');
  const texts = cells.map(({ text }) => text);
  const parts = [say('basis.cells', { table, cells: listOf('comma', texts) })];
  if (cells.length > 1) parts.push(say('basis.interpolated', { speed }));
  if (speedRpm < cells[0].rpm * (1 - 1e-9)) parts.push(say('basis.in-proportion', { speed }));
  for (const { id, factor } of lineageOf(chain?.series ?? '', catalog.series)) {
    if (factor !== undefined) parts.push(say('basis.series-factor', { factor, series: phrase(id) }));
  }
  return say('basis.rating', { parts: listOf('semicolon', parts) });
}
