import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { countText } from '../../../common/quantities/quote.js';
import type { DraftView } from '../../../authoring/drafts/schemas.js';
import type { RulebookStatus as StatusSchema } from '../../../authoring/publishing/schemas.js';
import { ask } from '../../api/client.js';
import { useAction } from '../../api/use-action.js';
import { Choice } from '../../parts/choice.js';
import { Failure } from '../../parts/failure.js';
import { linkTo } from '../../state/route.js';
import { useEditor } from '../draft/editor.js';
import { RemarkLine } from '../remark-list.js';
import { useAcceptance } from './acceptance.js';
import { DiffList } from './diff-list.js';

export type RulebookStatus = (typeof StatusSchema)['static'];

interface Props {
  readonly status: RulebookStatus;
  readonly refresh: () => void;
}

const SIDES = [
  ['', 'Choose…'],
  ['files', "The files' values"],
  ['published', 'The published values'],
] as const;

function HeldEdit({ status: { folder, approval }, refresh }: Props): VNode | null {
  const { mayEdit } = useEditor();
  const { questions = [], conflicts = [], diff = [], digest = '' } = folder;
  const [taken, setTaken] = useState<string>();
  const [keep, setKeep] = useState('');
  const { given, accept, tick } = useAcceptance(digest, questions.length, 0);
  const { run, busy, error } = useAction();
  const takeIn = (): Promise<unknown> =>
    ask({ path: 'v1/rulebook/folder/accept', body: { accept, keep: keep || undefined } })
      .then(() => setTaken(digest))
      .finally(refresh);
  const makeDraft = async (): Promise<void> => {
    const { id } = await ask<DraftView>({ path: 'v1/drafts', body: { name: 'Edit of the folder', from: 'folder' } });
    location.hash = linkTo('rules', { draft: id });
  };
  // The notice is hidden at once, because the status runs the scenarios and takes a moment to update.
  if (taken === digest) return null;
  return (
    <section class="card stack attention" aria-label="Held edit">
      <div role="status">
        <h2>An edit of the rulebook folder is held</h2>
        <p>The active revision goes on serving until the edit is accepted, or the files are corrected.</p>
      </div>
      <div class="remark-list">
        {[...questions, ...conflicts].map((one) => (
          <RemarkLine key={one.message} remark={{ tone: 'question', message: one.message }} />
        ))}
      </div>
      <details>
        <summary>{countText(diff.length, 'change')}</summary>
        <DiffList diff={diff} />
      </details>
      {mayEdit && !approval && tick}
      {mayEdit && (
        <div class="row">
          {!approval && conflicts.length > 0 && (
            <Choice label="Where both changed, keep" value={keep} options={SIDES} onChange={setKeep} />
          )}
          {!approval && (
            <button
              class="primary"
              disabled={busy || !given || (conflicts.length > 0 && keep === '')}
              onClick={() => run(takeIn)}
            >
              Accept the edit
            </button>
          )}
          <button disabled={busy} onClick={() => run(makeDraft)}>
            Make a draft of it
          </button>
        </div>
      )}
      <Failure error={error} />
    </section>
  );
}

function Listed({
  tone,
  title,
  lines,
}: {
  tone: string;
  title: string;
  lines: readonly { field: string; message: string }[];
}): VNode {
  return (
    <details class={`notice ${tone}`} open={tone === 'bad'}>
      <summary>{title}</summary>
      <ul>
        {lines.map(({ field, message }, index) => (
          <li key={index}>
            <code>{field}</code> {message}
          </li>
        ))}
      </ul>
    </details>
  );
}

/** Shows what a maintainer should know about the active rulebook and its folder before editing. */
export function StatusNotices({ status, refresh }: Props): VNode {
  const { folder, scenarios, warnings } = status;
  return (
    <>
      {folder.state === 'held' && <HeldEdit status={status} refresh={refresh} />}
      {folder.state === 'refused' && (
        <Listed
          tone="bad"
          title={`The rulebook folder was refused. ${folder.message ?? ''}`}
          lines={folder.errors ?? []}
        />
      )}
      {folder.state === 'behind' && folder.message && <p class="notice info">{folder.message}</p>}
      {scenarios.failed > 0 && (
        <Listed
          tone="warn"
          title={`The active rulebook fails ${countText(scenarios.failed, 'scenario')}`}
          lines={scenarios.failures}
        />
      )}
      {warnings.length > 0 && (
        <Listed
          tone="warn"
          title={`The active rulebook has ${countText(warnings.length, 'warning')}`}
          lines={warnings.map(({ file, place, message }) => ({ field: `${file} ${place}`, message }))}
        />
      )}
    </>
  );
}
