import type { VNode } from 'preact';
import { nameOf, numbersIn, type Judged, type Words } from '../api/answers.js';
import { Drawing } from '../drawing/drawing.js';
import { Badge } from '../parts/badge.js';
import { useFormat } from '../units/format.js';
import { declared, FactList } from './fact-list.js';
import { keyFacts } from './key-facts.js';
import { PartsList } from './parts-list.js';
import { Remarks } from './remarks.js';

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
  readonly judged: Judged;
  readonly words: Words;
  readonly lead: string;
  readonly drawingHeight: number;
}

/** Shows the recommended or checked candidate. */
export function JudgedCard({ judged, words, lead, drawingHeight }: Props): VNode {
  return (
    <section class="card judged" aria-label={lead}>
      <header>
        <div>
          <p class="lead">{lead}</p>
          <h2>{nameOf(judged)}</h2>
        </div>
        <Badge kind={judged.verdict} />
      </header>
      <Drawing judged={judged} height={drawingHeight} />
      <div>
        <Capacity percent={numbersIn(judged.facts).capacityUsedPercent} />
        <FactList shown={declared(words, keyFacts(judged))} facts={judged.facts} />
      </div>
      <div class="halves">
        <div>
          <h3>Parts</h3>
          <PartsList judged={judged} />
        </div>
        <div>
          <h3>Findings and caveats</h3>
          <Remarks report={judged} />
        </div>
      </div>
    </section>
  );
}
