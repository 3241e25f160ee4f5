import type { FieldError } from '../../common/refusal.js';
import type { Facts, Literal } from '../../engine/operators.js';
import type { RuleSet } from '../../rulebook/rulebook.js';
import { isAccepted, type Candidate } from '../candidate.js';
import { groupFamilies } from '../family-groups.js';
import { operationOf } from '../operating-points.js';
import type { RequestReading } from '../read-request.js';
import { Search } from '../search.js';
import type { ChoiceSpace, SearchRequest } from './choice-space.js';
import { prepareComplete, preparePartial, withValues } from './search-request.js';
import { NOT_A_CHECK, type Feasibility } from './schemas.js';
import { POSSIBLE, refused, Tally } from './tally.js';

/** Says whether variations of one request are possible, by searching until the first accepted candidate. */
export class FeasibilityTester {
  /** The facts of the inputs that no check reads: a machine only gives the load class, and a preference only ranks. */
  readonly #idleFacts: readonly string[];
  /** By the rules, and then by the facts in which a duty differs from the first one. */
  readonly #results = new Map<RuleSet, Map<string, Feasibility>>();
  #firstDuty: Facts | undefined;
  /** The candidate that was accepted last. Most variations accept its product and member too, so those are tried first. */
  #lastAccepted: Candidate | undefined;

  constructor(
    readonly space: ChoiceSpace,
    /** Whether the request is a complete duty. Its variations are read in the same way. */
    private readonly isComplete: boolean,
  ) {
    const { inputs, program } = space.rules;
    this.#idleFacts = inputs
      .filter(({ valuesFrom, role }) => valuesFrom === 'machines' || role === 'prefer')
      .map(({ fact }) => fact)
      .filter((fact) => program.requirementsAffectedBy([fact]).size === 0);
  }

  prepare(reading: RequestReading): SearchRequest | FieldError[] {
    return (this.isComplete ? prepareComplete : preparePartial)(this.space, reading);
  }

  feasibilityOf(reading: RequestReading): Feasibility {
    const prepared = this.prepare(reading);
    if (Array.isArray(prepared)) return refused(prepared);
    const known = this.#results.get(prepared.rules) ?? new Map<string, Feasibility>();
    const key = this.#keyOf(prepared.facts);
    const result = known.get(key) ?? this.#search(prepared);
    this.#results.set(prepared.rules, known.set(key, result));
    return result;
  }

  /** Returns a function that judges the request with a value in place of the field's own. */
  forValuesOf(reading: RequestReading, field: string): (value: Literal) => Feasibility {
    const { fact = '' } = this.space.rules.inputs.find((input) => input.field === field) ?? {};
    const classOf = (value: Literal): Literal | undefined =>
      this.#idleFacts.includes(fact) ? this.space.rulebook.catalog.loadOf.get(String(value)) : value;
    const known = new Map<Literal | undefined, Feasibility>();
    return (value) => {
      const result = known.get(classOf(value)) ?? this.feasibilityOf(withValues(reading, { [field]: value }));
      // A refusal names the value.
      if (result.rule !== NOT_A_CHECK) known.set(classOf(value), result);
      return result;
    };
  }

  #keyOf(facts: Facts): string {
    const first = (this.#firstDuty ??= facts);
    const differing = Object.keys(facts).filter((fact) => !Object.is(facts[fact], first[fact]));
    const dropped = Object.keys(first).filter((fact) => !(fact in facts));
    const changed = [...differing, ...dropped].filter((fact) => !this.#idleFacts.includes(fact));
    return JSON.stringify([changed.map((fact) => [fact, facts[fact]]), operationOf(facts)?.cases]);
  }

  #search({ rules, facts }: SearchRequest): Feasibility {
    const [search, tally] = [new Search(rules, facts), new Tally()];
    if (this.#acceptsLastProduct(search)) return POSSIBLE;
    for (const group of groupFamilies(this.space.families(facts))) {
      const bests = search.searchBest(group);
      for (const best of bests) tally.add(best);
      if (!tally.isPossible) continue;
      this.#lastAccepted = bests.findLast(isAccepted);
      break;
    }
    return tally.feasibility(this.space, search);
  }

  /** Only a family that this duty searches itself may prove it possible. */
  #acceptsLastProduct(search: Search): boolean {
    if (this.#lastAccepted === undefined) return false;
    const { family, member } = this.#lastAccepted;
    const families = [...this.space.families(search.duty, family.product.id)];
    const withMember = families.filter(({ members }) => members.includes(member));
    return Array.from(groupFamilies(withMember)).some((group) => search.searchBest(group, [member]).some(isAccepted));
  }
}
