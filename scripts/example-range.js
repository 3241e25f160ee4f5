// Fills the blank range workbook with the sheets in examples/range/sheets/.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { rangeSheets } from '../src/authoring/workbook/range/write-range.js';
import { readFolder } from '../src/rulebook/files/folder.js';
import { PACKAGE_FOLDER } from '../src/rulebook/shipped.js';

export const EXAMPLE_RANGE = join(PACKAGE_FOLDER, 'examples', 'range');

const INVENTED = 'An example. Its makers, products and figures are invented: never build a drive on them.';

function rowsFor(name) {
  const text = readFileSync(join(EXAMPLE_RANGE, 'sheets', `${name.toLowerCase().replace(' ', '-')}.csv`), 'utf8');
  const cast = (cell) => (cell === '' ? null : /^[\d.]+$/.test(cell) ? Number(cell) : cell);
  return parse(text, { relax_column_count: true, cast });
}

const withoutUnit = (heading) => heading.replace(/ \(.*/, '');

/** Puts each column of the file under its heading, which takes the file's unit. */
function filledList([title, advice, notes, headings], [given, ...rows]) {
  const places = headings.map((heading) => given.map(withoutUnit).indexOf(withoutUnit(heading)));
  const lost = given.find((_, index) => !places.includes(index));
  if (lost) throw new Error(`The workbook has no column "${lost}".`);
  const header = headings.map((heading, column) => given[places[column]] ?? heading);
  return [title, advice, notes, header, ...rows.map((row) => places.map((place) => row[place] ?? null))];
}

export async function exampleSheets() {
  const [start, ...sheets] = rangeSheets(await readFolder(PACKAGE_FOLDER));
  const filled = sheets.map((sheet) => {
    const [blank, rows] = [sheet.rows.with(1, [`${INVENTED} ${sheet.rows[1][0]}`]), rowsFor(sheet.name)];
    return { ...sheet, rows: sheet.noteRow ? filledList(blank, rows) : [...blank.slice(0, 2), ...rows] };
  });
  return [{ ...start, rows: start.rows.with(0, [INVENTED]) }, ...filled];
}
