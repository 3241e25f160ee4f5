/** A list of each kind to start from, in the reader's language and units. */
import { unitIn } from '../../common/quantities/systems.js';
import type { BatchKind } from '../../decisions/batches/kinds.js';
import { renderer, t, type TextCode } from '../language/text.js';

type WordIn<Code> = Code extends `web.batch.sample.${infer Word}` ? Word : never;
type Word = WordIn<TextCode>;

/** A column's heading, its metric unit, its cells, and its cells in inch units where they differ. */
type Column = readonly [
  heading: Word,
  unit: string,
  cells: readonly (string | number)[],
  inch?: readonly (string | number)[],
];

const word = (name: Word): string => t(`web.batch.sample.${name}`);

const SAMPLES: Readonly<Record<BatchKind, () => Column[]>> = {
  drives: () => [
    ['reference', '', [word('conveyor'), word('mixer'), word('crusher')]],
    ['power', 'kW', [3.7, '10 hp', 15], [5, 10, 20]],
    ['driver-speed', '', [1000, 500, 720]],
    ['driven-speed', '', [500, 125, 240]],
    ['load', '', [word('smooth'), word('smooth'), word('heavy')]],
    ['max-envelope', 'mm', ['', 480, ''], ['', 19, '']],
  ],
  couplings: () => [
    ['reference', '', [word('pump'), word('mixer')]],
    ['power', 'kW', [7.5, '10 hp'], [10, 10]],
    ['speed', '', [1450, 120]],
    ['load', '', [word('smooth'), word('moderate')]],
    ['hours', '', [16, 8]],
    ['driver-shaft', 'mm', [38, 50], [1.5, 2]],
  ],
  chains: () => [
    ['reference', '', [word('conveyor'), word('mixer'), word('press')]],
    ['chain', '', [60, '80-2', '']],
    ['links', '', [12, 24, 10]],
    ['measured-length', 'mm', [231.2, '24 3/4 in', 127.9], [9.102, '24 3/4', 5.035]],
    ['roller-diameter', 'mm', ['', '', 8.5], ['', '', 0.335]],
    ['inner-width', 'mm', ['', '', 7.8], ['', '', 0.307]],
    ['large-teeth', '', [45, '', 76]],
  ],
};

const csvCell = (cell: string): string => (/[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

export function sampleCsv(kind: BatchKind): string {
  const { units } = renderer.get();
  const columns = SAMPLES[kind]().map(([heading, unit, cells, inch = cells]) => [
    unit ? `${word(heading)} (${unitIn(units, unit)})` : word(heading),
    ...(units === 'inch' ? inch : cells).map(String),
  ]);
  const lines = columns[0]?.map((_, row) => columns.map((cells) => csvCell(cells[row] ?? '')).join(',')) ?? [];
  // Without a byte-order mark, Excel reads UTF-8 as the local code page.
  return `\ufeff${lines.join('\n')}\n`;
}
