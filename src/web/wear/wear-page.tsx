import type { VNode } from 'preact';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import type { ChainIdentification } from '../../selection/wear/identify-chain.js';
import type { Terms } from '../api/answers.js';
import { labelsOf } from '../api/field-errors.js';
import { TYPING_DEBOUNCE_MS, useFetch, useVocabulary } from '../api/use-fetch.js';
import { Loaded } from '../components/error-notice.js';
import { LiveForm } from '../components/live-form.js';
import { rich, t } from '../language/text.js';
import { DutyForm } from '../select/duty-form.js';
import { flatten, toRequest } from '../select/duty-values.js';
import { filledValues, linkTo, replaceQuery, route } from '../state/route.js';
import { unitSystem } from '../units/format.js';
import { chainsOf, IdentificationView, verdictOf } from './identification-view.js';
import { MeasuringSketch } from './measuring-sketch.js';
import './wear.css';

export const WEAR_TAB = { path: 'worn' };

/** The same worn 08B, as a caliper of each system reads it. */
const EXAMPLES = {
  metric: { links: '10', measuredLength: '129.2', rollerDiameter: '8.5', innerWidth: '7.8', largeTeeth: '57' },
  inch: {
    links: '10',
    measuredLength: '5.087 in',
    rollerDiameter: '0.335 in',
    innerWidth: '0.307 in',
    largeTeeth: '57',
  },
};

function WearForm({ terms, chains }: { terms: Terms; chains: Vocabulary['chains'] }): VNode {
  const [{ query: values = {} }, system] = [route.use(), unitSystem.use()];
  // Nothing is logged, so a reference has a use only in a list.
  const inputs = terms.inputs.filter(({ field }) => field !== 'reference');
  // The count of links is typed first, and is no mistake while the length is still to come.
  const isBlank = Object.keys(values).every((field) => field === 'links');
  const request = { path: 'v1/chains/identify', body: toRequest(values) };
  const answer = useFetch<ChainIdentification>(isBlank ? undefined : request, TYPING_DEBOUNCE_MS);
  const { data, error, stale } = answer;
  const form = (
    <>
      <div class="row examples">
        <a class="button" href={linkTo(WEAR_TAB.path, EXAMPLES[system])}>
          {t('web.wear.example')}
        </a>
        <a class="button" href={linkTo(WEAR_TAB.path, {})}>
          {t('web.wear.clear')}
        </a>
      </div>
      <DutyForm
        isUnfolded
        inputs={inputs}
        chains={chains.map(({ id }) => id)}
        values={values}
        understood={data && !stale ? flatten(data.understood) : {}}
        errors={error?.errors ?? []}
        onChange={(changes) => replaceQuery(filledValues({ ...values, ...changes }))}
      />
      {isBlank && <p class="notice info">{t('web.wear.blank')}</p>}
    </>
  );
  const summarize = (found: ChainIdentification): string =>
    t('web.labelled', { label: chainsOf(found), text: verdictOf(found)[1].toLowerCase() });
  return (
    <LiveForm answer={answer} form={form} labelOf={labelsOf(inputs)} summarize={summarize}>
      {(identification) => <IdentificationView identification={identification} terms={terms} />}
    </LiveForm>
  );
}

export function WearPage(): VNode {
  return (
    <div class="stack">
      <MeasuringSketch />
      <Loaded answer={useVocabulary()}>
        {({ wear, chains }) =>
          wear ? (
            <WearForm terms={wear} chains={chains} />
          ) : (
            <p class="notice warn">{rich('web.wear.no-rules', { folder: <code>rules/wear/</code> })} </p>
          )
        }
      </Loaded>
    </div>
  );
}
