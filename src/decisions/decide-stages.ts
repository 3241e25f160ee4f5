import type { DecideOptions, Decisions } from './decisions.js';
import { attempt, type CallerOptions } from './idempotency.js';
import type { DriveSelection } from '../selection/drives/select-drive.js';
import { selectStages } from '../selection/stages/select-stages.js';
import type { StagedDrive } from '../selection/stages/stages-answer.js';

/** Finds the stages with trial decisions, then logs each as an ordinary decision. All use the same revision. */
export function decideStages(
  decisions: Decisions,
  request: unknown,
  options: CallerOptions = {},
): Promise<StagedDrive> {
  return attempt(decisions, options, ['stages', request], async ({ seed, rulebook: pinned }) => {
    const rulebook = await pinned();
    const decide = async (duty: unknown, more: DecideOptions): Promise<DriveSelection> =>
      (await decisions.decide('drive-selection', duty, { ...more, rulebook })).decision;
    const drive = await selectStages(rulebook, request, (duty) => decide(duty, { trial: true }));
    if (options.trial) return drive;
    const logged = drive.stages.map(({ request: duty, stage }, index) =>
      decide(duty, { stage, caller: options.caller, seed: seed && `${seed} ${index}` }),
    );
    return { ...drive, stages: await Promise.all(logged) };
  });
}
