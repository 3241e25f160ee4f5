import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { RulebookDocument } from '../../rulebook/document.js';
import type { Schemas } from '../../rulebook/editing/schema.js';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import type { RulebookStatus } from '../api/answers.js';
import { useFetch } from '../api/use-fetch.js';
import { Loaded } from '../components/error-notice.js';
import { Tabs } from '../components/tabs.js';
import { useAction } from '../components/use-action.js';
import { replaceQuery, route } from '../state/route.js';
import { shortRevision } from '../units/format.js';
import { draft, hasLocalEdits, isHeldBySchedule } from './draft/draft.js';
import { EditorContext } from './draft/editor.js';
import { openDraft, syncState } from './draft/sync.js';
import { POLL_INTERVAL_MS, useDraftEditor, type EditorInputs } from './draft/use-draft-editor.js';
import { EditView } from './edit-view.js';
import { PricesView } from './prices/prices-view.js';
import { DraftBar } from './publishing/draft-bar.js';
import { DraftNotices, SaveNotice } from './publishing/draft-notices.js';
import { DraftsView } from './publishing/drafts-view.js';
import { HistoryView } from './publishing/history-view.js';
import { PublishView } from './publishing/publish-view.js';
import { StatusNotices } from './publishing/status.js';
import { WorkbookCard } from './publishing/workbook-card.js';

const TABS = [
  { path: 'rules', title: 'Rulebook' },
  { path: 'rules/publish', title: 'Preview and publish' },
  { path: 'rules/drafts', title: 'Drafts and workbook' },
  { path: 'rules/history', title: 'History' },
  { path: 'rules/prices', title: 'Prices' },
];

/** A shared link opens its draft on the preview tab, since the recipient is there to review it. */
function SharedDraft({ id }: { id: string }): VNode {
  const { run, errorNotice } = useAction();
  useEffect(() => {
    run(async () => {
      await openDraft(id);
      replaceQuery();
      location.replace('#/rules/publish');
    });
  }, []);
  return errorNotice ?? <p class="muted loading">Opening the draft…</p>;
}

function RulesEditor(inputs: EditorInputs): VNode {
  const { path, query } = route.use();
  const localDraft = draft.use();
  const { editor, check } = useDraftEditor(inputs);
  const { activeRevision, status, canEdit } = editor;
  const [importCount, setImportCount] = useState(0);
  const saved = hasLocalEdits(localDraft) ? undefined : localDraft?.kept;
  const isSaving = !syncState.use().error && localDraft?.unsaved && !isHeldBySchedule(localDraft);
  return (
    <EditorContext.Provider value={editor}>
      <h1 class="visually-hidden">Rules and catalog</h1>
      <div class="tab-bar">
        <Tabs label="Rules and catalog" tabs={TABS} />
        <p class="muted">
          Revision <code>{shortRevision(activeRevision)}</code> · {status.caller.name}, {status.caller.role}
          {!canEdit && ' (read only)'}
        </p>
      </div>
      <div class="stack">
        <StatusNotices />
        <DraftNotices />
        {path !== 'rules' && <SaveNotice />}
        {path === 'rules' && (query?.draft ? <SharedDraft key={query.draft} id={query.draft} /> : <EditView />)}
        {path === 'rules/publish' && saved && <PublishView key={saved.id} draft={saved} />}
        {path === 'rules/publish' && localDraft && !saved && (
          <p class={isSaving ? 'muted loading' : 'muted'}>
            {isSaving ? 'Saving the draft…' : 'The preview appears once all your edits are saved.'}
          </p>
        )}
        {path === 'rules/publish' && !localDraft && (
          <p class="notice info">No draft is open. Any edit begins one, and those of others are under Drafts.</p>
        )}
        {path === 'rules/drafts' && (
          <div class="stack page">
            <DraftsView key={`${importCount} ${localDraft?.kept?.version}`} openId={localDraft?.kept?.id} />
            <WorkbookCard onDraft={() => setImportCount(importCount + 1)} />
          </div>
        )}
        {path === 'rules/history' && <HistoryView key={activeRevision} />}
        {path === 'rules/prices' && <PricesView />}
        <DraftBar draft={localDraft} check={check} />
      </div>
    </EditorContext.Provider>
  );
}

export function RulesPage({ status: initialStatus }: { status: RulebookStatus }): VNode {
  const status = useFetch<RulebookStatus>({ path: 'v1/rulebook/status' });
  const rulebook = useFetch<RulebookDocument>({ path: 'v1/rulebook' });
  const schemas = useFetch<Schemas>({ path: 'v1/rulebook/schemas' });
  const vocabulary = useFetch<Vocabulary>(
    rulebook.data && { path: 'v1/rulebook/vocabulary', query: { revision: rulebook.data.revision } },
  );
  const refresh = (): void => [status, rulebook].forEach(({ reload }) => reload());
  useEffect(() => {
    const timer = setInterval(() => document.hidden || status.reload(), POLL_INTERVAL_MS);
    return () => clearInterval(timer);
  }, []);
  useEffect(() => {
    if (status.data && rulebook.data && status.data.revision !== rulebook.data.revision) rulebook.reload();
  }, [status.data]);

  // Once loaded, the editor stays mounted through errors, so that a brief outage loses no work.
  if (rulebook.data && schemas.data && vocabulary.data) {
    const loaded = { active: rulebook.data, vocabulary: vocabulary.data, schemas: schemas.data };
    return <RulesEditor {...loaded} status={status.data ?? initialStatus} refresh={refresh} />;
  }
  const unloaded = [rulebook, schemas, vocabulary].find(({ data }) => data === undefined) ?? vocabulary;
  return <Loaded<unknown> answer={unloaded}>{() => <></>}</Loaded>;
}
