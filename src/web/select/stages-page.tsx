import type { VNode } from 'preact';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import type { StagedDrive } from '../../selection/stages/stages-answer.js';
import { fetchJson } from '../api/client.js';
import { labelsOf } from '../api/field-errors.js';
import { requireRevision, shared } from '../api/kept-decisions.js';
import { TYPING_DEBOUNCE_MS, useFetch, useVocabulary } from '../api/use-fetch.js';
import { Loaded } from '../components/error-notice.js';
import { LiveForm } from '../components/live-form.js';
import { useAction } from '../components/use-action.js';
import { t } from '../language/text.js';
import { stagesText, StagesView } from '../result/stages-view.js';
import { replaceQuery, route, type FormValues } from '../state/route.js';
import { createStore } from '../state/store.js';
import { unitSystem, useFormat } from '../units/format.js';
import { DutyForm } from './duty-form.js';
import { flatten, toRequest } from './duty-values.js';
import { exampleValues } from './examples.js';
import { FoldedValues } from './folded-values.js';
import { selectionInputs } from './tasks.js';

const EXAMPLE = { power: '1.5', driverSpeed: '1450', ratio: '64' };
const ENDPOINT = 'v1/drives/stages';

/** The decision ids logged in this visit, by request, so that returning to the page does not log the stages again. */
const loggedIds = createStore<Readonly<Record<string, (string | null)[]>>>({});

function StagesForm({ vocabulary }: { vocabulary: Vocabulary }): VNode {
  const [inputs, system] = [selectionInputs(vocabulary), unitSystem.use()];
  const values = route.use().query ?? exampleValues(EXAMPLE, inputs, system);
  const [body, format, logging] = [toRequest(values), useFormat(), useAction()];
  const trial = useFetch<StagedDrive>({ path: ENDPOINT, query: { trial: true }, body }, TYPING_DEBOUNCE_MS);
  const logged = loggedIds.use();
  const keyOf = (answer?: StagedDrive): string => JSON.stringify([answer?.revision, body]);
  const ids = trial.pending ? undefined : logged[keyOf(trial.data)];
  const logStages = async (): Promise<StagedDrive> => {
    const answer = await shared(keyOf(trial.data), () => fetchJson<StagedDrive>({ path: ENDPOINT, body }));
    loggedIds.set({ ...loggedIds.get(), [keyOf(answer)]: answer.stages.map(({ id }) => id) });
    if (answer.revision !== trial.data?.revision) trial.reload();
    return answer;
  };
  const keepForFile = async ({ revision }: StagedDrive): Promise<(string | null)[]> => {
    const answer = await logStages();
    requireRevision(revision, answer.revision);
    return answer.stages.map(({ id }) => id);
  };
  const change = (changes: FormValues): void => replaceQuery({ ...values, ...changes });
  // The stages differ in their speeds and their power, but share the load class.
  const load = trial.stale ? undefined : trial.data?.stages[0]?.duty.load;
  const form = (
    <>
      <h1 class="visually-hidden">{t('web.stages.heading')}</h1>
      <DutyForm
        inputs={inputs}
        chains={vocabulary.chains.map(({ id }) => id)}
        values={values}
        understood={flatten({ load: load ?? null })}
        errors={trial.error?.errors ?? []}
        onChange={change}
      >
        <FoldedValues inputs={inputs} values={values} onChange={change} />
      </DutyForm>
    </>
  );
  return (
    <LiveForm answer={trial} form={form} labelOf={labelsOf(inputs)} summarize={(answer) => stagesText(answer, format)}>
      {(answer) => (
        <>
          {logging.errorNotice}
          <StagesView answer={answer} terms={vocabulary.drive} ids={ids} keep={() => keepForFile(answer)}>
            <button
              class="primary"
              disabled={trial.pending || trial.stale}
              onClick={() => ids ?? logging.run(logStages)}
            >
              {t(ids ? 'web.actions.kept' : 'web.actions.keep')}
            </button>
          </StagesView>
        </>
      )}
    </LiveForm>
  );
}

export function StagesPage(): VNode {
  const answer = useVocabulary();
  return <Loaded answer={answer}>{(vocabulary) => <StagesForm vocabulary={vocabulary} />}</Loaded>;
}
