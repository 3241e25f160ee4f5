import type { Facts } from '../engine/operators.js';
import { hasRow, MAX_ROWS, nextRow } from '../engine/row-sets.js';
import { Evaluator } from '../engine/evaluator.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import { bestRow, Candidate, hopeOf, isAccepted, placeOf, placingBy, type Placing } from './candidate.js';
import { FirstLook } from './first-pass.js';
import { groupsOf, type Group, type Open } from './groups.js';
import type { Family, Trial } from './subject.js';
import { checksMovedBy, Tally } from './finding-counter.js';

export { checksMovedBy, isAccepted, type Candidate };

/** Judges candidates on one worksheet. Like the worksheet, it lives inside one `settle`. */
export class Search {
  readonly evaluator: Evaluator;
  readonly #accepted: readonly Placing[];
  readonly #nearestMiss: readonly Placing[];
  readonly #tallies = new Map<Family['varying'], Tally>();
  readonly #look = new FirstLook();

  /** Without `ranks` it only tells what rejects a candidate, and all tie. */
  constructor(
    readonly rules: RuleSet,
    readonly duty: Facts,
    { ranks = true } = {},
  ) {
    this.evaluator = new Evaluator(rules.program);
    this.vary(duty);
    const { accepted = [], nearestMiss = [] } = ranks ? rules.ranking : {};
    this.#accepted = accepted.map((criterion) => placingBy(criterion, this.evaluator));
    this.#nearestMiss = nearestMiss.map((criterion) => placingBy(criterion, this.evaluator));
  }

  /** Changes these facts of the duty for all that is judged from now on. */
  vary(facts: Facts): void {
    this.evaluator.write('duty', facts);
  }

  /** Puts a candidate on the worksheet, for its facts and outcomes to be read. */
  evaluate(candidate: Pick<Candidate, 'family' | 'variantAt' | 'member'>): Evaluator {
    this.#load([candidate], candidate.family);
    this.evaluator.write('member', candidate.member);
    this.evaluator.update();
    return this.evaluator;
  }

  /** The checks that reject one variant. No other is tried. */
  attempt(trial: Trial, member: Facts): Candidate['rejecting'] {
    const tally = this.#tallyFor(trial.family);
    this.#load([trial], trial.family);
    this.#count(member, tally);
    return tally.rejectionsIn(0).rejecting;
  }

  /** One candidate for each member: in the first accepted variant of its choices, else in the family's first variant. */
  judge(family: Family, members: readonly Facts[] = family.members): Candidate[] {
    return this.#judgeGroup([family], members, false);
  }

  /** Family by family, a candidate for each member, or for each that is in `only`. */
  judgeAll(families: Iterable<Family>, only?: ReadonlySet<Facts>): Candidate[] {
    const judged = Array.from(groupsOf(families), (group) => {
      const { members } = group[0];
      return this.#judgeGroup(group, only ? members.filter((member) => only.has(member)) : members, false);
    });
    return ([] as Candidate[]).concat(...judged);
  }

  /** Of the candidates that `judgeAll` would give for one of `groupsOf`, the best of each member. */
  judgeBest(group: readonly [Family, ...Family[]]): Candidate[] {
    return this.#judgeGroup(group, group[0].members, true);
  }

  #judgeGroup(families: readonly [Family, ...Family[]], members: readonly Facts[], bestOnly: boolean): Candidate[] {
    const [head] = families;
    const tally = this.#tallyFor(head);
    const candidates = new Array<Candidate>((bestOnly ? 1 : families.length) * members.length);
    const group: Group = { head, members, tally, candidates, bestOnly, firsts: [] };
    const trials = families.map((family): Trial => ({ family, variantAt: 0 }));
    const open: Open[] = [];
    this.#load(trials, head);
    const { unsettled } = this.#look;
    this.#look.begin(families);
    for (let member = 0; member < members.length; member += 1) {
      this.#count(members[member] as Facts, tally);
      this.#look.sort(tally);
      this.#keepFirsts(group, trials, member);
      const best = bestOnly ? candidates[member] : undefined;
      for (let row = nextRow(unsettled, 0); row >= 0; row = nextRow(unsettled, row + 1)) {
        // Nothing further needs trying where even the best outcome would not beat an accepted one.
        if (best && isAccepted(best) && this.#ranksBelow(group, row, row, member, hopeOf)) continue;
        (open[row] ??= { family: families[row] as Family, place: row, members: 0, next: 0 }).members |= 1 << member;
      }
    }
    // Most candidates are settled by their next choice, and the others often need all that are left.
    for (let left = open.filter(Boolean), take = 1; left.length > 0; take *= 8) {
      this.#tryFurther(group, left, take);
      left = left.filter((one) => one.next < one.family.choices && one.members !== 0);
    }
    return candidates;
  }

  /** Makes candidates of the rows of a group's first look, or of the best one alone. */
  #keepFirsts(group: Group, trials: readonly Trial[], member: number): void {
    const { passed, missed } = this.#look;
    if (group.bestOnly) {
      const accepted = bestRow(passed, this.#accepted, this.evaluator, group.tally);
      if (accepted < 0) this.#placeMisses();
      const row = accepted >= 0 ? accepted : bestRow(missed, this.#nearestMiss, this.evaluator, group.tally);
      if (row >= 0) this.#keep(group, trials[row] as Trial, row, row, member);
      return;
    }
    this.#placeMisses();
    for (let row = 0; row < trials.length; row += 1) {
      if (hasRow(missed, row) || hasRow(passed, row)) this.#keep(group, trials[row] as Trial, row, row, member);
    }
  }

  /** Works out the facts by which rejected candidates are ranked. */
  #placeMisses(): void {
    if (this.#nearestMiss.length > 0) this.evaluator.update(this.evaluator.program.firstReportStep);
  }

  /** Lets each open family try its next `take` choices, in order. */
  #tryFurther(group: Group, open: readonly Open[], take: number): void {
    const { head, members, tally, candidates } = group;
    const all: (Trial & { readonly of: Open })[] = [];
    for (const of of open) {
      for (const end = Math.min(of.next + take, of.family.choices); of.next < end; of.next += 1) {
        const family = of.family.choice(of.next);
        // The very first was judged already, and counts again only where it may have waited.
        const from = family === of.family && family.turn === 0 ? 1 : 0;
        for (let variantAt = from; variantAt < family.variantCount; variantAt += 1) all.push({ family, variantAt, of });
      }
    }
    for (let start = 0; start < all.length; start += MAX_ROWS) {
      const trials = all.slice(start, start + MAX_ROWS);
      this.#load(trials, head);
      for (let member = 0; member < members.length; member += 1) {
        const bit = 1 << member;
        if (!trials.some(({ of }) => of.members & bit)) continue;
        this.#count(members[member] as Facts, tally);
        for (let row = 0; row < trials.length; row += 1) {
          const trial = trials[row] as (typeof trials)[number];
          const { of } = trial;
          if (!(of.members & bit)) continue;
          const standing = group.bestOnly ? undefined : candidates[of.place * members.length + member];
          if (!hasRow(tally.rejected, row)) {
            this.#keep(group, trial, row, of.place, member);
            of.members &= ~bit;
          } else if (standing) standing.alsoRejectedBy(tally.rejectionsIn(row).rejecting);
        }
      }
    }
  }

  /** Makes a candidate of a row, unless only the best is wanted and a better one stands. */
  #keep(group: Group, trial: Trial, row: number, place: number, member: number): void {
    const { members, tally, candidates, bestOnly, firsts } = group;
    const accepted = !hasRow(tally.rejected, row);
    const placings = accepted ? this.#accepted : this.#nearestMiss;
    const rival = bestOnly ? candidates[member] : undefined;
    const loses =
      rival && (accepted === isAccepted(rival) ? this.#ranksBelow(group, row, place, member, placeOf) : !accepted);
    if (loses) return;
    const places = new Array<number>(placings.length);
    for (let at = 0; at < places.length; at += 1)
      places[at] = placeOf(placings[at] as Placing, this.evaluator, tally, row);
    firsts[member] = place;
    candidates[bestOnly ? member : place * members.length + member] = new Candidate(
      trial.family,
      trial.variantAt,
      members[member] as Facts,
      tally.rejectionsIn(row),
      tally.warningsIn(row),
      places,
    );
  }

  /** True if a row, placed by `placed`, ranks below the member's best so far. */
  #ranksBelow(
    { tally, candidates, firsts }: Group,
    row: number,
    place: number,
    member: number,
    placed: typeof placeOf,
  ): boolean {
    const rival = candidates[member] as Candidate;
    const placings = isAccepted(rival) ? this.#accepted : this.#nearestMiss;
    for (let at = 0; at < placings.length; at += 1) {
      const ours = placed(placings[at] as Placing, this.evaluator, tally, row);
      if (ours !== rival.places[at]) return ours > (rival.places[at] as number);
    }
    return place > (firsts[member] as number);
  }

  #load(trials: readonly Trial[], head: Family): void {
    this.evaluator.write('product', head.product.facts);
    head.write(this.evaluator, trials);
  }

  #tallyFor({ varying }: Family): Tally {
    let tally = this.#tallies.get(varying);
    if (tally === undefined) this.#tallies.set(varying, (tally = new Tally(this.rules, varying)));
    return tally;
  }

  #count(member: Facts, tally: Tally): void {
    const { evaluator: sheet } = this;
    sheet.write('member', member);
    sheet.update(sheet.program.firstNearestMissStep);
    tally.count(sheet);
  }
}

/** Runs `work` with the engine's verdicts at hand. It may run more than once, and must keep nothing of an unsettled pass. */
export function withSearch<T>(rules: RuleSet, duty: Facts, work: (search: Search) => T): Promise<T> {
  return Promise.resolve().then(() => work(new Search(rules, duty)));
}
