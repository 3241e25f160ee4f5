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
import { t } from '../language/text.js';
import { decisionViewRequest, Explanation, type CandidateQuery } from './explanation.js';
import { MapGrid } from './map-grid.js';
import { ruleMarks } from './rule-marks.js';

const LEGEND = [
  ['recommended', '★', 'web.result.recommended'],
  ['accepted', '✓', 'web.badge.accepted'],
  ['accepted', '✓!', 'web.map.with-warnings'],
  ['multiple-rules tint-0', '', 'web.map.several'],
] as const;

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
        <p class="muted grow">{t('web.map.help')}</p>
        <div class="row centered">
          <span class="muted">{t('web.map.strands')}</span>
          <SegmentedControl
            label={t('web.map.strands-label')}
            value={strands}
            options={counts}
            onChange={setChosenStrands}
          />
        </div>
      </div>
      <Loaded answer={answer}>
        {(map) => (
          <>
            {map.rows.length === 0 ? (
              <p>{t('web.map.no-strands')}</p>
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
            <div class="legend" role="group" aria-label={t('web.map.legend')}>
              {LEGEND.map(([className, symbol, code]) => (
                <span>
                  <b class={className}>{symbol}</b> {t(code)}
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
    <Table label={t('web.map.rejected')} head={[t('web.map.candidate'), t('web.map.why')]} class="rejected-candidates">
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
        <h2>{t(isCoupling ? 'web.map.coupling-title' : 'web.map.title')}</h2>
        {isCoupling && decision.recommended && (
          <button onClick={() => setPicked({})}>
            {t('web.map.every-rule-for', { coupling: decision.recommended.coupling })}
          </button>
        )}
      </header>
      {isCoupling ? (
        rejectedTable || <p class="muted">{t('web.map.none-rejected')}</p>
      ) : (
        <WhyNotMap {...props} picked={picked} onPick={setPicked} />
      )}
      {picked && <Explanation {...props} picked={picked} onPick={pickOrClose} />}
      {!isCoupling && rejectedTable && (
        <details>
          <summary>{t('web.map.nearest-misses', { count: rejected.length })}</summary>
          {rejectedTable}
        </details>
      )}
    </section>
  );
}
