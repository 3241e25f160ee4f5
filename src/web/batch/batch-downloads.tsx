import type { VNode } from 'preact';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import { fetchJson } from '../api/client.js';
import { downloadSheet, type SheetFormat } from '../api/download.js';
import type { LabelOf } from '../api/field-errors.js';
import { Checkbox } from '../components/controls.js';
import { useAction } from '../components/use-action.js';
import { t } from '../language/text.js';
import { createStore, persistentStore } from '../state/store.js';
import { applyMapping, batchRequest, batchRun, corrections, type BatchJob, type BatchRun } from './batch-run.js';

const shouldLog = createStore(true);
const tabKey = persistentStore<string>('sessionStorage', 'batch-key', '');

/** With this key the service logs a row of this file only once for this tab, and gives each download its id. */
function keyOf({ sheet }: BatchJob): string {
  if (tabKey.get() === '') tabKey.set(crypto.getRandomValues(new Uint32Array(4)).join('-'));
  return `${tabKey.get()} ${sheet.body.name}`;
}

/**
 * Brings the rows on screen up to the corrections and the active rules, since the file must agree with them. Undefined
 * if the list then has open questions, or if the user has stopped it or gone on to another.
 */
async function currentJob({ job, head }: BatchRun): Promise<BatchJob | undefined> {
  const { revision } = await fetchJson<Vocabulary>({ path: 'v1/rulebook/vocabulary' });
  if (batchRun.get()?.job !== job) return undefined;
  if (corrections.get() === undefined && revision === head?.revision) return job;
  await applyMapping(job);
  const run = batchRun.get();
  const isReady = run?.job.sheet === job.sheet && run.rows.length === run.head?.rowCount && !corrections.get();
  return isReady ? run.job : undefined;
}

export function BatchDownloads({ run, labelOf }: { run: BatchRun; labelOf: LabelOf }): VNode | null {
  const [logs, { run: start, busy, errorNotice }] = [shouldLog.use(), useAction(labelOf)];
  const download = async (format: SheetFormat): Promise<void> => {
    const job = await currentJob(run);
    if (job === undefined) return;
    const request = batchRequest(job, logs ? { key: keyOf(job) } : { trial: true });
    await downloadSheet(request, `${job.sheet.body.name.replace(/\.\w+$/, '')}-${job.kind}`, format);
  };
  if (!busy && (run.head === undefined || run.stop)) return null;
  return (
    <>
      <div class="row centered">
        {(['xlsx', 'csv'] as const).map((format) => (
          <button key={format} disabled={busy} onClick={() => start(() => download(format))}>
            {t('web.batch.download', { format: format === 'csv' ? 'CSV' : format })}
          </button>
        ))}
        {run.job.kind !== 'chains' && (
          <Checkbox label={t('web.batch.keep')} value={logs} onChange={(value) => shouldLog.set(value)} />
        )}
        <span class="muted" role="status">
          {busy && t('web.batch.judging-again')}
        </span>
      </div>
      {errorNotice}
    </>
  );
}
