import type { Facts } from '../engine/ask-engine.js';
import type { Value } from '../engine/operators.js';
import type { Outcome } from '../engine/program.js';
import { Worksheet } from '../engine/worksheet.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Check } from '../rulebook/schemas/topic.js';
import type { Family } from './subject.js';

interface Tally {
  readonly rejecting: readonly Check[];
  readonly warnings: number;
}

export interface Candidate extends Tally {
  readonly family: Family;
  readonly member: Facts;
  readonly variant: Facts;
  /** The values of the facts that ranking reads, in the order of `rankedFacts`. */
  readonly keys: readonly Value[];
  /** The checks that rejected it in every variant that was tried. */
  rejectingAlways: readonly Check[];
}

export const isAccepted = ({ rejecting }: Tally): boolean => rejecting.length === 0;

/** A missing figure never passes: a check that cannot be evaluated rejects, whatever its severity. */
export function rejects({ severity }: Check, outcome: Outcome | undefined): boolean {
  return outcome === 'unknown' || (outcome === 'failed' && severity === 'reject');
}

export function rankedFacts({ ranking, facts }: RuleSet): string[] {
  const named = [...ranking.accepted, ...ranking.nearestMiss, ...ranking.alternatives].map(({ fact }) => fact ?? '');
  return [...new Set(named)].filter((fact) => facts.has(fact));
}

/** Judges candidates on one worksheet. Like the worksheet, it lives inside one `settle`. */
export class Search {
  readonly sheet: Worksheet;
  readonly #keySlots: readonly number[];
  #tally: Tally = { rejecting: [], warnings: 0 };
  #tallied = -1;

  constructor(
    readonly rules: RuleSet,
    public duty: Facts,
  ) {
    this.sheet = new Worksheet(rules.program);
    this.#keySlots = rankedFacts(rules).map(rules.program.slotOf);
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
        const { values } = this.#show(family, variant, member);
        const { rejecting, warnings } = this.#count();
        if (standing && rejecting.length > 0) {
          standing.rejectingAlways = standing.rejectingAlways.filter((check) => rejecting.includes(check));
        } else {
          const keys = this.#keySlots.map((slot) => values[slot]);
          candidates[index] = { family, member, variant, rejecting, warnings, keys, rejectingAlways: rejecting };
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
    sheet.write(0, this.duty);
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
