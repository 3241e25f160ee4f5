import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Decision, Identity } from '../../decisions/decision.js';
import type { Judgement } from '../../selection/answer.js';
import { candidateName, type Terms } from '../api/answers.js';
import { Table } from '../components/table.js';
import type { FormValues } from '../state/route.js';
import { Explanation, type CandidateQuery } from './explanation.js';
import { WhyNotMap } from './why-not-map.js';

const queryFor = (candidate: Identity): CandidateQuery =>
  'chain' in candidate
    ? { chain: candidate.chain, strands: candidate.strands, smallTeeth: candidate.smallTeeth }
    : { coupling: candidate.coupling };

interface RejectedTableProps {
  readonly rejected: readonly (Identity & Judgement)[];
  readonly onPick: (picked: CandidateQuery) => void;
}

function RejectedTable({ rejected, onPick }: RejectedTableProps): VNode {
  return (
    <Table label="Rejected candidates" head={['Candidate', 'Why it is rejected']} class="rejected-candidates">
      {rejected.map((candidate) => (
        <tr key={candidateName(candidate)}>
          <th scope="row">
            <button class="quiet" onClick={() => onPick(queryFor(candidate))}>
              {candidateName(candidate)}
            </button>
          </th>
          <td>
            {candidate.findings.map(({ rule, message }) => (
              <p key={rule}>{message}</p>
            ))}
          </td>
        </tr>
      ))}
    </Table>
  );
}

export function WhyNot({ decision, terms, form }: { decision: Decision; terms: Terms; form: FormValues }): VNode {
  const [picked, setPicked] = useState<CandidateQuery>();
  const rejected = 'rejected' in decision ? decision.rejected : [];
  const isCoupling = decision.kind === 'coupling-selection';
  const rejectedTable = rejected.length > 0 && <RejectedTable rejected={rejected} onPick={setPicked} />;
  return (
    <section class="card stack">
      <header>
        <h2>{isCoupling ? 'Why not another size' : 'Why-not map'}</h2>
        {isCoupling && decision.recommended && (
          <button onClick={() => setPicked({})}>Every rule for {decision.recommended.coupling}</button>
        )}
      </header>
      {isCoupling ? (
        rejectedTable || <p class="muted">No size is rejected.</p>
      ) : (
        <WhyNotMap decision={decision} terms={terms} picked={picked} onPick={setPicked} />
      )}
      {picked && (
        <Explanation
          decision={decision}
          picked={picked}
          form={form}
          onPick={setPicked}
          onClose={() => setPicked(undefined)}
        />
      )}
      {!isCoupling && rejectedTable && (
        <details>
          <summary>The nearest miss of each chain and strand count ({rejected.length})</summary>
          {rejectedTable}
        </details>
      )}
    </section>
  );
}
