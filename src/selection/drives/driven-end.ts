import { drumSpeedRpm, powerKw, pullPowerKw, pullTorqueNm } from '../../mechanics/load.js';
import { say } from '../../common/messages/say.js';
import type { FieldError } from '../../common/refusal.js';
import type { Field } from '../../rulebook/topics/fields.js';
import type { RuleSet } from '../../rulebook/rulebook.js';
import type { InputRole } from '../../rulebook/facts/roles.js';
import { inputFor, mentions, numberIn } from '../duty.js';
import type { RequestReading } from '../read-request.js';

/** What a request says about the driven machine, in the inputs that the rulebook has for it. */
export interface DrivenEnd {
  /** The field that gives a load there, even one that could not be read. */
  readonly loadField: string | undefined;
  /** The field that gives its speed together with the drum's diameter, even if it could not be read. */
  readonly beltField: string | undefined;
  readonly drumRpm: number | undefined;
  readonly efficiency: Field | undefined;
  readonly errors: readonly FieldError[];
  /** The power that the driver must give. Where torque and pull are both given, the larger load counts. */
  powerKwAt(drivenRpm: number): number;
}

export function readDrivenEnd(rules: RuleSet, reading: RequestReading): DrivenEnd {
  const read = (role: InputRole): { field: string; mentioned: boolean; value: number | undefined } => {
    const field = inputFor(rules, role)?.field;
    if (field === undefined) return { field: role, mentioned: false, value: undefined };
    return { field, mentioned: mentions(reading, field), value: numberIn(reading.given, field) };
  };
  const [torque, pull, belt, drum] = [read('drivenTorque'), read('pull'), read('beltSpeed'), read('drumDiameter')];
  const efficiency = inputFor(rules, 'efficiency');
  const needsPartner = (input: typeof pull, a: typeof pull, b: typeof pull): FieldError[] =>
    input.mentioned && !a.mentioned && !b.mentioned
      ? [{ field: input.field, ...say('duty.needs-partner', { field: a.field, other: b.field }) }]
      : [];

  return {
    loadField: [torque, pull].find(({ mentioned }) => mentioned)?.field,
    beltField: belt.mentioned && drum.mentioned ? belt.field : undefined,
    drumRpm: belt.value === undefined || drum.value === undefined ? undefined : drumSpeedRpm(belt.value, drum.value),
    efficiency,
    errors: [...needsPartner(pull, belt, drum), ...needsPartner(belt, pull, drum), ...needsPartner(drum, belt, pull)],
    powerKwAt(drivenRpm): number {
      const pulledKw =
        belt.value === undefined
          ? powerKw(pullTorqueNm(pull.value ?? 0, drum.value ?? 0), drivenRpm)
          : pullPowerKw(pull.value ?? 0, belt.value);
      const efficiencyValue = read('efficiency').value ?? Number(efficiency?.default ?? 1);
      return Math.max(powerKw(torque.value ?? 0, drivenRpm), pulledKw) / efficiencyValue;
    },
  };
}
