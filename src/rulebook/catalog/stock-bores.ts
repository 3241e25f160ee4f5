import type { Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { toothFormOf } from '../../mechanics/tooth-forms.js';
import { inFile } from '../problem.js';
import type { Series } from '../schemas/catalog.js';
import type { Source } from '../schemas/common.js';
import { fixedFile, type Files } from '../schemas/files.js';
import type { SourceRegistry } from '../sources/source-registry.js';

/** The largest bore of a size's stock sprockets, from one tooth count up to the next step. */
export interface StockBoreStep {
  readonly fromTeeth: number;
  readonly boreMm: number;
  readonly source: Source;
}

type StepsOfSize = (toothForm: Series['toothForm'], size: number, pitchMm: number) => StockBoreStep[];

const FILE = 'catalog/sprockets.json';

/** Makes a function that gives a size's steps, fewest teeth first. A catalog without stock bores gives none. */
export function readStockBores(files: Files, registry: SourceRegistry): StepsOfSize {
  const { stockBores = [], unlistedStockBore } = fixedFile(files, FILE);
  const listed = stockBores.map(({ source, ...row }, index) => {
    const label = (): Message => say('figure.stock-bore', { size: row.size, teeth: row.fromTeeth });
    const at = inFile(FILE, 'stockBores', index, 'boreMm');
    return { ...row, source: registry.cite(source, { at, label, values: row }) };
  });
  const unlisted = unlistedStockBore && {
    pitches: unlistedStockBore.pitches,
    source: registry.cite(unlistedStockBore.source, {
      at: inFile(FILE, 'unlistedStockBore', 'pitches'),
      label: () => say('figure.unlisted-stock-bore'),
      values: ['unlistedStockBore', unlistedStockBore.pitches],
    }),
  };
  return (toothForm, size, pitchMm) => {
    const steps = listed.filter((row) => row.toothForm === toothFormOf(toothForm) && row.size === size);
    if (steps.length > 0) return steps.sort((a, b) => a.fromTeeth - b.fromTeeth);
    return unlisted ? [{ fromTeeth: 0, boreMm: unlisted.pitches * pitchMm, source: unlisted.source }] : [];
  };
}

/** Below the first listed count, the first step holds. */
export function stockBoreStepAt(steps: readonly StockBoreStep[], teeth: number): StockBoreStep | undefined {
  return steps.findLast(({ fromTeeth }) => fromTeeth <= teeth) ?? steps[0];
}
