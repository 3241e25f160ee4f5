import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { countText } from '../../common/quantities/quote.js';
import { fileTitle, isTopic } from '../../rulebook/editing/places.js';
import { knownFacts, useEditor } from './draft/editor.js';
import { groupOf } from './file-nav.js';
import { RuleCard } from './rule-card.js';
import { allRules, RULE_LISTS, rulesIn, searchText } from './rules.js';

export function RuleSearch({ search }: { search: string }): VNode {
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
