import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { unitName } from '../../common/messages/message.js';
import type { BatchKind } from '../../decisions/batches/kinds.js';
import { MEDIA_TYPES, saveFile } from '../api/download.js';
import { useVocabulary } from '../api/use-fetch.js';
import { SelectField } from '../components/controls.js';
import { Current } from '../components/current.js';
import { ErrorNotice, Loaded } from '../components/error-notice.js';
import { BulletList } from '../components/lists.js';
import { SheetPicker } from '../components/sheet-picker.js';
import { renderer, t } from '../language/text.js';
import { BatchColumns } from './batch-columns.js';
import { BatchDownloads } from './batch-downloads.js';
import { listFields, listLabels, onScreen, type Fields } from './batch-labels.js';
import { BatchQuestions } from './batch-questions.js';
import { BatchRows } from './batch-rows.js';
import { applyMapping, batchRun, corrections, openList, runBatch, type BatchRun } from './batch-run.js';
import { sampleCsv } from './samples.js';
import './batch.css';

const KINDS: readonly BatchKind[] = ['drives', 'couplings', 'chains'];

function Results({ run, fields }: { run: BatchRun; fields: Fields }): VNode {
  const { job, head, tables, rows, stop, error } = run;
  const [corrected, labelOf] = [corrections.use(), listLabels(fields)];
  const mapping = corrected ?? job.mapping ?? {};
  const notes = head ? [...head.noteMessages, ...head.unusedColumns] : [];
  const refusal = error?.problem.tables === undefined ? undefined : error;
  const isUnfinished = !stop && !refusal && rows.length !== head?.rowCount;
  return (
    <section class="card stack">
      <header>
        <h2>{job.sheet.body.name}</h2>
        <span class="muted">
          {head ? t('web.batch.progress', { done: rows.length, total: head.rowCount }) : stop && t('web.batch.reading')}
        </span>
      </header>
      {stop && (
        <div class="row centered">
          <progress
            class="grow"
            aria-label={t('web.batch.rows-judged')}
            value={rows.length}
            max={head?.rowCount ?? 1}
          />
          <button onClick={stop}>{t('web.batch.stop')}</button>
        </div>
      )}
      <ErrorNotice error={refusal ? undefined : error} labelOf={labelOf} />
      {tables && <BatchColumns run={run} fields={fields} mapping={mapping} refusal={refusal} />}
      <BatchQuestions run={run} fields={fields} mapping={mapping} />
      {isUnfinished && <button onClick={() => void applyMapping(job)}>{t('web.batch.run-again')}</button>}
      <BatchDownloads run={run} labelOf={labelOf} />
      {head && (
        <Current stale={corrected !== undefined}>
          {notes.length > 0 && <BulletList class="notice info" items={notes.map((note) => onScreen(note, labelOf))} />}
          <BatchRows run={run} header={head.header} fields={fields} labelOf={labelOf} />
        </Current>
      )}
    </section>
  );
}

export function BatchPage(): VNode {
  const run = batchRun.use();
  const [kind, setKind] = useState(run?.job.kind ?? 'drives');
  const [{ language, units }, vocabulary] = [renderer.get(), useVocabulary()];
  // The service words the messages, so a change of language or units needs a new run.
  useEffect(() => {
    if (run && (run.language !== language || run.units !== units)) void runBatch(run.job);
  }, [language, units]);
  const choose = (chosen: string): void => {
    setKind(chosen as BatchKind);
    if (run) openList(run.job.sheet, chosen as BatchKind);
  };
  return (
    <div class="stack">
      <section class="card stack">
        <header>
          <h1>{t('web.batch.title', { kind })}</h1>
          <button
            onClick={() => saveFile(`sample-${kind}.csv`, new Blob([sampleCsv(kind)], { type: MEDIA_TYPES.csv }))}
          >
            {t('web.batch.download-sample')}
          </button>
        </header>
        <p class="muted">{t('web.batch.introduction', { kind, power: unitName('kW') })}</p>
        <div class="batch-file">
          <SelectField
            label={t('web.batch.list-of')}
            value={kind}
            options={KINDS.map((each) => [each, t('web.batch.kind', { kind: each })] as const)}
            onChange={choose}
          />
          <SheetPicker
            label={t('web.batch.file', { kind })}
            initial={run?.job.sheet}
            errors={run?.error?.errors}
            onPick={(sheet) => openList(sheet, kind)}
          />
        </div>
      </section>
      {run && (
        <Loaded answer={vocabulary}>
          {(loaded) => <Results run={run} fields={listFields(loaded, run.job.kind)} />}
        </Loaded>
      )}
    </div>
  );
}
