import { factsOf } from '../../engine/conditions.js';
import { operandsOf, sortByDependency } from '../../engine/derivation.js';
import { HOLDS, UNKNOWN } from '../../engine/operators.js';
import type { CompiledRules } from '../rulebook.js';
import type { Field } from '../topics/fields.js';
import { problem, within, type Problem } from '../problem.js';
import { axesOf, forEachPoint } from './sample-points.js';

/** The facts that are missing when a duty omits every optional input, each with the input that it depends on. */
function absentFacts({ inputs, derived, contract }: CompiledRules): Map<string, Field> {
  const optional = inputs.filter(
    // Members of a group are skipped: only rules for duties that have the group read them.
    (input) =>
      !input.required &&
      input.default === undefined &&
      !input.field.includes('.') &&
      !contract.completed?.includes(input.fact),
  );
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
