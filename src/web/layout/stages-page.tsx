import type { VNode } from 'preact';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import type { StagedDrive } from '../../selection/stages/stages-answer.js';
import { ask } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { TYPING_MS, useAnswer } from '../api/use-answer.js';
import { Failure, Loaded } from '../parts/failure.js';
import { DutyForm } from '../select/duty-form.js';
import { requestOf } from '../select/duty-values.js';
import { selectionInputs } from '../select/form-inputs.js';
import { replaceQuery, route } from '../state/route.js';
import { createStore, useStore } from '../state/store.js';
import { useFormat } from '../units/format.js';
import { Bench } from './bench.js';
import { stagesText, StagesView } from './stages-view.js';

const EXAMPLE = { power: '1.5', driverSpeed: '1450', ratio: '64' };
const STAGES = 'v1/drives/stages';

/** The decision ids logged in this visit, by request, so that returning to the page does not log the stages again. */
const kept = createStore<Readonly<Record<string, (string | null)[]>>>({});

function Workbench({ vocabulary }: { vocabulary: Vocabulary }): VNode {
  const values = useStore(route).query ?? EXAMPLE;
  const [body, inputs, format, keeping] = [requestOf(values), selectionInputs(vocabulary), useFormat(), useAction()];
  const trial = useAnswer<StagedDrive>({ path: STAGES, query: { trial: true }, body }, TYPING_MS);
  const logged = useStore(kept);
  const keyOf = (answer?: StagedDrive): string => JSON.stringify([answer?.revision, body]);
  const ids = trial.pending ? undefined : logged[keyOf(trial.data)];
  const keep = async (): Promise<void> => {
    const answer = await ask<StagedDrive>({ path: STAGES, body });
    kept.set({ ...kept.get(), [keyOf(answer)]: answer.stages.map(({ id }) => id) });
    if (answer.revision !== trial.data?.revision) trial.reload();
  };
  const form = (
    <>
      <h1 class="unseen">A drive in stages</h1>
      <DutyForm
        inputs={inputs}
        chains={vocabulary.chains.map(({ id }) => id)}
        values={values}
        understood={{}}
        errors={trial.error?.errors ?? []}
        onChange={(field, value) => replaceQuery({ ...values, [field]: value })}
      />
    </>
  );
  return (
    <Bench
      answer={trial}
      form={form}
      marks={(error) => inputs.some(({ field }) => field === error.field)}
      gist={(answer) => stagesText(answer, format)}
    >
      {(answer) => (
        <>
          <Failure error={keeping.error} />
          <StagesView answer={answer} words={vocabulary.drive} ids={ids}>
            <button class="primary" disabled={trial.pending} onClick={() => ids ?? keeping.run(keep)}>
              {ids ? '✓ Kept' : 'Keep'}
            </button>
          </StagesView>
        </>
      )}
    </Bench>
  );
}

export function StagesPage(): VNode {
  const answer = useAnswer<Vocabulary>({ path: 'v1/rulebook/vocabulary' });
  return <Loaded answer={answer}>{(vocabulary) => <Workbench vocabulary={vocabulary} />}</Loaded>;
}
