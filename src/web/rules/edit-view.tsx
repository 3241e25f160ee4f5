import type { VNode } from 'preact';
import { TextBox } from '../parts/text-box.js';
import { replaceQuery, route } from '../state/route.js';
import { savedStore, useStore } from '../state/store.js';
import { useEditor } from './draft/editor.js';
import { FileNav } from './file-nav.js';
import { FileView } from './file-view.js';
import { LimitsView } from './limits-view.js';
import { LIMITS } from './links.js';
import { RuleSearch } from './rule-search.js';
import { ShapeGuard } from './shape-guard.js';
import { TrialPanel } from './trial/trial-panel.js';

const dutyShown = savedStore<boolean>('localStorage', 'duty-shown', true);

export function EditView(): VNode {
  const { baseFiles } = useEditor();
  const topics = Object.keys(baseFiles)
    .sort()
    .filter((path) => path.startsWith('rules/drive/'));
  const first = topics.find((path) => path.endsWith('/factors.json')) ?? topics[0];
  const { file = first ?? '', search = '' } = useStore(route).query ?? {};
  const beside = useStore(dutyShown);
  const searching = search.trim() !== '';
  return (
    <div class={beside ? 'rules-layout with-trial' : 'rules-layout'}>
      <div class="card stack rules-side">
        <TextBox
          label="Search the rules"
          kind="search"
          value={search}
          onChange={(text) => replaceQuery({ file, search: text })}
        />
        <label class="tick">
          <input type="checkbox" checked={beside} onChange={(event) => dutyShown.set(event.currentTarget.checked)} />
          Try a duty beside it
        </label>
        <FileNav current={searching ? undefined : file} />
      </div>
      {searching ? (
        <ShapeGuard>
          <RuleSearch search={search} />
        </ShapeGuard>
      ) : file === LIMITS ? (
        <ShapeGuard>
          <LimitsView />
        </ShapeGuard>
      ) : (
        <FileView key={file} file={file} />
      )}
      {beside && <TrialPanel file={file} />}
    </div>
  );
}
