import { recommendationAlone } from '../../decisions/recommendation.js';
import * as couplings from '../../selection/couplings/select-coupling.js';
import * as checks from '../../selection/drives/check-drive.js';
import * as geometry from '../../selection/drives/drive-geometry.js';
import * as explanations from '../../selection/drives/explain-drive.js';
import * as ratings from '../../selection/drives/rate-drive.js';
import * as drives from '../../selection/drives/select-drive.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Selection } from '../../selection/answer.js';
import type { CouplingRequest, DriveCheckRequest, DriveRequest, DrivePick, GeometryRequest } from './requests.js';
import { rulebookOf, type Options } from './options.js';
import { inUnits, type UnitsOption } from './units.js';

type Asked = Options & UnitsOption;

export interface SelectOptions extends Asked {
  /** Leaves out the alternatives and the rejected candidates. */
  readonly answer?: 'whole' | 'recommendation';
}

const ask = <T>(options: Asked | undefined, work: (rulebook: Rulebook) => T | Promise<T>): Promise<T> =>
  inUnits(options, async () => work(await rulebookOf(options)));

const trimmed = <S extends Selection<unknown>>({ answer }: { answer: S }, options?: SelectOptions): S =>
  options?.answer === 'recommendation' ? recommendationAlone(answer) : answer;

export function selectDrive(duty: DriveRequest, options?: SelectOptions): Promise<drives.DriveSelection> {
  return ask(options, async (rulebook) => trimmed(await drives.selectDrive(rulebook, duty), options));
}

export function checkDrive(drive: DriveCheckRequest, options?: Asked): Promise<checks.DriveCheck> {
  return ask(options, async (rulebook) => (await checks.checkDrive(rulebook, drive)).answer);
}

/** The greatest power that a given drive carries, and the rule that limits it. */
export function rateDrive(drive: DriveCheckRequest, options?: Asked): Promise<ratings.DriveRating> {
  return ask(options, (rulebook) => ratings.rateDrive(rulebook, drive));
}

export function driveGeometry(layout: GeometryRequest, options?: Asked): Promise<geometry.DriveGeometry> {
  return ask(options, (rulebook) => geometry.driveGeometry(rulebook, layout));
}

/** Every rule's outcome for the drive that `pick` names: its best accepted one, else its nearest miss. */
export function explainDrive(
  duty: DriveRequest,
  pick: DrivePick = {},
  options?: Asked,
): ReturnType<typeof explanations.explainDrive> {
  return ask(options, (rulebook) => explanations.explainDrive(rulebook, duty, pick));
}

export function selectCoupling(duty: CouplingRequest, options?: SelectOptions): Promise<couplings.CouplingSelection> {
  return ask(options, async (rulebook) => trimmed(await couplings.selectCoupling(rulebook, duty), options));
}

export function explainCoupling(
  duty: CouplingRequest,
  pick: { readonly coupling?: string } = {},
  options?: Asked,
): ReturnType<typeof couplings.explainCoupling> {
  return ask(options, (rulebook) => couplings.explainCoupling(rulebook, duty, pick));
}

export type { CouplingSelection } from '../../selection/couplings/select-coupling.js';
export type { DriveCheck } from '../../selection/drives/check-drive.js';
export type { DriveGeometry } from '../../selection/drives/drive-geometry.js';
export type { DriveRating } from '../../selection/drives/rate-drive.js';
export type { DriveSelection } from '../../selection/drives/select-drive.js';
export type { Caveat, Finding, Remedy, RuleOutcome } from '../../selection/answer.js';
export type { CouplingRequest, DriveCheckRequest, DriveRequest, GeometryRequest };
