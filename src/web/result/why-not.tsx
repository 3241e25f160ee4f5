import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Decision, Identity } from '../../decisions/decision.js';
import type { Judgement } from '../../selection/answer.js';
import { nameOf, type Words } from '../api/answers.js';
import { Table } from '../parts/table.js';
import type { Values } from '../state/route.js';
import { Explanation, type Picked } from './explanation.js';
import { WhyNotMap } from './why-not-map.js';

const pickOf = (one: Identity): Picked =>
  'chain' in one ? { chain: one.chain, strands: one.strands, smallTeeth: one.smallTeeth } : { coupling: one.coupling };

function Misses({
  rejected,
  onPick,
}: {
  rejected: readonly (Identity & Judgement)[];
  onPick: (picked: Picked) => void;
}): VNode {
  return (
    <Table label="Rejected candidates" head={['Candidate', 'Why it is rejected']} class="misses">
      {rejected.map((one) => (
        <tr key={nameOf(one)}>
          <th scope="row">
            <button class="quiet" onClick={() => onPick(pickOf(one))}>
              {nameOf(one)}
            </button>
          </th>
          <td>
            {one.findings.map(({ rule, message }) => (
              <p key={rule}>{message}</p>
            ))}
          </td>
        </tr>
      ))}
    </Table>
  );
}

export function WhyNot({ decision, words, form }: { decision: Decision; words: Words; form: Values }): VNode {
  const [picked, setPicked] = useState<Picked>();
  const rejected = 'rejected' in decision ? decision.rejected : [];
  const isCoupling = decision.kind === 'coupling-selection';
  const misses = rejected.length > 0 && <Misses rejected={rejected} onPick={setPicked} />;
  return (
    <section class="card stack">
      <header>
        <h2>{isCoupling ? 'Why not another size' : 'Why-not map'}</h2>
        {isCoupling && decision.recommended && (
          <button onClick={() => setPicked({})}>Every rule for {decision.recommended.coupling}</button>
        )}
      </header>
      {isCoupling ? (
        misses || <p class="muted">No size is rejected.</p>
      ) : (
        <WhyNotMap decision={decision} words={words} picked={picked} onPick={setPicked} />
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
      {!isCoupling && misses && (
        <details>
          <summary>The nearest miss of each chain and strand count ({rejected.length})</summary>
          {misses}
        </details>
      )}
    </section>
  );
}
