import type { VNode } from 'preact';
import type { Decision } from '../../decisions/decision.js';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import { termsFor, type DecisionProps } from '../api/answers.js';
import { useFetch } from '../api/use-fetch.js';
import { Loaded } from '../components/error-notice.js';
import { DefinitionList } from '../components/lists.js';
import { t } from '../language/text.js';
import { CaveatsInFull } from '../result/finding-list.js';
import { decisionFormValues } from '../select/duty-values.js';
import { formatTimestamp } from '../units/format.js';

export const kindName = (kind: Decision['kind']): string => t(`web.decision.${kind}`);

/** Fetches a decision with the labels and units of its own revision. */
export function StoredDecision({ id, page: Page }: { id: string; page: (props: DecisionProps) => VNode }): VNode {
  const stored = useFetch<Decision>({ path: `v1/decisions/${encodeURIComponent(id)}` });
  const vocabulary = useFetch<Vocabulary>(
    stored.data && { path: 'v1/rulebook/vocabulary', query: { revision: stored.data.revision } },
  );
  return (
    <Loaded answer={stored}>
      {(decision) => (
        <Loaded answer={vocabulary}>
          {(loaded) => {
            const terms = termsFor(loaded, decision.kind);
            return (
              <CaveatsInFull.Provider value>
                <Page decision={decision} terms={terms} form={decisionFormValues(decision, terms.inputs)} />
              </CaveatsInFull.Provider>
            );
          }}
        </Loaded>
      )}
    </Loaded>
  );
}

export function Provenance({ decision }: { decision: Decision }): VNode {
  const { id, revision, priceList, createdAt, caller, programVersion } = decision;
  const entries = [
    [t('web.decision.id'), id],
    [t('web.decision.revision'), revision],
    ...(priceList ? [[t('web.prices.list'), priceList] as const] : []),
    [t('web.decision.answered'), formatTimestamp(createdAt)],
    ...(caller ? [[t('web.decision.caller'), caller] as const] : []),
    ['Pitchline', programVersion],
  ] as const;
  return <DefinitionList class="provenance" entries={entries} />;
}
