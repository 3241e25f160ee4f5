import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { countText } from '../../common/quantities/quote.js';
import { topicFolderOf } from '../../rulebook/editing/facts.js';
import { fileTitle, isTranslationFile } from '../../rulebook/editing/paths.js';
import { Checkbox, fieldBinder, TextField } from '../components/controls.js';
import { replaceQuery, route } from '../state/route.js';
import { persistentStore } from '../state/store.js';
import { knownFacts, useEditor } from './draft/editor.js';
import { useStableKeys } from './draft/use-stable-keys.js';
import { FileNav, groupOf } from './file-nav.js';
import { FileView } from './file-view.js';
import { FormErrorBoundary } from './form-error-boundary.js';
import { LimitsView } from './limits-view.js';
import { LIMITS_PAGE, NEW_LANGUAGE_PAGE } from './links.js';
import { NewLanguageView } from './new-language-view.js';
import { RuleCard } from './rule-card.js';
import { allRules, searchText, traitsOf } from './rules.js';
import { TrialPanel } from './trial-panel.js';

function RuleSearch({ search }: { search: string }): VNode {
  const editor = useEditor();
  const { files } = editor;
  const keywords = search.toLowerCase().split(/\s+/);
  const rules = allRules(files);
  const keys = useStableKeys(
    rules.map(({ at, rule }) => traitsOf(rule).map((trait) => `${topicFolderOf(at[0])} ${trait}`)),
  );
  const listed = rules.map((entry, index) => ({ ...entry, key: keys[index] }));
  const matches = ({ at, rule }: (typeof rules)[number]): boolean => {
    const text = searchText(rule, knownFacts(editor, at[0]));
    return keywords.every((keyword) => text.includes(keyword));
  };
  // A rule that was found stays listed, or it could vanish while it is being edited.
  const foundKeys = useMemo(() => new Set<number | undefined>(), [search]);
  const found = listed.filter((entry) => foundKeys.has(entry.key) || matches(entry));
  for (const { key } of found) foundKeys.add(key);
  return (
    <section class="card stack">
      <h2 aria-live="polite">{countText(found.length, 'rule')} found</h2>
      {[...new Set(found.map(({ at }) => at[0]))].map((file) => (
        <div key={file} class="rule-list">
          <h3>
            {groupOf(file)}: {fileTitle(files, file)}
          </h3>
          {found
            .filter(({ at }) => at[0] === file)
            .map(({ key, at, rule }) => (
              <RuleCard key={key} at={at} rule={rule} />
            ))}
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
  const wantsTrial = trialVisible.use();
  // A translation changes no answer, and its grid needs the width.
  const showsTrial = wantsTrial && !isTranslationFile(file) && file !== NEW_LANGUAGE_PAGE;
  const bind = fieldBinder({ file, search }, replaceQuery);
  const searching = search.trim() !== '';
  return (
    <div class={showsTrial ? 'rules-editor with-trial' : 'rules-editor'}>
      <div class="card stack rules-sidebar">
        <TextField label="Search the rules" type="search" {...bind('search')} />
        <Checkbox label="Try a duty beside it" value={wantsTrial} onChange={trialVisible.set} />
        <FileNav current={searching ? undefined : file} />
      </div>
      {searching || file === LIMITS_PAGE ? (
        <FormErrorBoundary>{searching ? <RuleSearch search={search} /> : <LimitsView />}</FormErrorBoundary>
      ) : file === NEW_LANGUAGE_PAGE ? (
        <NewLanguageView />
      ) : (
        <FileView key={file} file={file} />
      )}
      {showsTrial && <TrialPanel file={file} />}
    </div>
  );
}
