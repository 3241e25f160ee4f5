import { splitRow } from '../../engine/table-cells.js';
import { inFile, problem, within, type Place, type Problem } from '../problem.js';
import { filesIn, TOPIC_FOLDERS, type Files } from '../schemas/files.js';
import type { Table } from '../schemas/topic.js';

function checkRow(row: Table['rows'][number], { columns }: Table, at: Place): Problem[] {
  const { cells, result, source } = splitRow<unknown>(row, columns.length);
  const wanted = `a cell for each of ${columns.join(', ')}, then the result, and a source at most`;
  if (typeof result === 'number' && typeof source === 'number') {
    const comma = `If ${result},${source} is one figure, it has a decimal comma: write ${result}.${source}.`;
    return [problem(at, `This row has an entry too many. ${comma}`)];
  }
  if (row.length < columns.length + 1 || row.length > columns.length + 2) {
    return [problem(at, `This row has ${row.length} entries, and needs ${wanted}.`)];
  }
  const messages = [
    ...cells.map((cell: unknown) => {
      const isCell = typeof cell !== 'object' || Array.isArray(cell);
      return !isCell && 'A cell is a value, a list, a comparison such as "<= 50", or "" for any.';
    }),
    (result === '' || (typeof result === 'object' && result !== null)) &&
      'A result is a value, an expression after "=", or null where there is no figure.',
    source !== undefined &&
      typeof source !== 'string' &&
      (typeof source !== 'object' || source === null || Array.isArray(source)) &&
      'After the result comes the name of a source, or nothing.',
  ];
  return messages.flatMap((message, index) => (message ? [problem(within(at, index), message)] : []));
}

/** Checks each table row for cells, a result and a source in that order, which a schema cannot express. */
export function checkTableRows(files: Files): Problem[] {
  return TOPIC_FOLDERS.flatMap((folder) => filesIn(files, folder)).flatMap(({ path, content }) =>
    (content.tables ?? []).flatMap((table, index) =>
      table.rows.flatMap((row, n) => checkRow(row, table, inFile(path, 'tables', index, 'rows', n))),
    ),
  );
}
