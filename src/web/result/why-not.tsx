import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Identity } from '../../decisions/decision.js';
import type { Judgement } from '../../selection/answer.js';
import type { DriveMap } from '../../selection/drives/explain-drive.js';
import { candidateName, mainCandidate, type DecisionProps } from '../api/answers.js';
import { useFetch } from '../api/use-fetch.js';
import { QuietButton, SegmentedControl } from '../components/controls.js';
import { Loaded } from '../components/error-notice.js';
import { Paragraphs } from '../components/lists.js';
import { Table } from '../components/table.js';
import { decisionViewRequest, Explanation, type CandidateQuery } from './explanation.js';
import { MapGrid } from './map-grid.js';
import { ruleMarks } from './rule-marks.js';

const LEGEND = [
  ['recommended', '★', 'Recommended'],
  ['accepted', '✓', 'Accepted'],
  ['accepted', '✓!', 'With warnings'],
  ['multiple-rules tint-0', '', 'Several rules reject'],
];

interface PickProps extends DecisionProps {
  readonly picked?: CandidateQuery;
  readonly onPick: (picked: CandidateQuery) => void;
}

function WhyNotMap({ decision, terms, picked, onPick }: PickProps): VNode {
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
          Each cell shows the first rule that rejects it. Pick a cell to see every rule, or a chain's name for its main
          reasons.
        </p>
        <div class="row centered">
          <span class="muted">Strands</span>
          <SegmentedControl label="Strands in the map" value={strands} options={counts} onChange={setChosenStrands} />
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
                highlightedRule={highlightedRule}
                recommended={decision.kind === 'drive-selection' ? drive : undefined}
                picked={picked}
                onPick={onPick}
              />
            )}
            <div class="legend" role="group" aria-label="Legend; press a rule to mark only that one">
              {LEGEND.map(([className, symbol, text]) => (
                <span>
                  <b class={className}>{symbol}</b> {text}
                </span>
              ))}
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

type Rejected = Identity & Judgement;

const queryFor = (candidate: Identity): CandidateQuery =>
  'chain' in candidate
    ? { chain: candidate.chain, strands: candidate.strands, smallTeeth: candidate.smallTeeth }
    : { coupling: candidate.coupling };

function RejectedTable({ rejected, onPick }: Pick<PickProps, 'onPick'> & { rejected: readonly Rejected[] }): VNode {
  return (
    <Table label="Rejected candidates" head={['Candidate', 'Why it is rejected']} class="rejected-candidates">
      {rejected.map((candidate) => (
        <tr key={candidateName(candidate)}>
          <th scope="row">
            <QuietButton text={candidateName(candidate)} onClick={() => onPick(queryFor(candidate))} />
          </th>
          <td>
            <Paragraphs texts={candidate.findings.map(({ message }) => message)} />
          </td>
        </tr>
      ))}
    </Table>
  );
}

export function WhyNot(props: DecisionProps): VNode {
  const { decision } = props;
  const [picked, setPicked] = useState<CandidateQuery>();
  const card = useRef<HTMLElement>(null);
  const pickOrClose = (next: CandidateQuery | undefined): void => {
    // The button that closes the explanation goes with it, so the focus returns to the map.
    if (next === undefined) (card.current?.querySelector<HTMLElement>('.map [tabindex="0"]') ?? card.current)?.focus();
    setPicked(next);
  };
  const rejected = 'rejected' in decision ? decision.rejected : [];
  const isCoupling = decision.kind === 'coupling-selection';
  const rejectedTable = rejected.length > 0 && <RejectedTable rejected={rejected} onPick={setPicked} />;
  return (
    <section class="card stack" ref={card} tabIndex={-1}>
      <header>
        <h2>{isCoupling ? 'Why not another size' : 'Why-not map'}</h2>
        {isCoupling && decision.recommended && (
          <button onClick={() => setPicked({})}>Every rule for {decision.recommended.coupling}</button>
        )}
      </header>
      {isCoupling ? (
        rejectedTable || <p class="muted">No size is rejected.</p>
      ) : (
        <WhyNotMap {...props} picked={picked} onPick={setPicked} />
      )}
      {picked && <Explanation {...props} picked={picked} onPick={pickOrClose} />}
      {!isCoupling && rejectedTable && (
        <details>
          <summary>The nearest miss of each chain and strand count ({rejected.length})</summary>
          {rejectedTable}
        </details>
      )}
    </section>
  );
}
