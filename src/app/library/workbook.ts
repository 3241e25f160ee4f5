import { reviewWorkbook, type WorkbookEdits } from '../../authoring/workbook/import-workbook.js';
import { writeRangeWorkbook } from '../../authoring/workbook/range/write-range.js';
import { openRulebookWorkbook } from '../../authoring/workbook/read-workbook.js';
import { writeRulebookWorkbook } from '../../authoring/workbook/write-workbook.js';
import { rulebookOf, type Options } from './options.js';

export type { WorkbookEdits };

/** The rulebook's tables as the bytes of one xlsx file. */
export async function exportWorkbook(options?: Options): Promise<Uint8Array> {
  return writeRulebookWorkbook(await rulebookOf(options));
}

/** The blank workbook in which a firm enters its own range. `readWorkbookEdits` reads it once it is filled in. */
export async function exportRangeWorkbook(options?: Options): Promise<Uint8Array> {
  return writeRangeWorkbook((await rulebookOf(options)).document.files);
}

/** Applies an exported workbook's edits, and returns the files, diff, problems and questions. It stores nothing. */
export async function readWorkbookEdits(bytes: Uint8Array, options?: Options): Promise<WorkbookEdits> {
  return reviewWorkbook(await rulebookOf(options), await openRulebookWorkbook(bytes));
}
