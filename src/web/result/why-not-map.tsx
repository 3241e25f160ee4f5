import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Decision } from '../../decisions/decision.js';
import type { DriveMap } from '../../selection/drives/explain-drive.js';
import { mainCandidate, type Terms } from '../api/answers.js';
import { useFetch } from '../api/use-fetch.js';
import { Loaded } from '../components/error-notice.js';
import { SegmentedControl } from '../components/segmented-control.js';
import { decisionViewRequest, type CandidateQuery } from './explanation.js';
import { MapGrid } from './map-grid.js';
import { ruleMarks } from './rule-marks.js';

interface Props {
  readonly decision: Decision;
  readonly terms: Terms;
  readonly picked?: CandidateQuery;
  readonly onPick: (picked: CandidateQuery) => void;
}

export function WhyNotMap({ decision, terms, picked, onPick }: Props): VNode {
  const candidate = mainCandidate(decision);
  const drive = candidate && 'chain' in candidate ? candidate : undefined;
  const [chosenStrands, setChosenStrands] = useState<number>();
  const [pressedRule, setPressedRule] = useState<string>();
  const strands = chosenStrands ?? drive?.strands ?? Number(decision.duty.strands ?? 1);
  const answer = useFetch<DriveMap>(decisionViewRequest(decision, 'map', { strands }));
  const marks = ruleMarks(terms.checks, answer.data?.rules.map(({ rule }) => rule) ?? []);
  const highlightedRule = answer.data?.rules.find(({ rule }) => rule === pressedRule)?.rule;
  const counts = Array.from({ length: Math.max(strands, answer.data?.mostStrands ?? 1) }, (_, index) => index + 1);
  return (
    <div class="stack" aria-busy={answer.pending}>
      <div class="row centered">
        <p class="muted grow">
          Each cell shows the first rule that rejects it. Pick a cell, or a chain's name, to see every rule.
        </p>
        <span class="muted">Strands</span>
        <SegmentedControl label="Strands in the map" value={strands} options={counts} onChange={setChosenStrands} />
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
                highlightedRule={highlightedRule}
                recommended={decision.kind === 'drive-selection' ? drive : undefined}
                picked={picked}
                onPick={onPick}
              />
            )}
            <div class="legend" role="group" aria-label="Legend; press a rule to mark only that one">
              <span>
                <b class="recommended">★</b> Recommended
              </span>
              <span>
                <b class="accepted">✓</b> Accepted
              </span>
              <span>
                <b class="accepted">✓!</b> With warnings
              </span>
              <span>
                <b class="multiple-rules" /> Several rules reject
              </span>
              {map.rules.map(({ rule, title }) => (
                <button
                  key={rule}
                  aria-pressed={rule === highlightedRule}
                  onClick={() => setPressedRule(rule === highlightedRule ? undefined : rule)}
                >
                  <b class={marks.get(rule)?.className}>{marks.get(rule)?.code}</b> {title}
                </button>
              ))}
            </div>
          </>
        )}
      </Loaded>
    </div>
  );
}
