import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { countText } from '../../../common/quantities/quote.js';
import type { FieldError } from '../../../common/refusal.js';
import { fetchJson } from '../../api/client.js';
import { SelectField } from '../../components/controls.js';
import { useAction } from '../../components/use-action.js';
import { DiagnosticLine, DiagnosticList } from '../diagnostic-list.js';
import { toDiagnostics } from '../draft/diagnostics.js';
import { EditorContext, useEditor } from '../draft/editor.js';
import { createDraftFrom } from '../draft/sync.js';
import { useAcceptance } from './acceptance.js';
import { DiffList } from './diff-list.js';

const SIDES = [
  ['', 'Choose…'],
  ['files', "The files' values"],
  ['published', 'The published values'],
] as const;

function HeldEdit(): VNode | null {
  const { canEdit, status, refresh } = useEditor();
  const { folder, approval } = status;
  const { questions = [], conflicts = [], diff = [], digest = '' } = folder;
  const [acceptedDigest, setAcceptedDigest] = useState<string>();
  const [keep, setKeep] = useState('');
  const { isAccepted, accept, checkbox } = useAcceptance(digest, questions.length, 0);
  const { run, busy, errorNotice } = useAction();
  const acceptEdit = (): Promise<unknown> =>
    fetchJson({ path: 'v1/rulebook/folder/accept', body: { accept, keep: keep || undefined } })
      .then(() => setAcceptedDigest(digest))
      .finally(refresh);
  const ready = !busy && isAccepted && (conflicts.length === 0 || keep !== '');
  const makeDraft = (): Promise<void> => createDraftFrom('folder', 'Edit of the folder');
  // The notice is hidden at once, because the status runs the scenarios and takes a moment to update.
  if (acceptedDigest === digest) return null;
  return (
    <section class="card stack attention" aria-label="Held edit">
      <div role="status">
        <h2>An edit of the rulebook folder is held</h2>
        <p>The active revision goes on serving until the edit is accepted, or the files are corrected.</p>
      </div>
      <div class="diagnostic-list">
        {[...questions, ...conflicts].map((item) => (
          <DiagnosticLine key={item.message} diagnostic={{ level: 'question', message: item.message }} />
        ))}
      </div>
      <details>
        <summary>{countText(diff.length, 'change')}</summary>
        <DiffList diff={diff} />
      </details>
      {canEdit && !approval && checkbox}
      {canEdit && (
        <div class="row">
          {!approval && conflicts.length > 0 && (
            <SelectField label="Where both changed, keep" value={keep} options={SIDES} onChange={setKeep} />
          )}
          {!approval && (
            <button class="primary" disabled={!ready} onClick={() => run(acceptEdit)}>
              Accept the edit
            </button>
          )}
          <button disabled={busy} onClick={() => run(makeDraft)}>
            Make a draft of it
          </button>
        </div>
      )}
      {errorNotice}
    </section>
  );
}

function NoticeList({ tone, title, lines }: { tone: string; title: string; lines: readonly FieldError[] }): VNode {
  return (
    <details class={`notice ${tone}`} open={tone === 'bad'}>
      <summary>{title}</summary>
      <ul>
        {lines.map(({ field, message }) => (
          <li>
            <code>{field}</code> {message}
          </li>
        ))}
      </ul>
    </details>
  );
}

/** Shows what a maintainer should know about the active rulebook and its folder before editing. */
export function StatusNotices(): VNode {
  const editor = useEditor();
  const { folder, scenarios, warnings } = editor.status;
  const refusal = `The rulebook folder was refused. ${folder.message ?? ''}`;
  const failures = `The active rulebook fails ${countText(scenarios.failed, 'scenario')}`;
  return (
    <>
      {folder.state === 'held' && <HeldEdit />}
      {folder.state === 'refused' && <NoticeList tone="bad" title={refusal} lines={folder.errors ?? []} />}
      {folder.state === 'behind' && folder.message && <p class="notice info">{folder.message}</p>}
      {scenarios.failed > 0 && <NoticeList tone="warn" title={failures} lines={scenarios.failures} />}
      {warnings.length > 0 && (
        <details class="notice warn">
          <summary>The active rulebook has {countText(warnings.length, 'warning')}</summary>
          <EditorContext.Provider value={{ ...editor, files: editor.baseFiles }}>
            <DiagnosticList diagnostics={toDiagnostics({ warnings })} />
          </EditorContext.Provider>
        </details>
      )}
    </>
  );
}
