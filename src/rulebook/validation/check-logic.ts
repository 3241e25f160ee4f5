import type { SlotValues } from '../../engine/slots.js';
import { FAILS, HOLDS } from '../../engine/operators.js';
import type { Program } from '../../engine/program.js';
import { formatQuantity } from '../../common/quantities/format.js';
import type { CompiledRules } from '../rulebook.js';
import type { DerivedFact } from '../derived.js';
import { problem, within, type Placed, type Problem } from '../problem.js';
import type { Check } from '../schemas/topic.js';
import type { KnownFacts } from './check-names.js';
import { axesOf, forEachPoint, type Axis } from './sample-points.js';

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
  const found = new Map<string, Problem>();
  const report = (key: string, make: () => Problem): unknown => found.has(key) || found.set(key, make());

  forEachPoint(axes, program.slots, (values) => {
    if (values.truthOf(applies) !== HOLDS) return;
    const truths = matchers.map((matches) => values.truthOf(matches));
    const matching = [...rows.keys()].filter((row) => truths[row] === HOLDS).slice(0, firstMatch ? 1 : undefined);
    for (const row of matching) unmatched.delete(row);
    const [first, second] = matching;
    const where = (): string => describePoint(axes, values);
    if (second !== undefined) {
      report(`row ${second}`, () =>
        problem(within(at, 'rows', second), `This row overlaps rows[${first}] where ${where()}.`),
      );
    } else if (lookup.otherwise === undefined && truths.every((truth) => truth === FAILS)) {
      report('gap', () => problem(within(at, 'rows'), `There is a gap: no row gives ${lookup.fact} where ${where()}.`));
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
  const seen = new Set<string>();
  forEachPoint(axes, program.slots, (values) => {
    if (values.truthOf(applies) !== HOLDS) return;
    seen.add('applies');
    if (values.truthOf(holds) === HOLDS) seen.add('holds');
  });
  if (!seen.has('applies'))
    return [problem(within(at, 'when'), `No values of its facts make ${id} apply: it can never apply.`)];
  if (!seen.has('holds'))
    return [problem(within(at, 'require'), `No values of its facts meet ${id}: it can never hold.`)];
  return [];
}

/** Finds gaps and overlaps between rows, and rules that can never hold or apply, by evaluating sample points. */
export function checkLogic({ derived, checks, facts, program }: CompiledRules): Problem[] {
  return [
    ...derived.flatMap((lookup) => checkRowCoverage(lookup, facts, program)),
    ...checks.flatMap((check) => checkSatisfiable(check, facts, program)),
  ];
}
