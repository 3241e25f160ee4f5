import { quantity, type MessageValue } from '../../common/messages/message.js';
import { roundToPlaces } from '../../common/quantities/format.js';
import { nameOfDrive } from '../../selection/drives/drive-search-space.js';
import type { Point } from '../../mechanics/path-plane.js';
import type { ChainPath, PathSprocket } from '../../selection/paths/path-answer.js';
import { asValue } from '../../selection/wording.js';
import type { Shaft, StagedDrive } from '../../selection/stages/stages-answer.js';
import { bullets, indented, outputFlags, section, table } from './output.js';
import { describeUse, findingRows, shown, words } from './render-facts.js';
import { whereGoverned, withMainSpeeds } from './render-operating-points.js';

const mm = (value: unknown): MessageValue => quantity(Number(value), 'mm', { digits: 5 });
const rpm = (value: unknown): MessageValue => quantity(Number(value), 'r/min', { digits: 4 });
const angle = (value: number | undefined): MessageValue => asValue(value, { unit: '°' }, 4);
const bore = (value: number): MessageValue =>
  quantity(roundToPlaces(value, 1, 'floor'), 'mm', { digits: 5, rounding: 'floor' });

function position({ x, y }: Point): string {
  const coordinate = (value: number): string =>
    outputFlags.units === 'metric'
      ? `${value.toFixed(2)} mm`
      : shown(quantity(Number(value.toFixed(2)), 'mm', { digits: 8 }));
  return `x ${coordinate(x)}, y ${coordinate(y)}`;
}

const distinctMessages = (items: readonly { message: string }[]): { message: string }[] => [
  ...new Map(items.map((item) => [item.message, item])).values(),
];

function slideLines({ slide }: PathSprocket, index: number): string[] {
  if (!slide?.taut) return [];
  const { taut, takeUp, angleDeg } = slide;
  return indented([
    words('command.path.slide', { sprocket: index + 1, angle: angle(angleDeg), position: position(taut) }),
    ...(takeUp ? [words('command.path.travel', { travel: mm(takeUp.travelMm), position: position(takeUp) })] : []),
  ]);
}

const PATH_COLUMNS = ['sprocket', 'teeth', 'side', 'wrap', 'in-mesh', 'span'] as const;

export function renderPath(path: ChainPath): string[] {
  const { facts, sprockets, spans, findings, assumptions, scope, drive } = path;
  const [{ chain, links, exactLinks }, verdict] = [facts, words('command.verdict', { verdict: path.verdict })];
  const rows = spans.flatMap(({ from, lengthMm }) => {
    const sprocket = sprockets[from - 1];
    if (sprocket === undefined) return [];
    const { teeth, side, wrapAngleDeg, teethInMesh } = sprocket;
    const cells = [
      from,
      teeth,
      words('command.path.side', { side }),
      angle(wrapAngleDeg),
      asValue(teethInMesh),
      mm(lengthMm),
    ];
    return [cells.map((cell) => shown(cell))];
  });
  return [
    links
      ? words('command.path.length', { chain, links, path: asValue(exactLinks, { unit: 'links' }, 6), verdict })
      : words('command.path.no-length', { chain, verdict }),
    ...(rows.length > 0 ? table([PATH_COLUMNS.map((column) => words(`command.path.column.${column}`)), ...rows]) : []),
    ...section(words('command.path.take-up'), sprockets.flatMap(slideLines)),
    ...section(words('command.findings'), findingRows(findings)),
    ...section(words('command.assumed'), bullets(assumptions)),
    '',
    scope,
    ...(drive?.decision ? [words('drawing.decision', { decision: drive.decision })] : []),
  ];
}

function stageLines({ id, recommended: drive }: StagedDrive['stages'][number], index: number): string[] {
  if (drive === null) return [];
  const { driverSpeedRpm, drivenSpeedRpm, links, centerDistanceMm } = withMainSpeeds(drive);
  const summary = words('command.stages.summary', {
    from: rpm(driverSpeedRpm),
    to: rpm(drivenSpeedRpm),
    links: Number(links),
    centers: mm(centerDistanceMm),
    use: describeUse(drive.facts),
    where: whereGoverned(drive),
  });
  return section(words('command.stages.stage', { number: index + 1, drive: nameOfDrive(drive) }), [
    `  ${summary}`,
    ...findingRows(drive.findings),
    `  ${id === null ? words('command.stages.trial') : words('drawing.decision', { decision: id })}`,
  ]);
}

function shaftRow(
  { speedRpm, torqueNm, maxBoreMm, stockBoreMm }: Shaft,
  index: number,
  all: readonly Shaft[],
): string[] {
  const shaft = index === 0 ? 'driver' : index === all.length - 1 ? 'driven' : 'jackshaft';
  return [
    words('command.stages.shaft', { shaft, number: index }),
    shown(rpm(speedRpm)),
    shown(quantity(torqueNm, 'N·m')),
    stockBoreMm === undefined
      ? words('command.stages.bore', { max: bore(maxBoreMm) })
      : words('command.stages.stock-bore', { stock: bore(stockBoreMm), max: bore(maxBoreMm) }),
  ];
}

export function renderStages({ stages, facts, shafts, attempts, assumptions }: StagedDrive): string[] {
  if (stages.length === 0) return [words('command.nothing-fits'), ...bullets(attempts)];
  const caveats = distinctMessages(stages.flatMap((stage) => stage.recommended?.caveats ?? []));
  const assumed = distinctMessages([...stages.flatMap((stage) => stage.assumptions), ...assumptions]);
  const result = { count: stages.length, speed: rpm(facts.drivenSpeedRpm) };
  const error = asValue(facts.speedErrorPercent, { unit: '%' }, 2);
  return [
    facts.wantedDrivenSpeedRpm
      ? words('command.stages.speed-error', { ...result, error, wanted: rpm(facts.wantedDrivenSpeedRpm) })
      : words('command.stages.speed', result),
    ...stages.flatMap(stageLines),
    ...section(words('command.stages.shafts'), table(shafts.map(shaftRow))),
    ...section(words('command.stages.why-not-fewer'), bullets(attempts)),
    ...section(words('command.caveats'), bullets(caveats)),
    ...section(words('command.assumed'), bullets(assumed)),
  ];
}
