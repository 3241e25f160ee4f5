import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Figure } from '../../../authoring/previews/figures.js';
import { countText } from '../../../common/quantities/quote.js';
import {
  fileTitle,
  isWithin,
  listAt,
  textAt,
  withValue,
  type RulebookPath,
  type Files,
} from '../../../rulebook/editing/paths.js';
import { fetchJson } from '../../api/client.js';
import { Checkbox, TextField } from '../../components/controls.js';
import { useAction } from '../../components/use-action.js';
import { persistentStore } from '../../state/store.js';
import { useEditor } from '../draft/editor.js';
import { placeLabel } from '../labels.js';
import { SourceFields } from './source-form.js';
import { resolveCitation } from './standing.js';

/** The ids of figures whose prompt was answered. An answer such as "assumed" may leave no trace in the files. */
const answered = persistentStore<readonly string[]>('sessionStorage', 'sources-answered', []);

const SOURCES_AT = ['catalog/sources.json', 'sources'] as const;

function withPublication(files: Files, title: string): { files: Files; ref: string } {
  const listed = listAt(files, SOURCES_AT);
  const stem =
    title
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.slice(0, 3)
      .join('-')
      .slice(0, 50) ?? 'publication';
  const ref = listed.some((entry) => textAt(entry, ['id']) === stem) ? `${stem}-${listed.length}` : stem;
  return { files: withValue(files, SOURCES_AT, [...listed, { id: ref, title }]), ref };
}

function SourceQuestion({ figures }: { figures: readonly Figure[] }): VNode {
  const editor = useEditor();
  const { files, merge, figuresStale } = editor;
  const [source, setSource] = useState<unknown>({ ref: '', standing: 'printed' });
  const [title, setTitle] = useState('');
  const [excluded, setExcluded] = useState<readonly string[]>([]);
  const { run, busy, errorNotice } = useAction();
  const ids = figures.map(({ id }) => id).filter((id) => !excluded.includes(id));
  const unlisted = resolveCitation(files, source).ref === '';
  const toggle = (id: string): void =>
    setExcluded(excluded.includes(id) ? excluded.filter((other) => other !== id) : [...excluded, id]);
  const dismiss = (): void => {
    answered.set([...answered.get(), ...ids]);
    setExcluded([]);
    setTitle('');
  };
  const cite = async (): Promise<void> => {
    const added = unlisted ? withPublication(files, title.trim()) : undefined;
    const citation = added ? withValue(source, ['ref'], added.ref) : source;
    const body = { files: added?.files ?? files, ids, source: citation };
    const cited = await fetchJson<{ files: Files }>({ path: 'v1/rulebook/figures/cite', body });
    merge({ before: files, after: cited.files });
    dismiss();
  };
  const [subject, them] =
    figures.length === 1 ? ['does the new figure', 'it'] : [`do the ${figures.length} new figures`, 'them'];
  const ready = !busy && !figuresStale && ids.length > 0 && (!unlisted || title.trim() !== '');
  return (
    <div class="source-prompt stack" role="group" aria-label="New source">
      <p>
        <strong>Where {subject} come from?</strong> The old source does not vouch for {them}.
      </p>
      {figures.length > 1 && (
        <details>
          <summary>For {ids.length === figures.length ? 'all' : ids.length} of them</summary>
          {figures.map(({ id, file, paths: [path = []] }) => (
            <Checkbox
              key={id}
              label={placeLabel(editor, [file, ...path]) || fileTitle(files, file)}
              value={ids.includes(id)}
              onChange={() => toggle(id)}
            />
          ))}
        </details>
      )}
      <SourceFields value={source} onChange={setSource} />
      <div class="row">
        {unlisted && (
          <TextField label="Or the title of a publication that is not listed" value={title} onChange={setTitle} />
        )}
        <button class="primary" disabled={!ready} onClick={() => run(cite)}>
          Use this source
        </button>
        <button onClick={dismiss}>Name none</button>
      </div>
      {errorNotice}
    </div>
  );
}

/** Asks for the source of the edited figures within these locations. It takes no focus, so that typing can go on. */
export function SourcePrompt({ within }: { within: readonly RulebookPath[] }): VNode | null {
  const { canEdit, editWarning, figures } = useEditor();
  const answeredIds = answered.use();
  const open = figures
    .filter(({ unsourced, id }) => unsourced && !answeredIds.includes(id))
    .filter(({ file, paths: [path = []] }) => within.some((at) => isWithin([file, ...path], at)));
  if (!canEdit || open.length === 0) return null;
  // Naming a source is an edit, to which someone who reviews the draft must not be invited.
  if (editWarning) return <p class="muted">The draft names no source for {countText(open.length, 'new figure')}.</p>;
  return <SourceQuestion figures={open} />;
}
