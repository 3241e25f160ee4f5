import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { HistoryLine } from '../../../authoring/publishing/schemas.js';
import type { Difference } from '../../../rulebook/diff.js';
import { fetchJson, toApiError } from '../../api/client.js';
import { useAction } from '../../api/use-action.js';
import { useFetch } from '../../api/use-fetch.js';
import { ErrorNotice, Loaded } from '../../components/error-notice.js';
import { Pager } from '../../components/pager.js';
import { TextField } from '../../components/text-field.js';
import { linkTo } from '../../state/route.js';
import { formatTimestamp, shortRevision } from '../../units/format.js';
import { useEditor } from '../draft/editor.js';
import { createDraftFrom } from '../draft/sync.js';
import { DiffList } from './diff-list.js';
import type { RulebookStatus } from './status.js';

type HistoryEntry = (typeof HistoryLine)['static'];

const MAX_EXPANDED_LINES = 6;

const ORIGINS = { folder: 'taken from the folder', publish: 'published', rollback: 'rolled back' };

interface Props {
  readonly status: RulebookStatus;
  readonly active: string;
  readonly refresh: () => void;
}

function RevisionDiff({ from, to }: { from: string; to: string }): VNode {
  const answer = useFetch<{ diff: Difference[] }>({ path: 'v1/rulebook/diff', query: { from, to } });
  return <Loaded answer={answer}>{({ diff }) => <DiffList diff={diff} />}</Loaded>;
}

function Rollback({ entry: { revision, number }, status, active, refresh }: Props & { entry: HistoryEntry }): VNode {
  const [typedComment, setTypedComment] = useState('');
  const { run, busy, error } = useAction();
  const comment = typedComment.trim() || undefined;
  const rollBack = async (): Promise<void> => {
    try {
      await fetchJson({
        path: 'v1/rulebook/rollback',
        body: { revision, comment },
        headers: { 'If-Match': `"${active}"` },
      });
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
      <RevisionDiff from={active} to={revision} />
      <div class="row">
        <TextField label="Comment on the rollback" value={typedComment} onChange={setTypedComment} />
        <button class="primary" disabled={busy} onClick={() => run(status.approval ? makeDraft : rollBack)}>
          {status.approval ? 'Make a draft of it, for approval' : 'Make it active again'}
        </button>
      </div>
      <ErrorNotice error={error} />
    </>
  );
}

function MessageList({ title, lines = [] }: { title: string; lines?: readonly string[] }): VNode | null {
  if (lines.length === 0) return null;
  return (
    <details class="notice warn" open={lines.length <= MAX_EXPANDED_LINES}>
      <summary>{title}</summary>
      <ul>
        {lines.map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
    </details>
  );
}

function Entry({ isLatest, ...props }: Props & { entry: HistoryEntry; isLatest: boolean }): VNode {
  const { entry, active } = props;
  const { number, revision, previous, createdAt, author, comment, via, writers, approver, draftName } = entry;
  const [panel, setPanel] = useState(isLatest ? 'diff' : '');
  const canRollBack = useEditor().canEdit && revision !== active;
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
      {panel === 'rollback' && canRollBack && <Rollback {...props} />}
    </article>
  );
}

export function HistoryView(props: Props): VNode {
  const [cursors, setCursors] = useState<number[]>([]);
  const answer = useFetch<{ entries: HistoryEntry[]; next?: number }>({
    path: 'v1/rulebook/history',
    query: { before: cursors.at(-1) },
  });
  return (
    <section class="card page">
      <h2>History</h2>
      <Loaded answer={answer}>
        {({ entries }) => (
          <div class="rule-list">
            {entries.map((entry, index) => (
              <Entry key={entry.number} entry={entry} isLatest={index === 0 && cursors.length === 0} {...props} />
            ))}
          </div>
        )}
      </Loaded>
      <Pager cursors={cursors} next={answer.data?.next} onChange={(next) => answer.pending || setCursors(next)} />
    </section>
  );
}
