import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Decision } from '../../audit/decision.js';
import type { DriveGeometry } from '../../drives/drive-geometry.js';
import type { DriveRating } from '../../drives/rate-drive.js';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import { judgedIn, nameOf } from '../api/answers.js';
import { TYPING_MS, useAnswer } from '../api/use-answer.js';
import { Choice } from '../parts/choice.js';
import { Failure, Loaded } from '../parts/failure.js';
import { DecisionView } from '../result/decision-view.js';
import { GeometryView } from '../result/geometry-view.js';
import { RatingView } from '../result/rating-view.js';
import { linkTo, replaceQuery, route, type Values } from '../state/route.js';
import { useStore } from '../state/store.js';
import { useFormat, type Format } from '../units/format.js';
import { DutyForm } from './duty-form.js';
import { flatten, requestOf, valuesOf } from './duty-values.js';
import { KeepBar } from './keep-bar.js';
import type { Task } from './tasks.js';

function Examples({ task, values }: { task: Task; values: Values }): VNode {
  const names = Object.keys(task.examples);
  const current = names.find((name) => linkTo('', task.examples[name]) === linkTo('', values)) ?? '';
  const open = (name: string): void => void (location.hash = linkTo(task.path, task.examples[name] ?? values));
  return (
    <div class="row examples">
      <Choice label="Example" value={current} options={[['', 'Your own duty'], ...names]} onChange={open} />
      <a class="button" href={linkTo(task.path, {})}>
        Clear
      </a>
    </div>
  );
}

type Answer = Decision | DriveRating | DriveGeometry;

/** On a phone the result lies below the form, so its gist stays in view while the user types. */
function gistOf(answer: Answer | undefined, format: Format): string {
  if (answer === undefined) return 'No result for these values';
  if ('limitedBy' in answer) return `${nameOf(answer.drive)}: up to ${format(answer.facts.maxPowerKw, 'kW')}`;
  if ('longer' in answer)
    return `${format(answer.facts.links, 'links')}, ${format(answer.facts.centerDistanceMm, 'mm')}`;
  const judged = judgedIn(answer);
  return judged ? `${nameOf(judged)}: ${judged.verdict}` : 'Nothing fits';
}

function Workbench({ task, vocabulary, refresh }: { task: Task; vocabulary: Vocabulary; refresh: () => void }): VNode {
  const values = useStore(route).query ?? Object.values(task.examples)[0] ?? {};
  const blank = Object.keys(values).length === 0;
  const isLogged = task.kind !== 'drive-rating' && task.kind !== 'drive-geometry';
  const format = useFormat();
  const call = { path: task.endpoint, query: isLogged ? { trial: true } : {}, body: requestOf(values) };
  const { data: trial, error, pending, reload } = useAnswer<Answer>(blank ? undefined : call, TYPING_MS);
  useEffect(() => {
    if (trial && trial.revision !== vocabulary.revision) refresh();
  }, [trial?.revision]);

  const words = task.kind === 'coupling-selection' ? vocabulary.coupling : vocabulary.drive;
  const inputs = task.inputs(vocabulary);
  const besideFields =
    error?.status === 422 && error.errors.every((one) => inputs.some(({ field }) => field === one.field));
  return (
    <div class="workbench">
      <section class="card duty" aria-label="Inputs">
        <h1 class="unseen">{task.title}</h1>
        <Examples task={task} values={values} />
        <DutyForm
          inputs={inputs}
          chains={vocabulary.chains.map(({ id }) => id)}
          values={values}
          understood={trial && 'duty' in trial && !error && !pending ? flatten(trial.duty) : {}}
          errors={error?.errors ?? []}
          onChange={(field, value) => replaceQuery({ ...values, [field]: value })}
        />
        <p class="gist" role="status">
          {gistOf(error ? undefined : trial, format)}
        </p>
      </section>
      <div class="stack" aria-busy={pending}>
        {blank && <p class="notice info">Fill in the duty, or pick an example. The result follows as you type.</p>}
        {besideFields ? (
          <p class="notice warn" role="alert">
            {error.message} Correct what is marked{trial ? '; the result below is for the earlier values' : ''}.
          </p>
        ) : (
          <Failure error={error} retry={reload} />
        )}
        {trial && (
          <div class="stack" inert={error !== undefined}>
            {'kind' in trial && <KeepBar trial={trial} current={!pending && !error} onOutdated={reload} />}
            {'kind' in trial && <DecisionView decision={trial} words={words} form={valuesOf(trial.request)} />}
            {'limitedBy' in trial && <RatingView rating={trial} words={words} form={values} />}
            {'longer' in trial && <GeometryView geometry={trial} words={words} />}
          </div>
        )}
      </div>
    </div>
  );
}

export function SelectPage({ task }: { task: Task }): VNode {
  const answer = useAnswer<Vocabulary>({ path: 'v1/rulebook/vocabulary' });
  return (
    <Loaded answer={answer}>
      {(vocabulary) => <Workbench task={task} vocabulary={vocabulary} refresh={answer.reload} />}
    </Loaded>
  );
}
