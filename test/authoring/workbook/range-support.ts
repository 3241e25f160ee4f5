import { exampleSheets } from '../../../scripts/example-range.js';
import { planFolderImport } from '../../../src/authoring/workbook/folder-import.js';
import { writeWorkbook } from '../../../src/common/sheets/xlsx/write-xlsx.js';
import { withoutProducts } from '../../../src/rulebook/catalog/products.js';
import { draft } from '../../support/rulebooks.js';

let example;

/** The example's workbook, after `edit` has changed its rows of cells by sheet name. */
export async function filled(edit = (_book) => {}) {
  example ??= JSON.stringify(await exampleSheets());
  const book = Object.fromEntries(JSON.parse(example).map(({ name, rows }) => [name, rows]));
  edit(book);
  return writeWorkbook(Object.entries(book).map(([name, rows]) => ({ name, rows })));
}

const columnOf = (rows, title) => rows[3].findIndex((heading) => heading.replace(/ \(.*/, '') === title);

/** Sets cells, by the titles of their columns, in the row that begins with `key`. */
export function enter(rows, key, cells) {
  const row = rows.find(([first]) => first === key);
  for (const [title, value] of Object.entries(cells)) row[columnOf(rows, title)] = value;
}

export const rename = (rows, title, heading) => void (rows[3][columnOf(rows, title)] = heading);

/** Imports an edited example into these files, by default those of `init --own`. */
export async function imported(edit?, into?) {
  const before = into ?? withoutProducts(await draft());
  const { summary, questions, writes } = await planFolderImport(before, await filled(edit));
  const files = Object.fromEntries(Object.entries({ ...before, ...Object.fromEntries(writes) }).filter(([, is]) => is));
  return { summary, questions: questions.map(({ message }) => message), writes, files };
}
