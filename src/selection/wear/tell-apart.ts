import { listOf, quantity, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { Given } from '../read-request.js';
import type { SizeMatcher } from './size-matcher.js';
import { idsOf } from './sizes.js';

interface Dimension {
  readonly figure: 'pitchMm' | 'rollerMm' | 'innerWidthMm' | 'plateHeightMm' | 'pinLengthMm';
}

const MEASUREMENTS: readonly (Dimension & { readonly field: string })[] = [
  { field: 'pitch', figure: 'pitchMm' },
  { field: 'rollerDiameter', figure: 'rollerMm' },
  { field: 'innerWidth', figure: 'innerWidthMm' },
];

/** No rule judges these, but the user can compare them. */
const OTHER_DIMENSIONS: readonly Dimension[] = [{ figure: 'plateHeightMm' }, { figure: 'pinLengthMm' }];

const FIGURE_DIGITS = 5;

function withFigures({ figure }: Dimension, chains: readonly CatalogChain[], isRepeat = false): Message {
  const figures = chains.map(({ id: chain, [figure]: value }) =>
    value === undefined
      ? say('wear.figure-unlisted', { chain })
      : say('wear.figure', { chain, size: quantity(value, 'mm', { digits: FIGURE_DIGITS }) }),
  );
  return say('wear.dimension', { dimension: figure, figures: listOf('comma', figures), isRepeat });
}

function describeLookalikes(chains: readonly CatalogChain[], areAll: boolean): Message[] {
  const differing = OTHER_DIMENSIONS.filter(({ figure }) => new Set(chains.map((chain) => chain[figure])).size > 1);
  const dimensions = listOf(
    'and',
    differing.map((dimension) => withFigures(dimension, chains)),
  );
  return [
    areAll ? say('wear.all-alike') : say('wear.some-alike', { chains: idsOf('and', chains) }),
    differing.length === 0 ? say('wear.read-mark') : say('wear.read-mark-or-compare', { dimensions }),
  ];
}

/** Which measurements tell several fitting sizes apart, and the sentences that give each size's figure. */
export function tellApart(
  matcher: SizeMatcher,
  chains: readonly CatalogChain[],
  given: Given,
): { fields: string[]; advice: Message[] } {
  /** Whether the rules would rule out each chain, if this measurement gave the figure of the other. */
  const separates = ({ field, figure }: (typeof MEASUREMENTS)[number], pair: readonly CatalogChain[]): boolean =>
    pair.every((chain, index) => {
      const other = pair[1 - index]?.[figure];
      return other !== undefined && matcher.objectionsTo(chain, { ...given, [field]: other }).length > 0;
    });
  const pairs = chains.flatMap((chain, index) => chains.slice(index + 1).map((other) => [chain, other]));
  const firstToSeparate = pairs.map((pair) => MEASUREMENTS.find((measurement) => separates(measurement, pair)));
  const useful = MEASUREMENTS.filter((measurement) => firstToSeparate.includes(measurement));
  const lookalikes = [...new Set(pairs.filter((_, index) => !firstToSeparate[index]).flat())];

  const tasks = useful.map((dimension) => withFigures(dimension, chains, dimension.field in given));
  const advice = [
    ...(tasks.length > 0 ? [say('wear.measure', { dimensions: listOf('and', tasks) })] : []),
    ...(lookalikes.length > 0 ? describeLookalikes(lookalikes, useful.length === 0) : []),
  ];
  return { fields: useful.map(({ field }) => field), advice };
}
