import { factsOf } from '../../engine/conditions.js';
import { operandsOf, sortByDependency } from '../../engine/derivation.js';
import { HOLDS, UNKNOWN } from '../../engine/operators.js';
import type { Program } from '../../engine/program.js';
import type { Declarations } from '../declarations.js';
import type { Field } from '../fields.js';
import { problem, within, type Problem } from '../problem.js';
import { axesOf, forEachPoint } from './sample-points.js';

/** The facts that an ordinary duty lacks, each with the optional input that it waits for. */
function absentFacts({ inputs, derived, contract }: Declarations): Map<string, Field> {
  const optional = inputs.filter(
    // A member of a group is read only by rules for duties that have the group.
    (input) =>
      !input.required &&
      input.default === undefined &&
      !input.field.includes('.') &&
      !contract.completed?.includes(input.fact),
  );
  const absent = new Map<string, Field>(optional.map((input) => [input.fact, input]));
  for (const { fact, when, override, rows } of sortByDependency(derived).ordered) {
    const awaited = rows.map((row) => operandsOf(row).flatMap((operand) => absent.get(operand) ?? [])[0]);
    const [input] = awaited;
    if (input && !when && override === undefined && !awaited.includes(undefined)) absent.set(fact, input);
  }
  return absent;
}

/** Checks that cannot be evaluated, and so reject, for a duty that leaves out what it may. */
export function findUnguardedInputs(rules: Declarations, program: Program): Problem[] {
  const absent = absentFacts(rules);
  const defaults = new Map(rules.inputs.map((input) => [input.fact, input.default]));
  return rules.checks.flatMap(({ id, when, require, at }) => {
    if (!factsOf(when, require).some((fact) => absent.has(fact))) return [];
    const axes = (axesOf([when, require], rules.facts) ?? []).map(({ fact, values }) => {
      const usual = defaults.get(fact.name);
      if (absent.has(fact.name)) return { fact, values: [undefined] };
      return { fact, values: usual === undefined ? values.filter((value) => value !== undefined) : [usual] };
    });
    const [applies, holds] = [program.slots.compile(when), program.slots.compile(require)];
    const lacking = new Set<string | undefined>();
    forEachPoint(axes, program.slots, (values) => {
      const scope = values.truthOf(applies);
      const open =
        scope === UNKNOWN ? when : scope === HOLDS && values.truthOf(holds) === UNKNOWN ? require : undefined;
      if (open) lacking.add(factsOf(open).find((fact) => absent.has(fact)));
    });
    const [fact] = lacking;
    if (axes.length === 0 || fact === undefined) return [];
    const guard = `{ "fact": "${fact}", "operator": "known", "value": true }`;
    const message = `A duty may leave out ${absent.get(fact)?.field}, and ${id} then rejects it. Add ${guard} to "when", or give the input a default.`;
    return [problem(within(at, when ? 'when' : 'require'), message)];
  });
}
