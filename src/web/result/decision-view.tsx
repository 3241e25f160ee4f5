import type { VNode } from 'preact';
import type { Decision } from '../../decisions/decision.js';
import { judgedIn, type Words } from '../api/answers.js';
import type { Values } from '../state/route.js';
import { Alternatives } from './alternatives.js';
import { declared, DutyList, FactList, Noticed } from './fact-list.js';
import { JudgedCard } from './judged-card.js';
import { FITTING_FACTS } from './key-facts.js';
import { Outcomes } from './outcomes.js';
import { RatingChart } from './rating-chart.js';
import { Remedies } from './remedies.js';
import { WhyNot } from './why-not.js';

export function Verdict({ decision, words, form, drawingHeight }: Props & { drawingHeight: number }): VNode {
  const shared = { words, drawingHeight };
  if (decision.kind === 'drive-check') return <JudgedCard {...shared} judged={decision.drive} lead="Checked drive" />;
  if (decision.recommended === null) return <Remedies decision={decision} form={form} />;
  return <JudgedCard {...shared} judged={decision.recommended} lead="Recommended" />;
}

interface Props {
  readonly decision: Decision;
  readonly words: Words;
  /** The form values on which links from this result are based. */
  readonly form: Values;
}

/**
 * Shows a trial or a stored decision. Only a trial has the chart, which is drawn from the active revision's ratings.
 */
export function DecisionView(props: Props): VNode {
  const { decision, words, form } = props;
  const judged = judgedIn(decision);
  const isTrial = decision.id === null;
  return (
    <>
      <Verdict {...props} drawingHeight={320} />
      {isTrial && <Noticed assumptions={decision.assumptions} />}
      {decision.kind === 'drive-check' && (
        <section class="card">
          <h2>Every rule</h2>
          <Outcomes outcomes={decision.drive.outcomes} />
        </section>
      )}
      {'alternatives' in decision && judged && decision.alternatives.length > 0 && (
        <Alternatives recommended={judged} alternatives={decision.alternatives} words={words} form={form} />
      )}
      {(decision.kind !== 'drive-check' || !isTrial) && <WhyNot {...props} />}
      {decision.kind === 'drive-selection' && isTrial && <RatingChart decision={decision} />}
      <section class="card folds" aria-label="Details">
        {isTrial && (
          <details>
            <summary>The duty as understood, with what was assumed</summary>
            <DutyList decision={decision} words={words} />
          </details>
        )}
        {judged && FITTING_FACTS.some((name) => name in judged.facts) && (
          <details>
            <summary>Fitting and upkeep</summary>
            <FactList inColumns shown={declared(words, FITTING_FACTS)} facts={judged.facts} />
          </details>
        )}
        {judged && (
          <details>
            <summary>Every fact</summary>
            <FactList inColumns shown={words.facts} facts={judged.facts} />
          </details>
        )}
        <details>
          <summary>The request as sent</summary>
          <pre>{JSON.stringify(decision.request, null, 2)}</pre>
        </details>
      </section>
    </>
  );
}
