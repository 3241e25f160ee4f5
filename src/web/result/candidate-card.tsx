import type { VNode } from 'preact';
import { candidateName, numericFacts, type Candidate, type Terms } from '../api/answers.js';
import { Badge } from '../components/badge.js';
import { Drawing } from '../drawing/drawing.js';
import { useFormat } from '../units/format.js';
import { declarationsOf, FactList } from './fact-list.js';
import { FindingList } from './finding-list.js';
import { keyFacts } from './key-facts.js';
import { PartsList } from './parts-list.js';

function Capacity({ percent }: { percent?: number }): VNode | null {
  const format = useFormat();
  if (percent === undefined) return null;
  return (
    <label class="capacity">
      <span>Capacity used</span>
      <strong>{format(percent, '%', percent > 99 ? 4 : 3)}</strong>
      <progress class={percent > 100 ? 'over' : undefined} value={percent} max={100} />
    </label>
  );
}

interface Props {
  readonly candidate: Candidate;
  readonly terms: Terms;
  readonly caption: string;
  readonly drawingHeight: number;
}

/** Shows the recommended or checked candidate. */
export function CandidateCard({ candidate, terms, caption, drawingHeight }: Props): VNode {
  return (
    <section class="card candidate-card" aria-label={caption}>
      <header>
        <div>
          <p class="overline">{caption}</p>
          <h2>{candidateName(candidate)}</h2>
        </div>
        <Badge kind={candidate.verdict} />
      </header>
      <Drawing candidate={candidate} height={drawingHeight} />
      <div>
        <Capacity percent={numericFacts(candidate.facts).capacityUsedPercent} />
        <FactList declarations={declarationsOf(terms, keyFacts(candidate))} facts={candidate.facts} />
      </div>
      <div class="two-columns">
        <div>
          <h3>Parts</h3>
          <PartsList candidate={candidate} />
        </div>
        <div>
          <h3>Findings and caveats</h3>
          <FindingList findings={candidate.findings} caveats={candidate.caveats} />
        </div>
      </div>
    </section>
  );
}
