import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { toDigits } from '../../../common/quantities/format.js';
import { countText } from '../../../common/quantities/quote.js';
import type { Difference } from '../../../rulebook/diff.js';
import { fileTitle } from '../../../rulebook/editing/paths.js';
import { MAX_ADDED_LENGTH, showPair } from '../../../rulebook/merging/show.js';
import { Badge } from '../../components/badge.js';
import { QuietButton } from '../../components/controls.js';
import { useEditor } from '../draft/editor.js';
import { ATTESTED_FILE, locationLink } from '../links.js';

/** An imported table can change hundreds of cells. */
const INITIAL_LIMIT = 40;

function LongAddition({ text, place, after }: Difference): VNode {
  const [showsAll, setShowsAll] = useState(false);
  if (showsAll) return <>{`${place}: added ${JSON.stringify(after, null, 1)}`}</>;
  return (
    <>
      {text} <QuietButton text="Show all of it" onClick={() => setShowsAll(true)} />
    </>
  );
}

function ChangeText({ change }: { change: Difference }): VNode {
  const { file, kind, text, place, path, before, after } = change;
  const source = file === ATTESTED_FILE && kind === 'added' && path?.[1];
  if (source && Array.isArray(after)) return <>{`${countText(after.length, 'figure')} compared with ${source}`}</>;
  if (kind === 'added' && JSON.stringify(after ?? '').length > MAX_ADDED_LENGTH) return <LongAddition {...change} />;
  if (before === undefined || after === undefined) return <>{text}</>;
  const [old, current] = showPair(before, after);
  const factor = typeof before === 'number' && typeof after === 'number' && before > 0 ? after / before : undefined;
  return (
    <>
      {place}: <del>{old}</del> → <ins>{current}</ins>{' '}
      {factor !== undefined && <small class="muted">× {toDigits(factor, 3)}</small>}
    </>
  );
}

/** Lists the changed rows and cells by file. With `linked`, each change links to its location in the draft. */
export function DiffList({ diff, linked }: { diff: readonly Difference[]; linked?: boolean }): VNode {
  const { files } = useEditor();
  const [showsAll, setShowsAll] = useState(false);
  if (diff.length === 0) return <p class="muted">Nothing differs.</p>;
  const visible = diff
    .toSorted((a, b) => Number(a.file === ATTESTED_FILE) - Number(b.file === ATTESTED_FILE))
    .slice(0, showsAll ? undefined : INITIAL_LIMIT);
  return (
    <>
      {[...new Set(visible.map(({ file }) => file))].map((file) => (
        <div key={file} class="diff">
          <p>
            <strong>{fileTitle(files, file)}</strong> <code>{file}</code>
          </p>
          <ul>
            {visible
              .filter((change) => change.file === file)
              .map((change) => (
                <li>
                  <Badge kind={change.kind} />
                  <span>
                    <ChangeText change={change} />
                  </span>
                  {linked && change.path && file !== ATTESTED_FILE && (
                    <a href={locationLink([file, ...change.path])}>Show</a>
                  )}
                </li>
              ))}
          </ul>
        </div>
      ))}
      {!showsAll && diff.length > INITIAL_LIMIT && (
        <button onClick={() => setShowsAll(true)}>Show all {diff.length}</button>
      )}
    </>
  );
}
