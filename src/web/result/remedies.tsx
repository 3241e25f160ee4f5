import type { VNode } from 'preact';
import type { Decision } from '../../audit/decision.js';
import { valuesOf } from '../select/duty-values.js';
import { TASKS } from '../select/tasks.js';
import { linkTo, type Values } from '../state/route.js';

export function Remedies({
  decision,
  form,
}: {
  decision: Exclude<Decision, { kind: 'drive-check' }>;
  form: Values;
}): VNode {
  const { remedies, candidates, kind } = decision;
  const apply = (change: object): void =>
    void (location.hash = linkTo(TASKS[kind].path, { ...form, ...valuesOf(change) }));
  return (
    <section class="card stack" aria-label="Nothing fits">
      <h2>Nothing fits</h2>
      <p class="muted">
        All {candidates} candidates were rejected.{' '}
        {remedies.some(({ change }) => change)
          ? 'Any one of these changes gives an accepted one.'
          : 'No single input helps.'}
      </p>
      <ul class="remedies">
        {remedies.map(({ change, message, rule }) => (
          <li key={message}>
            {change ? <button onClick={() => apply(change)}>{message}</button> : message} {rule && <code>{rule}</code>}
          </li>
        ))}
      </ul>
    </section>
  );
}
