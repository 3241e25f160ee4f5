import { comparisonsOf, factsOf, limitFactOf, type Comparison, type Condition } from '../../../engine/conditions.js';
import { operandsOf } from '../../../engine/derivation.js';
import type { Value } from '../../../engine/operators.js';
import { isNumeric, type Fact } from '../../../rulebook/facts/declaration.js';
import { isCheck, type Rule } from './rule-graph.js';
import type { Probe } from './case-evaluator.js';
import type { Setting } from './test-case-builder.js';

/** Past this many combinations, an even spread of them is tried. */
const MOST_SETTINGS = 2000;
const SPREAD = 1_000_003;

/** What the rules ask about one fact. */
interface Axis {
  readonly fact: Fact;
  readonly named: Set<Value>;
  /** Its size matters, not only on which side of a threshold it lies. */
  measured: boolean;
}

/** Rules, with the probe of the rulebook that they stand in. */
export type Asking = readonly (readonly [Probe, readonly Rule[]])[];

export function conditionsOf(rule: Rule): (Condition | undefined)[] {
  return isCheck(rule) ? [rule.when, rule.require] : [rule.when, ...rule.rows.map(({ when }) => when)];
}

/** A comparison's limit, where it is the same for every duty. */
function thresholdsOf(comparison: Comparison, probe: Probe): Value[] | undefined {
  const limitFact = limitFactOf(comparison);
  if (limitFact === undefined) return [comparison.value].flat() as Value[];
  return probe.outline.constants.has(limitFact) ? [probe.constants[limitFact]] : undefined;
}

function gatherAxes(asking: Asking): Map<string, Axis> {
  const axes = new Map<string, Axis>();
  for (const [probe, rules] of asking) {
    const { outline } = probe;
    const axisOf = (name: string): Axis | undefined => {
      const fact = outline.rig.rules.facts.get(name);
      if (!fact || [outline.rig.ownFacts, outline.loadFacts, outline.constants].some((set) => set.has(name))) return;
      // A derived number is set like any other, but only where both rulebooks would take it.
      const shared = asking.every(([other]) => other.outline.derived.has(name));
      if (outline.derived.has(name) && !(shared && isNumeric(fact))) return;
      const key = outline.keyOf(name);
      const axis = axes.get(key) ?? { fact, named: new Set(), measured: false };
      for (const value of fact.type === 'boolean' ? [false, true] : (fact.values ?? [])) axis.named.add(value);
      axes.set(key, axis);
      return axis;
    };
    const measure = (name: string): void => {
      const axis = outline.inputs.has(name) || name === 'strands' ? axisOf(name) : undefined;
      if (axis) axis.measured = true;
    };
    for (const comparison of rules.flatMap(conditionsOf).flatMap(comparisonsOf)) {
      const thresholds = comparison.operator === 'known' ? undefined : thresholdsOf(comparison, probe);
      if (thresholds === undefined) factsOf(comparison).forEach(measure);
      for (const threshold of thresholds ?? []) axisOf(comparison.fact)?.named.add(threshold);
      if (comparison.operator === 'known') axes.get(outline.keyOf(comparison.fact))?.named.add(undefined);
    }
    for (const rule of rules) if (!isCheck(rule)) rule.rows.flatMap(operandsOf).forEach(measure);
  }
  return axes;
}

/** The ends of a fact's range, and round numbers between them. */
function samplesOf({ minimum = 0, maximum = 1e6 }: Fact): number[] {
  const between = [0.1, 3, 100, 3000, 100_000].filter((one) => one > minimum && one < maximum);
  return [...(minimum === 0 ? [] : [minimum]), ...between, maximum];
}

/** Each threshold, and one value in each stretch beside it: between thresholds no comparison changes its result. */
function valuesOf({ fact, named, measured }: Axis): Value[] {
  if (!isNumeric(fact)) return [...named, ...(fact.type === 'text' ? ['any other text'] : [])];
  const edges = [...named].filter((one) => typeof one === 'number').sort((a, b) => a - b);
  const { minimum = -Infinity, maximum = Infinity } = fact;
  const reach = (edge: number): number => (fact.type === 'integer' ? 1 : Math.abs(edge) / 2 || 1);
  const points = edges.flatMap((edge, index) => [
    (edge + (edges[index - 1] ?? Math.max(edge - 2 * reach(edge), minimum))) / 2,
    edge,
    ...(index === edges.length - 1 ? [Math.min(edge + reach(edge), maximum)] : []),
  ]);
  const numbers = [...points, ...(measured && fact.values === undefined ? samplesOf(fact) : [])]
    .map((point) => (fact.type === 'integer' ? Math.ceil(point) : point))
    .filter((point) => point >= minimum && point <= maximum);
  return [...new Set(numbers), ...(named.has(undefined) ? [undefined] : [])];
}

/**
 * Settings that reach every row and both sides of every threshold of these rules, in all combinations.
 * With `orAsItIs`, each fact is also left as the duty has it, which tries defaults and what the core computes.
 */
export function settingsFor(asking: Asking, orAsItIs = false): Setting[] {
  const axes = Array.from(gatherAxes(asking), ([key, axis]): Setting[] => {
    const set = valuesOf(axis).map((value) => ({ [key]: value }));
    const derived = axis.fact.origin !== 'input' && axis.fact.origin !== 'core';
    return orAsItIs || derived || set.length === 0 ? [{}, ...set] : set;
  });
  const total = axes.reduce((count, options) => count * options.length, 1);
  return Array.from({ length: Math.min(total, MOST_SETTINGS) }, (_, index) => {
    let rest = total > MOST_SETTINGS ? (index * SPREAD) % total : index;
    return axes.reduce<Setting>((setting, options) => {
      const option = options[rest % options.length];
      rest = Math.floor(rest / options.length);
      return { ...setting, ...option };
    }, {});
  });
}

export function distinct(settings: readonly Setting[]): Setting[] {
  const keyOf = (setting: Setting): string => Object.entries(setting).map(String).sort().join(';');
  return [...new Map(settings.map((setting) => [keyOf(setting), setting])).values()];
}

/** Each of `settings` laid over each of `under`. */
export function crossed(under: readonly Setting[], settings: readonly Setting[]): Setting[] {
  return distinct(under.flatMap((base) => settings.map((setting) => ({ ...base, ...setting }))));
}

/** A rule, and the tables that give the words and yes-or-no answers that its conditions ask about. */
function withDeciding(rule: Rule, probe: Probe): Rule[] {
  const asked = factsOf(...conditionsOf(rule)).flatMap((fact) => probe.outline.derived.get(fact) ?? []);
  return [rule, ...asked.filter((one) => !isNumeric(one)).flatMap((one) => withDeciding(one, probe))];
}

/** The settings of each rule on its own. A rule of one rulebook is taken together with its namesake in the other. */
export function settingsOfEach(asking: Asking): Setting[] {
  const nameOf = (rule: Rule): string => (isCheck(rule) ? `check ${rule.id}` : rule.fact);
  const names = new Set(asking.flatMap(([, rules]) => rules.map(nameOf)));
  const own = [...names].flatMap((name) =>
    settingsFor(
      asking.map(([probe, rules]) => [
        probe,
        rules.filter((rule) => nameOf(rule) === name).flatMap((rule) => withDeciding(rule, probe)),
      ]),
    ),
  );
  const overridden = asking.flatMap(([{ outline }, rules]) =>
    rules.flatMap((rule) => {
      const input = isCheck(rule) ? undefined : outline.rig.rules.facts.get(rule.override ?? '');
      const values = input?.origin === 'input' && isNumeric(input) ? samplesOf(input).slice(0, 2) : [];
      return values.map((value) => ({ [outline.keyOf(input?.name ?? '')]: value }));
    }),
  );
  return distinct([{}, ...own, ...overridden]);
}
