import { typeOfResults, type Result } from '../../engine/table-cells.js';
import { codecForType, listOf, orBlank, SOURCE, type Codec } from './codecs.js';
import { topicFolderOf, type EditorFact, type EditorFacts } from './facts.js';
import type { GridColumn, Grid } from './grid.js';
import { listAt, textAt, valueAt, withValue, type RulebookPath, type Files } from './paths.js';

const SIGNS: Readonly<Record<string, string>> = { '≤': '<=', '≥': '>=', '≠': '!=', '<>': '!=' };
const COMPARISON = /^(<=|>=|!=|<>|[<>=≤≥≠])\s*(.*)$/s;
/** Whether a cell is empty, a comparison, "known" or "unknown", and so is not read as a value. */
const isTest = (value: unknown): boolean => typeof value === 'string' && /^([<>=]|!=|(un)?known$|$)/.test(value);

function conditionCodec({ type, unit }: Partial<EditorFact> = {}): Codec {
  const value = codecForType(type, unit);
  const list = listOf(value);
  return {
    show: (cell) => (Array.isArray(cell) ? list : value).show(cell),
    read(text): unknown {
      const [, sign, operand = ''] = COMPARISON.exec(text) ?? [];
      if (sign !== undefined) return `${SIGNS[sign] ?? sign} ${String(value.read(operand))}`;
      if (isTest(text)) return text;
      const items = list.read(text) as unknown[];
      return items.length === 1 ? items[0] : items;
    },
    fault: (cell) => (isTest(cell) ? undefined : list.fault?.(cell)),
  };
}

const NO_FIGURE = 'no figure';

function resultCodec(type: string | undefined, unit: string | undefined): Codec {
  const value = codecForType(type, unit);
  return {
    show: value.show,
    read: (text) => (text === '' || text.toLowerCase() === NO_FIGURE ? null : value.read(text)),
    fault: (cell) => (String(cell).startsWith('=') ? undefined : value.fault?.(cell)),
  };
}

/** A decision table: a column for each condition, then the result, then the row's own source. */
export function tableGrid(files: Files, at: RulebookPath, facts: EditorFacts): Grid {
  const table = valueAt(files, at);
  const [fact = '', label, unit] = ['fact', 'label', 'unit'].map((member) => textAt(table, [member]));
  const conditions = listAt(table, ['columns']).map((name, index): GridColumn => {
    const known = facts.get(String(name));
    return {
      id: String(name),
      title: known?.label ?? String(name),
      unit: known?.unit,
      hint: 'A value, a list, a comparison such as <= 50 or > a named limit, or empty for any.',
      steps: [index],
      codec: conditionCodec(known),
      blank: 'any',
      suggestions: known?.type === 'boolean' ? ['yes', 'no'] : known?.values?.map(String),
    };
  });
  const width = conditions.length;
  const results = listAt(table, ['rows']).map((row) => valueAt(row, [width]) as Result);
  // Half-typed text in the first row must not turn a table of numbers into a table of choices.
  const type =
    textAt(table, ['type']) ?? (results.some((cell) => typeof cell === 'number') ? 'number' : typeOfResults(results));
  const result: GridColumn = {
    id: '=',
    title: label || fact,
    unit,
    hint: 'A value, = and a formula, or empty where there is no figure.',
    steps: [width],
    codec: resultCodec(type, unit),
    numeric: type === 'number',
    result: true,
    blank: NO_FIGURE,
  };
  const source: GridColumn = {
    id: '= source',
    title: 'Source',
    hint: 'Where the row has a source of its own.',
    steps: [width + 1],
    codec: orBlank(SOURCE),
    cites: true,
    blank: SOURCE.show(valueAt(table, ['source'])).split(' | ')[0],
  };
  return {
    id: `${topicFolderOf(at[0])}/${fact}`,
    kind: 'table',
    title: result.title,
    at,
    columns: [...conditions, result, source],
    rows: listAt(table, ['rows']),
    keyColumns: width,
    newRow: () => [...conditions.map(() => ''), null],
    placeOf: (row) => [...at, 'rows', row],
    put: (row, { steps }, value) => withValue(row, steps, value),
    write: (into, rows) => withValue(into, [...at, 'rows'], rows),
  };
}

/** Replaces a decision table's condition columns. Each takes the cells of the old column at index `from`, if any. */
export function withConditions(
  files: Files,
  at: RulebookPath,
  columns: readonly { fact: string; from: number }[],
): Files {
  const width = listAt(files, [...at, 'columns']).length;
  const rows = listAt(files, [...at, 'rows']).map((row) => [
    ...columns.map(({ from }) => valueAt(row, [from]) ?? ''),
    ...listAt(row, []).slice(width),
  ]);
  const names = columns.map(({ fact }) => fact);
  return withValue(withValue(files, [...at, 'columns'], names), [...at, 'rows'], rows);
}
