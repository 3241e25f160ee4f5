import type { Facts } from '../../engine/operators.js';
import type { Field } from '../../rulebook/declarations.js';
import type { Lever } from '../../rulebook/schemas/topic.js';
import { numberIn } from '../duty.js';
import { checksMovedBy, isAccepted, Search, type Candidate } from '../search.js';
import type { Family, Subject } from '../subject.js';

export interface Change {
  readonly from: number;
  readonly to: number;
  /** A candidate that is accepted with it. */
  readonly candidate: Candidate;
}

const AT_A_LOOK = 100;
/** Bounds the work under a very wide speed tolerance. The usual one allows fewer sprockets than this. */
const MOST_CHOICES = 10;

/** In place of candidates that chose among several families, those of each family alone. */
function* eachChoice(search: Search, candidates: readonly Candidate[]): Generator<Family> {
  for (const family of new Set(candidates.map((one) => one.family))) {
    for (let turn = 0; turn < Math.min(family.choices, MOST_CHOICES); turn += 1) {
      yield turn === family.turn ? family.under(search.duty) : family.choice(turn);
    }
  }
}

/** The candidates that nothing holds back but checks that this fact can turn. */
function hopefuls(
  subject: Subject<unknown>,
  search: Search,
  candidates: readonly Candidate[],
  fact: string,
): Candidate[] {
  const movable = checksMovedBy([fact, ...subject.shapedBy(fact, search.duty)], subject.rules);
  const isHopeful = ({ rejectingAlways }: Candidate): boolean => rejectingAlways.every((check) => movable.has(check));
  const first = candidates.filter(isHopeful);
  // Where the request gives no value, each candidate starts from its own, and there is no one least change to find.
  const chose = search.duty[fact] !== undefined && candidates.some(({ family }) => family.choices > 1);
  const hopeful = chose ? search.judgeAll(eachChoice(search, first)).filter(isHopeful) : first;
  // Where none of those checks tells the members of a family apart, one member stands for all.
  const telling = checksMovedBy(Object.keys(candidates[0]?.member ?? {}), subject.rules);
  if ([...movable].some((check) => telling.has(check))) return hopeful;
  return hopeful.filter(({ family, rejecting }, index) => {
    const before = hopeful[index - 1];
    return family !== before?.family || (chose && rejecting.length !== before.rejecting.length);
  });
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
  let accepted: number | undefined;
  let [least, steps] = [1, most];
  while (least <= most) {
    const moved = judgeAt(steps);
    const old = moved?.rejecting.filter((check) => candidate.rejecting.includes(check)).length ?? 0;
    if (moved === undefined || (old > 0 && old < moved.rejecting.length)) break;
    if (isAccepted(moved)) accepted = steps;
    if (old > 0) least = steps + 1;
    else most = steps - 1;
    // The geometric mean, since an input's range reaches far beyond any useful change.
    steps = Math.floor(Math.sqrt(least * most));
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
  const given = numberIn(search.duty, field.fact);
  if (given === undefined && startFrom === undefined) return undefined;
  const trial = new Search(subject.rules, search.duty, { ranks: false });
  const lowest = field.minimum ?? (field.above ?? 0) + step;
  let best: Change | undefined;

  const directions = move === 'either' ? [1, -1] : [move === 'down' ? -1 : 1];

  /** The values that are still worth trying in one direction: `most` steps of them. */
  const ladder = (from: number, direction: number): { most: number; valueAt: (steps: number) => number } => {
    const start = Math.floor((direction * from) / step + 1e-9);
    const room = direction > 0 ? (field.maximum ?? from) - from : from - lowest;
    const reach = best ? Math.min(room, Math.abs(best.to - best.from) - step / 2) : room;
    return {
      most: Math.floor((direction * from + reach) / step + 1e-9) - start,
      valueAt: (steps) => Math.round(direction * (start + steps) * step * 1e9) / 1e9,
    };
  };
  const under = (value: number): Facts => {
    trial.vary({ [field.fact]: value });
    return { ...search.duty, [field.fact]: value };
  };
  /** Most hopefuls cannot beat the best so far, which one look at them all, side by side, shows. */
  const stillHopeful = (some: readonly Candidate[], from: number): readonly Candidate[] => {
    const only = new Set(some.map(({ member }) => member));
    const starts = new Map<Family, { start: number; members: readonly Facts[] }>();
    let count = 0;
    for (const { family } of some) {
      if (starts.has(family)) continue;
      const members = family.members.filter((member) => only.has(member));
      starts.set(family, { start: count, members });
      count += members.length;
    }
    const mended = directions.map((direction) => {
      const { most, valueAt } = ladder(from, direction);
      if (most < 1) return (): boolean => false;
      const changed = under(valueAt(most));
      const families = Array.from(starts.keys(), (family) => family.under(changed));
      const moved = trial.judgeAll(families, only);
      return ({ family, member, rejecting }: Candidate): boolean => {
        const { start = 0, members = [] } = starts.get(family) ?? {};
        const there = moved[start + members.indexOf(member)];
        return !there?.rejecting.some((check) => rejecting.includes(check));
      };
    });
    return some.filter((candidate) => mended.some((is) => is(candidate)));
  };

  const hopeful = hopefuls(subject, trial, candidates, field.fact);
  for (let start = 0; start < hopeful.length; start += AT_A_LOOK) {
    const some = hopeful.slice(start, start + AT_A_LOOK);
    for (const candidate of given === undefined ? some : stillHopeful(some, given)) {
      const from = given ?? search.evaluate(candidate).get(startFrom ?? '');
      if (typeof from !== 'number') continue;
      for (const direction of directions) {
        const { most, valueAt } = ladder(from, direction);
        const steps = fewestSteps(candidate, most, (count) => {
          return trial.judge(candidate.family.under(under(valueAt(count))), [candidate.member])[0];
        });
        if (steps !== undefined) best = { from, to: valueAt(steps), candidate };
      }
    }
  }
  return best;
}
