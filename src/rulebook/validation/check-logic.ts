import type { SlotValues } from '../../engine/slots.js';
import { FAILS, HOLDS, UNKNOWN, type Truth } from '../../engine/operators.js';
import type { Program } from '../../engine/program.js';
import { formatQuantity } from '../../common/quantities/format.js';
import type { CompiledRules } from '../rulebook.js';
import type { DerivedFact } from '../topics/derived-facts.js';
import { problem, within, type Placed, type Problem } from '../problem.js';
import type { Check } from '../schemas/topic.js';
import { axesOf, forAnyCatalog, forEachPoint, type Axis } from './sample-points.js';
import { factsOf } from '../../engine/conditions.js';
import { operandsOf, sortByDependency } from '../../engine/derivation.js';
import type { Field } from '../topics/fields.js';
import type { KnownFacts } from '../facts/fact.js';

function describePoint(axes: readonly Axis[], values: SlotValues): string {
  const clauses = axes.map(({ fact }) => {
    const value = values.get(fact.name) ?? 'missing';
    return `${fact.name} is ${typeof value === 'number' ? formatQuantity(value, fact.unit ?? '', 8) : value}`;
  });
  return clauses.join(' and ');
}

/** Calls `visit` with the rows that match at each sample point. False if there are too many points to try. */
function sampleRows(
  { rows, when, firstMatch }: DerivedFact,
  facts: KnownFacts,
  program: Program,
  visit: (matching: number[], allFail: boolean, where: () => string) => void,
): boolean {
  const axes = axesOf([when, ...rows.map((row) => row.when)], facts);
  if (axes === undefined) return false;
  const applies = program.slots.compile(when);
  const matchers = rows.map((row) => program.slots.compile(row.when));
  forEachPoint(axes, program.slots, (values) => {
    if (values.truthOf(applies) !== HOLDS) return;
    const truths = matchers.map((matches) => values.truthOf(matches));
    const matching = [...rows.keys()].filter((row) => truths[row] === HOLDS).slice(0, firstMatch ? 1 : undefined);
    visit(
      matching,
      truths.every((truth) => truth === FAILS),
      () => describePoint(axes, values),
    );
  });
  return true;
}

/** Finds gaps and overlaps for this catalog's products, and rows that no product of any catalog could reach. */
function checkRowCoverage(lookup: Placed<DerivedFact>, facts: KnownFacts, program: Program): Problem[] {
  const { at, rows, firstMatch } = lookup;
  const unmatched = new Set(rows.keys());
  const found = new Map<number | 'gap', Problem>();
  const markReached = (matching: number[]): void => matching.forEach((row) => unmatched.delete(row));

  const isSampled = sampleRows(lookup, facts, program, (matching, allFail, where) => {
    markReached(matching);
    const [first, second] = matching;
    if (second !== undefined && !found.has(second)) {
      found.set(second, problem(within(at, 'rows', second), `This row overlaps rows[${first}] where ${where()}.`));
    } else if (allFail && lookup.otherwise === undefined && !found.has('gap')) {
      found.set('gap', problem(within(at, 'rows'), `There is a gap: no row gives ${lookup.fact} where ${where()}.`));
    }
  });
  if (!isSampled || unmatched.size === 0 || !sampleRows(lookup, forAnyCatalog(facts), program, markReached))
    return [...found.values()];

  if (unmatched.size === rows.length)
    return [problem(at, `This ${firstMatch ? 'table' : lookup.origin} can never apply.`)];
  const unreachable = firstMatch
    ? 'This row can never apply: no values meet its cells, or the rows above it take them all first.'
    : 'This row can never apply.';
  return [...found.values(), ...[...unmatched].map((row) => problem(within(at, 'rows', row), unreachable))];
}

/** Reports a check that can never apply, or never pass. */
function checkSatisfiable({ id, when, require, at }: Placed<Check>, facts: KnownFacts, program: Program): Problem[] {
  const axes = axesOf([when, require], facts);
  if (axes === undefined) return [];
  const [applies, holds] = [program.slots.compile(when), program.slots.compile(require)];
  const outcomes = new Set<Truth>();
  forEachPoint(axes, program.slots, (values) => {
    if (values.truthOf(applies) === HOLDS) outcomes.add(values.truthOf(holds));
  });
  if (outcomes.has(HOLDS)) return [];
  return outcomes.size === 0
    ? [problem(within(at, 'when'), `No values of its facts make ${id} apply: it can never apply.`)]
    : [problem(within(at, 'require'), `No values of its facts meet ${id}: it can never hold.`)];
}

/** Finds gaps and overlaps between rows, and rules that can never hold or apply, by evaluating sample points. */
export function checkLogic({ derived, checks, facts, program }: CompiledRules): Problem[] {
  return [
    ...derived.flatMap((lookup) => checkRowCoverage(lookup, facts, program)),
    ...checks.flatMap((check) => checkSatisfiable(check, forAnyCatalog(facts), program)),
  ];
}

/** The facts that are missing when a duty omits every optional input, each with the input that it depends on. */
function absentFacts({ inputs, derived, contract }: CompiledRules): Map<string, Field> {
  const optional = inputs
    .filter((input) => !input.required && input.default === undefined && !contract.completed?.includes(input.fact))
    // Members of a group are skipped: only rules for duties that have the group read them.
    .filter(({ field }) => !field.includes('.'));
  const absent = new Map<string, Field>(optional.map((input) => [input.fact, input]));
  for (const { fact, when, override, rows } of sortByDependency(derived).ordered) {
    const missingInputs = rows.map((row) => operandsOf(row).flatMap((operand) => absent.get(operand) ?? [])[0]);
    const [input] = missingInputs;
    if (input && !when && override === undefined && !missingInputs.includes(undefined)) absent.set(fact, input);
  }
  return absent;
}

/** Finds checks that cannot be evaluated, and therefore reject, when a duty omits an optional input. */
export function findOptionalInputMistakes(rules: CompiledRules): Problem[] {
  const absent = absentFacts(rules);
  const defaults = new Map(rules.inputs.map((input) => [input.fact, input.default]));
  return rules.checks.flatMap(({ id, when, require, at }) => {
    if (!factsOf(when, require).some((fact) => absent.has(fact))) return [];
    const axes = (axesOf([when, require], rules.facts) ?? []).map(({ fact, values }) => {
      const defaultValue = defaults.get(fact.name);
      if (absent.has(fact.name)) return { fact, values: [undefined] };
      if (defaultValue !== undefined) return { fact, values: [defaultValue] };
      return { fact, values: values.filter((value) => value !== undefined) };
    });
    const [applies, holds] = [rules.program.slots.compile(when), rules.program.slots.compile(require)];
    const missingFacts = new Set<string | undefined>();
    forEachPoint(axes, rules.program.slots, (values) => {
      const scope = values.truthOf(applies);
      const undecided =
        scope === UNKNOWN ? when : scope === HOLDS && values.truthOf(holds) === UNKNOWN ? require : undefined;
      if (undecided) missingFacts.add(factsOf(undecided).find((fact) => absent.has(fact)));
    });
    const [fact] = missingFacts;
    if (axes.length === 0 || fact === undefined) return [];
    const knownTest = `{ "fact": "${fact}", "operator": "known", "value": true }`;
    const message = `A duty may leave out ${absent.get(fact)?.field}, and ${id} then rejects it. Add ${knownTest} to "when", or give the input a default.`;
    return [problem(within(at, when ? 'when' : 'require'), message)];
  });
}
