import { listOf, quantity, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { FieldError } from '../../common/refusal.js';
import type { RuleSet } from '../../rulebook/rulebook.js';
import type { Assumption } from '../answer.js';
import { checkImplied, inputFor, mentions, numberIn, requireAgreement, roundingPercent } from '../duty.js';
import type { RequestReading } from '../read-request.js';

/** What a request says about the speed of the driving sprocket, directly or through a gearbox. */
export interface Driver {
  readonly rpm: number | undefined;
  /** Whether the request tries to give that speed, even in a way that is refused. */
  readonly isMentioned: boolean;
  readonly errors: readonly FieldError[];
  readonly notes: readonly Assumption[];
}

/**
 * A motor's speed that is taken for the sprocket's gives a chain that is too weak by the gearbox's ratio. So half of
 * the pair is never guessed at. `followsFromDriven`: the driven speed and the ratio determine the driver's speed.
 */
export function readDriver(rules: RuleSet, reading: RequestReading, followsFromDriven: boolean): Driver {
  const { given } = reading;
  const stated = numberIn(given, 'driverSpeed');
  const direct: Driver = { rpm: stated, isMentioned: mentions(reading, 'driverSpeed'), errors: [], notes: [] };
  const [motor, gearbox] = [inputFor(rules, 'motorSpeed')?.field, inputFor(rules, 'gearboxRatio')?.field];
  if (motor === undefined || gearbox === undefined) return direct;
  const [motorRpm, ratio] = [numberIn(given, motor), numberIn(given, gearbox)];
  const ask = (field: string, question: Message): Driver => ({
    ...direct,
    isMentioned: true,
    errors: [{ field, ...question }],
  });

  if (!mentions(reading, gearbox)) {
    if (!mentions(reading, motor) || direct.isMentioned || followsFromDriven) return direct;
    return ask(gearbox, say('gearbox.ratio-missing', { motorField: motor }));
  }
  if (!mentions(reading, motor)) {
    if (ratio === 1) return { ...direct, notes: [{ field: gearbox, ...say('assumed.gearbox-one-to-one') }] };
    if (stated === undefined) return ask(motor, say('gearbox.motor-speed-missing', { gearboxField: gearbox }));
    const speed = quantity(stated, 'r/min', { digits: 6 });
    return ask(gearbox, say('gearbox.which-side', { speed, motorField: motor }));
  }
  if (motorRpm === undefined || ratio === undefined) return { ...direct, isMentioned: true };

  const outputRpm = motorRpm / ratio;
  // Of two speeds that differ by rounding, the lower gives the higher tension.
  const rpm = Math.min(outputRpm, stated ?? Infinity);
  const note = say('assumed.gearbox-speed', { speed: quantity(rpm, 'r/min', { digits: 4 }) });
  return {
    rpm,
    isMentioned: true,
    errors: [
      ...checkImplied(rules, 'driverSpeed', outputRpm, gearbox),
      ...requireAgreement(rules, given, 'driverSpeed', {
        value: outputRpm,
        from: listOf('and', [motor, gearbox]),
        extraPercent: roundingPercent(stated),
      }),
    ],
    notes: [{ field: gearbox, ...note }],
  };
}
