import type { SlotValues } from '../../engine/slots.js';
import { FAILS, HOLDS, UNKNOWN, type Truth } from '../../engine/operators.js';
import type { Program } from '../../engine/program.js';
import { formatQuantity } from '../../common/quantities/format.js';
import type { CompiledRules } from '../rulebook.js';
import type { DerivedFact } from '../topics/derived-facts.js';
import { problem, within, type Placed, type Problem } from '../problem.js';
import type { Check } from '../schemas/topic.js';
import { axesOf, forEachPoint, type Axis } from './sample-points.js';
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

/** Finds gaps, overlaps and unreachable rows. */
function checkRowCoverage(lookup: Placed<DerivedFact>, facts: KnownFacts, program: Program): Problem[] {
  const { at, rows, when, firstMatch } = lookup;
  const axes = axesOf([when, ...rows.map((row) => row.when)], facts);
  if (axes === undefined) return [];
  const applies = program.slots.compile(when);
  const matchers = rows.map((row) => program.slots.compile(row.when));
  const unmatched = new Set(rows.keys());
  const found = new Map<number | 'gap', Problem>();

  forEachPoint(axes, program.slots, (values) => {
    if (values.truthOf(applies) !== HOLDS) return;
    const truths = matchers.map((matches) => values.truthOf(matches));
    const matching = [...rows.keys()].filter((row) => truths[row] === HOLDS).slice(0, firstMatch ? 1 : undefined);
    for (const row of matching) unmatched.delete(row);
    const [first, second] = matching;
    const isGap = lookup.otherwise === undefined && truths.every((truth) => truth === FAILS);
    if (second !== undefined && !found.has(second)) {
      const message = `This row overlaps rows[${first}] where ${describePoint(axes, values)}.`;
      found.set(second, problem(within(at, 'rows', second), message));
    } else if (isGap && !found.has('gap')) {
      const message = `There is a gap: no row gives ${lookup.fact} where ${describePoint(axes, values)}.`;
      found.set('gap', problem(within(at, 'rows'), message));
    }
  });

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
    ...checks.flatMap((check) => checkSatisfiable(check, facts, program)),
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
