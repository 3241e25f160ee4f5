import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Decision } from '../../decisions/decision.js';
import type { DriveMap } from '../../selection/drives/explain-drive.js';
import { judgedIn, type Words } from '../api/answers.js';
import { useAnswer } from '../api/use-answer.js';
import { Loaded } from '../parts/failure.js';
import { lookAt, type Picked } from './explanation.js';
import { MapGrid } from './map-grid.js';
import { ruleMarks } from './rule-marks.js';

interface Props {
  readonly decision: Decision;
  readonly words: Words;
  readonly picked?: Picked;
  readonly onPick: (picked: Picked) => void;
}

export function WhyNotMap({ decision, words, picked, onPick }: Props): VNode {
  const judged = judgedIn(decision);
  const drive = judged && 'chain' in judged ? judged : undefined;
  const [chosen, setChosen] = useState<number>();
  const [singled, setSingled] = useState<string>();
  const strands = chosen ?? drive?.strands ?? Number(decision.duty.strands ?? 1);
  const answer = useAnswer<DriveMap>(lookAt(decision, 'map', { strands }));
  const marks = ruleMarks(words.checks, answer.data?.rules.map(({ rule }) => rule) ?? []);
  const only = answer.data?.rules.find(({ rule }) => rule === singled)?.rule;
  const counts = Array.from({ length: Math.max(strands, answer.data?.mostStrands ?? 1) }, (_, index) => index + 1);
  return (
    <div class="stack" aria-busy={answer.pending}>
      <div class="row centered">
        <p class="muted grow">
          Each cell shows the first rule that rejects it. Pick a cell, or a chain's name, to see every rule.
        </p>
        <span class="muted">Strands</span>
        <div class="segments" role="group" aria-label="Strands in the map">
          {counts.map((count) => (
            <button key={count} aria-pressed={count === strands} onClick={() => setChosen(count)}>
              {count}
            </button>
          ))}
        </div>
      </div>
      <Loaded answer={answer}>
        {(map) => (
          <>
            {map.rows.length === 0 ? (
              <p>No chain of this search has that many strands.</p>
            ) : (
              <MapGrid
                map={map}
                marks={marks}
                only={only}
                recommended={decision.kind === 'drive-selection' ? drive : undefined}
                picked={picked}
                onPick={onPick}
              />
            )}
            <div class="legend" role="group" aria-label="Legend; press a rule to mark only that one">
              <span>
                <b class="best">★</b> Recommended
              </span>
              <span>
                <b class="fits">✓</b> Accepted
              </span>
              <span>
                <b class="fits">✓!</b> With warnings
              </span>
              <span>
                <b class="several" /> Several rules reject
              </span>
              {map.rules.map(({ rule, title }) => (
                <button
                  key={rule}
                  aria-pressed={rule === only}
                  onClick={() => setSingled(rule === only ? undefined : rule)}
                >
                  <b class={marks.get(rule)?.tone}>{marks.get(rule)?.code}</b> {title}
                </button>
              ))}
            </div>
          </>
        )}
      </Loaded>
    </div>
  );
}
