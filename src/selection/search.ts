import type { Facts } from '../engine/ask-engine.js';
import { MOST_ROWS } from '../engine/columns.js';
import { Worksheet } from '../engine/worksheet.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Check } from '../rulebook/schemas/topic.js';
import { placeOf, placingBy, type Placing } from './placing.js';
import type { Family } from './subject.js';
import { checksMovedBy, isAccepted, tallyRows, type Counted, type Tally } from './tally.js';

export { checksMovedBy, isAccepted };

export interface Candidate extends Tally {
  readonly family: Family;
  readonly member: Facts;
  readonly variant: Facts;
  /** Its place by each criterion for accepted candidates, or for nearest misses. The lower comes first. */
  readonly places: readonly number[];
  /** Checks that reject it whatever it tries. */
  rejectingAlways: readonly Check[];
}

/** A family whose candidates have more to try. */
interface Open {
  readonly family: Family;
  /** Where its first member's candidate stands among the results. */
  readonly at: number;
  /** By member: true while nothing that it has tried in order is accepted. */
  readonly members: boolean[];
  /** The next of its choices. */
  next: number;
}

interface Trial {
  readonly family: Family;
  readonly variant: Facts;
}

/** Judges candidates on one worksheet. Like the worksheet, it lives inside one `settle`. */
export class Search {
  readonly sheet: Worksheet;
  readonly #accepted: readonly Placing[];
  readonly #nearestMiss: readonly Placing[];
  readonly #tallies: Counted[] = [];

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
  show({ family, variant, member }: Pick<Candidate, 'family' | 'variant' | 'member'>): Worksheet {
    const { sheet } = this;
    sheet.write('product', family.product.facts);
    sheet.write('family', family.facts);
    sheet.write('variant', variant);
    sheet.write('member', member);
    sheet.update();
    return sheet;
  }

  /** Judges one variant, and tries no other. */
  attempt(family: Family, variant: Facts, member: Facts): Candidate {
    const trial = { family, variant };
    this.#load([trial], family);
    return this.#candidate(trial, member, 0, this.#tally(member, family));
  }

  /** One candidate for each member: in the first accepted variant of its choices, else in the family's first variant. */
  judge(family: Family, members: readonly Facts[] = family.members): Candidate[] {
    return this.#judgeTogether([family], members);
  }

  judgeAll(families: Iterable<Family>): Candidate[] {
    return [...this.judgeInTurn(families)].flat();
  }

  /** The same, a product or a worksheet's worth of families at a time. */
  *judgeInTurn(families: Iterable<Family>): Generator<Candidate[]> {
    let group: Family[] = [];
    for (const family of families) {
      const [first] = group;
      const alike =
        first?.product === family.product && first.members === family.members && first.varying === family.varying;
      if (first !== undefined && (!alike || group.length === MOST_ROWS)) {
        yield this.#judgeTogether(group, first.members);
        group = [];
      }
      group.push(family);
    }
    if (group[0] !== undefined) yield this.#judgeTogether(group, group[0].members);
  }

  /** The candidates of families of one product, family by family. */
  #judgeTogether(families: readonly Family[], members: readonly Facts[]): Candidate[] {
    const [head] = families as [Family];
    const trials = families.map((family): Trial => ({ family, variant: family.variants[0] ?? {} }));
    const candidates = new Array<Candidate>(families.length * members.length);
    const open = new Map<number, Open>();
    this.#load(trials, head);
    members.forEach((member, index) => {
      const tallies = this.#tally(member, head);
      for (let row = 0; row < trials.length; row += 1) {
        const trial = trials[row] as Trial;
        const { family } = trial;
        const at = row * members.length;
        const candidate = (candidates[at + index] = this.#candidate(trial, member, row, tallies));
        const hasMore = isAccepted(candidate) ? family.turn > 0 : family.choices > 1 || family.variants.length > 1;
        if (!hasMore || (tallies[row] as Counted).lasting.length > 0) continue;
        if (!open.has(row)) open.set(row, { family, at, members: members.map(() => false), next: 0 });
        (open.get(row) as Open).members[index] = true;
      }
    });
    // Most candidates are settled by their next choice, and the others often need all that are left.
    for (let left = [...open.values()], take = 1; left.length > 0; take *= 4) {
      this.#tryFurther(left, take, members, candidates);
      left = left.filter((one) => one.next < one.family.choices && one.members.includes(true));
    }
    return candidates;
  }

  /** Lets each open family try its next `take` choices, in order. */
  #tryFurther(open: readonly Open[], take: number, members: readonly Facts[], candidates: Candidate[]): void {
    const all: (Trial & { readonly of: Open })[] = [];
    for (const one of open) {
      for (const end = Math.min(one.next + take, one.family.choices); one.next < end; one.next += 1) {
        const family = one.family.choice(one.next);
        for (const variant of family.variants) all.push({ family, variant, of: one });
      }
    }
    const head = (open[0] as Open).family;
    for (let start = 0; start < all.length; start += MOST_ROWS) {
      const trials = all.slice(start, start + MOST_ROWS);
      this.#load(trials, head);
      members.forEach((member, index) => {
        if (!trials.some(({ of }) => of.members[index])) return;
        const tallies = this.#tally(member, head);
        trials.forEach((trial, row) => {
          const { of } = trial;
          if (!of.members[index]) return;
          const { rejecting } = tallies[row] as Counted;
          const standing = candidates[of.at + index] as Candidate;
          if (rejecting.length === 0) {
            candidates[of.at + index] = this.#candidate(trial, member, row, tallies);
            of.members[index] = false;
          } else if (!standing.rejectingAlways.every((check) => rejecting.includes(check))) {
            standing.rejectingAlways = standing.rejectingAlways.filter((check) => rejecting.includes(check));
          }
        });
      });
    }
  }

  #load(trials: readonly Trial[], { product }: Family): void {
    const { sheet } = this;
    sheet.write('product', product.facts);
    sheet.writeRows(
      'family',
      trials.map(({ family }) => family.facts),
    );
    sheet.writeRows(
      'variant',
      trials.map(({ variant }) => variant),
    );
  }

  /** By row. The list is used again for the next member. */
  #tally(member: Facts, { varying }: Family): readonly Counted[] {
    const { sheet } = this;
    sheet.write('member', member);
    sheet.update(sheet.program.firstAside);
    tallyRows(sheet, this.rules, varying, this.#tallies);
    return this.#tallies;
  }

  #candidate({ family, variant }: Trial, member: Facts, row: number, tallies: readonly Counted[]): Candidate {
    const tally = tallies[row] as Counted;
    const { rejecting, warnings, lasting } = tally;
    const placings = rejecting.length > 0 ? this.#nearestMiss : this.#accepted;
    const places = new Array<number>(placings.length);
    for (let index = 0; index < places.length; index += 1) {
      places[index] = placeOf(placings[index] as Placing, this.sheet, row, tally);
    }
    const rejectingAlways = lasting.length > 0 ? lasting : rejecting;
    return { family, member, variant, rejecting, warnings, places, rejectingAlways };
  }
}

/** Runs `work` with the engine's verdicts at hand. It may run more than once, so it must change nothing outside. */
export function withSearch<T>(rules: RuleSet, duty: Facts, work: (search: Search) => T): Promise<T> {
  return rules.program.verdicts.settle(() => work(new Search(rules, duty)));
}
