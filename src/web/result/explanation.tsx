import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { DecisionExplanation } from '../../decisions/audit/replay.js';
import type { Decision } from '../../decisions/decision.js';
import type { Explanation as Explained } from '../../selection/answer.js';
import type { DriveIdentity } from '../../selection/drives/drive-search-space.js';
import { candidateName, type DecisionProps } from '../api/answers.js';
import type { ApiRequest } from '../api/client.js';
import { useFetch } from '../api/use-fetch.js';
import { Badge } from '../components/badge.js';
import { QuietButton } from '../components/controls.js';
import { Loaded } from '../components/error-notice.js';
import { Table } from '../components/table.js';
import { checkLink } from '../select/check-link.js';
import { Outcomes } from './outcomes.js';

/** Identifies a candidate. The service fills omitted members from the best accepted one, or the nearest miss. */
export type CandidateQuery = Partial<DriveIdentity & { coupling: string }>;

/** A stored decision is explained with its own revision, and a trial with the active one. */
export function decisionViewRequest(decision: Decision, view: 'explain' | 'map', query: CandidateQuery): ApiRequest {
  const { id, kind, request } = decision;
  if (id !== null) return { path: `v1/decisions/${id}/${view}`, query };
  return { path: `v1/${kind === 'coupling-selection' ? 'couplings' : 'drives'}/${view}`, query, body: request };
}

interface Props extends DecisionProps {
  readonly picked: CandidateQuery;
  readonly onPick: (picked: CandidateQuery | undefined) => void;
}

/** Lists the large sprockets and lengths that were tried for one cell of the map. */
function TriedTable({ drive, onPick }: { drive: DriveIdentity & Explained } & Pick<Props, 'onPick'>): VNode | null {
  const { chain, strands, smallTeeth, tried = [] } = drive;
  if (tried.length < 2) return null;
  const pick = (largeTeeth: number): void => onPick({ chain, strands, smallTeeth, largeTeeth });
  const head = ['Tried in turn', 'Length', 'In stock', 'Rejected by'];
  return (
    <Table label="Large sprockets and lengths, as they were tried" head={head}>
      {tried.map(({ largeTeeth, links, inStock, rejectedBy }) => (
        <tr>
          <th scope="row">
            <QuietButton text={`${smallTeeth}/${largeTeeth} teeth`} onClick={() => pick(largeTeeth)} />
          </th>
          <td>{links} links</td>
          <td>{inStock ? 'yes' : 'no'}</td>
          <td>{rejectedBy.length === 0 ? <Badge kind="accepted" /> : rejectedBy.join(', ')}</td>
        </tr>
      ))}
    </Table>
  );
}

export function Explanation({ decision, picked, form, onPick }: Props): VNode {
  const answer = useFetch<DecisionExplanation>(decisionViewRequest(decision, 'explain', picked));
  const header = useRef<HTMLElement>(null);
  const scrolledTo = useRef<CandidateQuery>(undefined);
  useEffect(() => {
    // Only a new pick scrolls into view. A response to the user's typing must leave the page where it is.
    if (answer.pending || scrolledTo.current === picked) return;
    scrolledTo.current = picked;
    header.current?.scrollIntoView({ block: 'nearest' });
  }, [picked, answer.pending]);
  return (
    <section class="explanation stack" aria-label="Every rule for this candidate" aria-busy={answer.pending}>
      <Loaded answer={answer}>
        {({ drive, note }) => (
          <>
            <header class="row centered" ref={header}>
              <div class="row centered grow" role="status">
                <h3>{candidateName(drive)}</h3>
                <Badge kind={drive.verdict} />
              </div>
              {'chain' in drive && <a href={checkLink(form, drive)}>Check and draw this drive</a>}
              <button onClick={() => onPick(undefined)}>Close</button>
            </header>
            {(drive.ranking ?? note) && (
              <p class="notice info">
                {drive.ranking} {note}
              </p>
            )}
            {'chain' in drive && <TriedTable drive={drive} onPick={onPick} />}
            <Outcomes outcomes={drive.outcomes} />
          </>
        )}
      </Loaded>
    </section>
  );
}
