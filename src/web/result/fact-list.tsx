import type { VNode } from 'preact';
import type { AnswerHeader } from '../../selection/answer.js';
import type { Fact, Facts, Words } from '../api/answers.js';
import { flatten } from '../select/duty-values.js';
import { useFormat } from '../units/format.js';

/** Returns the declarations of the named facts, in that order. Facts that the rulebook lacks are skipped. */
export function declared(words: Words, names: readonly string[]): Fact[] {
  return names.flatMap((name) => words.facts.filter((fact) => fact.name === name));
}

interface Props {
  readonly shown: readonly Pick<Fact, 'name' | 'label' | 'unit'>[];
  readonly facts: Facts;
  readonly inColumns?: boolean;
}

export function FactList({ shown, facts, inColumns }: Props): VNode {
  const format = useFormat();
  return (
    <dl class={inColumns ? 'facts columns' : 'facts'}>
      {shown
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
export function Noticed({ assumptions }: Pick<AnswerHeader, 'assumptions'>): VNode | null {
  const said = assumptions.filter(({ value }) => value === undefined).map(({ message }) => message);
  return said.length === 0 ? null : <p class="notice info">{said.join(' ')}</p>;
}

/** Shows the duty as the service understood it, with each default marked. */
export function DutyList({
  decision,
  words,
}: {
  decision: Pick<AnswerHeader, 'duty' | 'assumptions'>;
  words: Words;
}): VNode {
  const assumed = (field: string): boolean =>
    decision.assumptions.some((one) => one.field === field && one.value !== undefined);
  const shown = [...words.parts, ...words.inputs].map(({ field, label, unit }) => ({
    name: field,
    label: assumed(field) ? `${label} (assumed)` : label,
    unit,
  }));
  const others = decision.assumptions.filter(({ value }) => value === undefined);
  return (
    <>
      <FactList inColumns shown={shown} facts={flatten(decision.duty)} />
      {others.length > 0 && <p class="muted">{others.map(({ message }) => message).join(' ')}</p>}
    </>
  );
}
