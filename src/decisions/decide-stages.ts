import type { Decisions } from './decisions.js';
import type { DriveSelection } from '../selection/drives/select-drive.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import { selectStages } from '../selection/stages/select-stages.js';
import type { StagedDrive } from '../selection/stages/stages-answer.js';

/** Finds the stages with trial decisions, then logs each as an ordinary decision. All use the same revision. */
export async function decideStages(
  decisions: Decisions,
  rulebook: Rulebook,
  request: unknown,
  { trial = false }: { trial?: boolean } = {},
): Promise<StagedDrive> {
  const decide = async (stage: unknown, asTrial: boolean): Promise<DriveSelection> =>
    (await decisions.decide('drive-selection', stage, { trial: asTrial, rulebook })).decision;
  const drive = await selectStages(rulebook, request, (stage) => decide(stage, true));
  return trial
    ? drive
    : { ...drive, stages: await Promise.all(drive.stages.map((stage) => decide(stage.request, false))) };
}
