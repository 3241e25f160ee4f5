import { listOf, worded, type Message } from '../../common/messages/message.js';
import { say, sayRule } from '../../common/messages/say.js';
import { comparisonsOf, limitFactOf, type Comparison, type Condition } from '../../engine/conditions.js';
import type { Evaluator } from '../../engine/evaluator.js';
import { parseExpression, type Expression } from '../../engine/expression.js';
import { compare, type Limit, type OperatorName } from '../../engine/operators.js';
import type { Rulebook, RuleSet } from '../../rulebook/rulebook.js';
import type { Source } from '../../rulebook/schemas/common.js';
import { ruleCode } from '../../rulebook/texts/rule-codes.js';
import type { DerivedFact } from '../../rulebook/topics/derived-facts.js';
import { cite } from '../../selection/caveats.js';
import type { Duty } from '../../selection/duty.js';
import { roundForAnswer } from '../../selection/findings.js';
import type { OperatingPoint } from '../../selection/operating-points.js';
import { originAtPoint } from '../../selection/point-names.js';
import type { Product } from '../../selection/search-space.js';
import { articleBasis, ratingBasis, stockBoreBasis } from './catalog-basis.js';
import { TRIGONOMETRIC_FORMULAS, coreFormulasFor } from './core-formulas.js';
import { Figures } from './figures.js';
import { evaluate } from './format-formula.js';
import type { Step } from './schemas.js';
import { templateWorking, workingOf, type Working } from './working.js';

/** Answers are rounded to seven digits, and a formula may combine several such figures. */
const TOLERANCE = 1e-5;

/** For each operator, the sign to print if the comparison fails, and if it holds. */
const RELATIONS: Readonly<Partial<Record<OperatorName, readonly string[]>>> = {
  lessThan: ['≥', '<'],
  lessThanInclusive: ['>', '≤'],
  greaterThan: ['≤', '>'],
  greaterThanInclusive: ['<', '≥'],
};

/** A step, and the facts that a reader needs before it. */
type StepWithInputs = Omit<Step, 'part'> & Pick<Working, 'reads'>;

interface Derivation extends Working, Pick<Step, 'kind' | 'row'> {
  readonly basis?: Message;
  readonly source?: Source;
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
  readonly #figures: Figures;

  constructor(
    private readonly rulebook: Rulebook,
    private readonly judged: Judged,
  ) {
    this.#figures = new Figures(judged.rules, judged.evaluator);
  }

  /** Undefined for a fact that the request gives, or that only names the drive. */
  build(fact: string): StepWithInputs | undefined {
    const { rules } = this.judged;
    const derived = rules.derived.find((rule) => rule.fact === fact || rule.withoutOverride === fact);
    const derivation = derived ? this.#byRule(fact, derived) : this.#byCore(fact);
    if (derivation === undefined) return undefined;
    const { source, basis, ...working } = derivation;
    const { label = fact, unit } = rules.facts.get(fact) ?? {};
    const value = this.#figures.valueOf(fact);
    const result =
      value === undefined ? say('step.no-figure') : say('step.result', { value: this.#figures.show(fact) });
    return {
      fact,
      ...worded('label', sayRule(ruleCode(rules.folder, 'label', fact), label)),
      ...(value !== undefined && { value: roundForAnswer(value) }),
      ...(unit && { unit }),
      ...worded('result', result),
      ...working,
      ...(basis && worded('basis', basis)),
      ...(source && { source: cite(source, this.rulebook) }),
    };
  }

  #reproducesFact(fact: string, expression: Expression): boolean {
    const { numberOf } = this.#figures;
    return Math.abs(evaluate(expression, numberOf) - numberOf(fact)) <= TOLERANCE * Math.abs(numberOf(fact));
  }

  #describeComparison(comparison: Comparison): Message {
    const { fact, operator } = comparison;
    const [{ evaluator }, figures] = [this.judged, this.#figures];
    const limitFact = limitFactOf(comparison);
    const limit = limitFact === undefined ? (comparison.value as Limit) : evaluator.get(limitFact);
    const label = figures.labelOf(fact);
    const value = evaluator.get(fact) === undefined ? say('basis.not-given') : figures.show(fact);
    const relation = RELATIONS[operator]?.[compare(operator, evaluator.get(fact), limit)];
    if (relation === undefined) return say('basis.value', { label, value });
    const shownLimit = figures.showLike(fact, limitFact === undefined ? limit : figures.valueOf(limitFact));
    return say('basis.comparison', { label, value, relation, limit: shownLimit });
  }

  /** Why a table row applies. A default row has no condition, so the conditions of the other rows are shown. */
  #basis(condition: Condition | undefined, { rows }: DerivedFact): Pick<Derivation, 'basis' | 'reads'> {
    const comparisons = condition ? comparisonsOf(condition) : rows.flatMap(({ when }) => comparisonsOf(when));
    const onePerFact = new Map(comparisons.map((comparison) => [comparison.fact, comparison])).values();
    const texts = [...(condition ? comparisons : onePerFact)].map((comparison) => this.#describeComparison(comparison));
    const distinct = [...new Map(texts.map((text) => [text.message, text])).values()];
    return {
      reads: comparisons.map(({ fact }) => fact),
      basis: say('basis.row', { conditions: listOf('semicolon', distinct) }),
    };
  }

  #byRule(fact: string, derived: DerivedFact): Derivation {
    const origin = this.judged.evaluator.originOf(fact);
    const { override = '', origin: kind, source } = derived;
    if (origin === 'override')
      return { kind: 'given', reads: [], basis: say('basis.given', { label: this.#figures.labelOf(override) }) };
    const row = typeof origin === 'number' ? derived.rows[origin] : undefined;
    if (row === undefined) {
      const basis = say(origin === 'otherwise' ? 'basis.not-applicable' : 'basis.figure-missing');
      return { kind: kind === 'lookup' ? 'table' : kind, reads: [], basis, source };
    }
    const worked =
      row.expression === undefined ? { reads: [] } : workingOf(fact, parseExpression(row.expression), this.#figures);
    if (kind !== 'lookup') return { kind, ...worked, source };
    const basis = this.#basis(row.when, derived);
    const reads = [...basis.reads, ...worked.reads];
    return { kind: 'table', row: Number(origin) + 1, ...basis, ...worked, reads, source: row.source ?? source };
  }

  #byCore(fact: string): Derivation | undefined {
    const { rules, product, duty, evaluator, point } = this.judged;
    const [{ catalog }, figures] = [this.rulebook, this.#figures];
    const atPoint = point && originAtPoint(fact, point);
    if (atPoint) return { kind: 'given', reads: [], basis: atPoint };
    const source = product.sources[fact];
    const input = rules.inputs.find((field) => field.fact === fact);
    // If the load is given in two ways the larger counts, so the power may differ from the given one.
    if (input && duty.given[input.field] === evaluator.get(fact)) return undefined;
    const { role } = rules.facts.get(fact) ?? {};
    const [, size, bore] = /^(small|large)(StockBore|MaxBoreMm)$/.exec(role ?? fact) ?? [];
    const sprocket = [catalog, product.id, figures, fact, size === 'small' ? 'small' : 'large'] as const;
    const ofBore = bore && (articleBasis(...sprocket) ?? (bore === 'StockBore' && stockBoreBasis(...sprocket)));
    if (ofBore) return { kind: 'catalog', reads: [], ...ofBore };
    const template = Object.hasOwn(TRIGONOMETRIC_FORMULAS, fact) ? TRIGONOMETRIC_FORMULAS[fact] : undefined;
    if (template !== undefined) return { kind: 'formula', ...templateWorking(template, figures) };
    const expression = coreFormulasFor(fact, this.rulebook, rules, product.id)
      .map(parseExpression)
      .find((formula) => this.#reproducesFact(fact, formula));
    if (expression) return { kind: 'formula', ...workingOf(fact, expression, figures), source };
    if (fact === 'strandRatingKw' || fact === 'tableRatingKw') {
      const basis = ratingBasis(catalog, product.id, figures, rules.facts.has('strandRatingKw'));
      return { kind: 'catalog', reads: [], basis, source };
    }
    return source && { kind: 'catalog', reads: [], basis: say('basis.product', { product: product.id }), source };
  }
}
