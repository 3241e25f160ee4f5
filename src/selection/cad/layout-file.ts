import { pathOfDrive, type DriveAsPath } from '../../mechanics/path-of-drive.js';
import { tracePath, type Traced } from '../paths/trace-path.js';
import { Refusal } from '../../common/refusal.js';
import type { System } from '../../common/quantities/systems.js';
import { wordedIn } from '../../common/quantities/worded.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Judgement, Report } from '../answer.js';
import { writeSheet } from '../../common/sheets/write-sheet.js';
import { cadFile, drawingFile, type CadFile, type LayoutFormat } from './cad-file.js';
import { layoutFigure } from './layout-figure.js';
import { partsList } from './parts-list.js';

/** A file is passed on without its answer, so it must state the verdict and the findings itself. */
function remarksOn(what: string, { verdict, findings }: Judgement): string[] {
  const serious = findings.filter(({ severity }) => severity !== 'note').map(({ message }) => message);
  return [`This ${what} is ${verdict === 'rejected' ? 'REJECTED' : verdict}.`, ...serious];
}

/** A drawing is in millimetres, and `units` applies only to the parts list. */
async function fileOf(traced: Traced, remarks: string[], format: LayoutFormat, units?: System): Promise<CadFile> {
  const { answer, layout, loop } = traced;
  if (loop === undefined) {
    const errors = answer.findings.map(({ message }) => ({ field: 'sprockets', message }));
    throw new Refusal('invalid', 'No chain can run around these sprockets, so there is no layout.', errors);
  }
  const name = [answer.facts.chain, ...answer.sprockets.map(({ teeth }) => teeth)].join('-');
  if (format !== 'csv') return drawingFile(`${name}-layout`, format, layoutFigure(layout, loop, answer, remarks));
  const rows = partsList(answer, wordedIn(units, remarks.join(' ')), units);
  return cadFile(`${name}-parts`, format, Buffer.from(await writeSheet(rows, format)).toString());
}

/** The drawing or the parts list of the path that a request describes. */
export async function pathFile(
  rulebook: Rulebook,
  request: unknown,
  format: LayoutFormat,
  units?: System,
): Promise<CadFile> {
  const traced = await tracePath(rulebook, request);
  return fileOf(traced, [...remarksOn('path', traced.answer), traced.answer.scope], format, units);
}

const noLayout = (cause: string): Refusal => new Refusal('not-found', `${cause}, so there is no layout.`);

/** The drive that a decision recommends or checks. */
export function driveIn(decision: { readonly drive: Report } | { readonly recommended: Report | null }): Report {
  const drive = 'drive' in decision ? decision.drive : decision.recommended;
  if (drive && 'smallTeeth' in drive) return drive;
  throw noLayout('This decision holds no chain drive');
}

/** The request for the path that a drive makes, to which an idler can be added. */
export function driveAsPath({ facts }: Report): DriveAsPath {
  const path = pathOfDrive(facts);
  if (path === undefined) throw noLayout('This chain is too short to close around the sprockets');
  return path;
}

/** As `pathFile`, for a drive that this rulebook has judged. The file bears the drive's own length and verdict. */
export async function driveFile(
  rulebook: Rulebook,
  drive: Report,
  format: LayoutFormat,
  units?: System,
): Promise<CadFile> {
  const traced = await tracePath(rulebook, { ...driveAsPath(drive), links: drive.facts.links });
  return fileOf(traced, remarksOn('drive', drive), format, units);
}
