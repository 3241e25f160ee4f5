import type { FieldError } from '../../common/refusal.js';
import type { Facts, Literal } from '../../engine/operators.js';
import type { RuleSet } from '../../rulebook/rulebook.js';
import { isAccepted, type Candidate } from '../candidate.js';
import { groupFamilies } from '../family-groups.js';
import { operationOf } from '../operating-points.js';
import type { RequestReading } from '../read-request.js';
import { Search } from '../search.js';
import type { ChoiceSpace, Probe } from './choice-space.js';
import { completeProbe, partialProbe, withValues } from './probe.js';
import { NOT_A_CHECK, type Verdict } from './schemas.js';
import { POSSIBLE, refused, Tally } from './tally.js';

/** Says whether variations of one request are possible, by searching until the first accepted candidate. */
export class Prober {
  /** The facts of the inputs that have no say of their own: a machine only gives the load class, and a preference ranks. */
  readonly #idleFacts: readonly string[];
  /** By the rules, and then by the facts in which a duty differs from the first one. */
  readonly #verdicts = new Map<RuleSet, Map<string, Verdict>>();
  #firstDuty: Facts | undefined;
  /** The candidate that was accepted last. Most variations accept its product and member too, so those are tried first. */
  #witness: Candidate | undefined;

  constructor(
    readonly space: ChoiceSpace,
    /** Whether the request is a complete duty. Its variations are read in the same way. */
    readonly isComplete: boolean,
  ) {
    const { inputs, program } = space.rules;
    this.#idleFacts = inputs
      .filter(({ valuesFrom, role }) => valuesFrom === 'machines' || role === 'prefer')
      .map(({ fact }) => fact)
      .filter((fact) => program.requirementsAffectedBy([fact]).size === 0);
  }

  probe(reading: RequestReading): Probe | FieldError[] {
    return (this.isComplete ? completeProbe : partialProbe)(this.space, reading);
  }

  verdictOn(reading: RequestReading): Verdict {
    const probe = this.probe(reading);
    if (Array.isArray(probe)) return refused(probe);
    const known = this.#verdicts.get(probe.rules) ?? new Map<string, Verdict>();
    const key = this.#keyOf(probe.facts);
    const verdict = known.get(key) ?? this.#search(probe);
    this.#verdicts.set(probe.rules, known.set(key, verdict));
    return verdict;
  }

  /** The verdict with each of these values in place of the field's own. */
  verdictsWith(reading: RequestReading, field: string, values: readonly Literal[]): Verdict[] {
    const { fact = '' } = this.space.rules.inputs.find((input) => input.field === field) ?? {};
    const classOf = (value: Literal): Literal | undefined =>
      this.#idleFacts.includes(fact) ? this.space.rulebook.catalog.loadOf.get(String(value)) : value;
    const known = new Map<Literal | undefined, Verdict>();
    return values.map((value) => {
      const verdict = known.get(classOf(value)) ?? this.verdictOn(withValues(reading, { [field]: value }));
      // A refusal names the value.
      if (verdict.rule !== NOT_A_CHECK) known.set(classOf(value), verdict);
      return verdict;
    });
  }

  #keyOf(facts: Facts): string {
    const first = (this.#firstDuty ??= facts);
    const differing = Object.keys(facts).filter((fact) => !Object.is(facts[fact], first[fact]));
    const dropped = Object.keys(first).filter((fact) => !(fact in facts));
    const changed = [...differing, ...dropped].filter((fact) => !this.#idleFacts.includes(fact));
    return JSON.stringify([changed.map((fact) => [fact, facts[fact]]), operationOf(facts)?.cases]);
  }

  #search({ rules, facts }: Probe): Verdict {
    const [search, tally] = [new Search(rules, facts), new Tally()];
    if (this.#acceptsWitness(search)) return POSSIBLE;
    for (const group of groupFamilies(this.space.families(facts))) {
      const bests = search.searchBest(group);
      for (const best of bests) tally.add(best);
      if (!tally.isPossible) continue;
      this.#witness = bests.findLast(isAccepted);
      break;
    }
    return tally.verdict(this.space, search);
  }

  /** Only a family that this duty searches itself may prove it possible. */
  #acceptsWitness(search: Search): boolean {
    if (this.#witness === undefined) return false;
    const { family, member } = this.#witness;
    const families = [...this.space.families(search.duty, family.product.id)];
    const withMember = families.filter(({ members }) => members.includes(member));
    return Array.from(groupFamilies(withMember)).some((group) => search.searchBest(group, [member]).some(isAccepted));
  }
}
