/** Brings the values of a row with a gearbox to the shaft of the driving sprocket, where a request has them. */
import { shorten } from '../../../common/quantities/quote.js';
import { quantityPair } from '../../../common/messages/figures.js';
import { say } from '../../../common/messages/say.js';
import { powerKw } from '../../../mechanics/load.js';
import { caseMember } from '../kinds.js';
import type { RowValues } from './row-values.js';

/** The ratio's cell may hold words, such as "direct" or "SEW R57 i=30". Others are left for the request to refuse. */
function readRatioInWords(row: RowValues, gearbox: string): void {
  const entry = row.filled(gearbox);
  if (!entry || !/\p{L}/u.test(String(entry.cell)) || row.number(gearbox) !== undefined) return;
  const hints = row.reader.caution.hints(String(entry.cell), { label: 'gearbox', decimalMark: row.decimalMark });
  const [ratio, other] = hints.flatMap((hint) => (hint.kind === 'gearbox' ? (hint.ratio ?? []) : []));
  if (hints.length === 0) row.entries.delete(gearbox);
  else if (ratio !== undefined && other === undefined && hints.every(({ kind }) => kind === 'gearbox')) {
    row.set(gearbox, ratio, entry.source);
    row.notes.push(say('list.row.gearbox-in-words', { text: shorten(String(entry.cell)), ratio }));
  }
}

/** Whether two figures of a maker's table differ by no more than its rounding explains. */
function areNear(row: RowValues, field: string, a: number, b: number): boolean {
  const { pairPercent = 0 } = row.reader.caution.nameplate(field) ?? {};
  return 100 * Math.abs(a - b) <= pairPercent * Math.max(a, b);
}

/** Any two of the motor's speed, the ratio and the output speed give the third. Of three, the lower output counts. */
function completeSpeeds(row: RowValues, motor: string, gearbox: string): void {
  const [motorRpm, ratio, outputRpm] = [motor, gearbox, 'driverSpeed'].map((field) => row.number(field));
  const output = row.filled('driverSpeed');
  if (!output || outputRpm === undefined) return;
  if (ratio === undefined) {
    if (motorRpm !== undefined && motorRpm >= outputRpm && !row.filled(gearbox))
      row.set(gearbox, motorRpm / outputRpm, output.source);
  } else if (motorRpm === undefined) {
    if (output.source.shaft === 'sprocket' && !row.filled(motor)) row.set(motor, outputRpm * ratio, output.source);
  } else if (areNear(row, 'driverSpeed', motorRpm / ratio, outputRpm) && !row.agree(motorRpm / ratio, outputRpm)) {
    const [given, quotient] = quantityPair(outputRpm, motorRpm / ratio, 'r/min');
    row.notes.push(say('list.row.lower-speed', { given, quotient }));
    if (outputRpm < motorRpm / ratio) row.set(motor, outputRpm * ratio, output.source);
    else row.entries.delete('driverSpeed');
  }
}

/** Speeds stand at the motor unless their heading or their size says otherwise. A torque does if its heading says so. */
function convertMotorValues(row: RowValues, motorRpm: number, ratio: number): void {
  const range = [row.nameOf('minDriverSpeed'), row.nameOf('maxDriverSpeed')];
  const isRangeBelowMotor = (row.number(range[1] ?? '') ?? Infinity) < motorRpm;
  for (const [field, { source }] of [...row.entries]) {
    const [value, member] = [row.number(field), caseMember(field)?.member];
    if (value === undefined || source.shaft === 'sprocket') continue;
    const isAtMotor = source.shaft === 'motor';
    if (member === 'driverSpeed' || (range.includes(field) && (isAtMotor || !isRangeBelowMotor)))
      row.set(field, value / ratio, source);
    else if (field === range[1]) row.notes.push(say('list.row.range-at-output'));
    if ((member ?? field) !== 'torque' || !isAtMotor) continue;
    row.set(field, value * ratio, source);
    if (member === undefined && !row.filled('power')) row.set('power', powerKw(value, motorRpm), source);
  }
}

/** Makers print an output torque with no loss deducted, and round it up as often as down. */
function allowForRoundedTorque(row: RowValues, outputRpm: number): void {
  const [power, torque, entry] = [row.number('power'), row.number('torque'), row.filled('torque')];
  if (power === undefined || torque === undefined || !entry) return;
  const needed = powerKw(torque, outputRpm);
  if (needed <= power || row.agree(needed, power) || !areNear(row, 'power', needed, power)) return;
  const [larger, given] = quantityPair(needed, power, 'kW');
  row.notes.push(say('list.row.larger-power', { larger, given }));
  row.set('power', needed, entry.source);
}

export function applyGearbox(row: RowValues): void {
  const [motor, gearbox] = [row.nameOf('motorSpeed'), row.nameOf('gearboxRatio')];
  const isGearmotor = row.entries.get('driverSpeed')?.source.shaft === 'sprocket';
  if (!row.entries.has(motor) && !row.entries.has(gearbox) && !isGearmotor) return;
  readRatioInWords(row, gearbox);
  completeSpeeds(row, motor, gearbox);
  const [motorRpm, ratio] = [row.number(motor), row.number(gearbox)];
  const quotient = (motorRpm ?? Infinity) / (ratio ?? 0);
  const outputRpm = Math.min(quotient, row.number('driverSpeed') ?? Infinity);
  if (motorRpm !== undefined && ratio !== undefined) convertMotorValues(row, motorRpm, ratio);
  if (Number.isFinite(outputRpm)) allowForRoundedTorque(row, outputRpm);
  if (!row.filled(motor) || row.filled(gearbox) || row.filled('driverSpeed')) return;

  // A ratio that was forgotten would make the chain too weak by that ratio, unless the driven end shows it.
  const blank = row.entries.get(gearbox) ?? row.entries.get('driverSpeed');
  const isConfirmed = row.filled('drivenSpeed') && row.filled('ratio');
  if (blank?.isEmpty && !isConfirmed) row.refuse(gearbox, blank, say('list.row.blank-ratio'));
  else row.move(motor, 'driverSpeed');
}
