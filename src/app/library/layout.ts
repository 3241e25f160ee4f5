import { rendererFor } from '../../rulebook/texts/renderers.js';
import { DRAWING_FORMATS, LAYOUT_FORMATS } from '../../selection/cad/cad-file.js';
import type { CadFile, DrawingFormat, LayoutFormat } from '../../selection/cad/cad-file.js';
import * as layouts from '../../selection/cad/layout-file.js';
import * as sprockets from '../../selection/cad/sprocket-drawing.js';
import type { DriveCheck } from '../../selection/drives/check-drive.js';
import { selectDrive, type DriveSelection } from '../../selection/drives/select-drive.js';
import type { ChainPath } from '../../selection/paths/path-answer.js';
import { tracePath } from '../../selection/paths/trace-path.js';
import type { Pitchline } from '../pitchline.js';
import * as logged from '../../decisions/decide-stages.js';
import type { CallerOptions } from '../../decisions/idempotency.js';
import * as stages from '../../selection/stages/select-stages.js';
import type { StagedDrive } from '../../selection/stages/stages-answer.js';
import { validFormat } from './formats.js';
import { withRulebook, type Options } from './options.js';
import { forReader, type UnitsOption } from './reader.js';
import type { DriveCheckRequest, DriveRequest, Quantity } from './requests.js';

export interface PathSprocketRequest {
  readonly x: Quantity;
  readonly y: Quantity;
  readonly teeth: number;
  readonly side?: 'inside' | 'outside';
  readonly bore?: Quantity;
  /** For the parts list: its table of keyways. Without it, the units of the bore say. */
  readonly keyway?: 'metric' | 'inch';
  /** With `drive`: this sprocket carries the load, and the others are idlers. */
  readonly driven?: boolean;
  /** True for the direction that tightens the chain soonest, an angle in degrees from x, or a direction. */
  readonly slide?: boolean | number | { readonly x: number; readonly y: number };
}

export interface PathRequest {
  readonly chain: string;
  /** Where the catalog has several makers. */
  readonly maker?: string;
  readonly strands?: number;
  readonly links?: number;
  readonly direction?: 'clockwise' | 'counterclockwise';
  /** In the order in which the chain meets them. The first one drives. */
  readonly sprockets: readonly PathSprocketRequest[];
  /** The drive that this path lays out. It is checked for this duty as it is laid out, and shares in the verdict. */
  readonly drive?: Partial<DriveCheckRequest>;
  /** The id of the logged decision that holds `drive`. Files name it while the layout is still that drive. */
  readonly decision?: string;
}

export interface SprocketRequest {
  readonly chain: string;
  /** Where the catalog has several makers. */
  readonly maker?: string;
  readonly teeth: number;
  readonly bore?: Quantity;
  /** The id of a logged decision, for the file to name. */
  readonly decision?: string;
}

type LayoutOptions = Omit<Options, 'answer'>;

/** Splits a large ratio into the fewest stages that each have an accepted drive. It logs nothing. */
export function selectStages(duty: DriveRequest, options?: LayoutOptions): Promise<StagedDrive> {
  return withRulebook(options, (rulebook) =>
    stages.selectStages(rulebook, duty, async (stage) => (await selectDrive(rulebook, stage)).answer),
  );
}

/** As `selectStages`, and logs each stage as a decision. */
export function decideStages(
  pitchline: Pitchline,
  duty: DriveRequest,
  options?: UnitsOption & CallerOptions,
): Promise<StagedDrive> {
  return forReader(pitchline.revisions.active, options, () => logged.decideStages(pitchline.decisions, duty, options));
}

/** The length, spans and wraps of a chain around any sprockets, with the findings of the rules. */
export function chainPath(path: PathRequest, options?: LayoutOptions): Promise<ChainPath> {
  return withRulebook(options, async (rulebook) => (await tracePath(rulebook, path)).answer);
}

/** A selected or checked drive as a request for `chainPath`, to which an idler can be added. It keeps the duty. */
export function driveAsPath(decision: DriveSelection | DriveCheck): PathRequest {
  return layouts.driveAsPath(layouts.driveIn(decision));
}

/**
 * The drawing of a path, or of a selected or checked drive; as `csv`, its parts list. Give a decision that is in English
 * and metric units, or in the language and units of the file.
 */
export function drawLayout(
  subject: PathRequest | DriveSelection | DriveCheck,
  format: LayoutFormat = 'dxf',
  options?: LayoutOptions,
): Promise<CadFile> {
  return withRulebook(options, (rulebook, reader) => {
    const [checkedFormat, renderer] = [validFormat(format, LAYOUT_FORMATS), rendererFor(rulebook, reader)];
    return typeof subject === 'object' && subject !== null && 'kind' in subject
      ? layouts.driveFile(rulebook, layouts.driveIn(subject), checkedFormat, renderer)
      : layouts.pathFile(rulebook, subject, checkedFormat, renderer);
  });
}

/** One sprocket with its true tooth form, in millimetres about the origin. */
export function drawSprocket(
  sprocket: SprocketRequest,
  format: DrawingFormat = 'dxf',
  options?: LayoutOptions,
): Promise<CadFile> {
  return withRulebook(options, (rulebook, reader) =>
    sprockets.drawSprocket(rulebook, sprocket, validFormat(format, DRAWING_FORMATS), rendererFor(rulebook, reader)),
  );
}

export type { CadFile, ChainPath, StagedDrive };
