import type { VNode } from 'preact';
import type { Decision } from '../../decisions/decision.js';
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
  const { remedies, candidates, kind, duty } = decision;
  const apply = (change: object, free: readonly string[] = []): void => {
    // If the ratio came from two fixed sprockets, it must be written into the form before either is cleared.
    const byTeeth =
      decision.assumptions.some(({ field }) => field === 'drivenSpeed') && free.some((one) => /Teeth$/.test(one));
    const ratio =
      byTeeth && form.largeTeeth && form.smallTeeth ? { ratio: Number(duty.largeTeeth) / Number(duty.smallTeeth) } : {};
    const kept = Object.entries({ ...valuesOf(ratio), ...form, ...valuesOf(change) }).filter(
      ([field]) => !free.includes(field),
    );
    location.hash = linkTo(TASKS[kind].path, Object.fromEntries(kept));
  };
  return (
    <section class="card stack" aria-label="Nothing fits">
      <h2>Nothing fits</h2>
      <p class="muted">
        {candidates === 1 ? 'The one candidate was' : `All ${candidates} candidates were`} rejected.{' '}
        {remedies.some(({ change }) => change)
          ? 'Any one of these changes gives an accepted one.'
          : 'No single input helps.'}
      </p>
      <ul class="remedies">
        {remedies.map(({ change, free, message, rule, route }) => (
          <li key={message}>
            {change ? <button onClick={() => apply(change, free)}>{message}</button> : message}{' '}
            {rule && <code>{rule}</code>}
            {route && (
              <p>
                <a class="button primary" href={linkTo('stages', form)}>
                  Select it in stages
                </a>
              </p>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}
