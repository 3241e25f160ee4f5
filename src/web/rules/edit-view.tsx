import type { VNode } from 'preact';
import { TextBox } from '../parts/text-box.js';
import { replaceQuery, route } from '../state/route.js';
import { useStore } from '../state/store.js';
import { useEditor } from './draft/editor.js';
import { FileNav } from './file-nav.js';
import { FileView } from './file-view.js';
import { RuleSearch } from './rule-search.js';
import { ShapeGuard } from './shape-guard.js';

export function EditView(): VNode {
  const first = Object.keys(useEditor().files)
    .sort()
    .find((path) => path.startsWith('rules/drive/'));
  const { file = first ?? '', search = '' } = useStore(route).query ?? {};
  const searching = search.trim() !== '';
  return (
    <div class="rules-layout">
      <div class="card stack rules-side">
        <TextBox
          label="Search the rules"
          kind="search"
          value={search}
          onChange={(text) => replaceQuery({ file, search: text })}
        />
        <FileNav current={searching ? undefined : file} />
      </div>
      {searching ? (
        <ShapeGuard>
          <RuleSearch search={search} />
        </ShapeGuard>
      ) : (
        <FileView key={file} file={file} />
      )}
    </div>
  );
}
