import type { VNode } from 'preact';
import type { FieldError } from '../../common/refusal.js';
import type { ColumnReport, TableReport } from '../../decisions/batches/lists/report.js';
import type { ApiError } from '../api/client.js';
import type { LabelOf } from '../api/field-errors.js';
import { Checkbox, Options, Select, TextField } from '../components/controls.js';
import { Paragraphs } from '../components/lists.js';
import { joinSentences, renderer, rich, t } from '../language/text.js';
import { listLabels, offeredFields, onScreen, questionOf, type Fields } from './batch-labels.js';
import { applyMapping, correct, type BatchRun } from './batch-run.js';
import {
  EVERY_ROW,
  GEARBOX,
  IGNORE,
  isColumnKey,
  REMARKS,
  splitAnswer,
  UNITS_OF,
  unitsOf,
  USE,
  withMeaning,
  type Mapping,
} from './mapping.js';

const UNUSED_ANSWERS = [REMARKS, USE, IGNORE, GEARBOX] as const;

/** Expresses the service's reading of a column as an answer. It is empty if the service asks about the column. */
function currentReading({ role, field = '', unit, question }: ColumnReport): string {
  if (question) return '';
  if (role === 'field') return unit ? `${field}:${unit}` : field;
  return role === 'unit' ? UNITS_OF + field : REMARKS;
}

interface ColumnProps {
  readonly column: ColumnReport;
  readonly fields: Fields;
  /** The answer on screen, and whether the report of the column already follows it. */
  readonly answer: string | undefined;
  readonly isApplied: boolean;
  /** Whether another column holds its units. */
  readonly hasUnitColumn: boolean;
  readonly onChange: (answer: string) => void;
}

function ColumnRow({ column, fields, answer, isApplied, hasUnitColumn, onChange }: ColumnProps): VNode {
  const reading = answer ?? currentReading(column);
  const [name, answeredUnit] = splitAnswer(reading);
  const [input, likely] = [name, column.field].map((wanted) => fields.find(({ field }) => field === wanted));
  const isOpen = column.question !== undefined && (isApplied || answer === undefined);
  // An answer without a unit leaves that to the file, so it is known only once the file was read that way.
  const isRead = input === likely && (isApplied || answer === undefined) && !isOpen;
  const unit = answeredUnit ?? (isRead ? (column.unit ?? (hasUnitColumn ? undefined : input?.unit)) : undefined);
  const units = unitsOf(input);
  const symbols = unit ? [...new Set([...units, unit])] : units;
  // A unit that is a word, such as links, is translated.
  const unitOptions = symbols.map((symbol) => [symbol, renderer.get().withUnit('', symbol).trim()] as const);
  const options = [
    ...(reading === ''
      ? [['', likely ? t('web.batch.choose-likely', { label: likely.label }) : t('web.batch.choose')] as const]
      : []),
    ...UNUSED_ANSWERS.filter((value) => !fields.some(({ field }) => field === value)).map(
      (value) => [value, t(`web.batch.column.${value}`)] as const,
    ),
    ...fields.map(({ field, label }) => [field, label] as const),
    ...fields.flatMap(({ field, label, unit: defaultUnit }) =>
      defaultUnit ? [[UNITS_OF + field, t('web.batch.column.unit-of', { label })] as const] : [],
    ),
  ];
  const [question, questionId] = [questionOf(column), `question-${column.key}`];
  return (
    <li>
      <span>
        <strong>{column.column}</strong> {column.heading || <i>{t('web.batch.no-heading')}</i>}
      </span>
      <span class="muted">{column.values.join(' · ') || t('web.batch.empty')}</span>
      <select
        aria-label={t('web.batch.column-is', { key: column.key })}
        aria-invalid={isOpen}
        aria-describedby={column.question && questionId}
        value={name}
        onChange={(event) => onChange(withMeaning(event.currentTarget.value, answeredUnit ?? column.unit, fields))}
      >
        <Options options={options} />
      </select>
      {units.length > 0 && (
        <Select
          label={t('web.batch.column-unit', { key: column.key })}
          value={unit ?? ''}
          options={unit ? unitOptions : [['', t(isOpen ? 'web.batch.choose' : 'web.batch.as-in-file')], ...unitOptions]}
          onChange={(chosen) => onChange(`${name}:${chosen}`)}
        />
      )}
      {question && (
        <p id={questionId} class={isOpen ? 'error full-width' : 'muted full-width'}>
          {onScreen(question, listLabels(fields))}
        </p>
      )}
    </li>
  );
}

interface Props {
  readonly run: BatchRun;
  readonly fields: Fields;
  /** The mapping on screen. */
  readonly mapping: Mapping;
}

function TableColumns(props: Props & { table: TableReport; isOneOfMany: boolean }): VNode {
  const { run, table, isOneOfMany, fields, mapping } = props;
  const tableKey = `table ${table.table}`;
  const commonKey = table.table === 1 ? EVERY_ROW : `${table.table}:${EVERY_ROW}`;
  // The control stays while its answer is applied or on screen, so that the answer can be changed.
  const asksForRatio =
    table.missingMessages.some(({ code }) => code === 'list.no-chain-ratio') ||
    commonKey in { ...run.job.mapping, ...mapping };
  const offered = offeredFields(
    fields,
    table.columns.flatMap(({ key, field }) => mapping[key] ?? field ?? []),
  );
  const name = t(table.sheet ? 'web.batch.sheet-header' : 'web.batch.header', {
    sheet: table.sheet ?? '',
    row: table.headerRow,
  });
  return (
    <div class="stack" role="group" aria-label={name}>
      {isOneOfMany && <h3>{name}</h3>}
      {isOneOfMany && (
        <Checkbox
          label={t('web.batch.leave-out')}
          value={tableKey in mapping}
          onChange={(checked) => correct(run.job, { [tableKey]: checked ? IGNORE : undefined })}
        />
      )}
      {!(tableKey in mapping) && (
        <>
          <Paragraphs
            class="error"
            texts={table.missingMessages.map((missing) => onScreen(missing, listLabels(fields)))}
          />
          {asksForRatio && (
            <TextField
              label={t('web.batch.common-ratio')}
              value={splitAnswer(mapping[commonKey] ?? '')[1] ?? ''}
              onChange={(ratio) => correct(run.job, { [commonKey]: ratio === '' ? undefined : `ratio:${ratio}` })}
            />
          )}
          <ul class="batch-columns">
            {table.columns
              .filter(({ role }) => role !== 'result')
              .map((column) => (
                <ColumnRow
                  key={column.key}
                  column={column}
                  fields={offered}
                  answer={mapping[column.key]}
                  hasUnitColumn={table.columns.some(({ role, field }) => role === 'unit' && field === column.field)}
                  isApplied={mapping[column.key] === run.job.mapping?.[column.key] && run.tablesAreCurrent === true}
                  onChange={(answer) => correct(run.job, { [column.key]: answer })}
                />
              ))}
          </ul>
        </>
      )}
    </div>
  );
}

function placeOfError({ field, place = field, placeCode, placeValues }: FieldError, labelOf: LabelOf): string {
  if (placeCode === 'list.place.mapping') return t('web.batch.your-answer', placeValues);
  return field === 'mapping' ? t('web.batch.your-answers') : (labelOf(field) ?? place);
}

/** `refusal` is set if open questions kept the file from being run. */
export function BatchColumns({ refusal, ...props }: Props & { refusal?: ApiError }): VNode {
  const [{ job, tables = [] }, labelOf] = [props.run, listLabels(props.fields)];
  const visibleTables = tables.filter(({ used, table }) => used || `table ${table}` in (job.mapping ?? {}));
  const columns = visibleTables.flatMap((table) => table.columns);
  // The questions of a table stand beside its columns.
  const otherErrors = refusal?.errors.filter(({ table }) => table === undefined) ?? [];
  const used = columns.filter(({ role, question }) => /field|unit/.test(role) && !question).length;
  return (
    <>
      {refusal && (
        <div class="notice warn" role="alert">
          <p>{t('web.batch.open-questions', { count: refusal.errors.length })}</p>
          {otherErrors.map((error) => (
            <p key={error.field + error.message}>
              {rich(
                'web.labelled',
                { label: <strong>{placeOfError(error, labelOf)}</strong> },
                { text: onScreen(error, labelOf) },
              )}
            </p>
          ))}
        </div>
      )}
      {job.recalled && (
        <p class="notice info" role="status">
          {joinSentences(
            t('web.batch.recalled'),
            ...job.recalled.overruled.map((each) => t('web.batch.overruled', each)),
          )}{' '}
          <button onClick={() => void applyMapping(job, {})}>{t('web.batch.forget')}</button>
        </p>
      )}
      <details
        open={
          refusal !== undefined ||
          Object.keys({ ...job.mapping, ...props.mapping }).some(
            (key) => key.endsWith(EVERY_ROW) || (isColumnKey(key) && key in props.mapping),
          )
        }
      >
        <summary>{t('web.batch.columns-read', { used, count: columns.length })}</summary>
        <div class="stack">
          {visibleTables.map((table) => (
            <TableColumns key={table.table} table={table} isOneOfMany={visibleTables.length > 1} {...props} />
          ))}
          <button class="primary" onClick={() => void applyMapping(job)}>
            {t('web.batch.read-this-way')}
          </button>
        </div>
      </details>
    </>
  );
}
