/** What answers call an operating point. */
import { quantity, type Message, type MessageValues } from '../common/messages/message.js';
import { say } from '../common/messages/say.js';
import type { OperatingPoint } from './operating-points.js';

type Kind = 'labelled-case' | 'case' | 'rated' | 'main' | 'speed' | 'beside';

function classify({ kind, loadCase, isRated, inside = 'between', driverRpm }: OperatingPoint): [Kind, MessageValues] {
  if (loadCase?.label !== undefined) return ['labelled-case', { label: loadCase.label }];
  if (loadCase) return ['case', { number: loadCase.index + 1 }];
  const speed = quantity(driverRpm, 'r/min', { digits: 4 });
  if (kind === 'main') return isRated ? ['rated', { speed }] : ['main', {}];
  return inside === 'between' ? ['speed', { speed }] : ['beside', { side: inside, speed }];
}

export function nameOfPoint(point: OperatingPoint): Message {
  const [kind, values] = classify(point);
  return say(`point.${kind}`, values);
}

/** The words that begin a sentence about a point. */
export function introducePoint(point: OperatingPoint): Message {
  const [kind, values] = classify(point);
  return say(`at-point.${kind}`, values);
}

/** For a calculation: why the speed or the power at a point is what it is. Undefined for other facts, and the main duty. */
export function originAtPoint(fact: string, { kind, loadCase }: OperatingPoint): Message | undefined {
  if (kind === 'main') return undefined;
  if (fact === 'driverSpeedRpm') return say(loadCase ? 'point-origin.case' : 'point-origin.range');
  if (fact !== 'powerKw') return undefined;
  if (loadCase === undefined) return say('point-origin.inverter');
  return say(loadCase.powerKw === undefined ? 'point-origin.main-load' : 'point-origin.case');
}
