import { listOf } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { FieldError } from '../../common/refusal.js';
import type { RuleSet } from '../../rulebook/rulebook.js';
import type { Assumption } from '../answer.js';
import { checkImplied, mentions, numberIn, requireAgreement, requireEither } from '../duty.js';
import type { Given, RequestReading } from '../read-request.js';
import type { DrivenEnd } from './driven-end.js';
import { readDriver } from './gearbox.js';

export interface Speeds {
  /** NaN where there are errors. */
  readonly driverRpm: number;
  /** Undefined where only the given sprockets set it. */
  readonly wantedRpm: number | undefined;
  /** The wanted one, or that of the given sprockets with the small one driving. */
  readonly drivenRpm: number;
  /** Driver speed over driven speed, where the request determines it. Under 1 for a speed-up drive. */
  readonly reduction: number | undefined;
  readonly implied: Given;
  readonly errors: readonly FieldError[];
  readonly notes: readonly Assumption[];
}

const BELT_AND_DRUM = say('duty.belt-and-drum');
const BOTH_SPEEDS = listOf('and', ['driverSpeed', 'drivenSpeed']);

/** Any two of the speeds and the ratio give the third, and two given sprockets may stand in for the ratio. */
export function readSpeeds(rules: RuleSet, reading: RequestReading, end: DrivenEnd, needsRatio: boolean): Speeds {
  const { given } = reading;
  const hasDriven = mentions(reading, 'drivenSpeed') || end.beltField !== undefined;
  const hasTeeth = mentions(reading, 'smallTeeth') && mentions(reading, 'largeTeeth');
  const hasRatio = mentions(reading, 'ratio') || hasTeeth;
  const { rpm: driver, isMentioned, errors: driverErrors, notes } = readDriver(rules, reading, hasDriven && hasRatio);
  const [driven, ratio, small, large] = ['drivenSpeed', 'ratio', 'smallTeeth', 'largeTeeth'].map((field) =>
    numberIn(given, field),
  );
  const stated = driven ?? end.drumRpm;
  const toothRatio = small === undefined || large === undefined ? NaN : large / small;
  const driverRpm = driver ?? (stated ?? NaN) * (ratio ?? toothRatio);
  const speedRatio = driver === undefined || stated === undefined ? undefined : driver / stated;
  const wantedRpm = stated ?? (ratio === undefined ? undefined : driverRpm / ratio);

  const lacksDriver = !isMentioned && !(hasDriven && hasRatio);
  const instead = hasDriven ? 'ratio' : hasRatio && 'drivenSpeed';
  const drivenField = driven === undefined ? end.beltField : undefined;
  const errors = [
    ...driverErrors,
    ...(lacksDriver
      ? [
          {
            field: 'driverSpeed',
            ...(instead ? say('duty.give-either', { field: 'driverSpeed', other: instead }) : say('field.missing')),
          },
        ]
      : []),
    ...(needsRatio && !hasDriven && !hasTeeth ? requireEither(reading, 'drivenSpeed', 'ratio') : []),
    ...requireAgreement(rules, given, 'drivenSpeed', { value: end.drumRpm, from: BELT_AND_DRUM }),
    ...requireAgreement(rules, given, 'ratio', { value: speedRatio, from: BOTH_SPEEDS }),
    ...(drivenField ? checkImplied(rules, 'drivenSpeed', stated ?? NaN, drivenField) : []),
    ...(driver === undefined ? checkImplied(rules, 'driverSpeed', driverRpm, drivenField ?? 'drivenSpeed') : []),
  ];
  return {
    driverRpm,
    wantedRpm,
    drivenRpm: wantedRpm ?? driverRpm / toothRatio,
    reduction: speedRatio ?? ratio,
    implied: {
      ...(given.driverSpeed !== driverRpm && { driverSpeed: driverRpm }),
      ...(driven === undefined && stated !== undefined && { drivenSpeed: stated }),
    },
    errors,
    notes,
  };
}
