import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { countText } from '../../common/quantities/quote.js';
import { kindOf } from '../../common/quantities/units.js';
import type { ColumnReport, TableReport } from '../../decisions/batches/lists/report.js';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import type { Terms } from '../api/answers.js';
import type { ApiError } from '../api/client.js';
import { useVocabulary } from '../api/use-fetch.js';
import { Checkbox, Options, Select } from '../components/controls.js';
import { Loaded } from '../components/error-notice.js';
import { Paragraphs } from '../components/lists.js';
import { runBatch, type BatchRun } from './batch-run.js';
import { saveMapping, type Mapping } from './saved-mappings.js';

type Fields = Terms['inputs'];

const IGNORE = 'ignore';
const UNITS_OF = 'unit:';

/** Expresses the service's reading of a column as a mapping value. It is empty if the service asks about the column. */
function currentReading({ role, field = '', unit, question }: ColumnReport): string {
  if (question) return '';
  if (role === 'field') return unit ? `${field}:${unit}` : field;
  return role === 'unit' ? UNITS_OF + field : IGNORE;
}

interface ColumnProps {
  readonly column: ColumnReport;
  readonly fields: Fields;
  readonly reading: string;
  readonly onChange: (reading: string) => void;
}

function ColumnRow({ column, fields, reading, onChange }: ColumnProps): VNode {
  const [name = '', unit] = reading.startsWith(UNITS_OF) ? [reading] : reading.split(/:(.*)/);
  const fieldUnit = fields.find(({ field }) => field === name)?.unit;
  const kind = fieldUnit && fieldUnit !== 'ratio' ? kindOf(fieldUnit) : undefined;
  const units = kind && [...new Set([kind.canonical, ...kind.others].map(({ symbol }) => symbol).concat(unit ?? []))];
  const likely = fields.find(({ field }) => field === column.field);
  const choose = (chosen: string): void => {
    const defaultUnit = fields.find(({ field }) => field === chosen)?.unit;
    const suggested = chosen === column.field ? (column.unit ?? defaultUnit) : defaultUnit;
    onChange(defaultUnit && defaultUnit !== 'ratio' ? `${chosen}:${suggested}` : chosen);
  };
  const options = [
    ...(reading === '' ? [['', likely ? `Choose: ${likely.label}?` : 'Choose…'] as const] : []),
    [IGNORE, 'Not used'] as const,
    ...fields.map(({ field, label }) => [field, label] as const),
    ...fields.flatMap(({ field, label, unit: defaultUnit }) =>
      defaultUnit ? [[UNITS_OF + field, `The unit of: ${label}`] as const] : [],
    ),
  ];
  const questionId = `question-${column.key}`;
  return (
    <li>
      <span>
        <strong>{column.column}</strong> {column.heading || <i>No heading</i>}
      </span>
      <span class="muted">{column.values.join(' · ') || 'Empty'}</span>
      <select
        aria-label={`Column ${column.key} is`}
        aria-invalid={reading === ''}
        aria-describedby={column.question && questionId}
        value={name}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        <Options options={options} />
      </select>
      {units && (
        <Select
          label={`Unit of column ${column.key}`}
          value={unit ?? fieldUnit}
          options={units}
          onChange={(chosen) => onChange(`${name}:${chosen}`)}
        />
      )}
      {column.question && (
        <p id={questionId} class={reading === '' ? 'error full-width' : 'muted full-width'}>
          {column.question}
        </p>
      )}
    </li>
  );
}

const questionsAbout = ({ missing, titleQuestion }: TableReport): string[] => [...missing, titleQuestion ?? []].flat();

interface TableProps {
  readonly table: TableReport;
  readonly isOneOfMany: boolean;
  readonly fields: Fields;
  readonly mapping: Mapping;
  readonly onChange: (key: string, reading: string | undefined) => void;
}

function TableColumns({ table, isOneOfMany, fields, mapping, onChange }: TableProps): VNode {
  const [tableKey, titlesKey] = [`table ${table.table}`, table.table === 1 ? 'titles' : `${table.table}:titles`];
  const checkbox = (key: string, text: string): VNode => (
    <Checkbox label={text} value={key in mapping} onChange={(checked) => onChange(key, checked ? IGNORE : undefined)} />
  );
  const name = `${table.sheet ? `Sheet ${table.sheet}, header` : 'Header'} in row ${table.headerRow}`;
  return (
    <div class="stack" role="group" aria-label={name}>
      {isOneOfMany && <h3>{name}</h3>}
      {isOneOfMany && checkbox(tableKey, 'Leave this table out')}
      {!(tableKey in mapping) && (
        <>
          <Paragraphs class="error" texts={questionsAbout(table)} />
          {(table.titleQuestion !== undefined || titlesKey in mapping) &&
            checkbox(titlesKey, 'The titles say nothing about these duties')}
          <ul class="batch-columns">
            {table.columns
              .filter(({ role }) => role !== 'result')
              .map((column) => (
                <ColumnRow
                  key={column.key}
                  column={column}
                  fields={fields}
                  reading={mapping[column.key] ?? currentReading(column)}
                  onChange={(reading) => onChange(column.key, reading)}
                />
              ))}
          </ul>
        </>
      )}
    </div>
  );
}

/** `refusal` is set if open questions kept the file from being run. */
export function BatchColumns({ run: { job, tables = [] }, refusal }: { run: BatchRun; refusal?: ApiError }): VNode {
  const vocabulary = useVocabulary();
  const [mapping, setMapping] = useState(job.mapping ?? {});
  const reading = (key: string, value: string | undefined): void => {
    const others = Object.entries(mapping).filter(([other]) => other !== key);
    setMapping(Object.fromEntries(value === undefined ? others : [...others, [key, value]]));
  };
  const runWith = (next: Mapping): void => {
    if (job.headings) saveMapping(job.headings, next);
    void runBatch({ ...job, mapping: next, usesSavedMapping: false });
  };
  const visibleTables = tables.filter(({ used, table }) => used || `table ${table}` in (job.mapping ?? {}));
  const columns = visibleTables.flatMap((table) => table.columns);
  const shownInline = [...columns.flatMap(({ question }) => question ?? []), ...visibleTables.flatMap(questionsAbout)];
  const otherErrors =
    refusal?.errors.filter(({ message }) => !shownInline.some((text) => message.startsWith(text))) ?? [];
  const fieldsIn = ({ drive, coupling, fixedParts }: Vocabulary): Fields =>
    job.kind === 'drives'
      ? [...drive.inputs, ...drive.parts.filter(({ field }) => fixedParts && field !== 'links')]
      : coupling.inputs;
  return (
    <>
      {refusal && (
        <div class="notice warn" role="alert">
          <p>No row was judged yet, since the file leaves {countText(refusal.errors.length, 'question')} open.</p>
          {otherErrors.map(({ field, message }) => (
            <p key={field + message}>
              <code>{field}</code>: {message}
            </p>
          ))}
        </div>
      )}
      {job.usesSavedMapping && (
        <p class="notice info" role="status">
          The answers that you gave earlier for these headings were used.{' '}
          <button onClick={() => runWith({})}>Forget them</button>
        </p>
      )}
      <details open={refusal !== undefined || job.usesSavedMapping}>
        <summary>
          How the columns were read:{' '}
          {columns.filter(({ role, question }) => /field|unit/.test(role) && !question).length} of {columns.length} used
        </summary>
        <Loaded answer={vocabulary}>
          {(loaded) => (
            <div class="stack">
              {visibleTables.map((table) => (
                <TableColumns
                  key={table.table}
                  table={table}
                  isOneOfMany={visibleTables.length > 1}
                  fields={fieldsIn(loaded)}
                  mapping={mapping}
                  onChange={reading}
                />
              ))}
              <button class="primary" onClick={() => runWith(mapping)}>
                Read it this way
              </button>
            </div>
          )}
        </Loaded>
      </details>
    </>
  );
}
