import { Evaluator } from '../engine/evaluator.js';
import type { Facts } from '../engine/operators.js';
import { hasRow, MAX_ROWS, nextRow } from '../engine/row-sets.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import { Candidate, isAccepted } from './candidate.js';
import { groupFamilies, type FamilyGroup } from './family-groups.js';
import { FindingCounter } from './finding-counter.js';
import { FirstPass } from './first-pass.js';
import {
  bestPossibleKey,
  bestRow,
  compileCriterion,
  PRACTICAL_FIRST,
  rankKey,
  type CompiledCriterion,
} from './rank-keys.js';
import type { Family, FamilyVariant } from './search-space.js';

/** The state of the search through one group of families. */
interface GroupSearch {
  readonly firstFamily: Family;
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

/**
 * Finds candidates with the direct evaluator. A first pass evaluates the first variant of every family in a group at
 * once, and further passes try the other options and variants where those could change the result.
 */
export class Search {
  readonly evaluator: Evaluator;
  readonly #acceptedCriteria: readonly CompiledCriterion[];
  readonly #nearestMissCriteria: readonly CompiledCriterion[];
  readonly #counters = new Map<Family['varyingFacts'], FindingCounter>();
  readonly #firstPass = new FirstPass();

  /** With `ranked: false`, it only finds what rejects each candidate, and all of them tie. */
  constructor(
    readonly rules: RuleSet,
    readonly duty: Facts,
    { ranked = true } = {},
  ) {
    this.evaluator = new Evaluator(rules.program);
    this.setDuty(duty);
    const { accepted = [], nearestMiss = [] } = ranked ? rules.ranking : {};
    this.#acceptedCriteria = accepted.map((criterion) => compileCriterion(criterion, this.evaluator));
    this.#nearestMissCriteria = [
      ...(ranked && rules.checks.some(({ practicalLimit }) => practicalLimit) ? [PRACTICAL_FIRST] : []),
      ...nearestMiss.map((criterion) => compileCriterion(criterion, this.evaluator)),
    ];
  }

  /** Changes these facts of the duty for everything that is evaluated from now on. */
  setDuty(facts: Facts): void {
    this.evaluator.write('duty', facts);
  }

  /** Loads one candidate into the evaluator, which then has all its facts and outcomes until the next call. */
  evaluate(candidate: FamilyVariant & Pick<Candidate, 'member'>): Evaluator {
    this.#loadRows([candidate], candidate.family);
    this.evaluator.write('member', candidate.member);
    this.evaluator.update();
    return this.evaluator;
  }

  /** The checks that reject exactly this variant. */
  rejectionsOf(variant: FamilyVariant, member: Facts): Candidate['rejecting'] {
    const counter = this.#counterFor(variant.family);
    this.#loadRows([variant], variant.family);
    this.#evaluateMember(member, counter);
    return counter.rejectionsIn(0).rejecting;
  }

  /** The candidate for one member: its first accepted option and variant, or else the family's own first variant. */
  searchFamily(family: Family, member: Facts): Candidate {
    return this.#searchGroup([family], [member], false)[0] as Candidate;
  }

  /** Family by family, the candidate for each member, or for each member that is in `only`. */
  searchAll(families: Iterable<Family>, only?: ReadonlySet<Facts>): Candidate[] {
    const byGroup = Array.from(groupFamilies(families), (group) => {
      const { members } = group[0];
      return this.#searchGroup(group, only ? members.filter((member) => only.has(member)) : members, false);
    });
    return ([] as Candidate[]).concat(...byGroup);
  }

  /** For each member, the best of the candidates that `searchAll` would give for this group. */
  searchBest(group: FamilyGroup): Candidate[] {
    return this.#searchGroup(group, group[0].members, true);
  }

  #searchGroup(families: FamilyGroup, members: readonly Facts[], bestOnly: boolean): Candidate[] {
    const [firstFamily] = families;
    const counter = this.#counterFor(firstFamily);
    const candidates = new Array<Candidate>((bestOnly ? 1 : families.length) * members.length);
    const group: GroupSearch = { firstFamily, members, counter, bestOnly, candidates, bestPositions: [] };
    const rows = families.map((family): FamilyVariant => ({ family, variantIndex: 0 }));
    const pending: PendingFamily[] = [];
    const firstPass = this.#firstPass;
    this.#loadRows(rows, firstFamily);
    firstPass.begin(families);
    for (let member = 0; member < members.length; member += 1) {
      this.#evaluateMember(members[member] as Facts, counter);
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

  #recordFirstPass(group: GroupSearch, rows: readonly FamilyVariant[], member: number): void {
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
    if (this.#nearestMissCriteria.length > 0) this.evaluator.update(this.evaluator.program.firstReportStep);
  }

  /** Tries the next `count` options of each pending family, in order. */
  #tryNextOptions(group: GroupSearch, pending: readonly PendingFamily[], count: number): void {
    const { firstFamily, members, counter, candidates } = group;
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
    for (let start = 0; start < variants.length; start += MAX_ROWS) {
      const rows = variants.slice(start, start + MAX_ROWS);
      this.#loadRows(rows, firstFamily);
      for (let member = 0; member < members.length; member += 1) {
        const bit = 1 << member;
        if (!rows.some(({ owner }) => owner.members & bit)) continue;
        this.#evaluateMember(members[member] as Facts, counter);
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
  #record(group: GroupSearch, variant: FamilyVariant, row: number, position: number, member: number): void {
    const { members, counter, candidates, bestOnly, bestPositions } = group;
    const accepted = !hasRow(counter.rejected, row);
    const best = bestOnly ? candidates[member] : undefined;
    if (
      best &&
      (accepted === isAccepted(best) ? this.#ranksBelowBest(group, row, position, member, rankKey) : !accepted)
    )
      return;
    const criteria = accepted ? this.#acceptedCriteria : this.#nearestMissCriteria;
    bestPositions[member] = position;
    candidates[bestOnly ? member : position * members.length + member] = new Candidate(
      variant.family,
      variant.variantIndex,
      members[member] as Facts,
      counter.rejectionsIn(row),
      counter.warningsIn(row),
      criteria.map((criterion) => rankKey(criterion, this.evaluator, counter, row)),
    );
  }

  /** True if a row, with the keys that `keyOf` gives it, ranks below the member's best candidate so far. */
  #ranksBelowBest(group: GroupSearch, row: number, position: number, member: number, keyOf: typeof rankKey): boolean {
    const best = group.candidates[member] as Candidate;
    const criteria = isAccepted(best) ? this.#acceptedCriteria : this.#nearestMissCriteria;
    for (let index = 0; index < criteria.length; index += 1) {
      const key = keyOf(criteria[index] as CompiledCriterion, this.evaluator, group.counter, row);
      if (key !== best.rankKeys[index]) return key > (best.rankKeys[index] as number);
    }
    return position > (group.bestPositions[member] as number);
  }

  #loadRows(rows: readonly FamilyVariant[], firstFamily: Family): void {
    this.evaluator.write('product', firstFamily.product.facts);
    firstFamily.write(this.evaluator, rows);
  }

  #evaluateMember(member: Facts, counter: FindingCounter): void {
    const { evaluator } = this;
    evaluator.write('member', member);
    evaluator.update(evaluator.program.firstNearestMissStep);
    counter.count(evaluator);
  }

  #counterFor({ varyingFacts }: Family): FindingCounter {
    let counter = this.#counters.get(varyingFacts);
    if (counter === undefined)
      this.#counters.set(varyingFacts, (counter = new FindingCounter(this.rules, varyingFacts)));
    return counter;
  }
}
