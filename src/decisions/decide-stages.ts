import type { Decisions } from './decisions.js';
import type { DriveSelection } from '../selection/drives/select-drive.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import { selectStages } from '../selection/stages/select-stages.js';
import type { StagedDrive } from '../selection/stages/stages-answer.js';

/** Finds the stages by trials, and then logs each as an ordinary decision. One revision judges them all. */
export async function decideStages(
  decisions: Decisions,
  rulebook: Rulebook,
  request: unknown,
  { trial = false }: { trial?: boolean } = {},
): Promise<StagedDrive> {
  const decide = async (stage: unknown, asTrial: boolean): Promise<DriveSelection> =>
    (await decisions.decide('drive-selection', stage, { trial: asTrial, rulebook })).decision;
  const found = await selectStages(rulebook, request, (stage) => decide(stage, true));
  return trial ? found : { ...found, stages: await Promise.all(found.stages.map((one) => decide(one.request, false))) };
}
