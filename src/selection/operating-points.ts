/** A duty with a speed range or load cases runs one drive at several operating points, and every check must hold at each. */
import type { Evaluator } from '../engine/evaluator.js';
import type { Facts, Value } from '../engine/operators.js';
import { torqueNm } from '../mechanics/load.js';
import type { WorstOf } from '../rulebook/schemas/topic.js';

export interface OperatingPoint {
  readonly kind: 'main' | 'case' | 'range';
  readonly driverRpm: number;
  readonly powerKw: number;
  readonly loadCase?: LoadCase;
  /** For the main duty: it is the rated point of a speed range. */
  readonly isRated?: boolean;
  /** For a speed inside the range: just below or above one at which the rules change, or any other. */
  readonly inside?: 'below' | 'above' | 'between';
}

/** The main duty comes first. */
export type Points = readonly [OperatingPoint, ...OperatingPoint[]];

export interface LoadCase {
  /** Its place in the request's list. */
  readonly index: number;
  readonly label: string | undefined;
  readonly driverRpm: number;
  /** Undefined where it keeps the load of the main duty. */
  readonly powerKw: number | undefined;
  /** The other facts of the duty that it changes. */
  readonly facts: Facts;
}

export interface SpeedRange {
  readonly minRpm: number;
  readonly maxRpm: number;
}

export interface Operation {
  readonly range: SpeedRange | undefined;
  readonly cases: readonly LoadCase[];
  /** The facts of the duty that a point may change. The same list for every duty of a rulebook. */
  readonly varyingFacts: readonly string[];
  /** Those facts of an answer that can differ from point to point. */
  readonly reportedFacts: readonly string[];
  readonly worstOf: readonly WorstOf[];
}

/**
 * A duty's facts carry its operation under this key. Every copy of the facts then has it too, so that no search can
 * leave a point out by mistake.
 */
const OPERATION = Symbol('operation');

export const withOperation = (duty: Facts, operation: Operation | undefined): Facts => ({
  ...duty,
  [OPERATION]: operation,
});

export const operationOf = (duty: Facts): Operation | undefined => (duty as { [OPERATION]?: Operation })[OPERATION];

/** The facts that follow from a point's speed and power. */
export const RUNNING_FACTS = ['driverSpeedRpm', 'wantedDrivenSpeedRpm', 'powerKw', 'torqueNm', '$mainPoint'];

/** An inverter keeps the torque constant below the rated speed, and the power above it. */
export function pointInRange(
  main: OperatingPoint,
  driverRpm: number,
  inside?: OperatingPoint['inside'],
): OperatingPoint {
  return { kind: 'range', driverRpm, powerKw: main.powerKw * Math.min(1, driverRpm / main.driverRpm), inside };
}

/** The points that a request states: the main duty, the ends of the range, and the cases. */
export function statedPoints(duty: Facts, { range, cases }: Operation): Points {
  const [driverRpm, powerKw] = [Number(duty.driverSpeedRpm), Number(duty.powerKw)];
  const main: OperatingPoint = { kind: 'main', driverRpm, powerKw, isRated: range !== undefined };
  const ends = range ? [range.minRpm, range.maxRpm].filter((speed) => speed !== driverRpm) : [];
  const ofCase = (loadCase: LoadCase): OperatingPoint => ({
    kind: 'case',
    driverRpm: loadCase.driverRpm,
    // With no load of its own, a case has the larger of the main duty's power and its torque.
    powerKw: loadCase.powerKw ?? powerKw * Math.max(1, loadCase.driverRpm / driverRpm),
    loadCase,
  });
  return [main, ...ends.map((speed) => pointInRange(main, speed)), ...cases.map(ofCase)];
}

function factAt(fact: string, duty: Facts, { kind, driverRpm, powerKw, loadCase }: OperatingPoint): Value {
  if (fact === 'driverSpeedRpm') return driverRpm;
  if (fact === 'powerKw') return powerKw;
  if (fact === 'torqueNm') return torqueNm(powerKw, driverRpm);
  if (fact === '$mainPoint') return kind === 'main';
  const value = loadCase?.facts[fact] ?? duty[fact];
  // The ratio stays.
  const isSpeed = fact === 'wantedDrivenSpeedRpm' && typeof value === 'number';
  return isSpeed ? value * (driverRpm / Number(duty.driverSpeedRpm)) : value;
}

/** One point as a plain duty. */
export function dutyAt(duty: Facts, point: OperatingPoint): Facts {
  const changes = operationOf(duty)?.varyingFacts.map((fact) => [fact, factAt(fact, duty, point)] as const);
  return withOperation({ ...duty, ...Object.fromEntries(changes ?? []) }, undefined);
}

/** Writes the duty at each point to `repeat` consecutive rows of the evaluator. */
export function writePoints(
  evaluator: Evaluator,
  duty: Facts,
  { varyingFacts }: Operation,
  points: readonly OperatingPoint[],
  repeat: number,
): void {
  evaluator.writeRows(varyingFacts, points.length * repeat, (columns) => {
    for (const fact of varyingFacts) {
      const column = columns[fact] as Float64Array;
      for (let at = 0; at < points.length; at += 1) {
        const value = evaluator.encode(factAt(fact, duty, points[at] as OperatingPoint));
        for (let row = at * repeat; row < (at + 1) * repeat; row += 1) column[row] = value;
      }
    }
  });
}
