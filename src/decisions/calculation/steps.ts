import { comparisonsOf, limitFactOf, type Comparison, type Condition } from '../../engine/conditions.js';
import type { Evaluator } from '../../engine/evaluator.js';
import { factsIn, parseExpression, type Expression } from '../../engine/expression.js';
import { compare, type Limit, type OperatorName, type Value } from '../../engine/operators.js';
import { formatQuantity } from '../../common/quantities/format.js';
import { unitIn, valueIn, type System } from '../../common/quantities/systems.js';
import type { DerivedFact } from '../../rulebook/topics/derived-facts.js';
import { fillPlaceholders, placeholdersIn } from '../../common/messages/placeholders.js';
import type { Rulebook, RuleSet } from '../../rulebook/rulebook.js';
import type { Source } from '../../rulebook/schemas/common.js';
import { lineageOf } from '../../rulebook/catalog/inheritance.js';
import { stockBoreStepAt } from '../../rulebook/catalog/stock-bores.js';
import { cite } from '../../selection/caveats.js';
import type { Duty } from '../../selection/duty.js';
import { roundForAnswer } from '../../selection/findings.js';
import type { OperatingPoint } from '../../selection/operating-points.js';
import { originAtPoint } from '../../selection/point-names.js';
import type { Product } from '../../selection/search-space.js';
import { disclosed, lowerFirst, showValue } from '../../selection/wording.js';
import { TRIGONOMETRIC_FORMULAS, coreFormulasFor } from './core-formulas.js';
import type { Step } from './schemas.js';
import { evaluatesTo, formatFormula } from './format-formula.js';

/** With four digits, a reader who recomputes a step gets the same first three. */
const DIGITS = 4;

/** These units are dropped inside a formula. */
const COUNT_UNITS = /(:1| teeth| links)$/;

/** For each operator, the sign to print if the comparison fails, and if it holds. */
const RELATIONS: Readonly<Partial<Record<OperatorName, readonly string[]>>> = {
  lessThan: ['≥', '<'],
  lessThanInclusive: ['>', '≤'],
  greaterThan: ['≤', '>'],
  greaterThanInclusive: ['<', '≥'],
};

/** A step, and the facts that a reader needs before it. */
type StepWithInputs = Omit<Step, 'part'> & { readonly reads: readonly string[] };

type Derivation = Pick<StepWithInputs, 'kind' | 'reads' | 'formula' | 'worked' | 'row' | 'basis'> & {
  readonly source?: Source;
};

function showIn(units: System, value: Limit, unit = '', digits = DIGITS): string {
  const converted = typeof value === 'number' ? valueIn(units, value, unit) : value;
  return showValue(converted, unitIn(units, unit), digits);
}

/** The index of a value among ascending points, or the two indexes around it. Below all points, it is the first. */
function neighboringIndexes(points: readonly number[], value: number): number[] {
  const upper = points.findIndex((point) => point >= value * (1 - 1e-9));
  return upper <= 0 || (points[upper] ?? 0) <= value * (1 + 1e-9) ? [upper] : [upper - 1, upper];
}

/** A drive or coupling as the evaluator holds it. */
export interface Judged {
  readonly rules: RuleSet;
  readonly duty: Duty;
  readonly product: Product;
  readonly evaluator: Evaluator;
  /** Undefined where the duty has only the one. */
  readonly point: OperatingPoint | undefined;
}

/** Builds the step that shows how a fact of a judged drive or coupling got its value. */
export class StepBuilder {
  constructor(
    private readonly rulebook: Rulebook,
    private readonly judged: Judged,
    private readonly units: System,
  ) {}

  /** Undefined for a fact that the request gives, or that only names the drive. */
  build(fact: string): StepWithInputs | undefined {
    const { rules } = this.judged;
    const derived = rules.derived.find((rule) => rule.fact === fact || rule.withoutOverride === fact);
    const { source, ...derivation } = (derived ? this.#byRule(fact, derived) : this.#byCore(fact)) ?? {};
    if (!('kind' in derivation)) return undefined;
    const { label = fact, unit } = rules.facts.get(fact) ?? {};
    const value = this.#valueOf(fact);
    const result = value === undefined ? 'no figure' : this.#show(fact);
    return {
      fact,
      label,
      ...(value !== undefined && { value: roundForAnswer(value) }),
      ...(unit && { unit }),
      result,
      ...derivation,
      ...(source && { source: cite(source, this.rulebook) }),
    };
  }

  #valueOf(fact: string): Value {
    return disclosed(fact, this.judged.evaluator.get(fact), this.judged.rules.facts);
  }

  #unitOf(fact: string): string {
    return this.judged.rules.facts.get(fact)?.unit ?? '';
  }

  #labelOf = (fact: string): string => lowerFirst(this.judged.rules.facts.get(fact)?.label ?? fact);

  #show(fact: string, units = this.units): string {
    // A pitch is exact, and has more digits than the rest.
    return showIn(units, this.#valueOf(fact), this.#unitOf(fact), fact === 'pitchMm' ? 5 : DIGITS);
  }

  #numberIn(units: System, fact: string): number {
    const { rules, evaluator } = this.judged;
    return rules.facts.has(fact) ? valueIn(units, Number(evaluator.get(fact)), this.#unitOf(fact)) : NaN;
  }

  #reproducesFact(units: System, fact: string, expression: Expression): boolean {
    return evaluatesTo(expression, (name) => this.#numberIn(units, name), this.#numberIn(units, fact));
  }

  #formulaDetails(fact: string, expression: Expression): Pick<Derivation, 'formula' | 'worked' | 'reads'> {
    const reads = factsIn(expression);
    // A formula that holds in metric units alone is worked in those, and only its result is converted.
    const units = this.#reproducesFact(this.units, fact, expression) ? this.units : 'metric';
    const metricResult = this.#show(fact, units) === this.#show(fact) ? '' : ` = ${this.#show(fact, units)}`;
    const worked = formatFormula(expression, (name) => this.#show(name, units).replace(COUNT_UNITS, '')) + metricResult;
    if (reads.length === 0) return 'number' in expression ? { reads } : { reads, worked };
    return { reads, formula: formatFormula(expression, this.#labelOf), ...(!('fact' in expression) && { worked }) };
  }

  #describeComparison(comparison: Comparison): string {
    const { fact, operator } = comparison;
    const { evaluator } = this.judged;
    const limitFact = limitFactOf(comparison);
    const limit = limitFact === undefined ? (comparison.value as Limit) : evaluator.get(limitFact);
    const value = evaluator.get(fact) === undefined ? 'not given' : this.#show(fact);
    const relation = RELATIONS[operator]?.[compare(operator, evaluator.get(fact), limit)];
    const shownLimit = showIn(
      this.units,
      limitFact === undefined ? limit : this.#valueOf(limitFact),
      this.#unitOf(fact),
    );
    const bound = relation === undefined ? '' : ` (${relation} ${shownLimit})`;
    return `${this.#labelOf(fact)}: ${value}${bound}`;
  }

  /** Why a table row applies. A default row has no condition, so the conditions of the other rows are shown. */
  #basis(condition: Condition | undefined, { rows }: DerivedFact): Pick<Derivation, 'basis' | 'reads'> {
    const comparisons = condition ? comparisonsOf(condition) : rows.flatMap(({ when }) => comparisonsOf(when));
    const onePerFact = new Map(comparisons.map((comparison) => [comparison.fact, comparison])).values();
    const texts = [...(condition ? comparisons : onePerFact)].map((comparison) => this.#describeComparison(comparison));
    return { reads: comparisons.map(({ fact }) => fact), basis: [...new Set(texts)].join('; ') };
  }

  #byRule(fact: string, derived: DerivedFact): Derivation {
    const origin = this.judged.evaluator.originOf(fact);
    const { override = '', origin: kind, source } = derived;
    if (origin === 'override') return { kind: 'given', reads: [], basis: `as the ${this.#labelOf(override)}` };
    const row = typeof origin === 'number' ? derived.rows[origin] : undefined;
    if (row === undefined) {
      const basis = origin === 'otherwise' ? 'does not apply here' : 'a figure that it needs is missing';
      return { kind: kind === 'lookup' ? 'table' : kind, reads: [], basis, source };
    }
    const worked =
      row.expression === undefined ? { reads: [] } : this.#formulaDetails(fact, parseExpression(row.expression));
    if (kind !== 'lookup') return { kind, ...worked, source };
    const basis = this.#basis(row.when, derived);
    const reads = [...basis.reads, ...worked.reads];
    return { kind: 'table', row: Number(origin) + 1, ...basis, ...worked, reads, source: row.source ?? source };
  }

  #byCore(fact: string): Derivation | undefined {
    const { rules, product, duty, evaluator, point } = this.judged;
    const basis = point && originAtPoint(fact, point)?.message;
    if (basis !== undefined) return { kind: 'given', reads: [], basis };
    const source = product.sources[fact];
    const input = rules.inputs.find((field) => field.fact === fact);
    // If the load is given in two ways the larger counts, so the power may differ from the given one.
    if (input && duty.given[input.field] === evaluator.get(fact)) return undefined;
    const template = Object.hasOwn(TRIGONOMETRIC_FORMULAS, fact) ? TRIGONOMETRIC_FORMULAS[fact] : undefined;
    if (template !== undefined) {
      const formula = fillPlaceholders(template, this.#labelOf);
      const worked = fillPlaceholders(template, (name) => this.#show(name).replace(COUNT_UNITS, ''));
      return { kind: 'formula', formula, worked, reads: placeholdersIn(template) };
    }
    const expression = coreFormulasFor(fact, this.rulebook, rules, product.id)
      .map(parseExpression)
      .find((formula) => this.#reproducesFact('metric', fact, formula));
    if (expression) return { kind: 'formula', ...this.#formulaDetails(fact, expression), source };
    if (fact === 'strandRatingKw' || fact === 'tableRatingKw')
      return { kind: 'catalog', reads: [], basis: this.#describeRatingCells(), source };
    const { role } = rules.facts.get(fact) ?? {};
    if (role === 'smallStockBore' || role === 'largeStockBore')
      return this.#stockBore(fact, role === 'smallStockBore' ? 'small' : 'large');
    return source && { kind: 'catalog', reads: [], basis: `of ${product.id}`, source };
  }

  /** A stock bore is the listed one, unless the largest hub or an override for this very sprocket gives it. */
  #stockBore(fact: string, size: 'small' | 'large'): Derivation {
    const { product, evaluator } = this.judged;
    const { chains, sprockets, sources } = this.rulebook.catalog;
    const teeth = Number(evaluator.get(`${size}Teeth`));
    const step = stockBoreStepAt(chains.find(({ id }) => id === product.id)?.stockBores ?? [], teeth);
    const override = sprockets.boreOverrides.find((entry) => entry.chain === product.id && entry.teeth === teeth);
    const isListed = step !== undefined && !override && step.boreMm === evaluator.get(fact);
    const largest = formatQuantity(
      this.#numberIn(this.units, `${size}MaxBoreMm`),
      unitIn(this.units, 'mm'),
      DIGITS,
      'floor',
    );
    return {
      kind: 'catalog',
      reads: [],
      basis: `of ${product.id} with ${teeth} teeth; made to order, up to ${largest}`,
      source: isListed ? step.source : sources.lookUp((override ?? sprockets.bore).source),
    };
  }

  /** The table cells from which the rating is read, as the table prints them, and what is then done with them. */
  #describeRatingCells(): string {
    const { rules, evaluator, product } = this.judged;
    const { chains, couplings, series, tables } = this.rulebook.catalog;
    const isDrive = rules.facts.has('strandRatingKw');
    const chain = chains.find(({ id }) => isDrive && id === product.id);
    const table = (isDrive ? chain?.ratingTable : couplings.ratingTable) ?? '';
    const { rows = [], speedsRpm = [] } = tables.get(table) ?? {};
    const speedRpm = Number(evaluator.get(isDrive ? 'smallSpeedRpm' : 'speedRpm'));

    const labels = rows.map(({ label }) => label);
    const rowIndexes = isDrive
      ? neighboringIndexes(labels.map(Number), Number(evaluator.get('smallTeeth')))
      : [labels.indexOf(product.id)];
    const cells = rowIndexes.flatMap((row) =>
      neighboringIndexes(speedsRpm, speedRpm).flatMap((column) => {
        const [kw, rpm = 0] = [rows[row]?.kw[column], speedsRpm[column]];
        const teeth = isDrive ? `${labels[row]} teeth and ` : '';
        return kw ? [{ rpm, text: `${showIn(this.units, kw, 'kW')} at ${teeth}${rpm} r/min` }] : [];
      }),
    );
    if (cells[0] === undefined) return 'no table gives one here';

    const speed = showValue(speedRpm, 'r/min', DIGITS);
    const parts = [`table ${table}: ${cells.map(({ text }) => text).join(', ')}`];
    if (cells.length > 1) parts.push(`interpolated log-log to ${speed}`);
    if (speedRpm < cells[0].rpm * (1 - 1e-9)) parts.push(`in proportion down to ${speed}`);
    for (const { id, factor } of lineageOf(chain?.series ?? '', series)) {
      if (factor !== undefined) parts.push(`times ${factor} for ${id} chain`);
    }
    return parts.join('; ');
  }
}
