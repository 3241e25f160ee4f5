import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { RowError } from '../../decisions/batches/lists/read-row.js';
import { QuietButton, Select } from '../components/controls.js';
import { joinSentences, t } from '../language/text.js';
import { focusContainer } from '../state/focus.js';
import { listLabels, onScreen, questionOf, type Fields } from './batch-labels.js';
import { applyMapping, correct, type BatchJob, type BatchRun, type RowSummary } from './batch-run.js';
import { EVERY_ROW, IGNORE, isColumnKey, splitAnswer, USE, type Mapping } from './mapping.js';

/** The rest follow as these are answered. */
const MAX_SHOWN = 20;

const answerText = (answer: string): string =>
  answer === USE || answer === IGNORE ? t(`web.batch.answer.${answer}`) : answer;

/** The keys of a mapping that name a place in words. */
const PLACES = ['sheet name', 'sheet notes', 'header text', 'other tables', 'cell comments', 'titles'] as const;

/** What is asked about one remark. A title may concern many rows. */
interface Question {
  readonly key: string;
  readonly rows: Set<string>;
  /** Those of its first row. */
  readonly errors: RowError[];
}

function questionsOf(rows: readonly RowSummary[]): Question[] {
  const byKey = new Map<string, Question>();
  for (const { row, errors = [] } of rows) {
    for (const error of errors) {
      if (error.key === undefined) continue;
      const question = byKey.get(error.key) ?? { key: error.key, rows: new Set(), errors: [] };
      byKey.set(error.key, question);
      if (question.rows.add(row).size === 1) question.errors.push(error);
    }
  }
  return [...byKey.values()];
}

function placeInTable(key: string): string {
  const known = PLACES.find((place) => place === key);
  if (known) return t('web.batch.place.named', { place: known.replace(' ', '_') });
  if (isColumnKey(key)) return t('web.batch.place.column', { name: key });
  const [kind, name = ''] = key.split(/ (.*)/s);
  return kind === 'cell' || kind === 'row' || kind === 'sheet' ? t(`web.batch.place.${kind}`, { name }) : key;
}

/** A mapping's key in words, such as "cell E2 of table 2". */
function placeOf(key: string): string {
  const [, table, name = key] = /^(\d+):(.*)/.exec(key) ?? [];
  return table ? t('web.batch.place.in-table', { place: placeInTable(name), table }) : placeInTable(name);
}

interface QuestionProps {
  readonly question: Question;
  /** The keys of the questions on all remarks like this one. */
  readonly alike: readonly string[];
  readonly job: BatchJob;
  readonly fields: Fields;
  readonly mapping: Mapping;
}

function QuestionRow({ question: { key, rows, errors }, alike, job, fields, mapping }: QuestionProps): VNode {
  const [id, labelOf, [{ groupKey, answers = [] } = {}]] = [useId(), listLabels(fields), errors];
  const ofGroup = groupKey === undefined ? undefined : mapping[groupKey];
  const answer = mapping[key] ?? answers.find((each) => each === ofGroup) ?? '';
  const [meaning, value] = splitAnswer(answer);
  const valueFields = [...new Set(errors.map(({ field }) => field))].filter(labelOf);
  const options = [
    ['', t('web.batch.choose')] as const,
    ...[...new Set([...answers, ...(meaning === USE ? [USE] : [])])].map((each) => [each, answerText(each)] as const),
    ...valueFields.map(
      (field) => [`${field}:`, t('web.batch.answer.enter', { label: labelOf(field) ?? field })] as const,
    ),
  ];
  const isOpen =
    answer === '' || value === '' || (mapping[key] === job.mapping?.[key] && ofGroup === job.mapping?.[groupKey ?? '']);
  const answerAll = (): void => {
    focusContainer();
    correct(job, { ...Object.fromEntries(alike.map((each) => [each, undefined])), [groupKey ?? key]: answer });
  };
  const text = joinSentences(...errors.map((error) => onScreen(questionOf(error) ?? error, labelOf)));
  const unit = fields.find(({ field }) => field === meaning)?.unit;
  return (
    <li>
      <p id={id} class={isOpen ? 'error' : 'muted'}>
        {t('web.batch.for-rows', { row: [...rows][0] ?? '', more: rows.size - 1, text })}
      </p>
      <div class="row centered">
        <Select
          label={t('web.batch.answer-for', { place: placeOf(key) })}
          value={value === undefined ? answer : `${meaning}:`}
          options={options}
          onChange={(chosen) => correct(job, { [key]: chosen || undefined })}
          {...{ 'aria-invalid': isOpen, 'aria-describedby': id }}
        />
        {value !== undefined && (
          <input
            type="text"
            required
            aria-label={t('web.batch.value-for', { label: labelOf(meaning) ?? meaning, place: placeOf(key) })}
            value={value}
            onInput={(event) => correct(job, { [key]: `${meaning}:${event.currentTarget.value}` })}
          />
        )}
        {unit && unit !== 'ratio' && <span class="muted">{t('web.batch.default-unit', { unit })}</span>}
        {groupKey !== undefined && alike.length > 1 && answers.includes(answer) && answer !== ofGroup && (
          <QuietButton
            text={t('web.batch.answer-all', { count: alike.length, place: placeOf(groupKey) })}
            onClick={answerAll}
          />
        )}
      </div>
    </li>
  );
}

/** Asks about the remarks that keep rows from getting a result, and lists the answers that were given. */
export function BatchQuestions({
  run,
  fields,
  mapping,
}: {
  run: BatchRun;
  fields: Fields;
  mapping: Mapping;
}): VNode | null {
  const [{ job, rows }, labelOf] = [run, listLabels(fields)];
  const questions = questionsOf(rows);
  const groupOf = ({ errors }: Question): string | undefined => errors[0]?.groupKey;
  const isListed = (key: string): boolean =>
    !isColumnKey(key) &&
    !key.startsWith('table ') &&
    !key.endsWith(EVERY_ROW) &&
    !questions.some((question) => question.key === key);
  const answered = Object.entries(mapping).filter(([key]) => isListed(key));
  if (questions.length === 0 && !Object.keys({ ...job.mapping, ...mapping }).some(isListed)) return null;
  const submit = (event: Event): void => {
    event.preventDefault();
    void applyMapping(job);
  };
  return (
    <form class="stack batch-questions" aria-label={t('web.batch.questions-label')} tabIndex={-1} onSubmit={submit}>
      <h3>
        {t('web.batch.questions', { count: questions.length, shown: questions.length > MAX_SHOWN ? MAX_SHOWN : 0 })}
      </h3>
      <ul>
        {questions.slice(0, MAX_SHOWN).map((question) => (
          <QuestionRow
            key={question.key}
            question={question}
            alike={questions.filter((other) => groupOf(other) === groupOf(question)).map(({ key }) => key)}
            {...{ job, fields, mapping }}
          />
        ))}
        {answered.map(([key, answer]) => {
          const [meaning, value] = splitAnswer(answer);
          const text = value === undefined ? answerText(meaning) : `${labelOf(meaning)} ${value}`;
          return (
            <li key={key}>
              {t('web.batch.answered', { place: placeOf(key), text })}{' '}
              <QuietButton
                text={t('web.batch.withdraw')}
                label={t('web.batch.withdraw-for', { place: placeOf(key) })}
                onClick={() => (focusContainer(), correct(job, { [key]: undefined }))}
              />
            </li>
          );
        })}
      </ul>
      <button class="primary">{t('web.batch.apply')}</button>
    </form>
  );
}
