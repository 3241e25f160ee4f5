import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { DecisionExplanation } from '../../decisions/audit/replay.js';
import type { Decision, Identity } from '../../decisions/decision.js';
import type { Explanation as Explained, Reason } from '../../selection/answer.js';
import type { DriveIdentity } from '../../selection/drives/drive-search-space.js';
import { candidateName, ruleTitles, strandsText, teethText, type DecisionProps } from '../api/answers.js';
import type { ApiRequest } from '../api/client.js';
import { labelsOf } from '../api/field-errors.js';
import { keepForFile } from '../api/kept-decisions.js';
import { useFetch } from '../api/use-fetch.js';
import { Badge } from '../components/badge.js';
import { QuietButton } from '../components/controls.js';
import { Loaded } from '../components/error-notice.js';
import { Table } from '../components/table.js';
import { useAction } from '../components/use-action.js';
import { joinSentences, rich, t } from '../language/text.js';
import { checkLink } from '../select/check-link.js';
import { useFormat } from '../units/format.js';
import { toFormValues } from '../select/duty-values.js';
import { linkTo } from '../state/route.js';
import { FindingList } from './finding-list.js';
import { OperatingPoints } from './operating-points.js';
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

type DriveProps<I = DriveIdentity> = Pick<Props, 'terms' | 'onPick'> & { drive: I & Explained };

const hasTried = ({ tried = [] }: Explained): boolean => tried.length > 1;

const TRIED_COLUMNS = ['tried', 'length', 'in-stock', 'rejected-by'] as const;

/** Lists the large sprockets and lengths that were tried for one cell of the map. */
function TriedTable({ drive, terms, onPick }: DriveProps): VNode | null {
  const { chain, strands, smallTeeth, tried = [] } = drive;
  const format = useFormat();
  if (!hasTried(drive)) return null;
  const pick = (largeTeeth: number): void => onPick({ chain, strands, smallTeeth, largeTeeth });
  const head = TRIED_COLUMNS.map((column) => t(`web.explain.${column}`));
  return (
    <Table label={t('web.explain.tried-table')} head={head}>
      {tried.map(({ largeTeeth, links, inStock, rejectedBy }) => (
        <tr>
          <th scope="row">
            <QuietButton text={teethText({ smallTeeth, largeTeeth })} onClick={() => pick(largeTeeth)} />
          </th>
          <td>{format(links, 'links')}</td>
          <td>{format(inStock === true)}</td>
          <td>{rejectedBy.length === 0 ? <Badge kind="accepted" /> : ruleTitles(terms, rejectedBy)}</td>
        </tr>
      ))}
    </Table>
  );
}

/** Says why a chain is rejected on every sprocket. Each reason opens the drive that its figures are for. */
function Reasons({ reasons, onPick }: Pick<Props, 'onPick'> & { reasons: readonly Reason[] }): VNode {
  return (
    <ul class="reasons stack">
      {reasons.map(({ rule, title, message, drive, candidates, of }) => (
        <li key={rule}>
          <p>{rich('web.labelled', { label: <strong>{title}</strong> }, { text: message })}</p>
          <p class="muted">
            {rich(
              'web.explain.rejects',
              { teeth: <QuietButton text={teethText(drive)} onClick={() => onPick(drive)} /> },
              { count: candidates, total: of },
            )}
          </p>
        </li>
      ))}
    </ul>
  );
}

/** What rejects a drive, or a whole chain, comes first. What was tried and every rule follow. */
function Details({ drive, terms, form, onPick }: DriveProps<Identity> & Pick<Props, 'form'>): VNode {
  // The outcomes start with the rejections too, so these are repeated only above a table of what was tried.
  const rejections = hasTried(drive) ? drive.findings.filter(({ severity }) => severity === 'reject') : [];
  return (
    <>
      {drive.reasons && 'chain' in drive ? (
        <>
          <Reasons reasons={drive.reasons} onPick={onPick} />
          <div class="row centered">
            <h4 class="grow">{t('web.explain.nearest-miss', { candidate: candidateName(drive) })}</h4>
            <a href={checkLink(form, drive)}>{t('web.explain.check')}</a>
          </div>
        </>
      ) : (
        rejections.length > 0 && <FindingList findings={rejections} caveats={[]} />
      )}
      {'chain' in drive && <TriedTable drive={drive} terms={terms} onPick={onPick} />}
      <OperatingPoints report={drive} terms={terms} />
      <Outcomes outcomes={drive.outcomes} />
    </>
  );
}

export function Explanation({ decision, terms, picked, form, onPick }: Props): VNode {
  const answer = useFetch<DecisionExplanation>(decisionViewRequest(decision, 'explain', picked));
  const section = useRef<HTMLElement>(null);
  const scrolledTo = useRef<CandidateQuery>(undefined);
  useEffect(() => {
    // Only a new pick scrolls into view. A response to the user's typing must leave the page where it is.
    if (answer.pending || scrolledTo.current === picked) return;
    scrolledTo.current = picked;
    section.current?.querySelector('header, [role=alert]')?.scrollIntoView({ block: 'nearest' });
  }, [picked, answer.pending]);
  const { run, errorNotice } = useAction();
  async function answerCustomer(): Promise<void> {
    const id = decision.id ?? (await keepForFile(decision));
    const product = answer.data && 'coupling' in answer.data.drive ? { coupling: answer.data.drive.coupling } : {};
    location.hash = linkTo(`decisions/${id}/why-not`, toFormValues({ ...product, ...picked }));
  }
  const close = <button onClick={() => onPick(undefined)}>{t('web.explain.close')}</button>;
  return (
    <section class="explanation stack" aria-label={t('web.explain.label')} aria-busy={answer.pending} ref={section}>
      <Loaded answer={answer} labelOf={labelsOf([...terms.parts, ...terms.inputs])}>
        {({ drive, note }) => (
          <>
            <header class="row centered">
              <div class="row centered grow" role="status">
                <h3>
                  {drive.reasons && 'chain' in drive
                    ? t('web.name.chain', { chain: drive.chain, strands: strandsText(drive.strands) })
                    : candidateName(drive)}
                </h3>
                <Badge kind={drive.verdict} />
              </div>
              {'chain' in drive && !drive.reasons && <a href={checkLink(form, drive)}>{t('web.explain.check')}</a>}
              <button onClick={() => run(answerCustomer)}>{t('web.why-not.for-customer')}</button>
              {close}
            </header>
            {errorNotice}
            {(drive.ranking ?? note) && <p class="notice info">{joinSentences(drive.ranking, note)}</p>}
            <Details drive={drive} terms={terms} form={form} onPick={onPick} />
          </>
        )}
      </Loaded>
      {answer.error && close}
    </section>
  );
}
