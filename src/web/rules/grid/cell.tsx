import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { highestLevel } from '../draft/diagnostics.js';
import type { GridController } from './use-grid.js';
import type { CellView } from './view.js';

/** Longer text is edited in a text area. */
export const MAX_SINGLE_LINE_LENGTH = 44;

const isLong = (text: string): boolean => text.length > MAX_SINGLE_LINE_LENGTH || text.includes('\n');

function CellInput({ cell, name, grid }: { cell: CellView; name: string; grid: GridController }): VNode {
  const input = useRef<HTMLInputElement>(null);
  const list = useId();
  const [long] = useState(isLong(cell.text) || cell.language !== undefined);
  const isReplaced = useRef(false);
  useLayoutEffect(() => {
    const [element, { text = '', overwrites, caret = {} } = {}] = [input.current, grid.editing];
    element?.focus({ preventScroll: true });
    element?.setSelectionRange(caret.start ?? (overwrites || long ? text.length : 0), caret.end ?? text.length);
    return () => {
      isReplaced.current = true;
      Object.assign(caret, { start: element?.selectionStart, end: element?.selectionEnd });
    };
  }, []);
  // Preact's types do not allow one set of attributes for both <input> and <textarea>.
  const attributes: object = {
    ref: input,
    list: cell.suggestions && list,
    'aria-label': name,
    autocomplete: 'off',
    spellcheck: false,
    value: grid.editing?.text,
    onInput: () => grid.setText(input.current?.value ?? ''),
    onBlur: () => isReplaced.current || grid.stopEditing(true),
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
  readonly grid?: GridController;
  readonly describedBy: string;
}

export function Cell({ cell, name, result, selected, grid, describedBy }: Props): VNode {
  const { text, displayText = text, placeholder, numeric, locked, previous, usedByTrial, source, diagnostics } = cell;
  const level = highestLevel(diagnostics);
  const flags = {
    numeric,
    result,
    hit: usedByTrial,
    locked,
    changed: previous !== undefined,
    blank: text === '',
    cursor: grid,
    long: isLong(displayText) || cell.links,
  };
  const classes = Object.entries(flags).flatMap(([flag, isSet]) => (isSet ? [flag] : []));
  return (
    <td
      role="gridcell"
      class={classes.join(' ')}
      lang={cell.language}
      data-level={level}
      data-standing={cell.showsStanding ? source?.standing : undefined}
      tabIndex={grid ? 0 : -1}
      aria-selected={selected}
      aria-readonly={locked}
      aria-invalid={level === 'problem' || undefined}
      aria-describedby={grid && describedBy}
    >
      <span>{displayText || placeholder}</span>
      {grid?.editing && <CellInput cell={cell} name={name} grid={grid} />}
    </td>
  );
}
