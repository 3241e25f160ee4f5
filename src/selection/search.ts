import type { Facts } from '../engine/ask-engine.js';
import { MOST_ROWS } from '../engine/columns.js';
import { Worksheet } from '../engine/worksheet.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import { Candidate, hopeOf, isAccepted, placeOf, placingBy, type Placing } from './candidate.js';
import { groupsOf, type Group, type Open } from './groups.js';
import type { Family, Trial } from './subject.js';
import { checksMovedBy, Tally, type Rejections } from './tally.js';

export { checksMovedBy, isAccepted, type Candidate };

/** Judges candidates on one worksheet. Like the worksheet, it lives inside one `settle`. */
export class Search {
  readonly sheet: Worksheet;
  readonly #accepted: readonly Placing[];
  readonly #nearestMiss: readonly Placing[];
  readonly #tallies = new Map<Family['varying'], Tally>();

  constructor(
    readonly rules: RuleSet,
    readonly duty: Facts,
  ) {
    this.sheet = new Worksheet(rules.program);
    this.vary(duty);
    this.#accepted = rules.ranking.accepted.map((criterion) => placingBy(criterion, this.sheet));
    this.#nearestMiss = rules.ranking.nearestMiss.map((criterion) => placingBy(criterion, this.sheet));
  }

  /** Changes these facts of the duty for all that is judged from now on. */
  vary(facts: Facts): void {
    this.sheet.write('duty', facts);
  }

  /** Puts a candidate on the worksheet, for its facts and outcomes to be read. */
  show(candidate: Pick<Candidate, 'family' | 'variantAt' | 'member'>): Worksheet {
    this.#load([candidate], candidate.family);
    this.sheet.write('member', candidate.member);
    this.sheet.update();
    return this.sheet;
  }

  /** The checks that reject one variant. No other is tried. */
  attempt(trial: Trial, member: Facts): Candidate['rejecting'] {
    const tally = this.#tallyFor(trial.family);
    this.#load([trial], trial.family);
    this.#count(member, tally);
    return (tally.rejections[0] as Rejections).rejecting;
  }

  /** One candidate for each member: in the first accepted variant of its choices, else in the family's first variant. */
  judge(family: Family, members: readonly Facts[] = family.members): Candidate[] {
    return this.#judgeGroup([family], members, false);
  }

  judgeAll(families: Iterable<Family>): Candidate[] {
    const judged = Array.from(groupsOf(families), (group) => this.#judgeGroup(group, group[0].members, false));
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
    for (let member = 0; member < members.length; member += 1) {
      this.#count(members[member] as Facts, tally);
      const unsettled: number[] = [];
      for (let row = 0; row < trials.length; row += 1) {
        const family = families[row] as Family;
        const { rejecting, lasting } = tally.rejections[row] as Rejections;
        const accepted = rejecting.length === 0;
        const goesOn = accepted ? family.turn > 0 : lasting.length === 0 && family.choices * family.variantCount > 1;
        // An accepted one that must wait for its turn is judged again then.
        if (!(accepted && goesOn)) this.#keep(group, trials[row] as Trial, row, row, member);
        if (goesOn) unsettled.push(row);
      }
      const best = bestOnly ? candidates[member] : undefined;
      for (const row of unsettled) {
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
    for (let start = 0; start < all.length; start += MOST_ROWS) {
      const trials = all.slice(start, start + MOST_ROWS);
      this.#load(trials, head);
      for (let member = 0; member < members.length; member += 1) {
        const bit = 1 << member;
        if (!trials.some(({ of }) => of.members & bit)) continue;
        this.#count(members[member] as Facts, tally);
        for (let row = 0; row < trials.length; row += 1) {
          const trial = trials[row] as (typeof trials)[number];
          const { of } = trial;
          if (!(of.members & bit)) continue;
          const { rejecting } = tally.rejections[row] as Rejections;
          const standing = group.bestOnly ? undefined : candidates[of.place * members.length + member];
          if (rejecting.length === 0) {
            this.#keep(group, trial, row, of.place, member);
            of.members &= ~bit;
          } else if (standing?.rejectingAlways.some((check) => !rejecting.includes(check))) {
            standing.rejectingAlways = standing.rejectingAlways.filter((check) => rejecting.includes(check));
          }
        }
      }
    }
  }

  /** Makes a candidate of a row, unless only the best is wanted and a better one stands. */
  #keep(group: Group, trial: Trial, row: number, place: number, member: number): void {
    const { members, tally, candidates, bestOnly, firsts } = group;
    const rejections = tally.rejections[row] as Rejections;
    const accepted = rejections.rejecting.length === 0;
    const placings = accepted ? this.#accepted : this.#nearestMiss;
    const rival = bestOnly ? candidates[member] : undefined;
    const loses =
      rival && (accepted === isAccepted(rival) ? this.#ranksBelow(group, row, place, member, placeOf) : !accepted);
    if (loses) return;
    const places = placings.map((placing) => placeOf(placing, this.sheet, tally, row));
    const warnings = tally.warnings[row] as number;
    firsts[member] = place;
    candidates[bestOnly ? member : place * members.length + member] = new Candidate(
      trial.family,
      trial.variantAt,
      members[member] as Facts,
      rejections,
      warnings,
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
      const ours = placed(placings[at] as Placing, this.sheet, tally, row);
      if (ours !== rival.places[at]) return ours > (rival.places[at] as number);
    }
    return place > (firsts[member] as number);
  }

  #load(trials: readonly Trial[], head: Family): void {
    this.sheet.write('product', head.product.facts);
    head.write(this.sheet, trials);
  }

  #tallyFor({ varying }: Family): Tally {
    let tally = this.#tallies.get(varying);
    if (tally === undefined) this.#tallies.set(varying, (tally = new Tally(this.rules, varying)));
    return tally;
  }

  #count(member: Facts, tally: Tally): void {
    const { sheet } = this;
    sheet.write('member', member);
    sheet.update(sheet.program.firstAside);
    tally.count(sheet);
  }
}

/** Runs `work` with the engine's verdicts at hand. It may run more than once, so it must change nothing outside. */
export function withSearch<T>(rules: RuleSet, duty: Facts, work: (search: Search) => T): Promise<T> {
  return rules.program.verdicts.settle(() => work(new Search(rules, duty)));
}
