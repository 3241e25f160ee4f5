import type { Report, ReportedPoint } from '../../selection/answer.js';
import { listOf } from '../../common/messages/message.js';
import { section, table } from './output.js';
import { showFact, shown, words } from './render-facts.js';

type Points = Pick<Report, 'operatingPoints'>;

/** The fact and unit of each column. One of the `CONDITIONS` is shown only where the points differ in it. */
const RUNNING = [
  ['driverSpeedRpm', 'r/min'],
  ['drivenSpeedRpm', 'r/min'],
  ['powerKw', 'kW'],
  ['torqueNm', 'N·m'],
] as const;
const CONDITIONS = [
  ['load', ''],
  ['temperatureC', '°C'],
] as const;
const RESULT = ['capacityUsedPercent', '%'] as const;

const nameOf = ({ name, kind }: ReportedPoint): string =>
  kind === 'case' ? words('command.case-name', { name }) : name;

/** Such as ` at 2900 r/min`, to follow a figure of the governing point. Empty for a plain duty. */
export function whereGoverned({ operatingPoints }: Points): string {
  const point = operatingPoints?.find(({ governs }) => governs);
  if (point === undefined) return '';
  if (point.kind === 'case') return ` ${words('command.in-case', { name: nameOf(point) })}`;
  if (point.nameCode === 'point.main') return ` ${words('command.in-main-duty')}`;
  if (point.nameCode === 'point.beside') return ` ${words('command.beside-speed', point.nameValues)}`;
  return ` ${words('command.at-speed', { speed: point.name })}`;
}

/** A report's facts with the speeds of the main duty, which are those that the user asked for. */
export function withMainSpeeds({
  facts,
  operatingPoints: [main] = [],
}: Pick<Report, 'facts'> & Points): Report['facts'] {
  const speeds = Object.entries(main?.facts ?? {}).filter(([name]) => /^drive[rn]SpeedRpm$/.test(name));
  return { ...facts, ...Object.fromEntries(speeds) };
}

export function renderOperatingPoints({ operatingPoints: points = [] }: Points): string[] {
  if (points.length === 0) return [];
  const varies = (fact: string): boolean => new Set(points.map(({ facts }) => facts[fact])).size > 1;
  const columns = [...RUNNING, ...CONDITIONS.filter(([fact]) => varies(fact)), RESULT];
  const marksOf = ({ governs, verdict }: ReportedPoint): string[] => [
    ...(governs ? [words('command.governs')] : []),
    ...(verdict === 'rejected' ? [words('command.verdict', { verdict })] : []),
  ];
  const rows = points.map((point) => [
    nameOf(point),
    ...columns.map(([fact, unit]) => showFact(point.facts[fact], { unit })),
    shown(listOf('comma', marksOf(point))),
  ]);
  const headings = columns.map(([fact]) => words(`command.column.${fact}`));
  return section(words('command.operating-points'), table([['', ...headings, ''], ...rows]));
}
