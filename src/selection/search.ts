import type { Facts } from '../engine/ask-engine.js';
import type { Outcome } from '../engine/program.js';
import { Worksheet } from '../engine/worksheet.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Check, Criterion } from '../rulebook/schemas/topic.js';
import type { Family } from './subject.js';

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
  /** The checks that rejected it in every variant that was tried. */
  rejectingAlways: readonly Check[];
}

export const isAccepted = ({ rejecting }: Tally): boolean => rejecting.length === 0;

/** A missing figure never passes: a check that cannot be evaluated rejects, whatever its severity. */
export function rejects({ severity }: Check, outcome: Outcome | undefined): boolean {
  return outcome === 'unknown' || (outcome === 'failed' && severity === 'reject');
}

type Placing = (sheet: Worksheet, tally: Tally) => number;

/** A missing value ranks last. */
function placingBy({ fact, prefer, order }: Criterion, { program }: RuleSet): Placing {
  const sign = prefer === 'higher' ? -1 : 1;
  if (fact === 'warnings') return (_, { warnings }) => sign * warnings;
  if (fact === 'rejections') return (_, { rejecting }) => sign * rejecting.length;
  const slot = program.layout.slotOf(fact);
  return (sheet) => {
    const value = sheet.at(slot);
    if (order) return value !== undefined && order.includes(value) ? order.indexOf(value) : order.length;
    return typeof value === 'number' ? sign * value : Infinity;
  };
}

/** Judges candidates on one worksheet. Like the worksheet, it lives inside one `settle`. */
export class Search {
  readonly sheet: Worksheet;
  readonly #placings: Readonly<Record<'accepted' | 'nearestMiss', readonly Placing[]>>;
  #tally: Tally = { rejecting: [], warnings: 0 };
  #tallied = -1;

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
    this.sheet.write(0, facts);
  }

  /** Puts a candidate on the worksheet, for its facts and outcomes to be read. */
  show({ family, variant, member }: Pick<Candidate, 'family' | 'variant' | 'member'>): Worksheet {
    return this.#show(family, variant, member);
  }

  /** One candidate for each member: in its first accepted variant, else in its first. */
  judge(family: Family, members: readonly Facts[] = family.product.members): Candidate[] {
    const candidates: Candidate[] = [];
    for (const variant of family.variants) {
      members.forEach((member, index) => {
        const standing = candidates[index];
        if (standing && isAccepted(standing)) return;
        const sheet = this.#show(family, variant, member);
        const tally = this.#count();
        const { rejecting, warnings } = tally;
        if (standing && rejecting.length > 0) {
          standing.rejectingAlways = standing.rejectingAlways.filter((check) => rejecting.includes(check));
        } else {
          const placings = rejecting.length > 0 ? this.#placings.nearestMiss : this.#placings.accepted;
          const places = placings.map((placing) => placing(sheet, tally));
          candidates[index] = { family, member, variant, rejecting, warnings, places, rejectingAlways: rejecting };
        }
      });
    }
    return candidates;
  }

  judgeAll(families: readonly Family[]): Candidate[] {
    const candidates: Candidate[] = [];
    for (const family of families) candidates.push(...this.judge(family));
    return candidates;
  }

  #show(family: Family, variant: Facts, member: Facts): Worksheet {
    const { sheet } = this;
    sheet.write(1, family.product.facts);
    sheet.write(2, family.facts);
    sheet.write(3, variant);
    sheet.write(4, member);
    sheet.update();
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
