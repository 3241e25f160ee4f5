/**
 * Restates a formula on metric figures as one on inch figures. A metric figure is its inch figure times a scale, and
 * scales pass through products and powers, so they end in one constant: 60 × kW / (m/min) becomes 33000 × hp / (ft/min).
 * Where they cannot pass, as in a sum of unlike terms, an exponent or a rounding, the term is converted in place.
 */
import { formatNumber } from '../../common/quantities/format.js';
import { valueIn } from '../../common/quantities/systems.js';
import { factsIn, type Expression, type Operation } from '../../engine/expression.js';
import { evaluate } from './format-formula.js';

/** A term on inch figures, which gives the metric term's value when it is multiplied by `scale`. */
interface Scaled {
  readonly term: Expression;
  readonly scale: number;
}

/** A number in a product, with 1 if it multiplies and −1 if it divides. */
interface Constant {
  readonly node: { readonly number: number };
  readonly power: number;
}

const of = (operation: Operation, ...operands: Expression[]): Expression => ({ operation, operands });
const isOne = (value: number): boolean => Math.abs(value - 1) < 1e-9;

function productParts(term: Expression): readonly [left: Expression, right: Expression, isQuotient: boolean] | [] {
  if (!('operation' in term) || (term.operation !== '*' && term.operation !== '/')) return [];
  const [left, right] = term.operands;
  return left && right ? [left, right, term.operation === '/'] : [];
}

function constantsOf(term: Expression, power = 1): Constant[] {
  if ('number' in term) return term.number === Math.PI || term.number === 0 ? [] : [{ node: term, power }];
  const [left, right, isQuotient] = productParts(term);
  return left && right ? [...constantsOf(left, power), ...constantsOf(right, isQuotient ? -power : power)] : [];
}

/** Gives a constant of a product another value, and leaves out a factor or a divisor of 1. */
function withConstant(term: Expression, node: Constant['node'], number: number): Expression {
  if (term === node) return { number };
  const [left, right, isQuotient] = productParts(term);
  if (!left || !right) return term;
  if (number === 1 && right === node) return left;
  if (number === 1 && left === node && !isQuotient) return right;
  return of(isQuotient ? '/' : '*', withConstant(left, node, number), withConstant(right, node, number));
}

const cancelling = (term: Expression, factor: number): Constant | undefined =>
  constantsOf(term).find(({ node, power }) => isOne(node.number * factor ** power));

/** The constant that is most likely there for the sake of units. */
const conversionConstant = (term: Expression): Constant | undefined =>
  constantsOf(term).sort((a, b) => Math.abs(Math.log(b.node.number)) - Math.abs(Math.log(a.node.number)))[0];

/** A metric figure is `(inch − zero) × scale`. */
function conversionOf(unit: string): { zero: number; scale: number } {
  const zero = valueIn('inch', 0, unit);
  return { zero, scale: 1 / (valueIn('inch', 1, unit) - zero) };
}

class InchFormula {
  constructor(
    private readonly unitOf: (fact: string) => string,
    private readonly digits: number,
  ) {}

  /** The term that gives the same value at another scale. */
  rescale({ term, scale }: Scaled, wanted: number): Expression {
    const factor = scale / wanted;
    if (isOne(factor) || ('number' in term && term.number === 0)) return term;
    const rounded = (value: number): number => Number(formatNumber(value, this.digits));
    const constant = cancelling(term, factor) ?? conversionConstant(term);
    if (constant) return withConstant(term, constant.node, rounded(constant.node.number * factor ** constant.power));
    return factor > 1 ? of('*', { number: rounded(factor) }, term) : of('/', term, { number: rounded(1 / factor) });
  }

  convert(term: Expression): Scaled {
    if ('number' in term) return { term, scale: 1 };
    if ('fact' in term) {
      const { zero, scale } = conversionOf(this.unitOf(term.fact));
      return { term: zero === 0 ? term : of('-', term, { number: zero }), scale };
    }
    const { operation } = term;
    const operands = term.operands.map((operand) => this.convert(operand));
    const [first = { term, scale: 1 }, second = first] = operands;
    const at = (scale: number): Expression => of(operation, ...operands.map((part) => this.rescale(part, scale)));
    switch (operation) {
      case '*':
      case '/':
        return this.#product(operation, first, second);
      case 'pow': {
        if (factsIn(second.term).length > 0) return { term: at(1), scale: 1 };
        return { term: of('pow', first.term, second.term), scale: first.scale ** evaluate(second.term, () => NaN) };
      }
      case 'sqrt':
        return { term: at(first.scale), scale: Math.sqrt(first.scale) };
      case 'floor':
      case 'ceil':
      case 'round':
        return { term: at(1), scale: 1 };
      case '+':
      case '-':
      case 'min':
      case 'max':
      case 'abs': {
        // The terms that have a constant of their own take the conversion into it. The 1 of "1 + x" stays.
        const isFixed = (part: Scaled): boolean => constantsOf(part.term).every(({ node }) => node.number === 1);
        const variable = operands.filter((part) => factsIn(part.term).length > 0);
        const one = operands.find((part) => 'number' in part.term && part.term.number === 1);
        const { scale } = variable.find(isFixed) ?? one ?? variable[0] ?? first;
        return { term: at(scale), scale };
      }
    }
  }

  /** A conversion that the formula makes itself, as in "pitch / 25.4", falls away. */
  #product(operation: '*' | '/', left: Scaled, right: Scaled): Scaled {
    const term = of(operation, left.term, right.term);
    const scale = operation === '*' ? left.scale * right.scale : left.scale / right.scale;
    return cancelling(term, scale) ? { term: this.rescale({ term, scale }, 1), scale: 1 } : { term, scale };
  }
}

/** The formula that gives a result of `resultUnit` in inch units. Its new constants have `digits` digits. */
export function inchFormula(
  metric: Expression,
  unitOf: (fact: string) => string,
  resultUnit: string,
  digits: number,
): Expression {
  if ('fact' in metric && unitOf(metric.fact) === resultUnit) return metric;
  const formula = new InchFormula(unitOf, digits);
  const { zero, scale } = conversionOf(resultUnit);
  const term = formula.rescale(formula.convert(metric), scale);
  return zero === 0 ? term : of('+', term, { number: zero });
}
