import type { VNode } from 'preact';
import { mainCandidate, type DecisionProps } from '../api/answers.js';
import { sourceOf } from '../drawing/drawing.js';
import { t } from '../language/text.js';
import { Alternatives } from './alternatives.js';
import { AssumedValues } from './assumed-values.js';
import { BillOfMaterials } from './bill-of-materials.js';
import { CandidateCard } from './candidate-card.js';
import { allDeclarations, DutyList, FactList, InterpretationNotice } from './fact-list.js';
import { Fitting, hasFitting } from './fitting.js';
import { Outcomes } from './outcomes.js';
import { RatingChart } from './rating-chart.js';
import { Remedies } from './remedies.js';
import { WhyNot } from './why-not.js';

export function MainResult({ decision, form, ...shared }: DecisionProps & { drawingHeight: number }): VNode {
  if (decision.kind === 'drive-check')
    return (
      <CandidateCard
        {...shared}
        candidate={decision.drive}
        source={sourceOf(decision)}
        caption={t('web.result.checked')}
      />
    );
  if (decision.recommended === null) return <Remedies decision={decision} form={form} />;
  return (
    <CandidateCard
      {...shared}
      candidate={decision.recommended}
      source={sourceOf(decision)}
      caption={t('web.result.recommended')}
    />
  );
}

/** Shows a trial or a stored decision. Only a trial has the chart, which is drawn from the active ratings. */
export function DecisionView(props: DecisionProps): VNode {
  const { decision, terms } = props;
  const candidate = mainCandidate(decision);
  const isTrial = decision.id === null;
  return (
    <>
      <MainResult {...props} drawingHeight={320} />
      {isTrial && <InterpretationNotice assumptions={decision.assumptions} duty={decision.duty} />}
      {isTrial && <AssumedValues trial={decision} />}
      <BillOfMaterials
        candidate={candidate}
        source={sourceOf(decision)}
        alternatives={'alternatives' in decision ? decision.alternatives : []}
      />
      {decision.kind === 'drive-check' && (
        <section class="card">
          <h2>{t('web.result.every-rule')}</h2>
          <Outcomes outcomes={decision.drive.outcomes} />
        </section>
      )}
      <Alternatives {...props} />
      {(decision.kind !== 'drive-check' || !isTrial) && <WhyNot {...props} />}
      {decision.kind === 'drive-selection' && isTrial && <RatingChart decision={decision} />}
      <section class="card accordion" aria-label={t('web.result.details')}>
        {isTrial && (
          <details>
            <summary>{t('web.result.duty')}</summary>
            <DutyList decision={decision} terms={terms} />
          </details>
        )}
        {candidate && hasFitting(candidate) && (
          <details>
            <summary>{t('web.result.fitting')}</summary>
            <Fitting candidate={candidate} terms={terms} />
          </details>
        )}
        {candidate && (
          <details>
            <summary>
              {candidate.governing === undefined
                ? t('web.result.facts')
                : t('web.result.facts-at', { point: candidate.governing })}
            </summary>
            <FactList inColumns declarations={allDeclarations(terms)} facts={candidate.facts} />
          </details>
        )}
        <details>
          <summary>{t('web.result.request')}</summary>
          <pre>{JSON.stringify(decision.request, null, 2)}</pre>
        </details>
      </section>
    </>
  );
}
