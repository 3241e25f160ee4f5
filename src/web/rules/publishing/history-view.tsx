import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DraftView } from '../../../authoring/drafts/schemas.js';
import type { HistoryLine } from '../../../authoring/publishing/schemas.js';
import type { Difference } from '../../../rulebook/diff.js';
import { ask, asRefused } from '../../api/client.js';
import { useAction } from '../../api/use-action.js';
import { useAnswer } from '../../api/use-answer.js';
import { Failure, Loaded } from '../../parts/failure.js';
import { Pager } from '../../parts/pager.js';
import { TextBox } from '../../parts/text-box.js';
import { linkTo } from '../../state/route.js';
import { momentText, shortRevision } from '../../units/format.js';
import { useEditor } from '../draft/editor.js';
import { DiffList } from './diff-list.js';
import type { RulebookStatus } from './status.js';

type HistoryEntry = (typeof HistoryLine)['static'];

const SENTENCES_IN_VIEW = 6;

const WAYS = { folder: 'taken from the folder', publish: 'published', rollback: 'rolled back' };

interface Props {
  readonly status: RulebookStatus;
  readonly active: string;
  readonly refresh: () => void;
}

function Between({ from, to }: { from: string; to: string }): VNode {
  const answer = useAnswer<{ diff: Difference[] }>({ path: 'v1/rulebook/diff', query: { from, to } });
  return <Loaded answer={answer}>{({ diff }) => <DiffList diff={diff} />}</Loaded>;
}

function Rollback({ entry: { revision, number }, status, active, refresh }: Props & { entry: HistoryEntry }): VNode {
  const [why, setWhy] = useState('');
  const { run, busy, error } = useAction();
  const comment = why.trim() || undefined;
  const rollBack = async (): Promise<void> => {
    try {
      await ask({ path: 'v1/rulebook/rollback', body: { revision, comment }, headers: { 'If-Match': `"${active}"` } });
      refresh();
    } catch (failure) {
      if (asRefused(failure).status === 412) refresh();
      throw failure;
    }
  };
  const makeDraft = async (): Promise<void> => {
    const { id } = await ask<DraftView>({
      path: 'v1/drafts',
      body: { name: `Back to entry ${number}`, from: revision, comment },
    });
    location.hash = linkTo('rules', { draft: id });
  };
  return (
    <>
      <p>Going back to it changes this in the active rulebook:</p>
      <Between from={active} to={revision} />
      <div class="row">
        <TextBox label="Comment on the rollback" value={why} onChange={setWhy} />
        <button class="primary" disabled={busy} onClick={() => run(status.approval ? makeDraft : rollBack)}>
          {status.approval ? 'Make a draft of it, for approval' : 'Make it active again'}
        </button>
      </div>
      <Failure error={error} />
    </>
  );
}

function Sentences({ title, lines = [] }: { title: string; lines?: readonly string[] }): VNode | null {
  if (lines.length === 0) return null;
  return (
    <details class="notice warn" open={lines.length <= SENTENCES_IN_VIEW}>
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
  const [shown, setShown] = useState(isLatest ? 'diff' : '');
  const mayRollBack = useEditor().mayEdit && revision !== active;
  const toggle = (name: string, text: string): VNode => (
    <button aria-expanded={shown === name} onClick={() => setShown(shown === name ? '' : name)}>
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
              ? `${WAYS[via]} by ${author}`
              : `from the draft “${draftName}”, written by ${writers?.join(', ') ?? author}`}
            {approver && `, approved by ${approver}`}, {momentText(createdAt)} ·{' '}
            <a href={linkTo('audit', { revision })}>its decisions</a>
          </p>
        </div>
        {previous && toggle('diff', 'Changes')}
        {mayRollBack && toggle('rollback', 'Roll back to this')}
      </header>
      <Sentences title={approver ? `Accepted by ${approver}` : 'Accepted'} lines={entry.accepted} />
      <Sentences title="Kept as it was published" lines={entry.kept} />
      {shown === 'diff' && previous && <Between from={previous} to={revision} />}
      {shown === 'rollback' && mayRollBack && <Rollback {...props} />}
    </article>
  );
}

export function HistoryView(props: Props): VNode {
  const [trail, setTrail] = useState<number[]>([]);
  const answer = useAnswer<{ entries: HistoryEntry[]; next?: number }>({
    path: 'v1/rulebook/history',
    query: { before: trail.at(-1) },
  });
  return (
    <section class="card page">
      <h2>History</h2>
      <Loaded answer={answer}>
        {({ entries }) => (
          <div class="rule-list">
            {entries.map((entry, index) => (
              <Entry key={entry.number} entry={entry} isLatest={index === 0 && trail.length === 0} {...props} />
            ))}
          </div>
        )}
      </Loaded>
      <Pager trail={trail} next={answer.data?.next} onTurn={(next) => answer.pending || setTrail(next)} />
    </section>
  );
}
