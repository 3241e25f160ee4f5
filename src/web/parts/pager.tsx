import type { VNode } from 'preact';

interface Props {
  /** The `before` cursor of each page visited after the first, ending with the current page. */
  readonly trail: readonly number[];
  readonly next?: number;
  readonly onTurn: (trail: number[]) => void;
}

/** Pages through a list that the service returns newest first. */
export function Pager({ trail, next, onTurn }: Props): VNode | null {
  if (trail.length === 0 && next === undefined) return null;
  return (
    <div class="row pager">
      <button disabled={trail.length === 0} onClick={() => onTurn(trail.slice(0, -1))}>
        Newer
      </button>
      <span class="muted">Page {trail.length + 1}</span>
      <button disabled={next === undefined} onClick={() => next !== undefined && onTurn([...trail, next])}>
        Older
      </button>
    </div>
  );
}
