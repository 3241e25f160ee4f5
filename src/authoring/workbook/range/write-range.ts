import type { Cell, Rows } from '../../../common/sheets/sheet.js';
import { writeWorkbook, type EditableSheet } from '../../../common/sheets/xlsx/write-xlsx.js';
import type { Files } from '../../../rulebook/schemas/files.js';
import { CONTENTS, headingsOf, titleCell, WORKBOOK_FORMAT } from '../tables.js';
import {
  BLOCK_LABELS,
  CONFIRMED_MARK,
  REQUIRED,
  gridOf,
  isListSheet,
  RANGE_SHEETS,
  RATINGS,
  type ListSheet,
  type RangeSheet,
} from './sheets.js';

const ADVICE = [
  'Fill in the sheets from left to right. The note above each heading says what goes there, and whether it is required.',
  'If your catalog uses another unit, change the unit in the heading, as in Pitch (in), and the figures are converted.',
  'Leave blank what you do not know. A chain is then not offered for a duty that needs the figure.',
  `If a rating is refused as a misprint and its maker confirms it, put a mark after it, as in 4.6${CONFIRMED_MARK}`,
  'Leave this sheet, and cell A1 of the others, as they are.',
  'Then run: pitchline workbook import range.xlsx --into FOLDER. Correct what it reports, and run it again.',
];

const BLANK_BLOCKS = 2;
const BLANK_ROWS_IN_BLOCK = 12;

function listSheet(sheet: ListSheet, files: Files): Omit<EditableSheet, 'name'> {
  const grid = gridOf(sheet, files);
  const notes = grid.columns.map(({ hint = '', required }) => (required ? `${REQUIRED} ${hint}` : hint));
  return {
    headerRow: 4,
    noteRow: 3,
    textColumns: grid.columns.flatMap(({ numeric }, index) => (numeric ? [] : [index])),
    choices: grid.columns.map(({ id, suggestions }) => (id === 'series' ? undefined : suggestions)),
    rows: [notes, headingsOf(grid)],
  };
}

function ratingSheet(sheet: RangeSheet): Omit<EditableSheet, 'name'> {
  const { chain, unit, teeth, coupling } = BLOCK_LABELS;
  const block = [[chain], [unit], [teeth], ...Array<Cell[]>(BLANK_ROWS_IN_BLOCK).fill([])];
  const rows = sheet === RATINGS ? Array<Rows>(BLANK_BLOCKS).fill(block).flat() : [[unit], [coupling]];
  return { headerRow: 1, rows };
}

/** Writes the workbook in which a firm enters its own range. It holds no product. */
export const writeRangeWorkbook = (files: Files): Promise<Buffer> => writeWorkbook(rangeSheets(files));

export function rangeSheets(files: Files): EditableSheet[] {
  const start = [
    ['Your own range of products, for Pitchline'],
    ...ADVICE.map((sentence) => [sentence]),
    [],
    [CONTENTS.formatLabel, String(WORKBOOK_FORMAT)],
    [CONTENTS.holdsLabel, CONTENTS.range],
  ];
  const sheets = RANGE_SHEETS.map((sheet) => {
    const { rows, ...settings } = isListSheet(sheet) ? listSheet(sheet, files) : ratingSheet(sheet);
    const { id, name, advice } = sheet;
    return { name, ...settings, rows: [[titleCell({ id, title: name })], [advice], ...rows] };
  });
  return [{ name: 'Start here', rows: start }, ...sheets];
}
