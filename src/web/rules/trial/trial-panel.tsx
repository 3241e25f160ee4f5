import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { At } from '../../../rulebook/editing/places.js';
import type { Trial } from '../../../authoring/previews/trial.js';
import { wordsFor } from '../../api/answers.js';
import { useAnswer } from '../../api/use-answer.js';
import { Choice } from '../../parts/choice.js';
import { Failure } from '../../parts/failure.js';
import { DutyForm } from '../../select/duty-form.js';
import { requestOf } from '../../select/duty-values.js';
import { TASKS } from '../../select/tasks.js';
import type { Values } from '../../state/route.js';
import { savedStore, useStore } from '../../state/store.js';
import { useFormat } from '../../units/format.js';
import { useEditor } from '../draft/editor.js';
import { placeLink } from '../links.js';
import { hits } from './hits.js';

const TRY_AFTER_MS = 400;
const KINDS = ['drive-selection', 'drive-check', 'coupling-selection'] as const;

const EXAMPLES = KINDS.flatMap((kind) =>
  Object.entries(TASKS[kind].examples).map(([name, values]) => ({
    name: `${TASKS[kind].title}: ${name}`,
    kind,
    values,
  })),
);

interface Duty {
  readonly kind: (typeof KINDS)[number];
  readonly values: Values;
}

const duty = savedStore<Duty>('localStorage', 'trial-duty', EXAMPLES[0] ?? { kind: KINDS[0], values: {} });

type Outcome = Trial['today'];
type Row = Outcome['rows'][number];

function Answer({ title, outcome, differs }: { title: string; outcome: Outcome; differs?: boolean }): VNode {
  const format = useFormat();
  const { result, errors, facts, findings } = outcome;
  const rejections = findings.filter(({ severity }) => severity === 'reject');
  return (
    <div class={differs ? 'trial-answer differs' : 'trial-answer'} role="group" aria-label={title}>
      <span class="lead">
        {title}
        {differs && ' · differs'}
      </span>
      <strong>{result}</strong>
      {facts.capacityUsedPercent !== undefined && (
        <p>{format(facts.capacityUsedPercent, '%', 3)} of its capacity is used.</p>
      )}
      {[...errors, ...rejections].slice(0, 2).map(({ message }) => (
        <p key={message} class="error">
          {message}
        </p>
      ))}
    </div>
  );
}

/**
 * Lists the table rows that the duty used. Those outside the open file are collapsed, unless the draft changes them.
 */
function Rows({ rows, before, file }: { rows: readonly Row[]; before?: readonly Row[]; file: string }): VNode {
  const format = useFormat();
  const lines = rows
    .map((row) => {
      const old = (before ?? rows).find(({ label }) => label === row.label);
      const [was, text] = [format(old?.value, old?.unit), format(row.value, row.unit)];
      return { ...row, was, text, near: row.file === file || was !== text };
    })
    .filter(({ value, was, text }) => value !== undefined || was !== text);
  const list = (near: boolean): VNode => (
    <dl class="trial-rows">
      {lines
        .filter((line) => line.near === near)
        .map(({ label, was, text, ...at }) => (
          <div key={label}>
            <dt>
              <a href={placeLink([at.file, ...at.path])}>{label}</a>
            </dt>
            <dd title={text}>
              {was !== text && <del>{was}</del>} {text}
            </dd>
          </div>
        ))}
    </dl>
  );
  return (
    <div>
      <span class="lead">Rows that it hit</span>
      {list(true)}
      <details>
        <summary>{lines.filter(({ near }) => !near).length} in other tables</summary>
        {list(false)}
      </details>
    </div>
  );
}

/** Runs a duty of the user's choice against both the active rulebook and the draft. */
export function TrialPanel({ file: open }: { file: string }): VNode {
  const { files, baseFiles, vocabulary } = useEditor();
  const { kind, values } = useStore(duty);
  const drafted = files !== baseFiles;
  const body = { kind, duty: requestOf(values), files: drafted ? files : undefined };
  const { data, error, pending, reload } = useAnswer<Trial>({ path: 'v1/rulebook/trial', body }, TRY_AFTER_MS);
  const shown = data?.draft ?? (drafted ? undefined : data?.today);
  useEffect(() => {
    hits.set(shown?.rows.map(({ file, path }): At => [file, ...path]) ?? []);
    return () => hits.set([]);
  }, [shown]);
  // A new active revision changes the result, although the request stays the same.
  useEffect(() => reload, [baseFiles]);

  const words = wordsFor(vocabulary, kind);
  const example = EXAMPLES.find((one) => one.kind === kind && JSON.stringify(one.values) === JSON.stringify(values));
  return (
    <aside class="card stack trial" aria-label="A duty to try" aria-busy={pending}>
      <Choice
        label="A duty to try"
        value={example?.name ?? ''}
        options={[...(example ? [] : [['', 'Your own duty'] as const]), ...EXAMPLES.map(({ name }) => name)]}
        onChange={(name) => duty.set(EXAMPLES.find((one) => one.name === name) ?? { kind, values })}
      />
      <details class="duty-fold">
        <summary>Change the duty</summary>
        <DutyForm
          inputs={kind === 'drive-check' ? [...words.parts, ...words.inputs] : words.inputs}
          chains={vocabulary.chains.map(({ id }) => id)}
          values={values}
          understood={{}}
          errors={(shown ?? data?.today)?.errors ?? []}
          onChange={(field, value) => duty.set({ kind, values: { ...values, [field]: value } })}
        />
      </details>
      <Failure error={error} retry={reload} />
      {data && <Answer title="Today" outcome={data.today} />}
      {data?.draft && (
        <Answer title="With the draft" outcome={data.draft} differs={data.draft.result !== data.today.result} />
      )}
      {data && !data.draft && drafted && !pending && (
        <p class="muted">The draft has no answer until its problems are mended.</p>
      )}
      {shown && shown.rows.length > 0 && (
        <Rows rows={shown.rows} before={data?.draft ? data.today.rows : undefined} file={open} />
      )}
    </aside>
  );
}
