import { factsOf } from '../engine/conditions.js';
import { inputsOf } from '../engine/program.js';
import type { Field } from '../rulebook/declarations.js';
import type { Check, Lever } from '../rulebook/schemas/topic.js';
import { numberIn } from './duty.js';
import { isAccepted, Search, type Candidate } from './search.js';
import type { Subject } from './subject.js';

export interface Change {
  readonly from: number;
  readonly to: number;
  /** A candidate that is accepted with it. */
  readonly candidate: Candidate;
}

/** The checks whose outcome can change with this fact. */
function checksMovedBy(fact: string, { rules, shapes }: Subject<unknown>): Set<Check> {
  const moved = new Set([fact, ...(shapes[fact] ?? [])]);
  const derived = rules.derived.map((one) => ({ fact: one.fact, inputs: inputsOf(one) }));
  for (const reached of moved) for (const one of derived) if (one.inputs.includes(reached)) moved.add(one.fact);
  return new Set(rules.checks.filter(({ when, require }) => factsOf(when, require).some((name) => moved.has(name))));
}

/**
 * The fewest steps, up to `most`, at which the candidate is accepted. It bisects between "what rejected it still does"
 * and "that is mended", and gives up where a new rejection joins an old one, since no value between can then pass.
 */
function fewestSteps(
  candidate: Candidate,
  most: number,
  judgeAt: (steps: number) => Candidate | undefined,
): number | undefined {
  let [low, high] = [0, most + 1];
  let accepted: number | undefined;
  for (let steps = most; steps > low; steps = Math.floor(Math.sqrt((low + 1) * (high - 1)))) {
    const moved = judgeAt(steps);
    if (moved === undefined) return accepted;
    const old = moved.rejectingAlways.filter((check) => candidate.rejecting.includes(check)).length;
    if (old > 0 && old < moved.rejectingAlways.length) return accepted;
    if (isAccepted(moved)) accepted = steps;
    if (old > 0) low = steps;
    else high = steps;
    if (high - low <= 1) break;
  }
  return accepted;
}

/** The least change to one number that makes some candidate pass. The result is a whole multiple of the step. */
export function leastChange(
  subject: Subject<unknown>,
  search: Search,
  candidates: readonly Candidate[],
  { move, step = 1, startFrom }: Lever,
  field: Field,
): Change | undefined {
  const { duty } = search;
  const given = numberIn(duty, field.fact);
  if (given === undefined && startFrom === undefined) return undefined;
  const trial = new Search(subject.rules, duty);
  const lowest = field.minimum ?? (field.above ?? 0) + step;
  let best: Change | undefined;

  const movable = checksMovedBy(field.fact, subject);
  for (const candidate of candidates) {
    if (!candidate.rejectingAlways.every((check) => movable.has(check))) continue;
    const from = given ?? search.show(candidate).get(startFrom ?? '');
    if (typeof from !== 'number') continue;
    for (const direction of move === 'either' ? [1, -1] : [move === 'down' ? -1 : 1]) {
      const start = direction * Math.floor((direction * from) / step + 1e-9);
      const valueAt = (steps: number): number => Number(((start + direction * steps) * step).toPrecision(12));
      const room = direction > 0 ? (field.maximum ?? from) - from : from - lowest;
      const reach = best ? Math.min(room, Math.abs(best.to - best.from) - step / 2) : room;
      const most = Math.floor((direction * from + reach) / step + 1e-9) - direction * start;
      const steps = fewestSteps(candidate, most, (count) => {
        trial.duty = { ...duty, [field.fact]: valueAt(count) };
        return trial.judge(candidate.family.under(trial.duty), [candidate.member])[0];
      });
      if (steps !== undefined) best = { from, to: valueAt(steps), candidate };
    }
  }
  return best;
}
