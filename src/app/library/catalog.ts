import { applyTable, type ImportedTable, type TableImport } from '../../authoring/import/import-table.js';
import { rulebookOf, type Options } from './options.js';

export type { ImportedTable, TableImport };

/** Reads a maker's table from CSV or xlsx into a rulebook's files, under validation and the guard. It stores nothing. */
export async function importCatalogTable(bytes: Uint8Array, options: Options & TableImport): Promise<ImportedTable> {
  return applyTable((await rulebookOf(options)).document.files, bytes, options);
}
