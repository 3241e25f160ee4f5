import { forCustomer } from '../../decisions/customer-answer.js';
import type { Decision } from '../../decisions/decision.js';
import { recommendationAlone } from '../../decisions/recommendation.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { couplingOptions as listCouplingOptions } from '../../selection/couplings/coupling-options.js';
import { driveOptions as listDriveOptions } from '../../selection/drives/options/drive-options.js';
import type { RemainingOptions } from '../../selection/options/schemas.js';
import * as couplings from '../../selection/couplings/select-coupling.js';
import * as checks from '../../selection/drives/check-drive.js';
import * as geometry from '../../selection/drives/drive-geometry.js';
import * as explanations from '../../selection/drives/explain-drive.js';
import * as ratings from '../../selection/drives/rate-drive.js';
import * as drives from '../../selection/drives/select-drive.js';
import type { Selection } from '../../selection/answer.js';
import type {
  CouplingRequest,
  DriveCheckRequest,
  DriveRatingRequest,
  DriveRequest,
  DrivePick,
  GeometryRequest,
  LoadCase,
} from './requests.js';
import { withRulebook, type Options } from './options.js';

/** The options of `selectDrive` and `selectCoupling`. */
export type SelectOptions = Options;

function requestedAnswer<D extends Decision>(
  { answer }: { answer: D },
  rulebook: Rulebook,
  options?: Options,
): D | Promise<D> {
  if (options?.answer === 'customer') return forCustomer(answer, rulebook);
  const isBrief = options?.answer === 'recommendation' && answer.kind !== 'drive-check';
  return isBrief ? recommendationAlone(answer as D & Selection<unknown>) : answer;
}

export function selectDrive(duty: DriveRequest, options?: Options): Promise<drives.DriveSelection> {
  return withRulebook(options, async (rulebook) =>
    requestedAnswer(await drives.selectDrive(rulebook, duty), rulebook, options),
  );
}

export function checkDrive(drive: DriveCheckRequest, options?: Options): Promise<checks.DriveCheck> {
  return withRulebook(options, async (rulebook) =>
    requestedAnswer(await checks.checkDrive(rulebook, drive), rulebook, options),
  );
}

/** For any part of a request: what is still missing, and the values of each choice that can still lead to a drive. */
export function driveOptions(request: DriveRequest, options?: Options): Promise<RemainingOptions> {
  return withRulebook(options, (rulebook) => listDriveOptions(rulebook, request));
}

/** As `driveOptions`, for a coupling. */
export function couplingOptions(request: Partial<CouplingRequest>, options?: Options): Promise<RemainingOptions> {
  return withRulebook(options, (rulebook) => listCouplingOptions(rulebook, request));
}

/** The greatest power that a given drive carries, and the rule that limits it. */
export function rateDrive(drive: DriveRatingRequest, options?: Options): Promise<ratings.DriveRating> {
  return withRulebook(options, (rulebook) => ratings.rateDrive(rulebook, drive));
}

export function driveGeometry(request: GeometryRequest, options?: Options): Promise<geometry.DriveGeometry> {
  return withRulebook(options, (rulebook) => geometry.driveGeometry(rulebook, request));
}

/** Every rule's outcome for the drive that `pick` names: the best accepted match, or else the nearest miss. */
export function explainDrive(
  duty: DriveRequest,
  pick: DrivePick = {},
  options?: Options,
): ReturnType<typeof explanations.explainDrive> {
  return withRulebook(options, (rulebook) => explanations.explainDrive(rulebook, duty, pick));
}

export function selectCoupling(duty: CouplingRequest, options?: Options): Promise<couplings.CouplingSelection> {
  return withRulebook(options, async (rulebook) =>
    requestedAnswer(await couplings.selectCoupling(rulebook, duty), rulebook, options),
  );
}

export function explainCoupling(
  duty: CouplingRequest,
  pick: { readonly coupling?: string } = {},
  options?: Options,
): ReturnType<typeof couplings.explainCoupling> {
  return withRulebook(options, (rulebook) => couplings.explainCoupling(rulebook, duty, pick));
}

export type { CouplingSelection } from '../../selection/couplings/select-coupling.js';
export type { DriveCheck } from '../../selection/drives/check-drive.js';
export type { DriveGeometry } from '../../selection/drives/drive-geometry.js';
export type { DriveRating } from '../../selection/drives/rate-drive.js';
export type { DriveSelection } from '../../selection/drives/select-drive.js';
export type { Caveat, Finding, Remedy, ReportedPoint as OperatingPoint, RuleOutcome } from '../../selection/answer.js';
export type { CouplingRequest, DriveCheckRequest, DriveRatingRequest, DriveRequest, GeometryRequest, LoadCase };
export type { Option, RemainingOptions } from '../../selection/options/schemas.js';
