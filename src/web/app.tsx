import { Fragment, type VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { AppHeader, sectionOf } from './app-header.js';
import { AuditPage } from './audit/audit-page.js';
import { DatasheetPage } from './audit/datasheet-page.js';
import { DecisionPage } from './audit/decision-page.js';
import { RecallPage } from './audit/recall-page.js';
import { StoredDecision } from './audit/stored-decision.js';
import { BatchPage } from './batch/batch-page.js';
import { RequireToken } from './components/require-token.js';
import { Tabs } from './components/tabs.js';
import { LayoutPage } from './layout/layout-page.js';
import { RulesPage } from './rules/rules-page.js';
import { SelectPage } from './select/select-page.js';
import { StagesPage } from './select/stages-page.js';
import { TASKS } from './select/tasks.js';
import { route } from './state/route.js';

const SELECT_TABS = [
  ...Object.values(TASKS),
  { path: 'stages', title: 'In stages' },
  { path: 'batch', title: 'Batch' },
];

const AUDIT_TABS = [
  { path: 'audit', title: 'Decisions' },
  { path: 'audit/recall', title: 'Recall' },
];

function pageAt(path: string): VNode | null {
  const [section, id, view] = path.split('/');
  const task = Object.values(TASKS).find((entry) => entry.path === path);
  if (task || path === 'batch' || path === 'stages') {
    return (
      <>
        <Tabs label="What to select" tabs={SELECT_TABS} />
        {task ? <SelectPage key={path} task={task} /> : path === 'batch' ? <BatchPage /> : <StagesPage />}
      </>
    );
  }
  if (section === 'rules')
    return <RequireToken title="Rules and catalog">{(status) => <RulesPage status={status} />}</RequireToken>;
  if (section === 'decisions' && id)
    return <StoredDecision key={path} id={id} page={view ? DatasheetPage : DecisionPage} />;
  if (path === 'audit' || path === 'audit/recall') {
    const content = (): VNode => (
      <Fragment key={path}>
        <Tabs label="What to audit" tabs={AUDIT_TABS} />
        {path === 'audit/recall' ? <RecallPage /> : <AuditPage />}
      </Fragment>
    );
    return <RequireToken title={path === 'audit/recall' ? 'Recall' : 'Audit'}>{content}</RequireToken>;
  }
  if (path === 'layout') return <LayoutPage />;
  if (path === 'api') {
    // The API reference is a separate document, and bookmarks of this route still lead there.
    location.replace('reference/');
    return null;
  }
  return (
    <section class="card stack narrow">
      <h1>There is no such page</h1>
      <a href="#/drives">Select a drive</a>
    </section>
  );
}

export function App(): VNode {
  const { path } = route.use();
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    document.title = `${sectionOf(path)?.title ?? 'Not found'} · Pitchline`;
    scrollTo(0, 0);
    // When navigation removes the focused link, the focus moves to the content and not to the top of the document.
    if (route.get().navigated && document.activeElement === document.body) main.current?.focus({ preventScroll: true });
  }, [path]);
  return (
    <>
      <button class="skip-link" onClick={() => main.current?.focus()}>
        Skip to the content
      </button>
      <AppHeader />
      <main ref={main} tabIndex={-1}>
        {pageAt(path)}
      </main>
    </>
  );
}
