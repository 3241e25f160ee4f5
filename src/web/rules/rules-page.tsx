import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { RulebookDocument } from '../../rulebook/document.js';
import type { Files } from '../../rulebook/schemas/files.js';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import type { DraftCheck } from '../../previews/preview.js';
import type { Status } from '../api/answers.js';
import { Refused } from '../api/client.js';
import { useAnswer } from '../api/use-answer.js';
import { Failure, Loaded } from '../parts/failure.js';
import { Tabs } from '../parts/tabs.js';
import { route } from '../state/route.js';
import { useStore } from '../state/store.js';
import { shortRevision } from '../units/format.js';
import { draft, saveDraft } from './draft/draft.js';
import { EditorContext, type Editor } from './draft/editor.js';
import { withValue } from './draft/places.js';
import { EditView } from './edit-view.js';
import { Conflict } from './publishing/conflict.js';
import { DraftBar } from './publishing/draft-bar.js';
import { HistoryView } from './publishing/history-view.js';
import { PublishView } from './publishing/publish-view.js';

const TABS = [
  { path: 'rules', title: 'Rulebook' },
  { path: 'rules/publish', title: 'Preview and publish' },
  { path: 'rules/history', title: 'History' },
];

/** Longer than for a duty, since each check sends the whole rulebook through the gate. */
const CHECK_AFTER_MS = 400;

interface Props {
  readonly status: Status;
  readonly active: RulebookDocument;
  readonly vocabulary: Vocabulary;
  readonly refresh: () => void;
}

function Workshop({ status: { caller, folder }, active, vocabulary, refresh }: Props): VNode {
  const { path } = useStore(route);
  const mayEdit = caller.role === 'maintainer';
  const saved = useStore(draft);
  const own = mayEdit ? saved : null;
  const { base, files } = own ?? { base: active, files: active.files };
  const check = useAnswer<DraftCheck>(own ? { path: 'v1/rulebook/check', body: { files } } : undefined, CHECK_AFTER_MS);
  const outdated = base.revision !== active.revision;
  useEffect(() => {
    if (check.data && check.data.base !== active.revision) refresh();
  }, [check.data]);

  const edit: Editor['edit'] = (at, value) => {
    const latest = draft.get() ?? { base: active, files: active.files };
    saveDraft(latest.base, withValue(latest.files, at, value) as Files);
  };
  const editor = { files, baseFiles: base.files, vocabulary, problems: check.data?.problems ?? [], mayEdit, edit };
  return (
    <EditorContext.Provider value={editor}>
      <h1 class="unseen">Rules and catalog</h1>
      <div class="tab-line">
        <Tabs label="Rules and catalog" tabs={TABS} />
        <p class="muted">
          Revision <code>{shortRevision(active.revision)}</code> · {caller.name}, {caller.role}
          {!mayEdit && ' (read only)'}
        </p>
      </div>
      <div class="stack">
        {folder.state === 'refused' && (
          <Failure
            error={new Refused(422, `The rulebook folder was refused. ${folder.message ?? ''}`, folder.errors)}
          />
        )}
        {folder.state === 'behind' && folder.message && <p class="notice info">{folder.message}</p>}
        {own && outdated && <Conflict key={active.revision} draft={own} active={active} />}
        {path === 'rules' && <EditView />}
        {path === 'rules/history' && <HistoryView key={active.revision} active={active.revision} refresh={refresh} />}
        {path === 'rules/publish' && own && !outdated && <PublishView draft={own} refresh={refresh} />}
        {path === 'rules/publish' && !own && (
          <p class="notice info">There is no draft. Any edit to the rules or the catalog begins one.</p>
        )}
        {own && <DraftBar check={check} outdated={outdated} />}
      </div>
    </EditorContext.Provider>
  );
}

export function RulesPage({ status }: { status: Status }): VNode {
  const rulebook = useAnswer<RulebookDocument>({ path: 'v1/rulebook' });
  const words = useAnswer<Vocabulary>(
    rulebook.data && { path: 'v1/rulebook/vocabulary', query: { revision: rulebook.data.revision } },
  );
  return (
    <Loaded answer={rulebook}>
      {(active) => (
        <Loaded answer={words}>
          {(vocabulary) => (
            <Workshop status={status} active={active} vocabulary={vocabulary} refresh={rulebook.reload} />
          )}
        </Loaded>
      )}
    </Loaded>
  );
}
