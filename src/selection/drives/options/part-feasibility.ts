/** Judges all values of a part from one search in which that part is free, where a search for each would take too long. */
import { memoize } from '../../../common/memoize.js';
import type { Literal } from '../../../engine/operators.js';
import { byRank, isAccepted, type Candidate } from '../../candidate.js';
import { numberIn } from '../../duty.js';
import type { Choice, SearchRequest } from '../../options/choice-space.js';
import type { Shortcut } from '../../options/list-options.js';
import { without, withValues } from '../../options/search-request.js';
import type { FeasibilityTester } from '../../options/feasibility-tester.js';
import type { Feasibility } from '../../options/schemas.js';
import { refused, Tally } from '../../options/tally.js';
import type { RequestReading } from '../../read-request.js';
import type { Family } from '../../search-space.js';
import { Search, type StatedGroup } from '../../search.js';
import { EVERY_VALUE } from '../candidates.js';
import { teethOf, type DriveFamily } from '../families.js';
import { checkFixedParts } from '../fixed-parts.js';
import { PairScreen } from './pair-screen.js';

type Tallies = Map<Literal, Tally>;
type ValueOf = (family: Family, candidate: Candidate) => Literal;

const VALUE_OF: Readonly<Record<string, ValueOf>> = {
  chain: ({ product }) => product.id,
  strands: (_, { member }) => Number(member.strands),
  smallTeeth: (family) => teethOf(family).smallTeeth,
  largeTeeth: (family) => teethOf(family).largeTeeth,
};

interface FreeSearch {
  readonly search: Search;
  readonly groups: readonly StatedGroup[];
}

/** Adds each candidate to the tally of its value, until that value is proven possible. */
function addToTallies(tallies: Tallies, search: Search, groups: Iterable<StatedGroup>, valueOf: ValueOf): void {
  for (const { candidates, familyAt } of groups) {
    candidates.forEach((candidate, index) => {
      const tally = tallies.get(valueOf(familyAt(index), candidate));
      if (tally === undefined || tally.isPossible) return;
      tally.add(isAccepted(candidate) ? search.confirm(familyAt(index), candidate) : candidate);
    });
  }
}

/** The families in which another large sprocket could help some member, and the best candidate of each small sprocket. */
function summarize(groups: readonly StatedGroup[]): { open: Set<DriveFamily>; best: Map<number, Candidate> } {
  const [open, best] = [new Set<DriveFamily>(), new Map<number, Candidate>()];
  for (const { candidates, familyAt } of groups) {
    candidates.forEach((candidate, index) => {
      const family = familyAt(index) as DriveFamily;
      if (!candidate.isRejectedInEveryVariant || !family.varyingFacts.includes('largeTeeth')) open.add(family);
      const rival = best.get(family.teeth.smallTeeth);
      if (rival === undefined || byRank(candidate, rival) < 0) best.set(family.teeth.smallTeeth, candidate);
    });
  }
  return { open, best };
}

/** A free search tries only the large sprockets near the wanted ratio, while a request may fix any. */
function judgeLargeTeeth(
  { space }: FeasibilityTester,
  fixed: SearchRequest,
  free: FreeSearch,
  tallies: Tallies,
): Map<Literal, Feasibility> {
  const search = new Search(fixed.rules, free.search.duty);
  const screen = new PairScreen(space.rules, fixed);
  const { open, best } = summarize(free.groups);
  const counts = [...tallies.keys()].map(Number);
  const partners = new Map([...best.keys()].map((small) => [small, screen.partnersOf(small, counts)]));
  function* pairs(): Generator<Family> {
    for (const family of open) {
      const { smallTeeth } = family.teeth;
      const unproven = partners.get(smallTeeth)?.filter((large) => !tallies.get(large)?.isPossible) ?? [];
      partners.set(smallTeeth, unproven);
      for (const large of unproven) yield family.withLargeTeeth(large);
    }
  }
  addToTallies(tallies, search, search.searchStated(pairs()), VALUE_OF.largeTeeth as ValueOf);

  const results = new Map<Literal, Feasibility>();
  const ratio = numberIn(fixed.facts, 'wantedRatio') ?? 1;
  for (const large of counts) {
    const tally = tallies.get(large) as Tally;
    let cause: string | undefined;
    if (!tally.isPossible && tally.nearest === undefined) {
      // None of its pairs was searched. The one nearest the wanted ratio shows why, on the chain that suits it best.
      const off = (small: number): number => Math.abs(large / small - ratio);
      const smalls = [...best.keys()].filter((small) => small <= large);
      if (smalls.length === 0) continue;
      const small = smalls.reduce((a, b) => (off(b) < off(a) ? b : a));
      const { family, member } = best.get(small) as Candidate;
      tally.add(search.searchFamily((family as DriveFamily).withLargeTeeth(large), member));
      cause = screen.causeAgainst(small, large);
    }
    results.set(large, tally.feasibility(space, search, cause));
  }
  return results;
}

export function partFeasibility(tester: FeasibilityTester, reading: RequestReading): Shortcut {
  const { space } = tester;
  const own = tester.prepare(reading);
  const searchFreely = memoize(({ rules, facts }: SearchRequest): FreeSearch => {
    const search = new Search(rules, facts);
    return { search, groups: [...search.searchStated(space.families(facts))] };
  });

  return ({ field, values }: Choice) => {
    const valueOf = space.rules.inputs.some((input) => input.field === field) ? undefined : VALUE_OF[field];
    const prepared = valueOf && (field in reading.given ? tester.prepare(without(reading, [field])) : own);
    // Without a sprocket that gives the ratio, the duty is incomplete.
    if (valueOf === undefined || prepared === undefined || Array.isArray(prepared)) return undefined;
    const [results, tallies] = [new Map<Literal, Feasibility>(), new Map<Literal, Tally>()];
    for (const value of values) {
      const errors = checkFixedParts(space.rulebook, { ...reading.given, [field]: value });
      if (errors.length > 0) results.set(value, refused(errors));
      else tallies.set(value, new Tally());
    }
    const [anyValue] = tallies.keys();
    if (anyValue === undefined) return results;

    if (field === 'largeTeeth') {
      const fixed = tester.prepare(withValues(reading, { largeTeeth: anyValue }));
      if (Array.isArray(fixed)) return results;
      return new Map([...results, ...judgeLargeTeeth(tester, fixed, searchFreely(prepared), tallies)]);
    }
    // A free search keeps to the stock counts where the request asks for them, and one with a fixed count does not.
    const isNarrower = field === 'smallTeeth' && prepared.facts.stockSprockets === true;
    const { search, groups } = searchFreely(
      isNarrower ? { ...prepared, facts: { ...prepared.facts, $smallTeeth: EVERY_VALUE } } : prepared,
    );
    addToTallies(tallies, search, groups, valueOf);
    // It also leaves out the chains that are offered on request.
    for (const [chain, { isPossible, nearest }] of field === 'chain' ? tallies : [])
      if (!isPossible && !nearest)
        addToTallies(
          tallies,
          search,
          search.searchStated(space.families({ ...prepared.facts, $chain: chain })),
          valueOf,
        );
    for (const [value, tally] of tallies)
      if (tally.isPossible || tally.nearest) results.set(value, tally.feasibility(space, search));
    return results;
  };
}
