import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DecisionPage, DecisionSummary } from '../../store/store.js';
import type { ApiError } from '../api/client.js';
import { downloadSheet } from '../api/download.js';
import { TYPING_DEBOUNCE_MS, useFetch, useVocabulary } from '../api/use-fetch.js';
import { QuietButton, SelectField, TextField } from '../components/controls.js';
import { Loaded } from '../components/error-notice.js';
import { Pager } from '../components/pager.js';
import { Table } from '../components/table.js';
import { useAction } from '../components/use-action.js';
import { linkTo, replaceQuery, route, type FormValues } from '../state/route.js';
import { formatTimestamp, shortRevision } from '../units/format.js';
import { filterBinder, filterLabel } from './filters.js';
import { kindName } from './stored-decision.js';

const ANY = ['', 'Any'] as const;

const KINDS = ['drive-selection', 'drive-check', 'coupling-selection'] as const;

interface FilterProps {
  readonly filter: FormValues;
  readonly error?: ApiError;
  readonly onChange: (filter: FormValues) => void;
}

function AuditFilters({ filter, error, onChange }: FilterProps): VNode {
  const vocabulary = useVocabulary().data;
  const checks = vocabulary ? [...vocabulary.drive.checks, ...vocabulary.coupling.checks] : [];
  const bind = filterBinder(filter, onChange, error);
  // The filter may name a rule that the active revision no longer has, since old decisions still refer to it.
  const rejecting = checks.filter(({ severity }) => severity === 'reject').map(({ id }) => id);
  const rules = new Set([...rejecting, filter.rule ?? '']);
  return (
    <div class="filters" role="search">
      <TextField placeholder="In any case" {...bind('text')} />
      <TextField placeholder="Whole, with case" {...bind('reference')} />
      <TextField {...bind('chain')} />
      <TextField {...bind('coupling')} />
      <SelectField options={[ANY, ...[...rules].filter(Boolean).sort()]} {...bind('rule')} />
      <SelectField options={[ANY, ...KINDS.map((kind) => [kind, kindName(kind)] as const)]} {...bind('kind')} />
      <TextField placeholder="A token's name" {...bind('caller')} />
      <SelectField options={[ANY, ['true', 'Only orders'], ['false', 'No orders']]} {...bind('ordered')} />
      <TextField type="date" {...bind('from')} />
      <TextField type="date" {...bind('to')} />
      <TextField placeholder="Its first digits" {...bind('revision')} />
    </div>
  );
}

function DecisionTable({ decisions }: { decisions: readonly DecisionSummary[] }): VNode {
  if (decisions.length === 0)
    return (
      <p class="muted">No decision matches. Trials are not logged; a result is once it is kept, shared or printed.</p>
    );
  return (
    <Table label="Decisions" head={['Result', 'Reference', 'Answered', 'Kind', 'Revision']} class="nowrap">
      {decisions.map(({ id, result, accepted, reference, createdAt, kind, caller, orderedFrom, revision }) => (
        <tr key={id}>
          <th scope="row">
            <span aria-hidden="true">{accepted ? '✓' : '✕'}</span> <a href={linkTo(`decisions/${id}`)}>{result}</a>
          </th>
          <td class="prose">{reference}</td>
          <td>
            {formatTimestamp(createdAt)}
            {caller && <div class="muted">for {caller}</div>}
          </td>
          <td>
            {orderedFrom === undefined ? (
              kindName(kind)
            ) : (
              <>
                Order, from <a href={linkTo(`decisions/${orderedFrom}`)}>this quote</a>
              </>
            )}
          </td>
          <td>
            <code title={revision}>{shortRevision(revision)}</code>
          </td>
        </tr>
      ))}
    </Table>
  );
}

function RejectionCounts({ filter, onPick }: { filter: FormValues; onPick: (rule: string) => void }): VNode {
  const request = { path: 'v1/decisions/rejections', query: filter };
  const { data } = useFetch<{ rules: { rule: string; decisions: number }[] }>(request, TYPING_DEBOUNCE_MS);
  return (
    <section class="card">
      <h2>Rules that reject most</h2>
      <p class="muted">In how many of these decisions each rule rejected something.</p>
      <ul class="rejection-counts">
        {data?.rules.map(({ rule, decisions }) => (
          <li key={rule}>
            <QuietButton text={rule} onClick={() => onPick(rule)} />
            <progress aria-hidden="true" value={decisions} max={data.rules[0]?.decisions} />
            {decisions}
          </li>
        ))}
      </ul>
    </section>
  );
}

function OpenById(): VNode {
  const [id, setId] = useState('');
  const open = (event: Event): void => {
    event.preventDefault();
    if (id.trim()) location.hash = linkTo(`decisions/${encodeURIComponent(id.trim())}`);
  };
  return (
    <form class="card row" onSubmit={open}>
      <TextField label="Decision id" value={id} onChange={setId} />
      <button>Open</button>
    </form>
  );
}

export function AuditPage(): VNode {
  // The page is part of the address, so that Back from a decision returns to it.
  const { pages = '', ...filter } = route.use().query ?? {};
  const cursors = pages.match(/\d+/g)?.map(Number) ?? [];
  const turnTo = (next: number[]): void => replaceQuery({ ...filter, pages: next.join('-') });
  const page = useFetch<DecisionPage & { unread?: string }>(
    { path: 'v1/decisions', query: { ...filter, before: cursors.at(-1) } },
    TYPING_DEBOUNCE_MS,
  );
  const save = (): Promise<void> => downloadSheet({ path: 'v1/decisions', query: filter }, 'decisions', 'csv');
  const { run, busy, errorNotice } = useAction(filterLabel);
  return (
    <div class="with-aside">
      <section class="card stack" aria-busy={page.pending}>
        <header>
          <h1>Decisions</h1>
          <div class="row">
            <button onClick={() => replaceQuery({})}>Clear the search</button>
            <button disabled={busy} onClick={() => run(save)}>
              Download CSV
            </button>
          </div>
        </header>
        <AuditFilters filter={filter} error={page.error} onChange={replaceQuery} />
        {errorNotice}
        {page.data?.unread && (
          <p class="notice info">
            {page.data.unread} To browse one here, make a data folder of it with "pitchline audit unpack".
          </p>
        )}
        <Loaded answer={page} labelOf={filterLabel}>
          {({ decisions }) => <DecisionTable decisions={decisions} />}
        </Loaded>
        <Pager cursors={cursors} next={page.data?.next} onChange={(next) => page.pending || turnTo(next)} />
      </section>
      <div class="stack">
        <OpenById />
        <RejectionCounts filter={filter} onPick={(rule) => replaceQuery({ ...filter, rule })} />
      </div>
    </div>
  );
}
