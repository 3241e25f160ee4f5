import type { VNode } from 'preact';
import { TextField } from '../components/text-field.js';
import { replaceQuery, route } from '../state/route.js';
import { persistentStore, useStore } from '../state/store.js';
import { useEditor } from './draft/editor.js';
import { FileNav } from './file-nav.js';
import { FileView } from './file-view.js';
import { FormErrorBoundary } from './form-error-boundary.js';
import { LimitsView } from './limits-view.js';
import { LIMITS_PAGE } from './links.js';
import { RuleSearch } from './rule-search.js';
import { TrialPanel } from './trial-panel.js';

const trialVisible = persistentStore<boolean>('localStorage', 'duty-shown', true);

export function EditView(): VNode {
  const { baseFiles } = useEditor();
  const topics = Object.keys(baseFiles)
    .sort()
    .filter((path) => path.startsWith('rules/drive/'));
  const defaultFile = topics.find((path) => path.endsWith('/factors.json')) ?? topics[0];
  const { file = defaultFile ?? '', search = '' } = useStore(route).query ?? {};
  const showsTrial = useStore(trialVisible);
  const searching = search.trim() !== '';
  return (
    <div class={showsTrial ? 'rules-editor with-trial' : 'rules-editor'}>
      <div class="card stack rules-sidebar">
        <TextField
          label="Search the rules"
          type="search"
          value={search}
          onChange={(text) => replaceQuery({ file, search: text })}
        />
        <label class="checkbox-label">
          <input
            type="checkbox"
            checked={showsTrial}
            onChange={(event) => trialVisible.set(event.currentTarget.checked)}
          />
          Try a duty beside it
        </label>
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
