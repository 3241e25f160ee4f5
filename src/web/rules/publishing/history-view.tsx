import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { HistoryLine } from '../../../authoring/publishing/schemas.js';
import type { Difference } from '../../../rulebook/diff.js';
import { fetchJson, toApiError } from '../../api/client.js';
import { useFetch } from '../../api/use-fetch.js';
import { TextField } from '../../components/controls.js';
import { Loaded } from '../../components/error-notice.js';
import { BulletList } from '../../components/lists.js';
import { Pager } from '../../components/pager.js';
import { useAction } from '../../components/use-action.js';
import { linkTo } from '../../state/route.js';
import { formatTimestamp, shortRevision } from '../../units/format.js';
import { useEditor } from '../draft/editor.js';
import { createDraftFrom } from '../draft/sync.js';
import { DiffList } from './diff-list.js';

type HistoryEntry = (typeof HistoryLine)['static'];

const MAX_EXPANDED_LINES = 6;

const ORIGINS = { folder: 'taken from the folder', publish: 'published', rollback: 'rolled back' };

function RevisionDiff({ from, to }: { from: string; to: string }): VNode {
  const answer = useFetch<{ diff: Difference[] }>({ path: 'v1/rulebook/diff', query: { from, to } });
  return <Loaded answer={answer}>{({ diff }) => <DiffList diff={diff} />}</Loaded>;
}

function Rollback({ entry: { revision, number } }: { entry: HistoryEntry }): VNode {
  const { status, activeRevision, refresh } = useEditor();
  const [typedComment, setTypedComment] = useState('');
  const { run, busy, errorNotice } = useAction();
  const comment = typedComment.trim() || undefined;
  const rollBack = async (): Promise<void> => {
    try {
      const headers = { 'If-Match': `"${activeRevision}"` };
      await fetchJson({ path: 'v1/rulebook/rollback', body: { revision, comment }, headers });
      refresh();
    } catch (thrown) {
      if (toApiError(thrown).status === 412) refresh();
      throw thrown;
    }
  };
  const makeDraft = (): Promise<void> => createDraftFrom(revision, `Back to entry ${number}`, comment);
  return (
    <>
      <p>Going back to it changes this in the active rulebook:</p>
      <RevisionDiff from={activeRevision} to={revision} />
      <div class="row">
        <TextField label="Comment on the rollback" value={typedComment} onChange={setTypedComment} />
        <button class="primary" disabled={busy} onClick={() => run(status.approval ? makeDraft : rollBack)}>
          {status.approval ? 'Make a draft of it, for approval' : 'Make it active again'}
        </button>
      </div>
      {errorNotice}
    </>
  );
}

export function MessageList({ title, lines = [] }: { title: string; lines?: readonly string[] }): VNode | null {
  if (lines.length === 0) return null;
  return (
    <details class="notice warn" open={lines.length <= MAX_EXPANDED_LINES}>
      <summary>{title}</summary>
      <BulletList items={lines} />
    </details>
  );
}

function Entry({ entry, isLatest }: { entry: HistoryEntry; isLatest: boolean }): VNode {
  const { canEdit, activeRevision } = useEditor();
  const { number, revision, previous, createdAt, author, comment, via, writers, approver, draftName } = entry;
  const [panel, setPanel] = useState(isLatest ? 'diff' : '');
  const canRollBack = canEdit && revision !== activeRevision;
  const toggle = (name: string, text: string): VNode => (
    <button aria-expanded={panel === name} onClick={() => setPanel(panel === name ? '' : name)}>
      {text}
    </button>
  );
  return (
    <article class="rule stack" aria-label={`Entry ${number}`}>
      <header class="row centered">
        <div class="grow">
          <h3>
            {number}. {comment || 'No comment'} {isLatest && <span class="badge good">Active</span>}
          </h3>
          <p class="muted">
            <code title={revision}>{shortRevision(revision)}</code>{' '}
            {draftName === undefined
              ? `${ORIGINS[via]} by ${author}`
              : `from the draft “${draftName}”, written by ${writers?.join(', ') ?? author}`}
            {approver && `, approved by ${approver}`}, {formatTimestamp(createdAt)} ·{' '}
            <a href={linkTo('audit', { revision })}>its decisions</a>
          </p>
        </div>
        {previous && toggle('diff', 'Changes')}
        {canRollBack && toggle('rollback', 'Roll back to this')}
      </header>
      <MessageList title={approver ? `Accepted by ${approver}` : 'Accepted'} lines={entry.accepted} />
      <MessageList title="Kept as it was published" lines={entry.kept} />
      {panel === 'diff' && previous && <RevisionDiff from={previous} to={revision} />}
      {panel === 'rollback' && canRollBack && <Rollback entry={entry} />}
    </article>
  );
}

export function HistoryView(): VNode {
  const [cursors, setCursors] = useState<number[]>([]);
  const query = { before: cursors.at(-1) };
  const answer = useFetch<{ entries: HistoryEntry[]; next?: number }>({ path: 'v1/rulebook/history', query });
  return (
    <section class="card page">
      <h2>History</h2>
      <Loaded answer={answer}>
        {({ entries }) => (
          <div class="rule-list">
            {entries.map((entry, index) => (
              <Entry key={entry.number} entry={entry} isLatest={index === 0 && cursors.length === 0} />
            ))}
          </div>
        )}
      </Loaded>
      <Pager cursors={cursors} next={answer.data?.next} onChange={(next) => answer.pending || setCursors(next)} />
    </section>
  );
}
