import { messageAt, messageIn, sentences, type Message } from '../../common/messages/message.js';
import { followedBy, say } from '../../common/messages/say.js';
import { present } from '../../common/messages/present.js';
import type { Renderer } from '../../common/messages/renderer.js';
import { pathOfDrive, type DriveAsPath } from '../../mechanics/path-of-drive.js';
import { tracePath, type Traced } from '../paths/trace-path.js';
import { Refusal } from '../../common/refusal.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { AnswerHeader, Judgement, Report } from '../answer.js';
import { writeSheet } from '../../common/sheets/write-sheet.js';
import { billOfMaterials, priceParts, type ShaftUnits } from '../parts/bill-of-materials.js';
import { partsOfRun } from '../parts/drive-parts.js';
import type { BillOfMaterials } from '../parts/parts-answer.js';
import { understoodRequest } from '../understood-request.js';
import { cadFile, drawingFile, fileNameOf, nameOfStrands, type CadFile, type LayoutFormat } from './cad-file.js';
import { layoutFigure } from './layout-figure.js';
import { layoutParts } from './parts-list.js';

/** A judged drive, with what its layout must carry. */
export interface DecidedDrive extends ShaftUnits {
  readonly drive: Report;
  readonly duty: Readonly<Record<string, unknown>>;
  /** The logged decision that holds this very drive, and by which a recall finds it. */
  readonly decision: string | null;
  /** What else a reader must know of where it comes from. */
  readonly note?: Message;
}

/** A file is passed on without its answer, so it must state the verdict, the findings and the decision itself. */
interface Statement extends Judgement {
  readonly subject: 'drive' | 'path';
  readonly decision: string | null;
  readonly note?: Message;
  /** A drive has its own, by the rules that judged it. */
  readonly bill?: BillOfMaterials;
}

/** The findings of a decision that an earlier release stored have no codes, and `present` words those too. */
function remarksOf({ subject, verdict, findings, note }: Statement, renderer: Renderer): string[] {
  const serious = findings.filter(({ severity }) => severity !== 'note');
  const remarks = [say('layout.verdict', { subject, verdict }), ...serious, ...(note ? [note] : [])];
  return present(renderer, remarks).map(({ message }) => message);
}

function billOfPath(rulebook: Rulebook, { layout, answer }: Traced): BillOfMaterials {
  const sprockets = layout.sprockets.map(({ teeth, boreMm, keyway }) => ({
    teeth,
    shaft: boreMm === undefined ? undefined : { diameterMm: boreMm, system: keyway },
  }));
  return priceParts(rulebook, partsOfRun(rulebook, { ...layout, links: Number(answer.facts.links), sprockets }));
}

async function fileOf(
  rulebook: Rulebook,
  traced: Traced,
  statement: Statement,
  format: LayoutFormat,
  renderer: Renderer,
): Promise<CadFile> {
  const { answer, layout, loop } = traced;
  if (loop === undefined) {
    const errors = answer.findings.map((finding) => ({ field: 'sprockets', ...messageIn(finding) }));
    throw new Refusal('invalid', say('layout.no-path'), errors);
  }
  const { facts, sprockets } = answer;
  const { decision, bill = billOfPath(rulebook, traced) } = statement;
  const name = fileNameOf([nameOfStrands(facts), ...sprockets.map(({ teeth }) => teeth), `${facts.links}L`], statement);
  const remarks = remarksOf(statement, renderer);
  if (format !== 'csv') {
    const notes = decision ? [...remarks, renderer.say('drawing.decision', { decision })] : remarks;
    return drawingFile(`${name}-layout`, format, layoutFigure(layout, loop, answer, notes, renderer));
  }
  const rows = layoutParts(rulebook, { path: answer, bill, remark: sentences(...remarks), decision }, renderer);
  return cadFile(`${name}-parts`, format, Buffer.from(await writeSheet(rows, format)).toString());
}

/** The drawing or the parts list of the path that a request describes. */
export async function pathFile(
  rulebook: Rulebook,
  request: unknown,
  format: LayoutFormat,
  renderer: Renderer,
): Promise<CadFile> {
  const traced = await tracePath(rulebook, request);
  const { verdict, findings, drive } = traced.answer;
  const scope = messageAt('scope', traced.answer);
  const note = drive?.decision === null ? followedBy(scope, [say('layout.not-logged')]) : scope;
  const decision = drive?.decision ?? null;
  return fileOf(rulebook, traced, { subject: 'path', verdict, findings, note, decision }, format, renderer);
}

export const noChainDrive = (): Refusal => new Refusal('not-found', say('layout.no-chain-drive'));

/** The drive that a decision recommends or checks. */
export function driveIn(
  decision: AnswerHeader & ({ readonly drive: Report } | { readonly recommended: Report | null }),
): DecidedDrive {
  const drive = 'drive' in decision ? decision.drive : decision.recommended;
  if (!drive || !('smallTeeth' in drive)) throw noChainDrive();
  const note = decision.stage && say('layout.stage', { ...decision.stage });
  return { drive, duty: understoodRequest(decision), decision: decision.id, note, inchShafts: decision.inchShafts };
}

/** The request for the path that a drive makes, to which an idler can be added. */
export function driveAsPath({ drive, duty, decision, inchShafts }: DecidedDrive): DriveAsPath {
  const path = pathOfDrive(drive.facts, duty, decision, inchShafts);
  if (path === undefined) throw new Refusal('not-found', say('layout.chain-too-short'));
  return path;
}

/** As `pathFile`, for a drive that this rulebook has judged. The file bears the drive's own length and verdict. */
export async function driveFile(
  rulebook: Rulebook,
  decided: DecidedDrive,
  format: LayoutFormat,
  renderer: Renderer,
): Promise<CadFile> {
  const { chain, strands, sprockets } = driveAsPath(decided);
  const { drive, decision, note } = decided;
  const traced = await tracePath(rulebook, { chain, strands, sprockets, links: drive.facts.links });
  const bill = billOfMaterials(rulebook, drive, decided);
  return fileOf(rulebook, traced, { ...drive, subject: 'drive', decision, note, bill }, format, renderer);
}
