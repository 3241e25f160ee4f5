import type { Evaluator } from '../engine/evaluator.js';
import type { Facts } from '../engine/operators.js';
import type { Slice } from '../engine/program.js';
import { hasRow, nextRow } from '../engine/row-sets.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Criterion } from '../rulebook/schemas/topic.js';
import { Candidate, isAccepted } from './candidate.js';
import type { FamilyGroup } from './family-groups.js';
import { FindingCounter } from './finding-counter.js';
import { FirstPass } from './first-pass.js';
import type { OperatingPoint } from './operating-points.js';
import {
  bestPossibleKey,
  bestRow,
  compileCriterion,
  PRACTICAL_FIRST,
  rankKey,
  type CompiledCriterion,
} from './rank-keys.js';
import type { RowLoader } from './row-loader.js';
import type { Family, FamilyVariant } from './search-space.js';

/** The state of the search through one group of families. */
interface GroupState {
  readonly members: readonly Facts[];
  readonly counter: FindingCounter;
  /** Keep only the best candidate of each member, and skip the work that cannot change it. */
  readonly bestOnly: boolean;
  /** One for each family and member, in that order. With `bestOnly`, one for each member. */
  readonly candidates: Candidate[];
  /** With `bestOnly`: by member, the position of its best candidate's family. The earlier family wins a tie. */
  readonly bestPositions: number[];
}

/** A family that has more options or variants to try. */
interface PendingFamily {
  readonly family: Family;
  readonly position: number;
  /** One bit for each member that has no accepted variant yet. */
  members: number;
  nextOption: number;
}

export interface GroupOptions {
  readonly bestOnly?: boolean;
  /** The index of a check that must not fail, whatever its severity. */
  readonly demanded?: number;
}

/**
 * Searches a group of families at the stated points of a duty. A first pass evaluates the first variant of every family
 * at once, and further passes try the other options and variants where those could change the result.
 */
export class GroupSearch {
  readonly #acceptedCriteria: readonly CompiledCriterion[];
  readonly #nearestMissCriteria: readonly CompiledCriterion[];
  readonly #counters = new Map<Family['varyingFacts'], FindingCounter>();
  readonly #firstPass = new FirstPass();
  readonly evaluator: Evaluator;

  constructor(
    private readonly rules: RuleSet,
    private readonly loader: RowLoader,
    /** What ranks the accepted candidates. Without it, nothing is ranked. */
    accepted: readonly Criterion[] | undefined,
    private readonly verdictSlice: Slice,
  ) {
    this.evaluator = loader.evaluator;
    const nearestMiss = accepted ? rules.ranking.nearestMiss : [];
    this.#acceptedCriteria = (accepted ?? []).map((criterion) => compileCriterion(criterion, this.evaluator));
    this.#nearestMissCriteria = [
      ...(accepted && rules.checks.some(({ practicalLimit }) => practicalLimit) ? [PRACTICAL_FIRST] : []),
      ...nearestMiss.map((criterion) => compileCriterion(criterion, this.evaluator)),
    ];
  }

  /** Exactly this variant as a candidate, at these points or else at the stated ones. */
  candidateOf(variant: FamilyVariant, member: Facts, points?: readonly OperatingPoint[], demanded?: number): Candidate {
    const counter = this.#counterFor(variant.family, demanded);
    this.loader.load([variant], points);
    this.#evaluateMember(member, counter, 1);
    this.#deriveNearestMissFacts();
    return this.#candidateIn(0, variant, member, counter);
  }

  /** The group must fit the evaluator: see `RowLoader.capacity`. */
  search(families: FamilyGroup, members: readonly Facts[], { bestOnly = false, demanded }: GroupOptions): Candidate[] {
    const counter = this.#counterFor(families[0], demanded);
    const candidates = new Array<Candidate>((bestOnly ? 1 : families.length) * members.length);
    const group: GroupState = { members, counter, bestOnly, candidates, bestPositions: [] };
    const rows = families.map((family): FamilyVariant => ({ family, variantIndex: 0 }));
    const pending: PendingFamily[] = [];
    const firstPass = this.#firstPass;
    this.loader.load(rows);
    firstPass.begin(families);
    for (let member = 0; member < members.length; member += 1) {
      this.#evaluateMember(members[member] as Facts, counter, rows.length);
      firstPass.classify(counter);
      this.#recordFirstPass(group, rows, member);
      const best = bestOnly ? candidates[member] : undefined;
      for (let row = nextRow(firstPass.pending, 0); row >= 0; row = nextRow(firstPass.pending, row + 1)) {
        // Prunes a family that could not beat an accepted candidate even at its best.
        if (best && isAccepted(best) && this.#ranksBelowBest(group, row, row, member, bestPossibleKey)) continue;
        const family = families[row] as Family;
        (pending[row] ??= { family, position: row, members: 0, nextOption: 0 }).members |= 1 << member;
      }
    }
    // Most candidates are decided by their next option, and the others often need all of them, so the steps grow.
    for (let remaining = pending.filter(Boolean), count = 1; remaining.length > 0; count *= 8) {
      this.#tryNextOptions(group, remaining, count);
      remaining = remaining.filter(
        ({ nextOption, family, members }) => nextOption < family.optionCount && members !== 0,
      );
    }
    return candidates;
  }

  #recordFirstPass(group: GroupState, rows: readonly FamilyVariant[], member: number): void {
    const { accepted, rejected } = this.#firstPass;
    if (group.bestOnly) {
      let row = bestRow(accepted, this.#acceptedCriteria, this.evaluator, group.counter);
      if (row < 0) {
        this.#deriveNearestMissFacts();
        row = bestRow(rejected, this.#nearestMissCriteria, this.evaluator, group.counter);
      }
      if (row >= 0) this.#record(group, rows[row] as FamilyVariant, row, row, member);
      return;
    }
    this.#deriveNearestMissFacts();
    for (let row = 0; row < rows.length; row += 1) {
      if (hasRow(rejected, row) || hasRow(accepted, row))
        this.#record(group, rows[row] as FamilyVariant, row, row, member);
    }
  }

  #deriveNearestMissFacts(): void {
    if (this.#nearestMissCriteria.length > 0) this.evaluator.update(this.rules.slices.nearestMiss);
  }

  /** Tries the next `count` options of each pending family, in order. */
  #tryNextOptions(group: GroupState, pending: readonly PendingFamily[], count: number): void {
    const { members, counter, candidates } = group;
    const variants: (FamilyVariant & { readonly owner: PendingFamily })[] = [];
    for (const owner of pending) {
      const end = Math.min(owner.nextOption + count, owner.family.optionCount);
      for (; owner.nextOption < end; owner.nextOption += 1) {
        const family = owner.family.option(owner.nextOption);
        // The first pass has had the family's own first variant. It is repeated only where its result was postponed.
        const first = family === owner.family && family.optionIndex === 0 ? 1 : 0;
        for (let variantIndex = first; variantIndex < family.variantCount; variantIndex += 1) {
          variants.push({ family, variantIndex, owner });
        }
      }
    }
    const { capacity } = this.loader;
    for (let start = 0; start < variants.length; start += capacity) {
      const rows = variants.slice(start, start + capacity);
      this.loader.load(rows);
      for (let member = 0; member < members.length; member += 1) {
        const bit = 1 << member;
        if (!rows.some(({ owner }) => owner.members & bit)) continue;
        this.#evaluateMember(members[member] as Facts, counter, rows.length);
        for (let row = 0; row < rows.length; row += 1) {
          const variant = rows[row] as (typeof rows)[number];
          const { owner } = variant;
          if (!(owner.members & bit)) continue;
          if (!hasRow(counter.rejected, row)) {
            this.#record(group, variant, row, owner.position, member);
            owner.members &= ~bit;
          } else if (!group.bestOnly) {
            candidates[owner.position * members.length + member]?.alsoRejectedBy(counter.rejectionsIn(row).rejecting);
          }
        }
      }
    }
  }

  /** Makes a candidate of a row, unless only the best is wanted and a better one is known. */
  #record(group: GroupState, variant: FamilyVariant, row: number, position: number, member: number): void {
    const { members, counter, candidates, bestOnly, bestPositions } = group;
    const accepted = !hasRow(counter.rejected, row);
    const best = bestOnly ? candidates[member] : undefined;
    if (
      best &&
      (accepted === isAccepted(best) ? this.#ranksBelowBest(group, row, position, member, rankKey) : !accepted)
    )
      return;
    bestPositions[member] = position;
    const index = bestOnly ? member : position * members.length + member;
    candidates[index] = this.#candidateIn(row, variant, members[member] as Facts, counter);
  }

  #candidateIn(
    row: number,
    { family, variantIndex }: FamilyVariant,
    member: Facts,
    counter: FindingCounter,
  ): Candidate {
    const criteria = hasRow(counter.rejected, row) ? this.#nearestMissCriteria : this.#acceptedCriteria;
    return new Candidate(
      family,
      variantIndex,
      member,
      counter.rejectionsIn(row),
      counter.warningsIn(row),
      criteria.map((criterion) => rankKey(criterion, this.evaluator, counter, row)),
    );
  }

  /** True if a row, with the keys that `keyOf` gives it, ranks below the member's best candidate so far. */
  #ranksBelowBest(group: GroupState, row: number, position: number, member: number, keyOf: typeof rankKey): boolean {
    const best = group.candidates[member] as Candidate;
    const criteria = isAccepted(best) ? this.#acceptedCriteria : this.#nearestMissCriteria;
    for (let index = 0; index < criteria.length; index += 1) {
      const key = keyOf(criteria[index] as CompiledCriterion, this.evaluator, group.counter, row);
      if (key !== best.rankKeys[index]) return key > (best.rankKeys[index] as number);
    }
    return position > (group.bestPositions[member] as number);
  }

  #evaluateMember(member: Facts, counter: FindingCounter, variants: number): void {
    const { evaluator } = this;
    evaluator.write('member', member);
    evaluator.update(this.verdictSlice);
    counter.count(evaluator, variants);
  }

  #counterFor({ varyingFacts }: Family, demanded = -1): FindingCounter {
    let counter = this.#counters.get(varyingFacts);
    if (counter === undefined)
      this.#counters.set(varyingFacts, (counter = new FindingCounter(this.rules, varyingFacts)));
    counter.demanded = demanded;
    return counter;
  }
}
