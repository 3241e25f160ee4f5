import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyRange } from '../../src/authoring/workbook/range/read-range.js';
import { openRulebookWorkbook } from '../../src/authoring/workbook/read-workbook.js';
import { PACKAGE_FOLDER } from '../../src/rulebook/shipped.js';
import { draft } from './rulebooks.js';

export const EXAMPLE_WORKBOOK = join(PACKAGE_FOLDER, 'examples', 'range', 'range.xlsx');
export const EXAMPLE_PRICES = join(PACKAGE_FOLDER, 'examples', 'range', 'prices.csv');

/** The shipped rules with the invented range of examples/range/, as files, changed by `edit`. */
export async function exampleRange(edit = (_files) => {}) {
  const { sheets } = await openRulebookWorkbook(readFileSync(EXAMPLE_WORKBOOK));
  const files = JSON.parse(JSON.stringify((await applyRange(await draft(), sheets)).files));
  edit(files);
  return files;
}
