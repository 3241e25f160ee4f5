import type { VNode } from 'preact';
import { listAt, textAt, type At, type Files } from '../../rulebook/editing/places.js';
import { tableGrid, withConditions } from '../../rulebook/editing/table-grid.js';
import { knownFacts, useEditor } from './draft/editor.js';
import { factOptions } from './forms/comparison-form.js';
import { GridPanel, type GridIn } from './grid/grid-panel.js';

function ConditionTools({ at, column }: { at: At; column: number }): VNode {
  const editor = useEditor();
  const { files, change } = editor;
  const columns = listAt(files, [...at, 'columns']).map((fact, from) => ({ fact: String(fact), from }));
  const taken = [textAt(files, [...at, 'fact']), ...columns.map(({ fact }) => fact)];
  const others = factOptions(knownFacts(editor, at[0])).filter(([name]) => !taken.includes(String(name)));
  const setColumns = (next: typeof columns): void => change((current) => withConditions(current, at, next));
  return (
    <>
      <select
        aria-label="Add a condition"
        value=""
        onChange={({ currentTarget }) => setColumns([...columns, { fact: currentTarget.value, from: -1 }])}
      >
        <option value="">Add a condition…</option>
        {others.map(([name, text]) => (
          <option key={String(name)} value={String(name)}>
            {text}
          </option>
        ))}
      </select>
      <button
        class="quiet"
        disabled={columns.length < 2 || column >= columns.length}
        onClick={() => setColumns(columns.toSpliced(column, 1))}
      >
        Remove the condition
      </button>
    </>
  );
}

export function TableView({ at }: { at: At }): VNode {
  const editor = useEditor();
  const [file] = at;
  const fact = textAt(editor.files, [...at, 'fact']);
  // In the active revision, the table may have another index in its file.
  const indexIn = (files: Files): number =>
    listAt(files, [file, 'tables']).findIndex((table) => textAt(table, ['fact']) === fact);
  const gridIn: GridIn = (files) => {
    const index = files === editor.baseFiles ? indexIn(files) : Number(at[2]);
    return index < 0 ? undefined : tableGrid(files, [file, 'tables', index], knownFacts(editor, file));
  };
  return <GridPanel gridIn={gridIn} tools={({ column }) => <ConditionTools at={at} column={column} />} />;
}
