import type { VNode } from 'preact';
import type { Comparison } from '../../../engine/conditions.js';
import type { Literal, OperatorName } from '../../../engine/operators.js';
import type { Facts } from '../../../rulebook/editing/facts.js';
import { isRecord } from '../../../rulebook/merging/json.js';
import { useEditor, useKnownFacts } from '../draft/editor.js';
import type { At } from '../../../rulebook/editing/places.js';
import { OPERATOR_WORDS } from '../sentences.js';
import { codecForType, listOf } from '../../../rulebook/editing/codecs.js';
import { optionsFrom, PickAt, SetButton, TextAt, type Option } from './inputs.js';

type Declared = ReturnType<Facts['get']>;

const YES_NO = [true, false];
const isNumeric = (fact: Declared): boolean => fact?.type === 'number' || fact?.type === 'integer';
const takesList = (operator: OperatorName): boolean => operator === 'in' || operator === 'notIn';
const comparable = (a: Declared, b: Declared): boolean =>
  a?.unit === b?.unit && (isNumeric(a) ? isNumeric(b) : a?.type === b?.type);

export function factOptions(facts: Facts, like?: Declared): Option[] {
  const listed = [...facts.values()].filter((fact) => like === undefined || comparable(fact, like));
  return listed.map(({ name, label, unit, type }) => [
    name,
    `${label} (${unit || (type === 'boolean' ? 'yes/no' : type)})`,
  ]);
}

/** A number starts empty, so that validation fails until the author enters a limit. */
const firstValue = (fact: Declared): Literal => (fact?.type === 'boolean' ? true : (fact?.values?.[0] ?? ''));

export function newComparison(facts: Facts, name: string = [...facts.keys()][0] ?? ''): Comparison {
  const fact = facts.get(name);
  return { fact: name, operator: isNumeric(fact) ? 'lessThanInclusive' : 'equal', value: firstValue(fact) };
}

function valueFor({ operator, value }: Comparison, next: OperatorName, fact: Declared): Comparison['value'] {
  if (next === 'known') return true;
  const keeps = operator !== 'known' && !(takesList(next) && isRecord(value));
  const values = (keeps ? [value].flat() : [firstValue(fact)]) as Literal[];
  return takesList(next) ? values : (values[0] ?? firstValue(fact));
}

export function ComparisonForm({ at, comparison }: { at: At; comparison: Comparison }): VNode {
  const { edit } = useEditor();
  const facts = useKnownFacts(at[0]);
  const { operator, value } = comparison;
  const fact = facts.get(comparison.fact);
  const operators = Object.entries(OPERATOR_WORDS).filter(([name]) => isNumeric(fact) || !/Than/.test(name));
  const limit = { at: [...at, 'value'] as const, label: `Limit for ${fact?.label ?? comparison.fact}` };
  const choices =
    operator === 'known' || fact?.type === 'boolean'
      ? YES_NO
      : !takesList(operator) && !isNumeric(fact) && fact?.values;
  const codec = codecForType(fact?.type, fact?.unit);
  const other = factOptions(facts, fact).find(([name]) => name !== comparison.fact)?.[0];

  const changeFact = (name: unknown): void =>
    edit(
      at,
      comparable(facts.get(String(name)), fact) && isNumeric(fact)
        ? { ...comparison, fact: name }
        : newComparison(facts, String(name)),
    );
  const changeOperator = (next: unknown): void =>
    edit(at, { ...comparison, operator: next, value: valueFor(comparison, next as OperatorName, fact) });
  return (
    <div class="comparison">
      <PickAt at={[...at, 'fact']} label="Fact" options={factOptions(facts)} onPick={changeFact} />
      <PickAt at={[...at, 'operator']} label="Comparison" options={operators} onPick={changeOperator} />
      {isRecord(value) ? (
        <PickAt at={[...limit.at, 'fact']} label={limit.label} options={factOptions(facts, fact)} />
      ) : choices ? (
        <PickAt {...limit} options={optionsFrom(choices)} />
      ) : (
        <TextAt {...limit} codec={takesList(operator) ? listOf(codec) : codec} unit={fact?.unit} />
      )}
      {isRecord(value) ? (
        <SetButton at={limit.at} to={firstValue(fact)}>
          Use a value
        </SetButton>
      ) : (
        isNumeric(fact) &&
        other &&
        operator !== 'known' &&
        !takesList(operator) && (
          <SetButton at={limit.at} to={{ fact: other }}>
            Use a fact
          </SetButton>
        )
      )}
    </div>
  );
}
