import type { VNode } from 'preact';
import type { Decision } from '../../decisions/decision.js';
import type { Remedy } from '../../selection/answer.js';
import { t } from '../language/text.js';
import { toFormValues } from '../select/duty-values.js';
import { TASKS } from '../select/tasks.js';
import { linkTo, type FormValues } from '../state/route.js';
import { unitSystem } from '../units/format.js';
import { advisedText } from '../units/typed-unit.js';

type SelectionDecision = Exclude<Decision, { kind: 'drive-check' }>;

/** What a remedy puts into the form. Its figure is the one that its sentence gives, in the same units. */
function changedValues({ change = {}, code, values }: Partial<Remedy>, form: FormValues): FormValues {
  const [changed, to] = [toFormValues(change), values?.to];
  const field = Object.keys(changed).find((name) => code?.endsWith(`.remedy.${name}`));
  if (field === undefined || typeof to !== 'object' || !('unit' in to)) return changed;
  // A change repeats the other members of its group in metric units. The form has them as they were typed.
  const others = Object.entries(changed).filter(([name]) => !(name.includes('.') && name in form));
  return { ...Object.fromEntries(others), [field]: advisedText(to, unitSystem.get()) };
}

export function Remedies({ decision, form }: { decision: SelectionDecision; form: FormValues }): VNode {
  const { remedies, candidates, kind, duty } = decision;
  const apply = (remedy: Remedy): void => {
    const { free = [] } = remedy;
    // If the ratio came from two fixed sprockets, it must be written into the form before either is cleared.
    const clearsTeeth =
      decision.assumptions.some(({ field }) => field === 'drivenSpeed') && free.some((field) => /Teeth$/.test(field));
    const ratio =
      clearsTeeth && form.largeTeeth && form.smallTeeth
        ? { ratio: Number(duty.largeTeeth) / Number(duty.smallTeeth) }
        : {};
    const entries = Object.entries({ ...toFormValues(ratio), ...form, ...changedValues(remedy, form) }).filter(
      ([field]) => !free.includes(field),
    );
    location.hash = linkTo(TASKS[kind].path, Object.fromEntries(entries));
  };
  return (
    <section class="card stack" aria-label={t('web.remedies.title')}>
      <h2>{t('web.remedies.title')}</h2>
      {candidates > 0 && (
        <p class="muted">
          {t('web.remedies.lead', { count: candidates, helps: remedies.some(({ change }) => change) })}
        </p>
      )}
      <ul class="remedies">
        {remedies.map((remedy) => (
          <li key={remedy.message}>
            {remedy.change ? <button onClick={() => apply(remedy)}>{remedy.message}</button> : remedy.message}{' '}
            {remedy.rule && <code>{remedy.rule}</code>}
            {remedy.route && (
              <p>
                <a class="button primary" href={linkTo('stages', form)}>
                  {t('web.remedies.stages')}
                </a>
              </p>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}
