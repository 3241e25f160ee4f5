import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Difference } from '../../../rulebook/diff.js';
import type { HistoryEntry } from '../../../store/store.js';
import { useAction } from '../../api/use-action.js';
import { useAnswer } from '../../api/use-answer.js';
import { Failure, Loaded } from '../../parts/failure.js';
import { Pager } from '../../parts/pager.js';
import { TextBox } from '../../parts/text-box.js';
import { linkTo } from '../../state/route.js';
import { momentText, shortRevision } from '../../units/format.js';
import { useEditor } from '../draft/editor.js';
import { DiffList } from './diff-list.js';
import { replaceRulebook } from './replace-rulebook.js';

const WAYS = { folder: 'taken from the folder', publish: 'published', rollback: 'rolled back' };

interface Props {
  readonly active: string;
  readonly refresh: () => void;
}

function Between({ from, to }: { from: string; to: string }): VNode {
  const answer = useAnswer<{ diff: Difference[] }>({ path: 'v1/rulebook/diff', query: { from, to } });
  return <Loaded answer={answer}>{({ diff }) => <DiffList diff={diff} />}</Loaded>;
}

function Rollback({ revision, active, refresh }: Props & { revision: string }): VNode {
  const [why, setWhy] = useState('');
  const { run, busy, error } = useAction();
  const call = { path: 'v1/rulebook/rollback', body: { revision, comment: why.trim() || undefined } };
  return (
    <>
      <p>Going back to it changes this in the active rulebook:</p>
      <Between from={active} to={revision} />
      <div class="row">
        <TextBox label="Comment on the rollback" value={why} onChange={setWhy} />
        <button class="primary" disabled={busy} onClick={() => run(() => replaceRulebook(call, active, refresh))}>
          Make it active again
        </button>
      </div>
      <Failure error={error} />
    </>
  );
}

function Entry({ entry, isLatest, active, refresh }: Props & { entry: HistoryEntry; isLatest: boolean }): VNode {
  const { number, revision, previous, createdAt, author, comment, via } = entry;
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
            <code title={revision}>{shortRevision(revision)}</code> {WAYS[via]} by {author}, {momentText(createdAt)} ·{' '}
            <a href={linkTo('audit', { revision })}>its decisions</a>
          </p>
        </div>
        {previous && toggle('diff', 'Changes')}
        {mayRollBack && toggle('rollback', 'Roll back to this')}
      </header>
      {shown === 'diff' && previous && <Between from={previous} to={revision} />}
      {shown === 'rollback' && mayRollBack && <Rollback revision={revision} active={active} refresh={refresh} />}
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
