import type { VNode } from 'preact';
import { countText } from '../../common/quantities/quote.js';
import type { Recalled, Unjudged } from '../../decisions/recall/schemas.js';
import { downloadSheet } from '../api/download.js';
import { useAction } from '../api/use-action.js';
import { TYPING_DEBOUNCE_MS } from '../api/use-fetch.js';
import { ErrorNotice } from '../components/error-notice.js';
import { SelectField } from '../components/select-field.js';
import { Table } from '../components/table.js';
import { TextField } from '../components/text-field.js';
import { linkTo, replaceQuery, route } from '../state/route.js';
import { useStore } from '../state/store.js';
import { formatTimestamp, shortRevision, useFormat } from '../units/format.js';
import { AuditTabs } from './audit-tabs.js';
import { MAX_LISTED, useRecall, type Recall } from './use-recall.js';

const VERDICTS = [
  ['', 'Any'],
  ['true', 'Accepted'],
  ['false', 'Rejected'],
] as const;

function DecisionCells({ entry: { id, reference, result, accepted, createdAt } }: { entry: Unjudged }): VNode {
  return (
    <>
      <th scope="row" class="prose">
        {reference ?? <span class="muted">None</span>}
      </th>
      <td>
        <a href={linkTo(`decisions/${id}`)}>{result ?? id}</a>
        <div class="muted">
          {createdAt && formatTimestamp(createdAt)}
          {accepted === false && ', not accepted then either'}
        </div>
      </td>
    </>
  );
}

function RecalledTable({ decisions }: { decisions: readonly Recalled[] }): VNode {
  const format = useFormat();
  return (
    <Table label="Recalled" head={['Reference', 'Answered', 'Overload', 'Chosen today', 'Why']} class="nowrap">
      {decisions.map((entry) => (
        <tr key={entry.id}>
          <DecisionCells entry={entry} />
          <td>
            <strong>{entry.overloadPercent === null ? 'No figure' : format(entry.overloadPercent, '%', 3)}</strong>
          </td>
          <td>{entry.today}</td>
          <td class="prose">{entry.message}</td>
        </tr>
      ))}
    </Table>
  );
}

function Progress({ recall }: { recall?: Recall }): VNode {
  if (!recall?.done) {
    return (
      <div role="status">
        <progress aria-label="Progress through the log" value={recall?.progressPercent ?? 0} max={100} />
        <p>
          {countText(recall?.examined ?? 0, 'decision')} looked at so far, and {recall?.recalledCount ?? 0} recalled.
          The list is not complete yet.
        </p>
      </div>
    );
  }
  const { recalledCount, unjudgedCount, examined, archived, revision } = recall;
  return (
    <p role="status" class={`notice ${recalledCount > 0 ? 'bad' : unjudgedCount > 0 ? 'warn' : 'good'}`}>
      <strong>
        Recalled: {recalledCount === 0 ? 'none' : recalledCount} of {countText(examined, 'decision')}
      </strong>
      , by revision <code title={revision}>{shortRevision(revision)}</code>.
      {unjudgedCount > 0 && ` ${unjudgedCount} cannot be judged.`}
      {archived > 0 && ` Not looked at: ${countText(archived, 'decision')} in archives.`}
      {Math.max(recalledCount, unjudgedCount) > MAX_LISTED && ` The latest ${MAX_LISTED} are shown; the file has all.`}
    </p>
  );
}

export function RecallPage(): VNode {
  const filter = useStore(route).query ?? {};
  const { recall, error, restart } = useRecall(filter, TYPING_DEBOUNCE_MS);
  const download = useAction();
  const bind = (name: string): { value: string; onChange: (value: string) => void } => ({
    value: filter[name] ?? '',
    onChange: (value) => replaceQuery({ ...filter, [name]: value }),
  });
  const save = (): Promise<void> => downloadSheet({ path: 'v1/decisions/recall', query: filter }, 'recall', 'csv');
  return (
    <>
      <AuditTabs />
      <section class="card stack recall" aria-busy={!error && !recall?.done}>
        <header>
          <h1>Recall</h1>
          <div class="row">
            <button onClick={restart}>Look again</button>
            <button disabled={download.busy} onClick={() => download.run(save)}>
              Download CSV
            </button>
          </div>
        </header>
        <p class="muted">
          The decisions whose recommended or checked drive, or coupling, fails a capacity check by today's rules. One
          that still carries its load is not listed, even if another would be chosen today.
        </p>
        <div class="filters" role="search">
          <TextField label="Part of a reference" placeholder="In any case" {...bind('text')} />
          <TextField label="Chain" {...bind('chain')} />
          <TextField label="Coupling" {...bind('coupling')} />
          <SelectField label="Verdict at the time" options={VERDICTS} {...bind('accepted')} />
          <TextField label="From (UTC)" type="date" {...bind('from')} />
          <TextField label="To (UTC)" type="date" {...bind('to')} />
        </div>
        <ErrorNotice error={error} retry={restart} />
        <ErrorNotice error={download.error} />
        {!error && <Progress recall={recall} />}
        {recall && recall.decisions.length > 0 && <RecalledTable decisions={recall.decisions} />}
        {recall && recall.unjudged.length > 0 && (
          <>
            <h2>Cannot be judged</h2>
            <Table label="Cannot be judged" head={['Reference', 'Answered', 'Why']} class="nowrap">
              {recall.unjudged.map((entry) => (
                <tr key={entry.id}>
                  <DecisionCells entry={entry} />
                  <td class="prose">{entry.message}</td>
                </tr>
              ))}
            </Table>
          </>
        )}
      </section>
    </>
  );
}
