/** Finds the smallest change to one numeric input that lets some candidate pass. */
import type { Facts } from '../../engine/operators.js';
import type { Field } from '../../rulebook/topics/fields.js';
import type { RuleSet } from '../../rulebook/rulebook.js';
import type { Check, RemedyRule } from '../../rulebook/schemas/topic.js';
import { isAccepted, type Candidate } from '../candidate.js';
import { numberIn } from '../duty.js';
import type { Family } from '../search-space.js';
import { Search } from '../search.js';
import type { FailedSearch } from './failed-search.js';

interface Change {
  readonly from: number;
  readonly to: number;
  /** A candidate that is accepted after the change. */
  readonly candidate: Candidate;
}

/** How many candidates are pruned together. */
const CHUNK_SIZE = 100;
/** Bounds the work under a very wide speed tolerance. The usual tolerance allows fewer sprockets than this. */
const MAX_OPTIONS = 10;

function checksAffectedBy(facts: readonly string[], { program, checks }: RuleSet): Set<Check> {
  const affected = program.requirementsAffectedBy(facts);
  return new Set(checks.filter((_, index) => affected.has(index)));
}

/** The facts that hold an input's value. The core knows no input by name, and reads one that has a role as `$role`. */
const factsOfInput = ({ fact, role }: Field, duty: Facts): string[] =>
  role !== undefined && `$${role}` in duty ? [fact, `$${role}`] : [fact];

/** Every option of these candidates' families, as a family of its own. */
function* separateOptions(duty: Facts, candidates: readonly Candidate[]): Generator<Family> {
  for (const family of new Set(candidates.map((candidate) => candidate.family))) {
    for (let index = 0; index < Math.min(family.optionCount, MAX_OPTIONS); index += 1) {
      yield index === family.optionIndex ? family.withDuty(duty) : family.option(index);
    }
  }
}

/** The candidates that are rejected only by checks which depend on this input. */
function fixableCandidates({ space, candidates }: FailedSearch, search: Search, field: Field): Candidate[] {
  const { fact } = field;
  const computed = factsOfInput(field, search.duty).flatMap((name) => space.factsAffectedBy(name, search.duty));
  const affected = checksAffectedBy([fact, ...computed], space.rules);
  const isFixable = ({ alwaysRejecting }: Candidate): boolean => alwaysRejecting.every((check) => affected.has(check));
  const asSearched = candidates.filter(isFixable);
  // Where the request gives no value, each candidate starts from its own, so options cannot be compared.
  const byOption = search.duty[fact] !== undefined && candidates.some(({ family }) => family.optionCount > 1);
  const fixable = byOption ? search.searchAll(separateOptions(search.duty, asSearched)).filter(isFixable) : asSearched;
  // Where none of those checks depends on the member, one member of a family represents all.
  const byMember = checksAffectedBy(Object.keys(candidates[0]?.member ?? {}), space.rules);
  if ([...affected].some((check) => byMember.has(check))) return fixable;
  return fixable.filter(({ family, rejecting }, index) => {
    const previous = fixable[index - 1];
    return family !== previous?.family || (byOption && rejecting.length !== previous.rejecting.length);
  });
}

/**
 * The fewest steps, up to `maxSteps`, at which the candidate is accepted. It bisects on whether the original rejections
 * remain, and gives up where a new rejection appears beside an original one, since no value can then satisfy both.
 */
function fewestSteps(
  candidate: Candidate,
  maxSteps: number,
  searchAt: (steps: number) => Candidate,
): number | undefined {
  let accepted: number | undefined;
  let [low, high, steps] = [1, maxSteps, maxSteps];
  while (low <= high) {
    const changed = searchAt(steps);
    const remaining = changed.rejecting.filter((check) => candidate.rejecting.includes(check)).length;
    if (remaining > 0 && remaining < changed.rejecting.length) break;
    if (isAccepted(changed)) accepted = steps;
    if (remaining > 0) low = steps + 1;
    else high = steps - 1;
    // The geometric mean, since an input's range reaches far beyond any useful change.
    steps = Math.floor(Math.sqrt(low * high));
  }
  return accepted;
}

/** The new value is a whole multiple of the lever's step. */
export function leastChange(failed: FailedSearch, lever: RemedyRule, field: Field): Change | undefined {
  const { move, step = 1, startFrom } = lever;
  const { duty } = failed.search;
  const given = numberIn(duty, field.fact);
  if (given === undefined && startFrom === undefined) return undefined;
  const search = new Search(failed.space.rules, duty, { ranked: false });
  const minimum = field.minimum ?? (field.above ?? 0) + step;
  const directions = move === 'either' ? [1, -1] : [move === 'down' ? -1 : 1];
  const changedFacts = factsOfInput(field, duty);
  let best: Change | undefined;

  /** The values in one direction that are within the input's range and would improve on the best change so far. */
  const stepsFrom = (
    from: number,
    direction: number,
    floor = minimum,
  ): { maxSteps: number; valueAt: (steps: number) => number } => {
    const start = Math.floor((direction * from) / step + 1e-9);
    const room = direction > 0 ? (field.maximum ?? from) - from : from - Math.max(minimum, floor);
    const reach = best ? Math.min(room, Math.abs(best.to - best.from) - step / 2) : room;
    return {
      maxSteps: Math.floor((direction * from + reach) / step + 1e-9) - start,
      valueAt: (steps) => Math.round(direction * (start + steps) * step * 1e9) / 1e9,
    };
  };
  const changeDuty = (value: number): Facts => {
    const change = Object.fromEntries(changedFacts.map((fact) => [fact, value]));
    search.setDuty(change);
    return { ...duty, ...change };
  };
  /** Prunes, in one pass, the candidates that the largest change still worth making would not help. */
  const prune = (chunk: readonly Candidate[], from: number): readonly Candidate[] => {
    const usedMembers = new Set(chunk.map(({ member }) => member));
    // Where each family's candidates will stand in the result of `searchAll`.
    const positions = new Map<Family, { start: number; members: readonly Facts[] }>();
    let count = 0;
    for (const { family } of chunk) {
      if (positions.has(family)) continue;
      const members = family.members.filter((member) => usedMembers.has(member));
      positions.set(family, { start: count, members });
      count += members.length;
    }
    const results = directions.flatMap((direction) => {
      const { maxSteps, valueAt } = stepsFrom(from, direction);
      if (maxSteps < 1) return [];
      const changed = changeDuty(valueAt(maxSteps));
      const families = Array.from(positions.keys(), (family) => family.withDuty(changed));
      return [search.searchAll(families, usedMembers)];
    });
    return chunk.filter(({ family, member, rejecting }) => {
      const { start = 0, members = [] } = positions.get(family) ?? {};
      const position = start + members.indexOf(member);
      // The largest change may go past a family's floor, and then proves nothing.
      if (family.floorOf?.(field.fact) !== undefined) return true;
      return results.some((changed) => !changed[position]?.rejecting.some((check) => rejecting.includes(check)));
    });
  };

  const candidates = fixableCandidates(failed, search, field);
  for (let start = 0; start < candidates.length; start += CHUNK_SIZE) {
    const chunk = candidates.slice(start, start + CHUNK_SIZE);
    for (const candidate of given === undefined ? chunk : prune(chunk, given)) {
      const from = given ?? failed.search.evaluate(candidate).get(startFrom ?? '');
      if (typeof from !== 'number') continue;
      for (const direction of directions) {
        const { maxSteps, valueAt } = stepsFrom(from, direction, candidate.family.floorOf?.(field.fact));
        const steps = fewestSteps(candidate, maxSteps, (count) =>
          search.searchFamily(candidate.family.withDuty(changeDuty(valueAt(count))), candidate.member),
        );
        if (steps !== undefined) best = { from, to: valueAt(steps), candidate };
      }
    }
  }
  return best;
}
