import { Fragment, type VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { AppHeader, type Section } from './app-header.js';
import { AuditPage } from './audit/audit-page.js';
import { DatasheetPage } from './audit/datasheet-page.js';
import { DecisionPage } from './audit/decision-page.js';
import { RecallPage } from './audit/recall-page.js';
import { StoredDecision } from './audit/stored-decision.js';
import { BatchPage } from './batch/batch-page.js';
import { onDemand } from './components/on-demand.js';
import { RequireToken } from './components/require-token.js';
import { Tabs, type Tab } from './components/tabs.js';
import { headerRenderer } from './language/language.js';
import { renderer, t } from './language/text.js';
import { LayoutPage } from './layout/layout-page.js';
import { SelectPage } from './select/select-page.js';
import { StagesPage } from './select/stages-page.js';
import { TASKS, taskTitle } from './select/tasks.js';
import { route } from './state/route.js';
import { WEAR_TAB, WearPage } from './wear/wear-page.js';
import { WhyNotPage } from './why-not/why-not-page.js';

const RulesPage = onDemand(async () => (await import('./rules/rules-page.js')).RulesPage);

const selectTabs = (): Tab[] => [
  ...Object.values(TASKS).map((task) => ({ ...task, title: taskTitle(task.kind) })),
  { path: 'stages', title: t('web.tabs.stages') },
  { path: WEAR_TAB.path, title: t('web.tabs.wear') },
  { path: 'batch', title: t('web.tabs.batch') },
];

/** The pages under "Select" that are not the form of a task. */
const OTHER_PAGES: Readonly<Record<string, () => VNode>> = {
  stages: StagesPage,
  [WEAR_TAB.path]: WearPage,
  batch: BatchPage,
};

const AUDIT_TABS = [
  { path: 'audit', title: 'Decisions' },
  { path: 'audit/recall', title: 'Recall' },
];

interface Page {
  readonly title: string;
  readonly section?: Section;
  readonly content: VNode | null;
}

function pageAt(path: string): Page {
  const [first, id, view] = path.split('/');
  const [selectTab, auditTab] = [selectTabs(), AUDIT_TABS].map((tabs) => tabs.find((tab) => tab.path === path));
  if (selectTab) {
    const task = Object.values(TASKS).find((entry) => entry.path === path);
    const OtherPage = OTHER_PAGES[path];
    const content = (
      <>
        <Tabs label={t('web.tabs.label')} tabs={selectTabs()} />
        {task ? <SelectPage key={path} task={task} /> : OtherPage && <OtherPage />}
      </>
    );
    return { title: selectTab.title, section: 'select', content };
  }
  if (first === 'rules') {
    const content = <RequireToken title="Rules and catalog">{(status) => <RulesPage status={status} />}</RequireToken>;
    return { title: 'Rules', section: 'rules', content };
  }
  if (first === 'decisions' && id) {
    if (view === 'why-not') {
      const content = <StoredDecision key={path} id={id} page={WhyNotPage} />;
      return { title: t('web.why-not.open'), section: 'audit', content };
    }
    const content = <StoredDecision key={path} id={id} page={view ? DatasheetPage : DecisionPage} />;
    return { title: t(view ? 'web.title.datasheet' : 'web.title.decision', { id }), section: 'audit', content };
  }
  if (auditTab) {
    const title = path === 'audit' ? 'Audit' : auditTab.title;
    const tabbed = (): VNode => (
      <Fragment key={path}>
        <Tabs label="What to audit" tabs={AUDIT_TABS} />
        {path === 'audit/recall' ? <RecallPage /> : <AuditPage />}
      </Fragment>
    );
    return { title, section: 'audit', content: <RequireToken title={title}>{tabbed}</RequireToken> };
  }
  if (path === 'layout') return { title: t('web.header.layout'), section: 'layout', content: <LayoutPage /> };
  if (path === 'api') {
    // The API reference is a separate document, and bookmarks of this route still lead there.
    location.replace('reference/');
    return { title: 'API', content: null };
  }
  const content = (
    <section class="card stack narrow">
      <h1>{t('web.not-found.heading')}</h1>
      <a href="#/drives">{t('web.not-found.link')}</a>
    </section>
  );
  return { title: t('web.title.not-found'), content };
}

export function App(): VNode {
  const { path } = route.use();
  // Every page is worded again when the language or the units change.
  const { language } = renderer.use();
  const header = headerRenderer.use();
  const { title, section, content } = pageAt(path);
  const main = useRef<HTMLElement>(null);
  useEffect(() => void (document.title = `${title} · Pitchline`), [title]);
  useEffect(() => {
    scrollTo(0, 0);
    // When navigation removes the focused link, the focus moves to the content and not to the top of the document.
    if (route.get().navigated && document.activeElement === document.body) main.current?.focus({ preventScroll: true });
  }, [path]);
  return (
    <>
      <button class="skip-link" onClick={() => main.current?.focus()}>
        {header.say('web.header.skip')}
      </button>
      <AppHeader current={section} />
      <main ref={main} lang={language} tabIndex={-1}>
        {content}
      </main>
    </>
  );
}
