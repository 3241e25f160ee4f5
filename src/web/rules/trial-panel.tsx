import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Trial } from '../../authoring/previews/trial.js';
import type { RulebookPath } from '../../rulebook/editing/paths.js';
import { termsFor } from '../api/answers.js';
import { useFetch } from '../api/use-fetch.js';
import { SelectField } from '../components/controls.js';
import { Current } from '../components/current.js';
import { ErrorNotice } from '../components/error-notice.js';
import { Paragraphs } from '../components/lists.js';
import { DutyForm } from '../select/duty-form.js';
import { toRequest } from '../select/duty-values.js';
import { examplesOf, withCatalogExamples } from '../select/examples.js';
import { TASKS, taskTitle } from '../select/tasks.js';
import type { FormValues } from '../state/route.js';
import { persistentStore } from '../state/store.js';
import { useFormat } from '../units/format.js';
import { trialRows, useEditor } from './draft/editor.js';
import { locationLink } from './links.js';

const TRIAL_DEBOUNCE_MS = 400;
const KINDS = ['drive-selection', 'drive-check', 'coupling-selection'] as const;

interface Duty {
  readonly kind: (typeof KINDS)[number];
  readonly values: FormValues;
}

const duty = persistentStore<Duty>('localStorage', 'trial-duty', {
  kind: KINDS[0],
  values: TASKS[KINDS[0]].examples['tight-space'] ?? {},
});

type Outcome = Trial['today'];
type Row = Outcome['rows'][number];

function TrialResult({ title, outcome, differs }: { title: string; outcome: Outcome; differs?: boolean }): VNode {
  const format = useFormat();
  const { result, errors, facts, findings } = outcome;
  const rejections = findings.filter(({ severity }) => severity === 'reject');
  return (
    <div class={differs ? 'trial-answer differs' : 'trial-answer'} role="group" aria-label={title}>
      <span class="overline">
        {title}
        {differs && ' · differs'}
      </span>
      <strong>{result}</strong>
      {facts.capacityUsedPercent !== undefined && (
        <p>{format(facts.capacityUsedPercent, '%', 3)} of its capacity is used.</p>
      )}
      <Paragraphs class="error" texts={[...errors, ...rejections].slice(0, 2).map(({ message }) => message)} />
    </div>
  );
}

/** Lists the table rows that the duty used. Unchanged rows outside the open file are collapsed. */
function UsedRows({ rows, before, file }: { rows: readonly Row[]; before?: readonly Row[]; file: string }): VNode {
  const format = useFormat();
  const lines = rows
    .map((row) => {
      const old = (before ?? rows).find(({ label }) => label === row.label);
      const [previous, text] = [format(old?.value, old?.unit), format(row.value, row.unit)];
      return { ...row, previous, text, prominent: row.file === file || previous !== text };
    })
    .filter(({ value, previous, text }) => value !== undefined || previous !== text);
  const list = (prominent: boolean): VNode => (
    <dl class="facts trial-rows">
      {lines
        .filter((line) => line.prominent === prominent)
        .map(({ label, previous, text, ...at }) => (
          <div key={label}>
            <dt>
              <a href={locationLink([at.file, ...at.path])}>{label}</a>
            </dt>
            <dd title={text}>
              {previous !== text && <del>{previous}</del>} {text}
            </dd>
          </div>
        ))}
    </dl>
  );
  return (
    <div>
      <span class="overline">Rows that it hit</span>
      {list(true)}
      <details>
        <summary>{lines.filter(({ prominent }) => !prominent).length} in other tables</summary>
        {list(false)}
      </details>
    </div>
  );
}

/** Runs a duty of the user's choice against both the active rulebook and the draft. */
export function TrialPanel({ file: openFile }: { file: string }): VNode {
  const { files, baseFiles, vocabulary } = useEditor();
  const { kind, values } = duty.use();
  const hasDraft = files !== baseFiles;
  const body = { kind, duty: toRequest(values), files: hasDraft ? files : undefined };
  const { data, stale, error, pending, reload } = useFetch<Trial>(
    { path: 'v1/rulebook/trial', body },
    TRIAL_DEBOUNCE_MS,
  );
  const outcome = data?.draft ?? (hasDraft ? undefined : data?.today);
  useEffect(() => {
    const rows = error ? [] : (outcome?.rows ?? []);
    trialRows.set(rows.map(({ file, path }): RulebookPath => [file, ...path]));
    return () => trialRows.set([]);
  }, [outcome, error]);
  // A new active revision changes the result, although the request stays the same.
  useEffect(() => reload, [baseFiles]);

  const terms = termsFor(vocabulary, kind);
  const examples = KINDS.flatMap((kind) =>
    examplesOf(withCatalogExamples(TASKS[kind], vocabulary), termsFor(vocabulary, kind).inputs, 'metric').map(
      ({ name, values }) => ({
        name: `${taskTitle(kind)}: ${name}`,
        kind,
        values,
      }),
    ),
  );
  const example = examples.find(
    (entry) => entry.kind === kind && JSON.stringify(entry.values) === JSON.stringify(values),
  );
  return (
    <aside class="card stack trial" aria-label="A duty to try" aria-busy={pending}>
      <SelectField
        label="A duty to try"
        value={example?.name ?? ''}
        options={[...(example ? [] : [['', 'Your own duty'] as const]), ...examples.map(({ name }) => name)]}
        onChange={(name) => duty.set(examples.find((entry) => entry.name === name) ?? { kind, values })}
      />
      <details class="duty-details">
        <summary>Change the duty</summary>
        <DutyForm
          inputs={kind === 'drive-check' ? [...terms.parts, ...terms.inputs] : terms.inputs}
          chains={vocabulary.chains.map(({ id }) => id)}
          values={values}
          errors={(outcome ?? data?.today)?.errors ?? []}
          onChange={(changes) => duty.set({ kind, values: { ...values, ...changes } })}
        />
      </details>
      <ErrorNotice error={error} retry={reload} />
      <Current stale={data && (stale || pending || error !== undefined)}>
        {data && <TrialResult title="Today" outcome={data.today} />}
        {data?.draft && (
          <TrialResult title="With the draft" outcome={data.draft} differs={data.draft.result !== data.today.result} />
        )}
        {data && !data.draft && hasDraft && !pending && (
          <p class="muted">The draft has no answer until its problems are mended.</p>
        )}
        {outcome && outcome.rows.length > 0 && (
          <UsedRows rows={outcome.rows} before={data?.draft ? data.today.rows : undefined} file={openFile} />
        )}
      </Current>
    </aside>
  );
}
