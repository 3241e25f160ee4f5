import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { countText } from '../../common/quantities/quote.js';
import { fileTitle, isTopic } from '../../rulebook/editing/paths.js';
import { Checkbox, fieldBinder, TextField } from '../components/controls.js';
import { replaceQuery, route } from '../state/route.js';
import { persistentStore } from '../state/store.js';
import { knownFacts, useEditor } from './draft/editor.js';
import { FileNav, groupOf } from './file-nav.js';
import { FileView } from './file-view.js';
import { FormErrorBoundary } from './form-error-boundary.js';
import { LimitsView } from './limits-view.js';
import { LIMITS_PAGE } from './links.js';
import { RuleCard } from './rule-card.js';
import { allRules, RULE_LISTS, rulesIn, searchText } from './rules.js';
import { TrialPanel } from './trial-panel.js';

function RuleSearch({ search }: { search: string }): VNode {
  const editor = useEditor();
  const { files } = editor;
  const keywords = search.toLowerCase().split(/\s+/);
  const topics = Object.keys(files).filter(isTopic);
  const ruleCounts = topics.flatMap((file) => RULE_LISTS.map((list) => rulesIn(files[file], list).length)).join();
  // Editing a rule does not rerun the search, or the rule could vanish while it is being edited.
  const found = useMemo(
    () =>
      allRules(files).flatMap(({ at, rule }) => {
        const text = searchText(rule, knownFacts(editor, at[0]));
        return keywords.every((keyword) => text.includes(keyword)) ? [at] : [];
      }),
    [search, ruleCounts],
  );
  return (
    <section class="card stack">
      <h2 aria-live="polite">{countText(found.length, 'rule')} found</h2>
      {[...new Set(found.map(([file]) => file))].map((file) => (
        <div key={file} class="rule-list">
          <h3>
            {groupOf(file)}: {fileTitle(files, file)}
          </h3>
          {found
            .filter((at) => at[0] === file)
            .map((at) => {
              const rule = rulesIn(files[file], at[1])[at[2]];
              return rule && <RuleCard key={`${at.join()}/${ruleCounts}`} at={at} rule={rule} />;
            })}
        </div>
      ))}
    </section>
  );
}

const trialVisible = persistentStore<boolean>('localStorage', 'duty-shown', true);

export function EditView(): VNode {
  const { baseFiles } = useEditor();
  const topics = Object.keys(baseFiles)
    .sort()
    .filter((path) => path.startsWith('rules/drive/'));
  const defaultFile = topics.find((path) => path.endsWith('/factors.json')) ?? topics[0];
  const { file = defaultFile ?? '', search = '' } = route.use().query ?? {};
  const showsTrial = trialVisible.use();
  const bind = fieldBinder({ file, search }, replaceQuery);
  const searching = search.trim() !== '';
  return (
    <div class={showsTrial ? 'rules-editor with-trial' : 'rules-editor'}>
      <div class="card stack rules-sidebar">
        <TextField label="Search the rules" type="search" {...bind('search')} />
        <Checkbox label="Try a duty beside it" value={showsTrial} onChange={trialVisible.set} />
        <FileNav current={searching ? undefined : file} />
      </div>
      {searching || file === LIMITS_PAGE ? (
        <FormErrorBoundary>{searching ? <RuleSearch search={search} /> : <LimitsView />}</FormErrorBoundary>
      ) : (
        <FileView key={file} file={file} />
      )}
      {showsTrial && <TrialPanel file={file} />}
    </div>
  );
}
