import type { VNode } from 'preact';
import type { Comparison } from '../../../engine/conditions.js';
import { OPERATOR_WORDS } from '../../../engine/operator-words.js';
import type { Literal, OperatorName } from '../../../engine/operators.js';
import { codecForType, listOf } from '../../../rulebook/editing/codecs.js';
import type { EditorFacts } from '../../../rulebook/editing/facts.js';
import type { RulebookPath } from '../../../rulebook/editing/paths.js';
import { isRecord } from '../../../rulebook/merging/json.js';
import { useEditor, useKnownFacts } from '../draft/editor.js';
import { LABELS, limitLabel } from '../labels.js';
import { InputAt, optionsFrom, SelectAt, SetButton, type Option } from './inputs.js';

type DeclaredFact = ReturnType<EditorFacts['get']>;

const YES_NO = [true, false];
const isNumeric = (fact: DeclaredFact): boolean => fact?.type === 'number' || fact?.type === 'integer';
const takesList = (operator: OperatorName): boolean => operator === 'in' || operator === 'notIn';
const comparable = (a: DeclaredFact, b: DeclaredFact): boolean =>
  a?.unit === b?.unit && (isNumeric(a) ? isNumeric(b) : a?.type === b?.type);

export function factOptions(facts: EditorFacts, comparableTo?: DeclaredFact): [name: string, text: string][] {
  const listed = [...facts.values()].filter((fact) => comparableTo === undefined || comparable(fact, comparableTo));
  return listed.map(({ name, label, unit, type }) => [
    name,
    `${label} (${unit || (type === 'boolean' ? 'yes/no' : type)})`,
  ]);
}

/** A number starts empty, so that validation fails until the author enters a limit. */
const initialValue = (fact: DeclaredFact): Literal => (fact?.type === 'boolean' ? true : (fact?.values?.[0] ?? ''));

export function newComparison(facts: EditorFacts, name: string = [...facts.keys()][0] ?? ''): Comparison {
  const fact = facts.get(name);
  return { fact: name, operator: isNumeric(fact) ? 'lessThanInclusive' : 'equal', value: initialValue(fact) };
}

function valueForOperator(comparison: Comparison, next: OperatorName, fact: DeclaredFact): Comparison['value'] {
  const { operator, value } = comparison;
  if (next === 'known') return true;
  const keepsValue = operator !== 'known' && !(takesList(next) && isRecord(value));
  const values = (keepsValue ? [value].flat() : [initialValue(fact)]) as Literal[];
  return takesList(next) ? values : (values[0] ?? initialValue(fact));
}

export function ComparisonForm({ at, comparison }: { at: RulebookPath; comparison: Comparison }): VNode {
  const { edit } = useEditor();
  const facts = useKnownFacts(at[0]);
  const { operator, value } = comparison;
  const fact = facts.get(comparison.fact);
  const operators = Object.entries(OPERATOR_WORDS)
    .filter(([name]) => isNumeric(fact) || !/Than/.test(name))
    .map(([name, words]): Option => [name, words]);
  const limit = { at: [...at, 'value'] as const, label: limitLabel(fact?.label ?? comparison.fact) };
  const choices =
    operator === 'known' || fact?.type === 'boolean'
      ? YES_NO
      : !takesList(operator) && !isNumeric(fact) && fact?.values;
  const codec = codecForType(fact?.type, fact?.unit);
  const canUseFact = isNumeric(fact) && operator !== 'known' && !takesList(operator);
  const otherFact = factOptions(facts, fact).find(([name]) => name !== comparison.fact)?.[0];

  const changeFact = (name: unknown): void => {
    const keepsLimit = isNumeric(fact) && comparable(facts.get(String(name)), fact);
    edit(at, keepsLimit ? { ...comparison, fact: name } : newComparison(facts, String(name)));
  };
  const changeOperator = (next: unknown): void =>
    edit(at, { ...comparison, operator: next, value: valueForOperator(comparison, next as OperatorName, fact) });
  return (
    <div class="comparison">
      <SelectAt at={[...at, 'fact']} label="Fact" options={factOptions(facts)} onPick={changeFact} />
      <SelectAt at={[...at, 'operator']} label={LABELS.operator} options={operators} onPick={changeOperator} />
      {isRecord(value) ? (
        <SelectAt at={[...limit.at, 'fact']} label={limit.label} options={factOptions(facts, fact)} />
      ) : choices ? (
        <SelectAt {...limit} options={optionsFrom(choices)} />
      ) : (
        <InputAt {...limit} codec={takesList(operator) ? listOf(codec) : codec} unit={fact?.unit} />
      )}
      {isRecord(value) ? (
        <SetButton at={limit.at} to={initialValue(fact)} text="Use a value" />
      ) : (
        canUseFact && otherFact && <SetButton at={limit.at} to={{ fact: otherFact }} text="Use a fact" />
      )}
    </div>
  );
}
