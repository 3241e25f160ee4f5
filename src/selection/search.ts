import { lazy } from '../common/memoize.js';
import type { Evaluator } from '../engine/evaluator.js';
import type { Facts, Value } from '../engine/operators.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Criterion } from '../rulebook/schemas/topic.js';
import { byRank, isAccepted, type Candidate } from './candidate.js';
import { groupFamilies, type FamilyGroup } from './family-groups.js';
import { GroupSearch } from './group-search.js';
import type { OperatingPoint } from './operating-points.js';
import { preferenceOf } from './preference.js';
import { sweepRange } from './range-sweep.js';
import { RowLoader } from './row-loader.js';
import type { Family, FamilyVariant } from './search-space.js';
import { rejects, Survey } from './survey.js';

type MemberVariant = FamilyVariant & Pick<Candidate, 'member'>;

/** The candidates of a group of families, as they are at the stated points. */
export interface StatedGroup {
  readonly candidates: Candidate[];
  /** The family that the candidate at an index stands for. The candidate's own may be one of its options. */
  readonly familyAt: (index: number) => Family;
}

/**
 * Finds candidates with the direct evaluator. It searches at the operating points that the duty states. With a speed
 * range, a candidate that passes there is then swept through the whole range before it counts as accepted.
 */
export class Search {
  readonly evaluator: Evaluator;
  /** What ranks the accepted candidates: the criteria of the duty's preference, and then the standard ones. */
  readonly criteria: readonly Criterion[];
  readonly #loader: RowLoader;
  readonly #groups: GroupSearch;

  /** With `ranked: false`, it only finds what rejects each candidate, and all of them tie. */
  constructor(
    readonly rules: RuleSet,
    readonly duty: Facts,
    { ranked = true } = {},
  ) {
    this.#loader = new RowLoader(rules.program, duty);
    const { id = '', accepted: preferred = [] } = preferenceOf(rules, duty) ?? {};
    this.criteria = [...preferred, ...rules.ranking.accepted];
    this.#groups = new GroupSearch(rules, this.#loader, ranked ? this.criteria : undefined, rules.slices.verdict(id));
    this.evaluator = this.#loader.evaluator;
  }

  /** Changes these facts of the duty for everything that is evaluated from now on. */
  setDuty(facts: Facts): void {
    this.#loader.setDuty(facts);
  }

  /**
   * Loads one candidate into the evaluator, which then has all its facts and outcomes until the next call. That is at
   * one point, by default the main duty: an `Assessment` covers them all.
   */
  evaluate(candidate: MemberVariant, point = this.#loader.points?.[0]): Evaluator {
    return this.#evaluateAt(candidate, point && [point]);
  }

  /** As `evaluate`, but with only the outcomes of the checks that reject it, and the facts that their messages name. */
  evaluateRejections(candidate: Candidate, point = this.#loader.points?.[0]): Evaluator {
    this.#load(candidate, point && [point]);
    for (const { id } of candidate.rejecting) this.evaluator.update(this.rules.slices.finding(id));
    return this.evaluator;
  }

  /** One fact of a candidate, at its governing point. */
  factOf(candidate: Candidate, fact: string): Value {
    const point = (candidate.survey ?? this.survey(candidate))?.governing.point;
    this.#load(candidate, point && [point]);
    this.evaluator.update(this.rules.slices.fact(fact));
    return this.evaluator.get(fact);
  }

  /** Where a candidate is worst. Undefined where the duty has one point. Without `sweep`, among the stated points. */
  survey(candidate: MemberVariant, sweep = true): Survey | undefined {
    const { operation, points: stated } = this.#loader;
    if (operation === undefined || stated === undefined) return undefined;
    const survey = new Survey(this.rules, stated, operation);
    const add = (points: readonly OperatingPoint[]): Evaluator => {
      survey.add(points, this.#evaluateAt(candidate, points));
      return this.evaluator;
    };
    add(stated);
    if (sweep && operation.range) sweepRange(operation.range, stated[0], candidate.family.breakpointsRpm ?? [], add);
    return survey;
  }

  /** The checks that reject exactly this variant. */
  rejectionsOf(variant: FamilyVariant, member: Facts): Candidate['rejecting'] {
    return this.#sweep(this.#groups.candidateOf(variant, member)).rejecting;
  }

  /** The candidate for one member: its first accepted option and variant, or else the family's own first variant. */
  searchFamily(family: Family, member: Facts): Candidate {
    return this.confirm(family, this.#groups.search([family], [member], {})[0] as Candidate);
  }

  /** Family by family, the candidate for each member, or for each member that is in `only`. */
  searchAll(families: Iterable<Family>, only?: ReadonlySet<Facts>): Candidate[] {
    const byGroup = Array.from(this.searchStated(families, only), ({ candidates, familyAt }) =>
      this.#loader.operation?.range ? candidates.map((found, at) => this.confirm(familyAt(at), found)) : candidates,
    );
    return ([] as Candidate[]).concat(...byGroup);
  }

  /** As `searchAll`, a group at a time, but an accepted candidate counts only once it is confirmed. */
  *searchStated(families: Iterable<Family>, only?: ReadonlySet<Facts>): Generator<StatedGroup> {
    for (const group of groupFamilies(families, this.#loader.capacity)) {
      const members = only ? group[0].members.filter((member) => only.has(member)) : group[0].members;
      const familyAt = (index: number): Family => group[Math.floor(index / members.length)] as Family;
      yield { candidates: this.#groups.search(group, members, {}), familyAt };
    }
  }

  /**
   * For each member, the best of the candidates that `searchAll` would give for this group. `demanded` is the index of
   * a check that must not fail, whatever its severity.
   */
  searchBest(group: FamilyGroup, members = group[0].members, demanded?: number): Candidate[] {
    if (this.#loader.operation === undefined) return this.#groups.search(group, members, { bestOnly: true, demanded });
    const parts = [...groupFamilies(group, this.#loader.capacity)];
    const bests = parts.map((part) => this.#groups.search(part, members, { bestOnly: true, demanded }));
    return members.map((member, at) => {
      const [best] = bests.map((ofPart) => ofPart[at] as Candidate).sort(byRank) as [Candidate];
      return this.#sweep(best, demanded) === best ? best : this.#bestConfirmed(parts, member, demanded);
    });
  }

  /** A sweep can only make a candidate worse, so they are swept in order until none is left that could be better. */
  #bestConfirmed(parts: readonly FamilyGroup[], member: Facts, demanded: number | undefined): Candidate {
    const families = parts.flat();
    const found = parts.flatMap((part) => this.#groups.search(part, [member], { demanded }));
    let best: Candidate | undefined;
    for (const candidate of found.toSorted(byRank)) {
      if (best && byRank(best, candidate) <= 0) break;
      const confirmed = this.confirm(families[found.indexOf(candidate)] as Family, candidate, demanded);
      if (best === undefined || byRank(confirmed, best) < 0) best = confirmed;
    }
    return best as Candidate;
  }

  /** Sweeps a family's candidate through any speed range. If that rejects it, its other variants are tried in order. */
  confirm(family: Family, candidate: Candidate, demanded?: number): Candidate {
    const swept = this.#sweep(candidate, demanded);
    if (swept === candidate || isAccepted(swept)) return swept;
    for (let index = 0; index < family.optionCount && !swept.isRejectedInEveryVariant; index += 1) {
      const option = family.option(index);
      for (let variantIndex = 0; variantIndex < option.variantCount; variantIndex += 1) {
        const stated = this.#groups.candidateOf(
          { family: option, variantIndex },
          candidate.member,
          undefined,
          demanded,
        );
        const other = this.#sweep(stated, demanded);
        if (isAccepted(other)) return other;
        swept.alsoRejectedBy(other.rejecting);
      }
    }
    return swept;
  }

  /** An accepted candidate, judged again where the inside of the range is worse for it than the stated points. */
  #sweep(candidate: Candidate, demanded?: number): Candidate {
    const survey = this.#loader.operation?.range && isAccepted(candidate) ? this.survey(candidate) : undefined;
    if (survey === undefined) return candidate;
    const { checks, ranking } = this.rules;
    const fails = (index: number): boolean => survey.outcomeOf(index) === 'failed';
    const judge = lazy(() => this.#groups.candidateOf(candidate, candidate.member, survey.notable, demanded));
    const isWorse =
      checks.some((check, index) => rejects(check, survey.outcomeOf(index)) || (index === demanded && fails(index))) ||
      checks.filter(({ severity }, index) => severity === 'warn' && fails(index)).length > candidate.warnings ||
      // A preference may rank by what changes with the speed, such as the capacity that is used.
      (this.criteria.length > ranking.accepted.length && byRank(judge(), candidate) > 0);
    const swept = isWorse ? judge() : candidate;
    swept.survey = survey;
    return swept;
  }

  #evaluateAt(candidate: MemberVariant, points: readonly OperatingPoint[] | undefined): Evaluator {
    this.#load(candidate, points);
    this.evaluator.update();
    return this.evaluator;
  }

  #load(candidate: MemberVariant, points: readonly OperatingPoint[] | undefined): void {
    this.#loader.load([candidate], points);
    this.evaluator.write('member', candidate.member);
  }
}
