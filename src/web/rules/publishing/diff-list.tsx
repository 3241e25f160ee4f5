import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { countText } from '../../../common/quantities/quote.js';
import { fileTitle } from '../../../rulebook/editing/places.js';
import type { Change } from '../../../rulebook/merging/diff.js';
import { Badge } from '../../parts/badge.js';
import { useEditor } from '../draft/editor.js';
import { ATTESTED, placeLink } from '../links.js';

/** An imported table can change hundreds of cells. */
const SHOWN_FIRST = 40;

function Words({ change: { file, kind, text, before, after } }: { change: Change }): VNode {
  const [, source, digests] =
    (file === ATTESTED && kind === 'added' && /^attested\.(.+?): added (.*)/.exec(text)) || [];
  if (digests)
    return (
      <>
        {countText(digests.split(',').length, 'figure')} compared with {source}
      </>
    );
  const [, place, old, now] = /^(.*?: )(.*) → (.*)$/s.exec(text) ?? [];
  if (before === undefined || place === undefined) return <>{text}</>;
  const times = typeof before === 'number' && typeof after === 'number' && before > 0 ? after / before : undefined;
  return (
    <>
      {place}
      <del>{old}</del> → <ins>{now}</ins>{' '}
      {times !== undefined && <small class="muted">× {Number(times.toPrecision(3))}</small>}
    </>
  );
}

/** Lists the changed rows and cells by file. With `linked`, each change links to its location in the draft. */
export function DiffList({ diff, linked }: { diff: readonly Change[]; linked?: boolean }): VNode {
  const { files } = useEditor();
  const [all, setAll] = useState(false);
  if (diff.length === 0) return <p class="muted">Nothing differs.</p>;
  const shown = diff
    .toSorted((a, b) => Number(a.file === ATTESTED) - Number(b.file === ATTESTED))
    .slice(0, all ? undefined : SHOWN_FIRST);
  return (
    <>
      {[...new Set(shown.map(({ file }) => file))].map((file) => (
        <div key={file} class="diff">
          <p>
            <strong>{fileTitle(files, file)}</strong> <code>{file}</code>
          </p>
          <ul>
            {shown
              .filter((change) => change.file === file)
              .map((change, index) => (
                <li key={index}>
                  <Badge kind={change.kind} />
                  <span>
                    <Words change={change} />
                  </span>
                  {linked && change.path && file !== ATTESTED && <a href={placeLink([file, ...change.path])}>Show</a>}
                </li>
              ))}
          </ul>
        </div>
      ))}
      {!all && diff.length > SHOWN_FIRST && <button onClick={() => setAll(true)}>Show all {diff.length}</button>}
    </>
  );
}
