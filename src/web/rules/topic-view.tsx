import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { countText } from '../../common/quantities/quote.js';
import type { EditorFacts } from '../../rulebook/editing/facts.js';
import { listAt, textAt, valueAt } from '../../rulebook/editing/paths.js';
import { Badge } from '../components/badge.js';
import { useEditor, useKnownFacts } from './draft/editor.js';
import { useStableKeys } from './draft/use-stable-keys.js';
import { newComparison } from './forms/comparison-form.js';
import { DataForm } from './forms/data-form.js';
import { SetButton } from './forms/inputs.js';
import { fileLink, LIMITS_PAGE } from './links.js';
import { RuleCard } from './rule-card.js';
import { hasTables, idOf, RULE_LISTS, rulesIn, titleOf, traitsOf, type Rule, type RuleList } from './rules.js';

const NOUNS = { tables: 'table', checks: 'check', lookups: 'lookup', formulas: 'formula' };
const HEADINGS = { tables: 'Tables', checks: 'Checks', lookups: 'Lookups', formulas: 'Formulas' };

/** The new rule's source is left empty, for the author to fill in. */
function newRule(list: RuleList, facts: EditorFacts): Rule {
  // A count would give the same name to new rules in other topics and other drafts, which a merge takes for one rule.
  const suffix = crypto.getRandomValues(new Uint32Array(1))[0]?.toString(36);
  const source = { ref: '', standing: 'assumed' } as const;
  const condition = { all: [newComparison(facts)] };
  const named = { fact: `newFact${suffix}`, label: `New ${NOUNS[list]}`, source };
  if (list === 'formulas') return { ...named, expression: '' };
  if (list === 'tables') return { ...named, columns: [...facts.keys()].slice(0, 1), rows: [['', null]] };
  if (list === 'lookups') return { ...named, type: 'number', rows: [{ when: condition, value: '' }] };
  return {
    id: `new-check-${suffix}`,
    title: 'New check',
    severity: 'reject',
    require: condition,
    message: 'It is {actual} and may be {limit}.',
    source,
  };
}

function RuleSection({ file, list }: { file: string; list: RuleList }): VNode | null {
  const { files, baseFiles, canEdit, edit } = useEditor();
  const facts = useKnownFacts(file);
  const [added, setAdded] = useState<string>();
  const rules = rulesIn(files[file], list);
  const keys = useStableKeys(rules.map(traitsOf));
  const before = rulesIn(baseFiles[file], list);
  const retired = before.filter((old) => !rules.some((rule) => idOf(rule) === idOf(old)));
  const canAdd = list !== (hasTables(files) ? 'lookups' : 'tables');
  if (!canAdd && rules.length + retired.length === 0) return null;
  const add = (): void => {
    const rule = newRule(list, facts);
    setAdded(idOf(rule));
    edit([file, list, rules.length], rule);
  };
  return (
    <div class="rule-list">
      {rules.length + retired.length > 0 && <h3>{HEADINGS[list]}</h3>}
      {rules.map((rule, index) => (
        <RuleCard
          key={keys[index]}
          at={[file, list, index]}
          rule={rule}
          startsOpen={idOf(rule) === added}
          onToggle={() => setAdded(undefined)}
        />
      ))}
      {retired.map((rule) => (
        <p key={idOf(rule)} class="rule row centered">
          <s class="grow">{titleOf(rule)}</s>
          <Badge kind="removed" />
          <SetButton at={[file, list]} to={rules.toSpliced(before.indexOf(rule), 0, rule)} text="Restore" />
        </p>
      ))}
      {canEdit && canAdd && <button onClick={add}>Add a {NOUNS[list]}</button>}
    </div>
  );
}

const SHOWN_ELSEWHERE = [...RULE_LISTS, 'limits'];

export function TopicView({ file }: { file: string }): VNode {
  const { files, baseFiles } = useEditor();
  const isEmpty = (list: RuleList): boolean => rulesIn(baseFiles[file], list).length === 0;
  const hasSettings = Object.keys(valueAt(baseFiles, [file]) ?? {}).some(
    (key) => ![...SHOWN_ELSEWHERE, 'title', 'description', 'source'].includes(key),
  );
  const limits = listAt(files, [file, 'limits']).length;
  return (
    <>
      <p class="muted">
        {textAt(files, [file, 'description'])}{' '}
        {limits > 0 && <a href={fileLink(LIMITS_PAGE)}>It names {countText(limits, 'limit')}.</a>}
      </p>
      {RULE_LISTS.toSorted((a, b) => Number(isEmpty(a)) - Number(isEmpty(b))).map((list) => (
        <RuleSection key={list} file={file} list={list} />
      ))}
      <details open={hasSettings}>
        <summary>{hasSettings ? 'Settings' : 'Title, description and settings'}</summary>
        <DataForm file={file} omit={SHOWN_ELSEWHERE} />
      </details>
    </>
  );
}
