import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Topic } from '../../rulebook/schemas/topic.js';
import { Badge } from '../parts/badge.js';
import { problemsWithin, useEditor } from './draft/editor.js';
import { entriesOf, useKnownFacts, type KnownFacts } from './draft/known-facts.js';
import { alike, type At } from './draft/places.js';
import { CheckForm } from './forms/check-form.js';
import { FormulaForm, LookupForm } from './forms/derived-forms.js';
import { ProblemsAt } from './forms/inputs.js';
import { SourceForm } from './forms/source-form.js';
import { checkSentence, conditionText, exactly, formulaSentence, lookupSentence } from './sentences.js';

export type Rule = NonNullable<Topic['checks' | 'lookups' | 'formulas']>[number];

export const RULE_LISTS = ['checks', 'lookups', 'formulas'] as const;
export type RuleList = (typeof RULE_LISTS)[number];

export const idOf = (rule: Rule): string => ('id' in rule ? rule.id : rule.fact);
export const titleOf = (rule: Rule): string => ('title' in rule ? rule.title : rule.label);

function sentenceOf(rule: Rule, facts: KnownFacts): string {
  if ('require' in rule) return checkSentence(rule, facts);
  return 'rows' in rule ? lookupSentence(rule, facts) : formulaSentence(rule, facts);
}

/** All that a search looks in. */
export function textOf(rule: Rule, facts: KnownFacts): string {
  return `${sentenceOf(rule, facts)} ${JSON.stringify(rule).replace(/"\w+":/g, ' ')}`.replace(/\s/g, ' ').toLowerCase();
}

type Lookup = NonNullable<Topic['lookups']>[number];

const cited = (source: Rule['source']): string =>
  typeof source === 'string' ? source : `${source.ref}, ${cited(source)}`;

function Bands({ lookup: { rows, unit }, facts }: { lookup: Lookup; facts: KnownFacts }): VNode {
  return (
    <dl class="bands">
      {rows.map(({ when, value, expression, source }, index) => (
        <div key={index}>
          <dt>{conditionText(when, facts)}</dt>
          <dd>
            {expression ?? exactly(value ?? 'no figure', unit)} {source && <span class="badge">{cited(source)}</span>}
          </dd>
        </div>
      ))}
    </dl>
  );
}

interface Props {
  readonly at: readonly [file: string, list: RuleList, index: number];
  readonly rule: Rule;
  readonly startsOpen?: boolean;
  readonly onToggle?: () => void;
}

function RuleForm({ at, rule }: { at: At; rule: Rule }): VNode {
  if ('require' in rule) return <CheckForm at={at} check={rule} />;
  return 'rows' in rule ? <LookupForm at={at} lookup={rule} /> : <FormulaForm at={at} formula={rule} />;
}

export function RuleCard({ at, rule, startsOpen = false, onToggle }: Props): VNode {
  const { baseFiles, problems, mayEdit, edit } = useEditor();
  const facts = useKnownFacts(at[0]);
  const [open, setOpen] = useState(startsOpen);
  const before = entriesOf(baseFiles[at[0]], at[1]).find((one) => idOf(one) === idOf(rule));
  const changed = !alike(before, rule);
  const show = (opened: boolean): void => {
    setOpen(opened);
    onToggle?.();
  };
  const retire = (): void => {
    show(false);
    edit(at, undefined);
  };
  return (
    <article class={problemsWithin(problems, at).length > 0 ? 'rule wrong' : 'rule'} aria-label={titleOf(rule)}>
      <header class="row centered">
        <h4>{titleOf(rule) || 'Untitled'}</h4>
        {'severity' in rule && <Badge kind={rule.severity} />}
        <code class="grow">{idOf(rule)}</code>
        {changed && <Badge kind={before ? 'changed' : 'added'} />}
        {mayEdit && (
          <button aria-expanded={open} onClick={() => show(!open)}>
            {open ? 'Done' : 'Edit'}
          </button>
        )}
      </header>
      <p>{sentenceOf(rule, facts)}</p>
      {!open && 'rows' in rule && <Bands lookup={rule} facts={facts} />}
      {!open && (
        <p class="muted">
          {'message' in rule && <q>{rule.message}</q>} Source: {cited(rule.source)}.
        </p>
      )}
      {open && (
        <div class="stack rule-form">
          <RuleForm at={at} rule={rule} />
          <SourceForm at={at} />
          <div class="row">
            <button class="danger" onClick={retire}>
              Retire this rule
            </button>
            {before && changed && <button onClick={() => edit(at, before)}>Undo my changes to it</button>}
          </div>
        </div>
      )}
      <ProblemsAt at={at} />
    </article>
  );
}
