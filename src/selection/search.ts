import type { Facts } from '../engine/ask-engine.js';
import type { Outcome } from '../engine/program.js';
import { Worksheet } from '../engine/worksheet.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Check, Criterion } from '../rulebook/schemas/topic.js';
import type { Choice, Family } from './subject.js';

interface Tally {
  readonly rejecting: readonly Check[];
  readonly warnings: number;
}

export interface Candidate extends Tally {
  readonly family: Family;
  readonly member: Facts;
  readonly variant: Facts;
  /** Its place by each criterion for accepted candidates, or for nearest misses. The lower comes first. */
  readonly places: readonly number[];
  /** Checks that reject it in every variant. */
  rejectingAlways: readonly Check[];
}

export const isAccepted = ({ rejecting }: Tally): boolean => rejecting.length === 0;

/** A missing figure never passes: a check that cannot be evaluated rejects, whatever its severity. */
function rejects({ severity }: Check, outcome: Outcome | undefined): boolean {
  return outcome === 'unknown' || (outcome === 'failed' && severity === 'reject');
}

/** The checks whose outcome can change with these facts. */
export function checksMovedBy(facts: readonly string[], { program, checks }: RuleSet): Set<Check> {
  const moved = program.requirementsMovedBy(facts);
  return new Set(checks.filter((_, index) => moved.has(index)));
}

const movedByChoice = new WeakMap<RuleSet, Map<Choice['varying'], Set<Check>>>();

function checksMovedByChoice({ varying }: Choice, rules: RuleSet): Set<Check> {
  const known = movedByChoice.get(rules) ?? new Map<Choice['varying'], Set<Check>>();
  if (!known.has(varying)) movedByChoice.set(rules, known.set(varying, checksMovedBy(varying, rules)));
  return known.get(varying) as Set<Check>;
}

/** A criterion with the slot of its fact, or -1 for a tally. */
interface Placing {
  readonly fact: string;
  readonly slot: number;
  readonly sign: number;
  readonly order: Criterion['order'];
}

function placingBy({ fact, prefer, order }: Criterion, { program }: RuleSet): Placing {
  return { fact, slot: program.layout.slots.get(fact) ?? -1, sign: prefer === 'higher' ? -1 : 1, order };
}

/** A missing value ranks last. */
function placeOf({ fact, slot, sign, order }: Placing, sheet: Worksheet, tally: Tally): number {
  const counted = fact === 'warnings' ? tally.warnings : tally.rejecting.length;
  if (order) {
    const place = order.indexOf(slot < 0 ? counted : (sheet.at(slot) ?? NaN));
    return place < 0 ? Infinity : place;
  }
  const number = slot < 0 ? counted : (sheet.numbers[slot] ?? NaN);
  return Number.isNaN(number) ? Infinity : sign * number;
}

/** Judges candidates on one worksheet. Like the worksheet, it lives inside one `settle`. */
export class Search {
  readonly sheet: Worksheet;
  readonly #placings: Readonly<Record<'accepted' | 'nearestMiss', readonly Placing[]>>;
  #tally: Tally = { rejecting: [], warnings: 0 };
  #tallied = -1;
  #movedByVariants: ReadonlySet<Check> | undefined;

  constructor(
    readonly rules: RuleSet,
    readonly duty: Facts,
  ) {
    this.sheet = new Worksheet(rules.program);
    this.vary(duty);
    const placings = (criteria: readonly Criterion[]): Placing[] => criteria.map((one) => placingBy(one, rules));
    this.#placings = { accepted: placings(rules.ranking.accepted), nearestMiss: placings(rules.ranking.nearestMiss) };
  }

  /** Changes these facts of the duty for all that is judged from now on. */
  vary(facts: Facts): void {
    this.sheet.write('duty', facts);
  }

  /** Puts a candidate on the worksheet, for its facts and outcomes to be read. */
  show({ family, variant, member }: Pick<Candidate, 'family' | 'variant' | 'member'>): Worksheet {
    this.#write(family, variant, member).update();
    return this.sheet;
  }

  /** One candidate for each member: in the first accepted variant of the families that it may take, else in the first. */
  judge(family: Family, members: readonly Facts[] = family.members): Candidate[] {
    const [first = {}] = family.variants;
    const candidates = members.map((member) => this.attempt(family, first, member));
    let open = [...candidates.keys()].filter((index) => this.#mayDoBetter(candidates[index] as Candidate));
    if (open.length === 0) return candidates;
    for (const tried of family.choice?.families() ?? [family]) {
      for (const variant of tried.variants) {
        open = open.filter((index) => {
          const standing = candidates[index] as Candidate;
          const other = variant === first ? standing : this.attempt(tried, variant, standing.member);
          if (isAccepted(other)) candidates[index] = other;
          else standing.rejectingAlways = standing.rejectingAlways.filter((check) => other.rejecting.includes(check));
          return !isAccepted(other);
        });
        if (open.length === 0) return candidates;
      }
    }
    return candidates;
  }

  judgeAll(families: Iterable<Family>): Candidate[] {
    return [...families].flatMap((family) => this.judge(family));
  }

  /** Judges one variant, and tries no other. */
  attempt(family: Family, variant: Facts, member: Facts): Candidate {
    const sheet = this.#write(family, variant, member);
    sheet.update(sheet.program.firstAside);
    const tally = this.#count();
    const { rejecting, warnings } = tally;
    const placings = rejecting.length > 0 ? this.#placings.nearestMiss : this.#placings.accepted;
    const places = new Array<number>(placings.length);
    for (let index = 0; index < places.length; index += 1)
      places[index] = placeOf(placings[index] as Placing, sheet, tally);
    return { family, member, variant, rejecting, warnings, places, rejectingAlways: rejecting };
  }

  /** False if it is rejected by a check that nothing it may try can turn; those are then all that is sure. */
  #mayDoBetter(candidate: Candidate): boolean {
    const { family, variant, rejecting } = candidate;
    const movable = family.choice
      ? checksMovedByChoice(family.choice, this.rules)
      : (this.#movedByVariants ??= checksMovedBy(Object.keys(variant), this.rules));
    if (rejecting.every((check) => movable.has(check))) return true;
    candidate.rejectingAlways = rejecting.filter((check) => !movable.has(check));
    return false;
  }

  #write(family: Family, variant: Facts, member: Facts): Worksheet {
    const { sheet } = this;
    sheet.write('product', family.product.facts);
    sheet.write('family', family.facts);
    sheet.write('variant', variant);
    sheet.write('member', member);
    return sheet;
  }

  #count(): Tally {
    const { outcomes, edition } = this.sheet;
    if (edition === this.#tallied) return this.#tally;
    const rejecting: Check[] = [];
    let warnings = 0;
    this.rules.checks.forEach((check, index) => {
      if (rejects(check, outcomes[index])) rejecting.push(check);
      else if (outcomes[index] === 'failed' && check.severity === 'warn') warnings += 1;
    });
    this.#tallied = edition;
    return (this.#tally = { rejecting, warnings });
  }
}

/** Runs `work` with the engine's verdicts at hand. It may run more than once, so it must change nothing outside. */
export function withSearch<T>(rules: RuleSet, duty: Facts, work: (search: Search) => T): Promise<T> {
  return rules.program.verdicts.settle(() => work(new Search(rules, duty)));
}
