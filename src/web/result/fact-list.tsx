import type { VNode } from 'preact';
import type { AnswerHeader } from '../../selection/answer.js';
import type { FactDeclaration, Facts, Terms } from '../api/answers.js';
import { flatten } from '../select/duty-values.js';
import { useFormat } from '../units/format.js';

/** Returns the declarations of the named facts, in that order. Facts that the rulebook lacks are skipped. */
export function declarationsOf(terms: Terms, names: readonly string[]): FactDeclaration[] {
  return names.flatMap((name) => terms.facts.filter((fact) => fact.name === name));
}

interface Props {
  readonly declarations: readonly Pick<FactDeclaration, 'name' | 'label' | 'unit'>[];
  readonly facts: Facts;
  readonly inColumns?: boolean;
}

export function FactList({ declarations, facts, inColumns }: Props): VNode {
  const format = useFormat();
  return (
    <dl class={inColumns ? 'facts columns' : 'facts'}>
      {declarations
        .filter(({ name }) => name in facts)
        .map(({ name, label, unit }) => (
          <div key={name}>
            <dt>{label}</dt>
            <dd>{format(facts[name], unit, name === 'pitchMm' ? 5 : undefined)}</dd>
          </div>
        ))}
    </dl>
  );
}

/** Shows how the service interpreted the request, leaving out plain defaults. */
export function InterpretationNotice({ assumptions }: Pick<AnswerHeader, 'assumptions'>): VNode | null {
  const messages = assumptions.filter(({ value }) => value === undefined).map(({ message }) => message);
  return messages.length === 0 ? null : <p class="notice info">{messages.join(' ')}</p>;
}

interface DutyListProps {
  readonly decision: Pick<AnswerHeader, 'duty' | 'assumptions'>;
  readonly terms: Terms;
}

export function DutyList({ decision, terms }: DutyListProps): VNode {
  const isAssumed = (field: string): boolean =>
    decision.assumptions.some((assumption) => assumption.field === field && assumption.value !== undefined);
  const declarations = [...terms.parts, ...terms.inputs].map(({ field, label, unit }) => ({
    name: field,
    label: isAssumed(field) ? `${label} (assumed)` : label,
    unit,
  }));
  const others = decision.assumptions.filter(({ value }) => value === undefined);
  return (
    <>
      <FactList inColumns declarations={declarations} facts={flatten(decision.duty)} />
      {others.length > 0 && <p class="muted">{others.map(({ message }) => message).join(' ')}</p>}
    </>
  );
}
