import type { Code } from '../../common/messages/english.js';
import { quantity, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { Rounding } from '../../common/quantities/format.js';
import { readBoolean, readChoice } from '../../common/quantities/read-choice.js';
import { isRange, multipleIn, readQuantity, type ReadOptions } from '../../common/quantities/read-quantity.js';
import {
  describeValue,
  failure,
  misread,
  quoted,
  type ReadError,
  type Reading,
} from '../../common/quantities/reading.js';
import { RUNNING_HOURS } from '../../common/quantities/units.js';
import type { Field } from '../topics/fields.js';
import type { FieldWords } from './field-words.js';

/** A value that one field's text implies for another field. `resolve` reconciles it with a number given there. */
export interface Implied {
  readonly field: string;
  readonly value: number | boolean;
  readonly resolve?: (given: number) => Reading<number>;
}

type ValueReading =
  | { readonly error: ReadError }
  /** `value` is absent where the text belongs to the implied field alone. `note` is a sentence for the answer. */
  | { readonly value?: number | string | boolean; readonly note?: Message; readonly implies?: Implied };

const HOURS_IN_A_DAY = 24;
const RANGE_DIGITS = 8;
const FREQUENCY = /(?<![a-z])hz(?![a-z])|hertz|赫兹|赫茲|ヘルツ|เฮิรตซ์/i;

function checkRange(value: number, { type, unit = '', minimum, above, maximum }: Field): Reading<number> {
  const refuse = (code: Code, limit?: number, rounding?: Rounding): Reading<never> =>
    failure(() =>
      say(code, {
        ...(limit !== undefined && { limit: quantity(limit, unit, { digits: RANGE_DIGITS, rounding }) }),
        actual: quantity(value, unit, { digits: RANGE_DIGITS }),
      }),
    );
  if (value <= 0 && (above === 0 || (minimum ?? 0) > 0)) return refuse('number.not-positive');
  if (minimum !== undefined && value < minimum) return refuse('number.too-small', minimum, 'ceil');
  if (above !== undefined && value <= above) return refuse('number.not-above', above, 'ceil');
  if (maximum !== undefined && value > maximum) return refuse('number.too-large', maximum, 'floor');
  return type === 'integer' && !Number.isInteger(value) ? refuse('number.not-whole') : { value };
}

function inPitches(pitches: number, typed: string, fields: readonly Field[]): ValueReading | undefined {
  const target = fields.find(({ role }) => role === 'centerPitches');
  if (!target) return undefined;
  const reading = checkRange(pitches, target);
  if ('error' in reading) return reading;
  const resolve = (given: number): Reading<number> =>
    given === pitches ? reading : { error: say('centers.pitches-differ', { given, typed: quoted(typed) }) };
  return { implies: { field: target.field, value: pitches, resolve } };
}

/** Reads a speed range as a speed with a tolerance. If the request also gives a tolerance, the tighter one applies. */
function asSpeedRange(
  typed: string,
  field: Field,
  fields: readonly Field[],
  options: ReadOptions,
): ValueReading | undefined {
  const tolerance = fields.find((other) => other.field === 'speedTolerance');
  const { unit = '', words } = field;
  const range = words?.().number().readRange(typed, unit, options);
  if (!tolerance || !range) return undefined;
  const { middle, percent } = range;
  const speed = checkRange(middle, field);
  if ('error' in speed) return speed;
  const meaning = { speed: quantity(middle, unit, { digits: 6 }), tolerance: quantity(percent, '%') };
  if ('error' in checkRange(percent, tolerance)) return misread('speed.range-not-allowed', typed, meaning);
  const tighter = (given: number): Reading<number> => ({ value: Math.min(given, percent) });
  const implies: Implied = { field: tolerance.field, value: percent, resolve: tighter };
  return { value: middle, note: say('speed.range-taken-as', { typed: describeValue(typed), ...meaning }), implies };
}

/** An inverter's frequency or range, typed as a shaft speed, gets a message that says where it belongs. */
function adviseOnSpeed(typed: string, field: Field, fields: readonly Field[]): ValueReading | undefined {
  if (field.unit !== 'r/min') return undefined;
  const [min, max] = ['minDriverSpeed', 'maxDriverSpeed'].map((role) => fields.find((other) => other.role === role));
  const isRatedSpeed = field.field === 'driverSpeed' || field.role === 'motorSpeed';
  const advice =
    min && max && isRatedSpeed
      ? say('speed.give-range-apart', { minField: min.field, maxField: max.field })
      : undefined;
  if (FREQUENCY.test(typed.normalize('NFKC')))
    return misread('speed.is-frequency', typed, { advice: advice ?? say('speed.give-alone') });
  return advice && isRange(typed) ? misread('speed.is-range', typed, { advice }) : undefined;
}

/** Reads a factor that is written as a ratio, such as a peak torque of "7:1". No heading's % applies to it. */
function asMultiple(typed: string, field: Field, { decimalMark }: ReadOptions): ValueReading | undefined {
  const multiple = field.type === 'number' && !field.unit ? multipleIn(typed) : undefined;
  const reading = multiple === undefined ? undefined : readQuantity(multiple, '', { decimalMark });
  return reading && 'value' in reading ? checkRange(reading.value, field) : undefined;
}

function optionsFor({ unit, maximum = 0, role }: Field, given: ReadOptions): ReadOptions {
  if (role === 'gearboxRatio') return { ...given, isReduction: true };
  return unit === 'h' && maximum > HOURS_IN_A_DAY ? { ...given, kind: RUNNING_HOURS } : given;
}

function readNumeric(typed: unknown, field: Field, fields: readonly Field[], given: ReadOptions): ValueReading {
  const { unit = '' } = field;
  const options = optionsFor(field, given);
  const plain = readQuantity(typed, unit, options);
  if ('value' in plain) return checkRange(plain.value, field);
  if (typeof typed !== 'string' && typeof typed !== 'number') return plain;

  const text = String(typed);
  const parsed = field.words?.().number().read(text, unit, options);
  if (parsed?.inPitches)
    return (unit === 'pitches' ? checkRange(parsed.value, field) : inPitches(parsed.value, text, fields)) ?? plain;
  if (parsed) return checkRange(parsed.value, field);
  const range = field.field === 'drivenSpeed' ? asSpeedRange(text, field, fields, options) : undefined;
  return range ?? asMultiple(text, field, options) ?? adviseOnSpeed(text, field, fields) ?? plain;
}

function readChoiceInWords(typed: string, words: FieldWords, fields: readonly Field[]): ValueReading {
  const reading = words.choice(typed, fields.find((other) => other.field === 'load')?.values);
  if ('error' in reading) return reading;
  const { implies: role, ...choice } = reading;
  const target = role === undefined ? undefined : fields.find((other) => other.role === role);
  return target ? { ...choice, implies: { field: target.field, value: true } } : choice;
}

/** Reads one field of a request as it was typed. `fields` are all that the request may have. */
export function readValue(
  typed: unknown,
  field: Field,
  fields: readonly Field[],
  options: ReadOptions = {},
): ValueReading {
  if (field.type === 'text') return { value: String(typed) };
  if (field.type === 'boolean') {
    const plain = readBoolean(typed);
    const value = 'error' in plain && typeof typed === 'string' ? field.words?.().yesOrNo(typed) : undefined;
    return value === undefined ? plain : { value };
  }
  if (field.type !== 'choice') return readNumeric(typed, field, fields, options);
  const { values = [], aliases, words } = field;
  if (typeof typed !== 'string' || !words || values.includes(typed)) return readChoice(typed, values, aliases);
  return readChoiceInWords(typed, words(), fields);
}
