import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { countText } from '../../common/quantities/quote.js';
import type { ColumnReport, TableReport } from '../../decisions/batches/lists/report.js';
import { kindOf } from '../../common/quantities/units.js';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import type { Words } from '../api/answers.js';
import type { Refused } from '../api/client.js';
import { useAnswer } from '../api/use-answer.js';
import { Options } from '../parts/choice.js';
import { Loaded } from '../parts/failure.js';
import { remember, type Answers } from './batch-memory.js';
import { runBatch, type BatchJob } from './batch-run.js';

type Fields = Words['inputs'];

const IGNORE = 'ignore';
const UNITS_OF = 'unit:';

/** Expresses the service's reading of a column as a mapping value. It is empty if the service asks about the column. */
function takenAs({ role, field = '', unit, question }: ColumnReport): string {
  if (question) return '';
  if (role === 'field') return unit ? `${field}:${unit}` : field;
  return role === 'unit' ? UNITS_OF + field : IGNORE;
}

interface ColumnProps {
  readonly column: ColumnReport;
  readonly fields: Fields;
  readonly answer: string;
  readonly onAnswer: (answer: string) => void;
}

function ColumnLine({ column, fields, answer, onAnswer }: ColumnProps): VNode {
  const [name = '', unit] = answer.startsWith(UNITS_OF) ? [answer] : answer.split(/:(.*)/);
  const measure = fields.find(({ field }) => field === name)?.unit;
  const kind = measure && measure !== 'ratio' ? kindOf(measure) : undefined;
  const units = kind && [...new Set([kind.canonical, ...kind.others].map(({ symbol }) => symbol).concat(unit ?? []))];
  const likely = fields.find(({ field }) => field === column.field);
  const choose = (chosen: string): void => {
    const own = fields.find(({ field }) => field === chosen)?.unit;
    const suggested = chosen === column.field ? (column.unit ?? own) : own;
    onAnswer(own && own !== 'ratio' ? `${chosen}:${suggested}` : chosen);
  };
  const options = [
    ...(answer === '' ? [['', likely ? `Choose: ${likely.label}?` : 'Choose…'] as const] : []),
    [IGNORE, 'Not used'] as const,
    ...fields.map(({ field, label }) => [field, label] as const),
    ...fields.flatMap(({ field, label, unit: own }) =>
      own ? [[UNITS_OF + field, `The unit of: ${label}`] as const] : [],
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
        aria-invalid={answer === ''}
        aria-describedby={column.question && questionId}
        value={name}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        <Options options={options} />
      </select>
      {units && (
        <select
          aria-label={`Unit of column ${column.key}`}
          value={unit ?? measure}
          onChange={(event) => onAnswer(`${name}:${event.currentTarget.value}`)}
        >
          <Options options={units} />
        </select>
      )}
      {column.question && (
        <p id={questionId} class={answer === '' ? 'error whole' : 'muted whole'}>
          {column.question}
        </p>
      )}
    </li>
  );
}

interface TableProps {
  readonly table: TableReport;
  readonly isOneOfMany: boolean;
  readonly fields: Fields;
  readonly answers: Answers;
  readonly onAnswer: (key: string, answer: string | undefined) => void;
}

function TableColumns({ table, isOneOfMany, fields, answers, onAnswer }: TableProps): VNode {
  const [tableKey, titlesKey] = [`table ${table.table}`, table.table === 1 ? 'titles' : `${table.table}:titles`];
  const tick = (key: string, text: string): VNode => (
    <label class="tick">
      <input
        type="checkbox"
        checked={key in answers}
        onChange={(event) => onAnswer(key, event.currentTarget.checked ? IGNORE : undefined)}
      />
      {text}
    </label>
  );
  const name = `${table.sheet ? `Sheet ${table.sheet}, header` : 'Header'} in row ${table.headerRow}`;
  return (
    <div class="stack" role="group" aria-label={name}>
      {isOneOfMany && <h3>{name}</h3>}
      {isOneOfMany && tick(tableKey, 'Leave this table out')}
      {!(tableKey in answers) && (
        <>
          {[...table.missing, ...(table.titleQuestion ? [table.titleQuestion] : [])].map((message) => (
            <p key={message} class="error">
              {message}
            </p>
          ))}
          {(table.titleQuestion !== undefined || titlesKey in answers) &&
            tick(titlesKey, 'The titles say nothing about these duties')}
          <ul class="batch-columns">
            {table.columns
              .filter(({ role }) => role !== 'result')
              .map((column) => (
                <ColumnLine
                  key={column.key}
                  column={column}
                  fields={fields}
                  answer={answers[column.key] ?? takenAs(column)}
                  onAnswer={(answer) => onAnswer(column.key, answer)}
                />
              ))}
          </ul>
        </>
      )}
    </div>
  );
}

interface Props {
  readonly job: BatchJob;
  readonly tables: readonly TableReport[];
  /** Set if open questions kept the file from being run. */
  readonly refusal?: Refused;
}

/** Shows how each column was interpreted, and lets the user correct that. */
export function BatchColumns({ job, tables, refusal }: Props): VNode {
  const vocabulary = useAnswer<Vocabulary>({ path: 'v1/rulebook/vocabulary' });
  const [answers, setAnswers] = useState(job.answers ?? {});
  const answer = (key: string, value: string | undefined): void => {
    const others = Object.entries(answers).filter(([one]) => one !== key);
    setAnswers(Object.fromEntries(value === undefined ? others : [...others, [key, value]]));
  };
  const runWith = (given: Answers): void => {
    if (job.headings) remember(job.headings, given);
    void runBatch({ ...job, answers: given, recalled: false });
  };
  const shown = tables.filter(({ used, table }) => used || `table ${table}` in (job.answers ?? {}));
  const columns = shown.flatMap((table) => table.columns);
  const asked = columns.flatMap(({ question }) => question ?? []);
  const placed = [...asked, ...shown.flatMap(({ missing, titleQuestion }) => [...missing, titleQuestion ?? []].flat())];
  const unplaced = refusal?.errors.filter(({ message }) => !placed.some((one) => message.startsWith(one))) ?? [];
  const fieldsIn = ({ drive, coupling, fixedParts }: Vocabulary): Fields =>
    job.kind === 'drives'
      ? [...drive.inputs, ...drive.parts.filter(({ field }) => fixedParts && field !== 'links')]
      : coupling.inputs;
  return (
    <>
      {refusal && (
        <div class="notice warn" role="alert">
          <p>No row was judged yet, since the file leaves {countText(refusal.errors.length, 'question')} open.</p>
          {unplaced.map(({ field, message }) => (
            <p key={field + message}>
              <code>{field}</code>: {message}
            </p>
          ))}
        </div>
      )}
      {job.recalled && (
        <p class="notice info" role="status">
          The answers that you gave earlier for these headings were used.{' '}
          <button onClick={() => runWith({})}>Forget them</button>
        </p>
      )}
      <details open={refusal !== undefined || job.recalled}>
        <summary>
          How the columns were read:{' '}
          {columns.filter(({ role, question }) => /field|unit/.test(role) && !question).length} of {columns.length} used
        </summary>
        <Loaded answer={vocabulary}>
          {(words) => (
            <div class="stack">
              {shown.map((table) => (
                <TableColumns
                  key={table.table}
                  table={table}
                  isOneOfMany={shown.length > 1}
                  fields={fieldsIn(words)}
                  answers={answers}
                  onAnswer={answer}
                />
              ))}
              <button class="primary" onClick={() => runWith(answers)}>
                Read it this way
              </button>
            </div>
          )}
        </Loaded>
      </details>
    </>
  );
}
