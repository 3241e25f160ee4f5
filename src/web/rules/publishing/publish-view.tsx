import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Preview } from '../../../previews/preview.js';
import { useAction } from '../../api/use-action.js';
import { useAnswer } from '../../api/use-answer.js';
import { Failure, Loaded } from '../../parts/failure.js';
import { TextBox } from '../../parts/text-box.js';
import { useStore } from '../../state/store.js';
import { countText } from '../../units/format.js';
import { comment, discardDraft, unparsed, type Draft } from '../draft/draft.js';
import { DiffList } from './diff-list.js';
import { DEPTHS, PastDecisions, Scenarios } from './impact.js';
import { ProblemList } from './problem-list.js';
import { replaceRulebook } from './replace-rulebook.js';

interface Props {
  readonly draft: Draft;
  /** The active revision is no longer the one that the page has. */
  readonly refresh: () => void;
}

function PublishForm({
  draft: { base, files },
  refresh,
  failing,
  ready,
}: Props & { failing: number; ready: boolean }): VNode {
  const why = useStore(comment);
  const [accepted, setAccepted] = useState(false);
  const { run, busy, error } = useAction();
  const publish = async (): Promise<void> => {
    const call = {
      path: 'v1/rulebook',
      method: 'PUT',
      query: { acceptChanges: accepted },
      body: { files, comment: why.trim() },
    } as const;
    await replaceRulebook(call, base.revision, refresh);
    discardDraft();
    location.hash = '#/rules/history';
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    run(publish);
  };
  return (
    <form class="card stack" onSubmit={submit}>
      <h2>Publish</h2>
      {failing > 0 && (
        <label class="tick">
          <input type="checkbox" checked={accepted} onChange={(event) => setAccepted(event.currentTarget.checked)} />
          The change is meant: publish with {countText(failing, 'failing scenario')}
        </label>
      )}
      <div class="row">
        <TextBox label="Comment: why, for the history" value={why} onChange={(text) => comment.set(text)} />
        <button class="primary" disabled={!ready || busy || why.trim() === '' || (failing > 0 && !accepted)}>
          {busy ? 'Publishing…' : 'Publish'}
        </button>
      </div>
      <Failure error={error} />
    </form>
  );
}

export function PublishView({ draft, refresh }: Props): VNode {
  const [depth, setDepth] = useState<string>(DEPTHS[0]);
  const answer = useAnswer<Preview>({
    path: 'v1/rulebook/preview',
    query: { last: depth },
    body: { files: draft.files },
  });
  useEffect(() => {
    if (answer.data && answer.data.base !== draft.base.revision) refresh();
  }, [answer.data]);
  const broken = Object.entries(useStore(unparsed)).filter(([, text]) => text !== undefined);
  const unread = broken.map(([file]) => ({
    file,
    place: '',
    message: 'What was last typed in its JSON view is not JSON.',
  }));
  return (
    <Loaded answer={answer}>
      {({ problems, diff, scenarios, decisions }) => (
        <div class="stack page" aria-busy={answer.pending}>
          <section class="card stack">
            <h2>What changes</h2>
            <DiffList diff={diff} />
          </section>
          {scenarios && <Scenarios report={scenarios} />}
          {decisions && <PastDecisions impact={decisions} depth={depth} onDepth={setDepth} />}
          {problems.length + unread.length > 0 ? (
            <section class="notice bad">
              <h2>Mend these before publishing</h2>
              <ProblemList problems={[...unread, ...problems]} />
            </section>
          ) : (
            <PublishForm draft={draft} refresh={refresh} failing={scenarios?.failed ?? 0} ready={!answer.pending} />
          )}
        </div>
      )}
    </Loaded>
  );
}
