import { expect } from 'chai';
import { strToU8, zipSync } from 'fflate';
import { Refusal } from '../../../src/common/refusal.js';
import { readSheet, type ReadSheetOptions } from '../../../src/common/sheets/read-sheet.js';
import type { Cell, Sheet } from '../../../src/common/sheets/sheet.js';

export const headerScore = (cells: readonly Cell[]): number =>
  cells.filter((cell) => /^(power|speed|ratio)\b/i.test(String(cell))).length;

export const read = (file: string | Uint8Array, options?: ReadSheetOptions): Promise<Sheet> =>
  readSheet(typeof file === 'string' ? Buffer.from(file) : file, options);

export const cellsOf = (sheet: Sheet): (readonly Cell[])[] => sheet.rows.map((row) => row.cells);

export async function expectRefusal(reading: Promise<unknown>, kind: string, words: string): Promise<void> {
  const error = await reading.catch((thrown: unknown) => thrown);
  expect(error).to.be.instanceOf(Refusal).and.to.include({ kind });
  expect((error as Refusal).message).to.contain(words);
}

export function zip(parts: Record<string, string>, level: 0 | 1 = 1): Buffer {
  const files = Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)]));
  return Buffer.from(zipSync(files, { level, mtime: '2024-01-01' }));
}

export const text = (value: string): string => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
export const number = (value: number | string, style = 0): string => `<c s="${style}"><v>${value}</v></c>`;
export const row = (...cells: string[]): string => `<row>${cells.join('')}</row>`;

/** The parts of a workbook, from the rows of each sheet by its name. A name that starts with a dot is hidden. */
export function workbookParts(sheets: Record<string, string>, properties = ''): Record<string, string> {
  const names = Object.keys(sheets);
  const tabs = names.map(
    (name, at) => `<sheet name="${name}" ${name.startsWith('.') ? 'state="hidden"' : ''} r:id="s${at}"/>`,
  );
  const relations = names.map((_, at) => `<Relationship Id="s${at}" Type="x/worksheet" Target="/xl/${at}.xml"/>`);
  const worksheets = names.map((name, at) => [
    `xl/${at}.xml`,
    `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
  ]);
  return {
    'xl/workbook.xml': `<workbook>${properties}<sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${relations.join('')}</Relationships>`,
    ...Object.fromEntries(worksheets),
  };
}

export const workbook = (rows: string, parts: Record<string, string> = {}): Buffer =>
  zip({ ...workbookParts({ Duties: rows }), ...parts });
