import type { VNode } from 'preact';
import type { Decision } from '../../decisions/decision.js';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import { termsFor, type Terms } from '../api/answers.js';
import { useFetch } from '../api/use-fetch.js';
import { Loaded } from '../components/error-notice.js';
import { formatTimestamp } from '../units/format.js';

export const KIND_NAMES: Readonly<Record<Decision['kind'], string>> = {
  'drive-selection': 'Drive selection',
  'drive-check': 'Drive check',
  'coupling-selection': 'Coupling selection',
};

interface Props {
  readonly id: string;
  readonly children: (decision: Decision, terms: Terms) => VNode;
}

/** Fetches a decision with the labels and units of its own revision. */
export function StoredDecision({ id, children }: Props): VNode {
  const stored = useFetch<Decision>({ path: `v1/decisions/${encodeURIComponent(id)}` });
  const vocabulary = useFetch<Vocabulary>(
    stored.data && { path: 'v1/rulebook/vocabulary', query: { revision: stored.data.revision } },
  );
  return (
    <Loaded answer={stored}>
      {(decision) => (
        <Loaded answer={vocabulary}>{(loaded) => children(decision, termsFor(loaded, decision.kind))}</Loaded>
      )}
    </Loaded>
  );
}

export function Provenance({ decision: { id, revision, createdAt, programVersion } }: { decision: Decision }): VNode {
  const entries = { Decision: id, Revision: revision, Answered: formatTimestamp(createdAt), Pitchline: programVersion };
  return (
    <dl class="provenance">
      {Object.entries(entries).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
