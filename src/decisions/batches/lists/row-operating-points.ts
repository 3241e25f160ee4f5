/** Reads the cells of a row that stand for several operating points: a range of speeds, two speeds, and load cases. */
import { shorten } from '../../../common/quantities/quote.js';
import { say } from '../../../common/messages/say.js';
import { quantity, type MessageValue } from '../../../common/messages/message.js';
import { plainText } from '../../../common/quantities/typography.js';
import { caseMember } from '../kinds.js';
import type { Entry, RowValues } from './row-values.js';

/** "4/6 kW" or "960 / 1450". The unit after the second number is that of both. */
const PAIR = /^([\d.,']+) ?(\p{L}*) ?\/ ?([\d.,']+)((?: ?\p{L}| 1\/).*)?$/u;
const RATED_AND_RANGE = /^([^(]*\d[^(]*)\((.*\d.*\d.*)\)$/;
/** Bounds the work of the patterns. */
const MAX_CELL_LENGTH = 60;

const speedOf = (rpm: number): MessageValue => quantity(rpm, 'r/min', { digits: 4 });

function textOf(entry: Entry | undefined): string {
  const cell = entry?.cell;
  return typeof cell === 'string' && cell.length <= MAX_CELL_LENGTH ? (plainText(cell) ?? '') : '';
}

/** The field in which the row has the speed of its motor or its driver. */
const speedFieldOf = (row: RowValues): string =>
  row.filled(row.nameOf('motorSpeed')) ? row.nameOf('motorSpeed') : 'driverSpeed';

function pairIn(entry: Entry | undefined): [Entry, Entry] | undefined {
  const [, first, firstUnit, second, unit = ''] = PAIR.exec(textOf(entry)) ?? [];
  if (!entry || first === undefined) return undefined;
  return [
    { ...entry, cell: `${first} ${firstUnit || unit.trim()}`.trim() },
    { ...entry, cell: `${second}${unit}` },
  ];
}

/** A two-speed motor, as in "4/6 kW" at "960/1450", has its first speed as the main duty and its second as a case. */
export function splitTwoSpeeds(row: RowValues): void {
  const [list, speedField] = [row.nameOf('cases'), speedFieldOf(row)];
  const typed = row.filled(speedField);
  if (list === '' || !typed || !pairIn(typed)) return;
  const driven = row.filled('drivenSpeed');
  if (driven && !pairIn(driven)) {
    const message = say('list.row.one-driven-speed', { text: shorten(textOf(typed)) });
    return row.refuse('drivenSpeed', driven, message);
  }
  const index = Math.max(-1, ...[...row.entries.keys()].map((field) => caseMember(field)?.index ?? -1)) + 1;
  for (const field of [speedField, 'drivenSpeed', 'power', 'torque']) {
    const [first, second] = pairIn(row.filled(field)) ?? [];
    if (!first || !second) continue;
    row.entries.set(field, first);
    const member = field === speedField ? 'driverSpeed' : field;
    if (field !== 'drivenSpeed') row.entries.set(`${list}.${index}.${member}`, second);
  }
  row.entries.set(`${list}.${index}.label`, { source: typed.source, cell: 'second speed' });
  row.notes.push(say('list.row.two-speeds', { text: shorten(textOf(typed)) }));
}

function endsIn({ decimalMark }: RowValues, entry: Entry): [from: number, to: number] | undefined {
  return entry.source.field.words?.().number().readEnds(textOf(entry), 'r/min', { bareUnit: entry.unit, decimalMark });
}

/** Gives the fields of the range the ends that a cell has, in r/min or as multiples of the rated speed. */
function readEnds(row: RowValues, entry: Entry, ends: readonly [min?: string, max?: string]): boolean {
  const [text, { source }, [min, max]] = [textOf(entry), entry, ends];
  const { decimalMark, reader } = row;
  const speeds = endsIn(row, entry);
  const rated = row.number(speedFieldOf(row));
  const relative = (speeds ? [] : reader.caution.hints(text, { label: 'VFD', decimalMark })).flatMap((hint) =>
    hint.kind === 'range' && hint.isRelative && rated ? [hint.from * rated, hint.to * rated, rated] : [],
  );
  const [from, to] = speeds ?? [Math.min(...relative), Math.max(...relative)];
  if (from > to) return false;
  const origin = speeds ? source : (row.filled(speedFieldOf(row))?.source ?? source);
  if (min) row.set(min, from, origin);
  if (max) row.set(max, to, origin);
  const [lowest, highest] = [speedOf(from), speedOf(to)];
  const side = min && max ? 'both' : min ? 'lowest' : 'highest';
  if (!speeds) row.notes.push(say('list.row.widest-range', { text: shorten(text), side, lowest, highest }));
  return true;
}

/** Without a rated speed, the worse reading counts: the whole power at the lowest speed, or the torque at the highest. */
function assumeRatedSpeed(row: RowValues, min: string, max: string): void {
  const entry = row.filled(min);
  const [hasPower, hasTorque] = ['power', 'torque'].map((field) => row.filled(field) !== undefined);
  const rated = row.number(hasPower ? min : max);
  const hasDriven = row.filled('drivenSpeed') ?? row.filled(row.nameOf('beltSpeed'));
  if (!entry || (hasDriven && row.filled('ratio'))) return;
  if (!rated || hasDriven || hasPower === hasTorque) {
    return row.refuse('driverSpeed', entry, say('list.row.no-rated-speed'));
  }
  const isAtMotor = row.entries.has(row.nameOf('gearboxRatio')) && entry.source.shaft !== 'sprocket';
  row.set(isAtMotor ? row.nameOf('motorSpeed') : 'driverSpeed', rated, entry.source);
  row.notes.push(say('list.row.rated-speed-assumed', { load: hasPower ? 'power' : 'torque', speed: speedOf(rated) }));
}

/** Reads "300-2900" or "1450 (300-2900)" as a speed, and a whole range or one in Hz as an end of the range. */
export function readSpeedRange(row: RowValues): void {
  const [min, max, speedField] = [row.nameOf('minDriverSpeed'), row.nameOf('maxDriverSpeed'), speedFieldOf(row)];
  if (min === '' || max === '') return;
  const isOpen = (field: string): boolean => textOf(row.filled(field)) !== '' && row.number(field) === undefined;
  const [speed, lowest, highest] = [row.filled(speedField), row.filled(min), row.filled(max)];
  if (speed && !lowest && !highest && isOpen(speedField)) {
    const [, rated, range = speed.cell] = RATED_AND_RANGE.exec(textOf(speed)) ?? [];
    row.entries.set(speedField, { ...speed, cell: rated?.trim() });
    if (!readEnds(row, { ...speed, cell: range }, [min, max])) row.entries.set(speedField, speed);
  }
  const driven = row.filled('drivenSpeed');
  const isVariable = row.filled(min) ?? row.filled(max) ?? row.value(row.nameOf('variableSpeed')) === true;
  // Elsewhere a range of driven speeds is a tolerance, which would leave the ends of an inverter's range unchecked.
  if (driven && isVariable && endsIn(row, driven))
    return row.refuse('drivenSpeed', driven, say('list.row.driven-range'));
  // A whole range in the column of one end gives the other end too, unless that has a cell of its own.
  if (lowest && isOpen(min)) readEnds(row, lowest, [min, highest ? undefined : max]);
  if (highest && isOpen(max)) readEnds(row, highest, [lowest ? undefined : min, max]);
  if (!row.filled(speedFieldOf(row))) assumeRatedSpeed(row, min, max);
}

/** Trims the names of load cases. A column such as "Start-up kW", which the mapping has made a load case, lends that case its heading. */
export function nameCases(row: RowValues): void {
  for (const [field, { source, cell }] of [...row.entries]) {
    const { list, index } = caseMember(field) ?? {};
    const label = list === undefined ? undefined : row.reader.field(`${list}.${index}.label`);
    if (label?.field === field && cell !== undefined) row.entries.set(field, { source, cell: String(cell).trim() });
    if (!label || cell === undefined || source.heading === '' || row.filled(label.field)) continue;
    const alone = row.reader.heading(source.heading);
    if (alone.kind !== 'field' || alone.field !== source.field)
      row.entries.set(label.field, { source, cell: source.heading.slice(0, label.maxLength) });
  }
}
