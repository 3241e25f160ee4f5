import type { TObject } from '@sinclair/typebox';
import { schemaChecker } from '../../common/schema-errors.js';
import { didYouMean } from '../../common/quantities/names.js';
import { withoutNamesakes } from '../catalog/custom-columns.js';
import { checkNotPublicCopy } from '../catalog/public-copy.js';
import { formatOf } from '../document.js';
import { baseName, listAt, withValue } from '../editing/paths.js';
import { RULEBOOK_LIMITS } from '../limits.js';
import { inFile, problem, within, type Place, type Problem } from '../problem.js';
import {
  filesIn,
  FIXED_FILES,
  fixedFile,
  FOLDERS,
  kindOfFile,
  RULEBOOK_FORMAT,
  TOPIC_FOLDERS,
  type Files,
} from '../schemas/files.js';
import { splitRow } from '../../engine/table-cells.js';
import type { Table, Topic } from '../schemas/topic.js';
import { dirname } from 'node:path/posix';
import { isRecord } from '../merging/json.js';

const checkers = new Map<TObject, ReturnType<typeof schemaChecker>>();

function nestsDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((member) => nestsDeeperThan(member, levels - 1));
}

/** This must run before anything that recurses into a file, since deep nesting would overflow the stack. */
export function checkSize(files: Files): Problem[] {
  const paths = Object.keys(files);
  if (paths.length > RULEBOOK_LIMITS.files) {
    return [{ file: 'rules/', place: '', message: `A rulebook may have ${RULEBOOK_LIMITS.files} files at most.` }];
  }
  return paths
    .filter((file) => nestsDeeperThan(files[file], RULEBOOK_LIMITS.nesting))
    .map((file) => ({ file, place: '', message: `This nests more than ${RULEBOOK_LIMITS.nesting} levels deep.` }));
}

/** The values in a firm's columns are checked later, against the column's own type. */
function withoutColumnValues(file: string, content: unknown): unknown {
  const [list, columns] = [baseName(file), listAt(content, ['columns']).filter(isRecord)];
  const products = listAt(content, [list]);
  if (columns.length === 0 || products.length === 0) return content;
  return withValue(
    content,
    [list],
    products.map((product) => (isRecord(product) ? withoutNamesakes(product, list, columns) : product)),
  );
}

function checkFile(file: string, content: unknown): Problem[] {
  const at = inFile(file);
  const kind = kindOfFile(file);
  if (kind === undefined) {
    const hint =
      didYouMean(file, Object.keys(FIXED_FILES)) ||
      ` Further files go in ${Object.keys(FOLDERS).join(', ')} and have plain names that end in .json.`;
    return [problem(at, `A rulebook has no such file.${hint}`)];
  }
  const check = checkers.get(kind.schema) ?? schemaChecker(kind.schema);
  checkers.set(kind.schema, check);
  return check(withoutColumnValues(file, content)).map(({ path, message }) => problem(within(at, ...path), message));
}

/** Checks that the required files are present, and that every file is of a known kind and matches its schema. */
export function checkShape(files: Files): Problem[] {
  const format = formatOf(files);
  if (format > RULEBOOK_FORMAT) {
    const message = `This rulebook has format ${format}, and this version reads up to ${RULEBOOK_FORMAT}. Upgrade Pitchline.`;
    return [{ file: 'rules/rulebook.json', place: 'format', message }];
  }
  const incomplete = checkNotPublicCopy(files);
  if (incomplete.length > 0) return incomplete;
  const missing = Object.keys(FIXED_FILES).filter((file) => !(file in files));
  const lowerCasePaths = Object.keys(files).map((file) => file.toLowerCase());
  const repeated = Object.keys(files).filter((file, index) => lowerCasePaths.indexOf(file.toLowerCase()) < index);
  return [
    ...missing.map((file) => problem(inFile(file), 'This file is missing.')),
    ...repeated.map((file) => problem(inFile(file), 'Another file has this name in other letter case.')),
    ...Object.entries(files).flatMap(([file, content]) => checkFile(file, content)),
  ];
}

const topicFilesIn = (files: Files): { path: string; content: Topic }[] =>
  TOPIC_FOLDERS.flatMap((folder) => filesIn(files, folder));

/** Format 1 may use no format 2 feature: release 1.0 must still read it, and it is validated less strictly. */
export function checkFormat(files: Files): Problem[] {
  if (formatOf(files) > 1) return [];
  const chainFile = fixedFile(files, 'catalog/chains.json');
  const check = (file: string, entry: object): Problem[] =>
    ['tables', 'limits', 'columns', 'like', 'factor', 'availability']
      .filter((name) => name in entry)
      .map((name) =>
        problem(inFile(file), `"${name}" needs format 2. Run "pitchline rulebook upgrade" on this folder.`),
      );
  return [
    ...topicFilesIn(files).flatMap(({ path, content }) => check(path, content)),
    ...[chainFile, ...chainFile.series, ...chainFile.chains].flatMap((entry) => check('catalog/chains.json', entry)),
    ...check('catalog/couplings.json', fixedFile(files, 'catalog/couplings.json')),
  ];
}

function checkRow(row: Table['rows'][number], { columns }: Table, at: Place): Problem[] {
  const { cells, result, source } = splitRow<unknown>(row, columns.length);
  const wanted = `a cell for each of ${columns.join(', ')}, then the result, and a source at most`;
  if (typeof result === 'number' && typeof source === 'number') {
    const comma = `If ${result},${source} is one figure, it has a decimal comma: write ${result}.${source}.`;
    return [problem(at, `This row has an entry too many. ${comma}`)];
  }
  if (row.length < columns.length + 1 || row.length > columns.length + 2) {
    return [
      problem(at, `This row has ${row.length === 1 ? 'one entry' : `${row.length} entries`}, and needs ${wanted}.`),
    ];
  }
  const isBadCell = (cell: unknown): boolean => cell === null || isRecord(cell);
  const isBadResult = result === '' || (typeof result === 'object' && result !== null);
  const isBadSource = source !== undefined && typeof source !== 'string' && !isRecord(source);
  const messages = [
    ...cells.map(
      (cell) => isBadCell(cell) && 'A cell is a value, a list, a comparison such as "<= 50", or "" for any.',
    ),
    isBadResult && 'A result is a value, an expression after "=", or null where there is no figure.',
    isBadSource && 'After the result comes the name of a source, or nothing.',
  ];
  return messages.flatMap((message, index) => (message ? [problem(within(at, index), message)] : []));
}

/** Checks each table row for cells, a result and a source in that order, which a schema cannot express. */
export function checkTableRows(files: Files): Problem[] {
  return topicFilesIn(files).flatMap(({ path, content }) =>
    (content.tables ?? []).flatMap((table, index) =>
      table.rows.flatMap((row, n) => checkRow(row, table, inFile(path, 'tables', index, 'rows', n))),
    ),
  );
}

type Named = Partial<Record<'id' | 'fact' | 'field', string>>;

function namesIn(content: object): Set<string> {
  const entries = Object.values(content).flatMap((list: unknown) => (Array.isArray(list) ? (list as Named[]) : []));
  return new Set(entries.flatMap(({ id, fact, field }: Named) => id ?? field ?? fact ?? []));
}

/** Reports a file that mostly repeats another as one problem, and not as one for each duplicated rule. */
export function checkCopies(files: Files): Problem[] {
  const namesByFile = [...topicFilesIn(files), ...filesIn(files, 'rules/scenarios/')]
    .map(({ path, content }) => ({ path, names: namesIn(content) }))
    .sort((a, b) => a.path.length - b.path.length);
  return namesByFile.flatMap(({ path, names }, index) => {
    const original = namesByFile.slice(0, index).find((other) => {
      const shared = [...names].filter((name) => other.names.has(name)).length;
      return dirname(other.path) === dirname(path) && 2 * shared > Math.max(names.size, other.names.size);
    });
    if (original === undefined) return [];
    const message = `This looks like a copy of ${original.path}: most of what it holds stands there too. Keep one, and move the other out of the folder.`;
    return [{ file: path, place: '', message }];
  });
}
