import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Topic } from '../../rulebook/schemas/topic.js';
import { Badge } from '../parts/badge.js';
import { useEditor } from './draft/editor.js';
import { entriesOf, useKnownFacts, type KnownFacts } from './draft/known-facts.js';
import { newComparison } from './forms/comparison-form.js';
import { DataForm } from './forms/data-form.js';
import { ProblemsAt, SetButton } from './forms/inputs.js';
import { idOf, RULE_LISTS, RuleCard, titleOf, type Rule, type RuleList } from './rule-card.js';

const NOUNS = { checks: 'check', lookups: 'lookup', formulas: 'formula' };
const HEADINGS = { checks: 'Checks', lookups: 'Lookups', formulas: 'Formulas' };

/** Its source is left empty, for the author to name. */
function newRule(list: RuleList, number: number, facts: KnownFacts): Rule {
  const source = { ref: '', standing: 'assumed' } as const;
  const condition = { all: [newComparison(facts)] };
  const named = { fact: `newFact${number}`, label: `New ${NOUNS[list]}`, source };
  if (list === 'formulas') return { ...named, expression: '' };
  if (list === 'lookups') return { ...named, type: 'number', rows: [{ when: condition, value: '' }] };
  return {
    id: `new-check-${number}`,
    title: 'New check',
    severity: 'reject',
    require: condition,
    message: 'It is {actual} and may be {limit}.',
    source,
  };
}

function RuleSection({ file, list }: { file: string; list: RuleList }): VNode {
  const { files, baseFiles, mayEdit, edit } = useEditor();
  const facts = useKnownFacts(file);
  const [added, setAdded] = useState<number>();
  const rules: readonly Rule[] = entriesOf(files[file], list);
  const before: readonly Rule[] = entriesOf(baseFiles[file], list);
  const retired = before.filter((old) => !rules.some((rule) => idOf(rule) === idOf(old)));
  const add = (): void => {
    setAdded(rules.length);
    edit([file, list, rules.length], newRule(list, rules.length + 1, facts));
  };
  return (
    <div class="rule-list">
      {rules.length + retired.length > 0 && <h3>{HEADINGS[list]}</h3>}
      {rules.map((rule, index) => (
        <RuleCard
          // An id can be edited, so cards go by position, and start afresh when positions shift.
          key={`${index}/${rules.length}`}
          at={[file, list, index]}
          rule={rule}
          startsOpen={index === added}
          onToggle={() => setAdded(undefined)}
        />
      ))}
      {retired.map((rule) => (
        <p key={idOf(rule)} class="rule row centered">
          <s class="grow">{titleOf(rule)}</s>
          <Badge kind="removed" />
          <SetButton at={[file, list]} to={rules.toSpliced(before.indexOf(rule), 0, rule)}>
            Restore
          </SetButton>
        </p>
      ))}
      {mayEdit && <button onClick={add}>Add a {NOUNS[list]}</button>}
    </div>
  );
}

export function TopicView({ file }: { file: string }): VNode {
  const { files, baseFiles } = useEditor();
  const { checks, lookups, formulas, ...rest } = files[file] as Topic;
  const isEmpty = (list: RuleList): boolean => entriesOf(baseFiles[file], list).length === 0;
  const hasSettings = Object.keys(rest).some((key) => key !== 'title' && key !== 'description');
  const settings = (
    <details open={hasSettings}>
      <summary>{hasSettings ? 'Settings' : 'Title and description'}</summary>
      <DataForm at={[file]} data={rest} />
      {Object.keys(rest).map((key) => (
        <ProblemsAt key={key} at={[file, key]} />
      ))}
    </details>
  );
  return (
    <>
      {rest.description && <p class="muted">{rest.description}</p>}
      {hasSettings && settings}
      {RULE_LISTS.toSorted((a, b) => Number(isEmpty(a)) - Number(isEmpty(b))).map((list) => (
        <RuleSection key={list} file={file} list={list} />
      ))}
      {!hasSettings && settings}
    </>
  );
}
