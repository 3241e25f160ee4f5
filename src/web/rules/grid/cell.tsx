import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { gravest } from '../draft/remarks.js';
import type { GridControl } from './use-grid.js';
import type { CellView } from './view.js';

const LONGEST_IN_A_LINE = 44;

const isLong = (text: string): boolean => text.length > LONGEST_IN_A_LINE || text.includes('\n');

function CellInput({ cell, name, grid }: { cell: CellView; name: string; grid: GridControl }): VNode {
  const input = useRef<HTMLInputElement>(null);
  const list = useId();
  const [long] = useState(isLong(cell.text));
  useLayoutEffect(() => {
    const end = grid.typing?.text.length ?? 0;
    input.current?.focus({ preventScroll: true });
    input.current?.setSelectionRange(grid.typing?.overtyped || long ? end : 0, end);
  }, []);
  // Preact's types do not allow one set of attributes for both <input> and <textarea>.
  const attributes: object = {
    ref: input,
    list: cell.suggestions && list,
    'aria-label': name,
    autocomplete: 'off',
    spellcheck: false,
    value: grid.typing?.text,
    onInput: () => grid.type(input.current?.value ?? ''),
    onBlur: () => grid.end(true),
  };
  return (
    <>
      {long ? <textarea {...attributes} /> : <input {...attributes} />}
      {cell.suggestions && (
        <datalist id={list}>
          {cell.suggestions.map((text) => (
            <option key={text} value={text} />
          ))}
        </datalist>
      )}
    </>
  );
}

interface Props {
  readonly cell: CellView;
  readonly name: string;
  readonly result?: boolean;
  readonly selected: boolean;
  /** Only the cell under the cursor receives the controller. */
  readonly grid?: GridControl;
  readonly describedBy: string;
}

export function Cell({ cell, name, result, selected, grid, describedBy }: Props): VNode {
  const { text, shown = text, blank, numeric, locked, was, hit, source, remarks } = cell;
  const tone = gravest(remarks);
  const marks = {
    numeric,
    result,
    hit,
    locked,
    changed: was !== undefined,
    blank: text === '',
    cursor: grid,
    long: isLong(shown) || cell.links,
  };
  const classes = Object.entries(marks).flatMap(([mark, is]) => (is ? [mark] : []));
  return (
    <td
      role="gridcell"
      class={classes.join(' ')}
      data-tone={tone}
      data-standing={cell.marked ? source?.standing : undefined}
      tabIndex={grid ? 0 : -1}
      aria-selected={selected}
      aria-readonly={locked}
      aria-invalid={tone === 'problem' || undefined}
      aria-describedby={grid && describedBy}
    >
      <span>{shown || blank}</span>
      {grid?.typing && <CellInput cell={cell} name={name} grid={grid} />}
    </td>
  );
}
