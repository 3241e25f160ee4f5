import type { VNode } from 'preact';
import type { Decision } from '../../decisions/decision.js';
import { toFormValues } from '../select/duty-values.js';
import { TASKS } from '../select/tasks.js';
import { linkTo, type FormValues } from '../state/route.js';

interface Props {
  readonly decision: Exclude<Decision, { kind: 'drive-check' }>;
  readonly form: FormValues;
}

export function Remedies({ decision, form }: Props): VNode {
  const { remedies, candidates, kind, duty } = decision;
  const apply = (change: object, free: readonly string[] = []): void => {
    // If the ratio came from two fixed sprockets, it must be written into the form before either is cleared.
    const clearsTeeth =
      decision.assumptions.some(({ field }) => field === 'drivenSpeed') && free.some((field) => /Teeth$/.test(field));
    const ratio =
      clearsTeeth && form.largeTeeth && form.smallTeeth
        ? { ratio: Number(duty.largeTeeth) / Number(duty.smallTeeth) }
        : {};
    const entries = Object.entries({ ...toFormValues(ratio), ...form, ...toFormValues(change) }).filter(
      ([field]) => !free.includes(field),
    );
    location.hash = linkTo(TASKS[kind].path, Object.fromEntries(entries));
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
