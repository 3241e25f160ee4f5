import type { DecideOptions, Decisions } from './decisions.js';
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
  const decide = async (duty: unknown, options: DecideOptions): Promise<DriveSelection> =>
    (await decisions.decide('drive-selection', duty, { ...options, rulebook })).decision;
  const drive = await selectStages(rulebook, request, (duty) => decide(duty, { trial: true }));
  if (trial) return drive;
  return { ...drive, stages: await Promise.all(drive.stages.map(({ request, stage }) => decide(request, { stage }))) };
}
