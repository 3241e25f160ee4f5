import type { VNode } from 'preact';
import { useEffect, useLayoutEffect } from 'preact/hooks';
import type { Decision } from '../../decisions/decision.js';
import type { Input } from '../../rulebook/schemas/topic.js';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import type { DriveGeometry } from '../../selection/drives/drive-geometry.js';
import type { DriveRating } from '../../selection/drives/rate-drive.js';
import type { RemainingOptions } from '../../selection/options/schemas.js';
import { candidateName, mainCandidate, termsFor } from '../api/answers.js';
import { labelsOf } from '../api/field-errors.js';
import { TYPING_DEBOUNCE_MS, useFetch, useVocabulary } from '../api/use-fetch.js';
import { SelectField } from '../components/controls.js';
import { Loaded } from '../components/error-notice.js';
import { LiveForm } from '../components/live-form.js';
import { joinNames, t } from '../language/text.js';
import { DecisionView } from '../result/decision-view.js';
import { GeometryView } from '../result/geometry-view.js';
import { RatingView } from '../result/rating-view.js';
import { linkTo, type FormValues } from '../state/route.js';
import { unitSystem, useFormat, type Format } from '../units/format.js';
import { checkValues } from './check-link.js';
import { DecisionActions } from './decision-actions.js';
import { DutyForm } from './duty-form.js';
import { flatten, toFormValues, toRequest } from './duty-values.js';
import { exampleIn, examplesOf, withCatalogExamples } from './examples.js';
import { FoldedValues } from './folded-values.js';
import { usedValues } from './list-values.js';
import { selectedDrive, usedLinks } from './shared-drive.js';
import { taskTitle, type Task } from './tasks.js';
import { useTaskValues } from './use-task-values.js';

function Examples({ task, inputs, values }: { task: Task; inputs: readonly Input[]; values: FormValues }): VNode {
  const system = unitSystem.use();
  const examples = examplesOf(task, inputs, system);
  const open = (picked: string): void =>
    void (location.hash = linkTo(task.path, examples.find(({ id }) => id === picked)?.values ?? values));
  return (
    <div class="row examples">
      <SelectField
        label={t('web.form.example')}
        value={exampleIn(values, task, inputs, system)?.id ?? ''}
        options={[['', t('web.form.own-duty')], ...examples.map(({ id, name }) => [id, name] as const)]}
        onChange={open}
      />
      <a class="button" href={linkTo(task.path, {})}>
        {t('web.form.clear')}
      </a>
    </div>
  );
}

type Answer = Decision | DriveRating | DriveGeometry;

function summarize(answer: Answer, format: Format): string {
  if ('limitedBy' in answer)
    return t('web.summary.rating', {
      candidate: candidateName(answer.drive),
      power: format(answer.facts.maxPowerKw, 'kW', undefined, 'floor'),
    });
  if ('longer' in answer)
    return joinNames([format(answer.facts.links, 'links'), format(answer.facts.centerDistanceMm, 'mm')]);
  const candidate = mainCandidate(answer);
  return candidate
    ? t('web.summary.verdict', { candidate: candidateName(candidate), verdict: candidate.verdict })
    : t('web.remedies.title');
}

function TaskForm({ task, vocabulary, refresh }: { task: Task; vocabulary: Vocabulary; refresh: () => void }): VNode {
  const inputs = task.inputs(vocabulary);
  const { values, isOpeningExample, change } = useTaskValues(task, inputs);
  const blank = Object.keys(values).length === 0;
  const isLogged = task.kind !== 'drive-rating' && task.kind !== 'drive-geometry';
  const format = useFormat();
  const used = usedValues(inputs, values);
  const request = {
    path: task.endpoint,
    query: isLogged ? { trial: true } : {},
    body: toRequest(used),
  };
  const answer = useFetch<Answer>(blank ? undefined : request, TYPING_DEBOUNCE_MS);
  const options = useFetch<RemainingOptions>(
    blank || !task.optionsEndpoint ? undefined : { path: task.optionsEndpoint, body: request.body },
    TYPING_DEBOUNCE_MS,
  );
  const { data: trial, error, pending, reload } = answer;
  useEffect(() => {
    if (trial && trial.revision !== vocabulary.revision) refresh();
  }, [trial?.revision]);
  const isCurrent = !pending && !error;
  useLayoutEffect(() => {
    if (isCurrent && trial && 'drive' in trial) usedLinks.set(String(trial.drive.facts.links ?? ''));
    if (task.kind !== 'drive-selection') return;
    const drive = isCurrent && !isOpeningExample && trial && 'recommended' in trial && trial.recommended;
    selectedDrive.set(drive && 'chain' in drive ? checkValues(values, drive) : null);
  }, [trial, isCurrent, isOpeningExample]);

  const terms = termsFor(vocabulary, task.kind);
  const form = (
    <>
      <h1 class="visually-hidden">{taskTitle(task.kind)}</h1>
      <Examples task={task} inputs={inputs} values={values} />
      <DutyForm
        inputs={inputs}
        chains={vocabulary.chains.map(({ id }) => id)}
        values={values}
        understood={trial && 'duty' in trial && isCurrent ? flatten(trial.duty) : {}}
        errors={error?.errors ?? []}
        remaining={options.error ? undefined : options.data}
        onChange={change}
      >
        <FoldedValues inputs={inputs} values={values} isOpeningExample={isOpeningExample} onChange={change} />
      </DutyForm>
      {blank && <p class="notice info">{t('web.form.blank')}</p>}
    </>
  );
  const result = (data: Answer): VNode => {
    if ('limitedBy' in data)
      return (
        <>
          {Object.keys(used).length < Object.keys(values).length && (
            <p class="notice warn">{t('web.case.not-rated')}</p>
          )}
          <RatingView rating={data} terms={terms} form={values} />
        </>
      );
    if ('longer' in data) return <GeometryView geometry={data} terms={terms} />;
    return (
      <>
        <DecisionActions trial={data} isCurrent={isCurrent} onStale={reload} />
        <DecisionView decision={data} terms={terms} form={toFormValues(data.request)} />
      </>
    );
  };
  return (
    <LiveForm answer={answer} form={form} labelOf={labelsOf(inputs)} summarize={(data) => summarize(data, format)}>
      {result}
    </LiveForm>
  );
}

export function SelectPage({ task }: { task: Task }): VNode {
  const answer = useVocabulary();
  return (
    <Loaded answer={answer}>
      {(vocabulary) => (
        <TaskForm task={withCatalogExamples(task, vocabulary)} vocabulary={vocabulary} refresh={answer.reload} />
      )}
    </Loaded>
  );
}
