import type { VNode } from 'preact';

interface Props {
  /** The `before` cursor of each page visited after the first, ending with the current page. */
  readonly cursors: readonly number[];
  readonly next?: number;
  readonly onChange: (cursors: number[]) => void;
}

/** Pages through a list that the service returns newest first. */
export function Pager({ cursors, next, onChange }: Props): VNode | null {
  if (cursors.length === 0 && next === undefined) return null;
  return (
    <div class="row centered pager">
      <button disabled={cursors.length === 0} onClick={() => onChange(cursors.slice(0, -1))}>
        Newer
      </button>
      <span class="muted">Page {cursors.length + 1}</span>
      <button disabled={next === undefined} onClick={() => next !== undefined && onChange([...cursors, next])}>
        Older
      </button>
    </div>
  );
}
