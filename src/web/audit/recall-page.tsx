import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { countText } from '../../common/quantities/quote.js';
import type { Recalled, RecallPage as ResultPage, Unjudged } from '../../decisions/recall/schemas.js';
import { describeAlternatives, unlistedAlternatives } from '../../decisions/recall/alternatives.js';
import { fetchJson, toApiError, token, type ApiError } from '../api/client.js';
import { downloadSheet } from '../api/download.js';
import { TYPING_DEBOUNCE_MS } from '../api/use-fetch.js';
import { SelectField, TextField } from '../components/controls.js';
import { ErrorNotice } from '../components/error-notice.js';
import { Table } from '../components/table.js';
import { useAction } from '../components/use-action.js';
import { linkTo, replaceQuery, route, type FormValues } from '../state/route.js';
import { formatTimestamp, shortRevision, unitSystem, useFormat } from '../units/format.js';
import { filterBinder, filterLabel } from './filters.js';

/** The page lists at most this many decisions, but counts them all. The CSV file has the full list. */
const MAX_LISTED = 500;

interface Recall extends Omit<ResultPage, 'next'> {
  readonly recalledCount: number;
  readonly unlistedCount: number;
  readonly unjudgedCount: number;
  readonly done: boolean;
}

function appendPage(previous: Recall | undefined, { next, ...page }: ResultPage): Recall {
  return {
    ...page,
    decisions: [...(previous?.decisions ?? []), ...page.decisions].slice(0, MAX_LISTED),
    unjudged: [...(previous?.unjudged ?? []), ...page.unjudged].slice(0, MAX_LISTED),
    examined: (previous?.examined ?? 0) + page.examined,
    recalledCount: (previous?.recalledCount ?? 0) + page.decisions.filter(({ alternative }) => !alternative).length,
    alternatives: (previous?.alternatives ?? 0) + page.alternatives,
    unlistedCount: (previous?.unlistedCount ?? 0) + unlistedAlternatives(page),
    unjudgedCount: (previous?.unjudgedCount ?? 0) + page.unjudged.length,
    done: next === undefined,
  };
}

async function scanLog(filter: FormValues, onProgress: (recall: Recall) => void, signal: AbortSignal): Promise<void> {
  let [recall, before]: [Recall | undefined, number | undefined] = [undefined, undefined];
  while (!recall?.done) {
    const query = { ...filter, limit: MAX_LISTED, before };
    const page: ResultPage = await fetchJson<ResultPage>({ path: 'v1/decisions/recall', query }, signal);
    // All pages must come from one revision, so the scan restarts if another is published meanwhile.
    const revisionChanged: boolean = recall !== undefined && recall.revision !== page.revision;
    [recall, before] = revisionChanged ? [undefined, undefined] : [appendPage(recall, page), page.next];
    if (recall && !signal.aborted) onProgress(recall);
  }
}

/** Scans the whole decision log page by page, and reports the results so far. */
function useRecall(filter: FormValues): { recall?: Recall; error?: ApiError; restart: () => void } {
  const [attempt, setAttempt] = useState(0);
  const [state, setState] = useState<{ key?: string; recall?: Recall; error?: ApiError }>({});
  const key = JSON.stringify([filter, token.use(), unitSystem.use(), attempt]);
  useEffect(() => {
    const abort = new AbortController();
    const start = (): void =>
      void scanLog(filter, (recall) => setState({ key, recall }), abort.signal).catch(
        (error) => abort.signal.aborted || setState({ key, error: toApiError(error) }),
      );
    const timer = setTimeout(start, state.key === undefined ? 0 : TYPING_DEBOUNCE_MS);
    return () => {
      clearTimeout(timer);
      abort.abort();
    };
  }, [key]);
  return { ...(state.key === key && state), restart: () => setAttempt(attempt + 1) };
}

const VERDICTS = [
  ['', 'Any'],
  ['true', 'Accepted'],
  ['false', 'Rejected'],
] as const;

const ALTERNATIVES = [
  ['', 'Count them'],
  ['true', 'List them'],
] as const;

function DecisionCells({ entry }: { entry: Unjudged }): VNode {
  const { id, reference, result, accepted, createdAt, ordered, alternative } = entry;
  return (
    <>
      <th scope="row" class="prose">
        {reference ?? <span class="muted">None</span>} {ordered && <span class="badge bad">Ordered</span>}
        {alternative && <span class="badge warn">Alternative</span>}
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
        <tr key={`${entry.id} ${entry.result}`}>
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
  const { recalledCount, alternatives, unlistedCount, unjudgedCount, examined, unread, revision } = recall;
  // Green says that every machine is sound, which a recall that judged nothing, or not everything, cannot know.
  const isOpen = unjudgedCount > 0 || alternatives > 0 || examined === 0 || unread !== undefined;
  return (
    <p role="status" class={`notice ${recalledCount > 0 ? 'bad' : isOpen ? 'warn' : 'good'}`}>
      <strong>
        Recalled: {recalledCount === 0 ? 'none' : recalledCount} of {countText(examined, 'decision')}
      </strong>
      , by revision <code title={revision}>{shortRevision(revision)}</code>.
      {alternatives > 0 &&
        ` ${describeAlternatives(alternatives, unlistedCount > 0 ? 'Use the filter "Alternatives"' : undefined)}`}
      {unjudgedCount > 0 && ` ${unjudgedCount} cannot be judged.`}
      {examined === 0 && ' No decision in the log matches, so none was judged.'}
      {unread && ` ${unread}`}
      {Math.max(recalledCount + alternatives - unlistedCount, unjudgedCount) > MAX_LISTED &&
        ` The first ${MAX_LISTED} are shown; the file has all.`}
    </p>
  );
}

export function RecallPage(): VNode {
  const filter = route.use().query ?? {};
  const { recall, error, restart } = useRecall(filter);
  const download = useAction(filterLabel);
  const bind = filterBinder(filter, replaceQuery, error);
  const save = (): Promise<void> => downloadSheet({ path: 'v1/decisions/recall', query: filter }, 'recall', 'csv');
  return (
    <section class="card stack" aria-busy={!error && !recall?.done}>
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
        The decisions whose recommended or checked drive, or coupling, fails a capacity check by today's rules. One that
        still carries its load is not listed, even if another would be chosen today. Orders come first.
      </p>
      <div class="filters" role="search">
        <TextField placeholder="In any case" {...bind('text')} />
        <TextField {...bind('chain')} />
        <TextField {...bind('coupling')} />
        <SelectField options={VERDICTS} {...bind('accepted')} />
        <SelectField options={ALTERNATIVES} {...bind('alternatives')} />
        <TextField type="date" {...bind('from')} />
        <TextField type="date" {...bind('to')} />
      </div>
      <ErrorNotice error={error} retry={restart} labelOf={filterLabel} />
      {download.errorNotice}
      {!error && <Progress recall={recall} />}
      {recall && recall.decisions.length > 0 && <RecalledTable decisions={recall.decisions} />}
      {recall && recall.unjudged.length > 0 && (
        <>
          <h2>Cannot be judged</h2>
          <Table label="Cannot be judged" head={['Reference', 'Answered', 'Why']} class="nowrap">
            {recall.unjudged.map((entry) => (
              <tr key={`${entry.id} ${entry.result}`}>
                <DecisionCells entry={entry} />
                <td class="prose">{entry.message}</td>
              </tr>
            ))}
          </Table>
        </>
      )}
    </section>
  );
}
