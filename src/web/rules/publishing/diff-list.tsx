import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Difference } from '../../../rulebook/diff.js';
import { Badge } from '../../parts/badge.js';

/** An imported table can change hundreds of cells. */
const SHOWN_FIRST = 40;

export function DiffList({ diff }: { diff: readonly Difference[] }): VNode {
  const [all, setAll] = useState(false);
  if (diff.length === 0) return <p class="muted">Nothing differs.</p>;
  return (
    <>
      <ul class="remarks">
        {diff.slice(0, all ? undefined : SHOWN_FIRST).map(({ file, kind, text }, index) => (
          <li key={index}>
            <Badge kind={kind} />
            <span>
              <span>{text}</span> <code>{file}</code>
            </span>
          </li>
        ))}
      </ul>
      {!all && diff.length > SHOWN_FIRST && <button onClick={() => setAll(true)}>Show all {diff.length}</button>}
    </>
  );
}
