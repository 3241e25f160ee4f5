import { quantityPair } from '../../common/messages/figures.js';
import { quantity, type MessageValue } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { FieldError } from '../../common/refusal.js';
import type { RuleSet } from '../../rulebook/rulebook.js';
import type { Assumption } from '../answer.js';
import { inputFor, numberIn } from '../duty.js';
import type { SpeedRange } from '../operating-points.js';
import type { Given } from '../read-request.js';

interface RangeReading {
  /** Undefined where the request gives none, or one of a single speed. */
  readonly range?: SpeedRange;
  readonly errors?: readonly FieldError[];
  readonly notes?: readonly Assumption[];
}

const show = (speed: number): MessageValue => quantity(speed, 'r/min', { digits: 4 });

/** An end that is left out is the driver's speed. That speed is the rated point, so the range must contain it. */
export function readSpeedRange(rules: RuleSet, given: Given, driverRpm: number): RangeReading {
  const [minField = '', maxField = ''] = [inputFor(rules, 'minDriverSpeed'), inputFor(rules, 'maxDriverSpeed')].map(
    (input) => input?.field,
  );
  const [min, max] = [numberIn(given, minField), numberIn(given, maxField)];
  if (min === undefined && max === undefined) return {};
  if (min !== undefined && max !== undefined && min > max) {
    const [actual, other] = quantityPair(min, max, 'r/min');
    return { errors: [{ field: minField, ...say('speed-range.reversed', { actual, other, maxField }) }] };
  }

  const ratio = numberIn(given, inputFor(rules, 'gearboxRatio')?.field ?? '') ?? 1;
  const hasGearbox = ratio > 1;
  const outside = (field: string, speed: number, side: 'above' | 'below'): RangeReading => {
    const [actual, rated] = quantityPair(speed, driverRpm, 'r/min');
    return { errors: [{ field, ...say('speed-range.excludes-rated', { actual, side, rated, hasGearbox }) }] };
  };
  // A speed after a gearbox is typed rounded.
  const allowance = (driverRpm * rules.agreementPercent) / 100;
  if (min !== undefined && min > driverRpm + allowance) return outside(minField, min, 'above');
  if (max !== undefined && max < driverRpm - allowance) return outside(maxField, max, 'below');

  if (hasGearbox && max !== undefined && max > (driverRpm - allowance) * ratio && max > driverRpm + allowance) {
    return { errors: [{ field: maxField, ...say('speed-range.may-be-motor-speed', { speed: show(max / ratio) }) }] };
  }

  // A chain at rest has no rating, so a range from zero begins at the least speed that a request may give.
  const { minimum, above } = rules.inputs.find(({ field }) => field === 'driverSpeed') ?? {};
  const minRpm = Math.min(driverRpm, Math.max(min ?? driverRpm, minimum || above || Number.EPSILON));
  const maxRpm = Math.max(driverRpm, max ?? driverRpm);
  if (minRpm === maxRpm) return {};
  const side = minRpm === driverRpm ? 'above' : maxRpm === driverRpm ? 'below' : 'both';
  const note = say('assumed.speed-range', { from: show(minRpm), to: show(maxRpm), rated: show(driverRpm), side });
  return { range: { minRpm, maxRpm }, notes: [{ field: max === undefined ? minField : maxField, ...note }] };
}
