import * as couplings from '../couplings/select-coupling.js';
import * as checks from '../drives/check-drive.js';
import * as geometry from '../drives/drive-geometry.js';
import * as explanations from '../drives/explain-drive.js';
import * as drives from '../drives/select-drive.js';
import type { CouplingRequest, DriveCheckRequest, DriveRequest, DrivePick, GeometryRequest } from './requests.js';
import { rulebookOf, type Options } from './options.js';

export async function selectDrive(duty: DriveRequest, options?: Options): Promise<drives.DriveSelection> {
  return (await drives.selectDrive(await rulebookOf(options), duty)).answer;
}

export async function checkDrive(drive: DriveCheckRequest, options?: Options): Promise<checks.DriveCheck> {
  return (await checks.checkDrive(await rulebookOf(options), drive)).answer;
}

export async function driveGeometry(layout: GeometryRequest, options?: Options): Promise<geometry.DriveGeometry> {
  return geometry.driveGeometry(await rulebookOf(options), layout);
}

/** Every rule's outcome for the drive that `pick` names: its best accepted one, else its nearest miss. */
export async function explainDrive(
  duty: DriveRequest,
  pick: DrivePick = {},
  options?: Options,
): ReturnType<typeof explanations.explainDrive> {
  return explanations.explainDrive(await rulebookOf(options), duty, pick);
}

export async function selectCoupling(duty: CouplingRequest, options?: Options): Promise<couplings.CouplingSelection> {
  return (await couplings.selectCoupling(await rulebookOf(options), duty)).answer;
}

export async function explainCoupling(
  duty: CouplingRequest,
  pick: { readonly coupling?: string } = {},
  options?: Options,
): ReturnType<typeof couplings.explainCoupling> {
  return couplings.explainCoupling(await rulebookOf(options), duty, pick);
}

export type { CouplingSelection } from '../couplings/select-coupling.js';
export type { DriveCheck } from '../drives/check-drive.js';
export type { DriveGeometry } from '../drives/drive-geometry.js';
export type { DriveSelection } from '../drives/select-drive.js';
export type { Caveat, Finding, Remedy, RuleOutcome } from '../selection/answer.js';
export type { CouplingRequest, DriveCheckRequest, DriveRequest, GeometryRequest };
