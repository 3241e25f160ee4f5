import type { VNode } from 'preact';
import type { Decision, Identity } from '../../decisions/decision.js';
import type { WhyNot } from '../../decisions/why-not.js';
import { productOf, type DecisionProps } from '../api/answers.js';
import { labelsOf } from '../api/field-errors.js';
import { useFetch } from '../api/use-fetch.js';
import { Field } from '../components/controls.js';
import { Loaded } from '../components/error-notice.js';
import { t } from '../language/text.js';
import { linkTo, route } from '../state/route.js';
import { WhyNotSheet } from './why-not-sheet.js';
import './why-not.css';

const PARTS = ['chain', 'strands', 'smallTeeth', 'largeTeeth', 'coupling'];

/** The products that the decision names, as suggestions. Any other may be typed. */
function productsIn(decision: Decision): string[] {
  const others: Identity[] = decision.kind === 'drive-check' ? [] : [...decision.rejected, ...decision.alternatives];
  return [...new Set(others.map(productOf))];
}

export function WhyNotPage({ decision, terms }: DecisionProps): VNode {
  const { path, query = {} } = route.use();
  const part = decision.kind === 'coupling-selection' ? 'coupling' : 'chain';
  const asked = Object.fromEntries(Object.entries(query).filter(([name]) => PARTS.includes(name)));
  const isAsked = Object.keys(asked).length > 0;
  const answer = useFetch<WhyNot>(isAsked ? { path: `v1/decisions/${decision.id}/why-not`, query: asked } : undefined);
  const ask = (event: Event): void => {
    event.preventDefault();
    const { value } = (event.currentTarget as HTMLFormElement).elements.namedItem(part) as HTMLInputElement;
    location.hash = linkTo(path, { [part]: value.trim() });
  };
  return (
    <div class="why-not-page stack" aria-busy={answer.pending}>
      <form class="row screen-only" onSubmit={ask}>
        <Field label={t('web.why-not.ask', { part })}>
          <input key={asked[part]} name={part} defaultValue={asked[part]} list="products" required autocomplete="off" />
        </Field>
        <datalist id="products">
          {productsIn(decision).map((product) => (
            <option value={product} />
          ))}
        </datalist>
        <button>{t('web.why-not.answer')}</button>
        <span class="grow" />
        <a class="button" href={linkTo(`decisions/${decision.id}`)}>
          {t('web.why-not.whole')}
        </a>
        <button
          type="button"
          class="primary"
          disabled={!answer.data || answer.pending || !!answer.error}
          onClick={() => print()}
        >
          {t('web.why-not.print')}
        </button>
      </form>
      {isAsked ? (
        <Loaded answer={answer} labelOf={labelsOf([...terms.parts, ...terms.inputs])}>
          {(data) => <WhyNotSheet answer={data} terms={terms} />}
        </Loaded>
      ) : (
        <section class="card stack">
          <h1>{t('web.why-not.open')}</h1>
          <p>{t('web.why-not.lead', { part })}</p>
        </section>
      )}
    </div>
  );
}
