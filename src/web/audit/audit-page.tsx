import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DecisionPage, DecisionSummary } from '../../store/store.js';
import { downloadSheet } from '../api/download.js';
import { TYPING_DEBOUNCE_MS, useFetch, useVocabulary } from '../api/use-fetch.js';
import { fieldBinder, QuietButton, SelectField, TextField } from '../components/controls.js';
import { Loaded } from '../components/error-notice.js';
import { Pager } from '../components/pager.js';
import { Table } from '../components/table.js';
import { useAction } from '../components/use-action.js';
import { linkTo, replaceQuery, route, type FormValues } from '../state/route.js';
import { formatTimestamp, shortRevision } from '../units/format.js';
import { KIND_NAMES } from './stored-decision.js';

const ANY = ['', 'Any'] as const;

function AuditFilters({ filter, onChange }: { filter: FormValues; onChange: (filter: FormValues) => void }): VNode {
  const vocabulary = useVocabulary().data;
  const checks = vocabulary ? [...vocabulary.drive.checks, ...vocabulary.coupling.checks] : [];
  const bind = fieldBinder(filter, onChange);
  // The filter may name a rule that the active revision no longer has, since old decisions still refer to it.
  const rejecting = checks.filter(({ severity }) => severity === 'reject').map(({ id }) => id);
  const rules = new Set([...rejecting, filter.rule ?? '']);
  return (
    <div class="filters" role="search">
      <TextField label="Part of a reference" placeholder="In any case" {...bind('text')} />
      <TextField label="Reference" placeholder="Whole, with case" {...bind('reference')} />
      <TextField label="Chain" {...bind('chain')} />
      <TextField label="Coupling" {...bind('coupling')} />
      <SelectField label="Rejected by rule" options={[ANY, ...[...rules].filter(Boolean).sort()]} {...bind('rule')} />
      <SelectField label="Kind" options={[ANY, ...Object.entries(KIND_NAMES)]} {...bind('kind')} />
      <TextField label="From (UTC)" type="date" {...bind('from')} />
      <TextField label="To (UTC)" type="date" {...bind('to')} />
      <TextField label="Revision" placeholder="All 32 digits" {...bind('revision')} />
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
      {decisions.map(({ id, result, accepted, reference, createdAt, kind, revision }) => (
        <tr key={id}>
          <th scope="row">
            <span aria-hidden="true">{accepted ? '✓' : '✕'}</span> <a href={linkTo(`decisions/${id}`)}>{result}</a>
          </th>
          <td class="prose">{reference}</td>
          <td>{formatTimestamp(createdAt)}</td>
          <td>{KIND_NAMES[kind]}</td>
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
  const filter = route.use().query ?? {};
  const [cursors, setCursors] = useState<number[]>([]);
  const page = useFetch<DecisionPage>(
    { path: 'v1/decisions', query: { ...filter, before: cursors.at(-1) } },
    TYPING_DEBOUNCE_MS,
  );
  const save = (): Promise<void> => downloadSheet({ path: 'v1/decisions', query: filter }, 'decisions', 'csv');
  const { run, busy, errorNotice } = useAction();
  const search = (next: FormValues): void => {
    setCursors([]);
    replaceQuery(next);
  };
  return (
    <div class="with-aside">
      <section class="card stack" aria-busy={page.pending}>
        <header>
          <h1>Decisions</h1>
          <div class="row">
            <button onClick={() => search({})}>Clear the search</button>
            <button disabled={busy} onClick={() => run(save)}>
              Download CSV
            </button>
          </div>
        </header>
        <AuditFilters filter={filter} onChange={search} />
        {errorNotice}
        <Loaded answer={page}>{({ decisions }) => <DecisionTable decisions={decisions} />}</Loaded>
        <Pager cursors={cursors} next={page.data?.next} onChange={(next) => page.pending || setCursors(next)} />
      </section>
      <div class="stack">
        <OpenById />
        <RejectionCounts filter={filter} onPick={(rule) => search({ ...filter, rule })} />
      </div>
    </div>
  );
}
