import { comparisonsOf, limitFactOf, type Comparison, type Condition } from '../../engine/conditions.js';
import { factsIn, parseExpression, type Expression } from '../../engine/expression.js';
import { compare, type Limit, type OperatorName } from '../../engine/operators.js';
import { unitIn, valueIn, type System } from '../../common/quantities/systems.js';
import type { DerivedFact } from '../../rulebook/declarations.js';
import { fillIn, placeholdersIn } from '../../rulebook/placeholders.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Source } from '../../rulebook/schemas/common.js';
import { lineageOf } from '../../rulebook/series.js';
import { cite } from '../../selection/caveats.js';
import { roundForAnswer } from '../../selection/findings.js';
import { lowerFirst, showValue } from '../../selection/wording.js';
import { WITH_ANGLES, workingsFor } from './core-formulas.js';
import type { Judged } from './judge-pick.js';
import { ratingCells } from './rating-cells.js';
import type { Step } from './schemas.js';
import { comesTo, writeFormula } from './format-formula.js';

/** Enough that a reader who works a step again comes to the same first three. */
const DIGITS = 4;

/** In a formula a count is a plain number. */
const COUNTED = /(:1| teeth| links)$/;

/** Where a comparison fails, and where it holds. */
const RELATIONS: Readonly<Partial<Record<OperatorName, readonly string[]>>> = {
  lessThan: ['≥', '<'],
  lessThanInclusive: ['>', '≤'],
  greaterThan: ['≤', '>'],
  greaterThanInclusive: ['<', '≥'],
};

/** A step, and the facts that a reader needs before it. */
export type Working = Omit<Step, 'part'> & { readonly reads: readonly string[] };

type Said = Pick<Working, 'kind' | 'reads' | 'formula' | 'worked' | 'row' | 'basis'> & { readonly source?: Source };

export function showIn(units: System, value: Limit, unit = '', digits = DIGITS): string {
  const converted = typeof value === 'number' ? valueIn(units, value, unit) : value;
  return showValue(converted, unitIn(units, unit), digits);
}

/** Tells how each fact of a judged drive or coupling came by its value. */
export class Workings {
  constructor(
    private readonly rulebook: Rulebook,
    private readonly judged: Judged,
    private readonly units: System,
  ) {}

  /** Undefined for a fact that the request gives, or that only names the drive. */
  of(fact: string): Working | undefined {
    const { rules, sheet } = this.judged;
    const derived = rules.derived.find((one) => one.fact === fact || one.withoutOverride === fact);
    const { source, ...said } = (derived ? this.#byRule(fact, derived) : this.#byCore(fact)) ?? {};
    if (!('kind' in said)) return undefined;
    const { label = fact, unit } = rules.facts.get(fact) ?? {};
    const value = sheet.get(fact);
    const result = value === undefined ? 'no figure' : this.#show(fact);
    return {
      fact,
      label,
      ...(value !== undefined && { value: roundForAnswer(value) }),
      ...(unit && { unit }),
      result,
      ...said,
      ...(source && { source: cite(source, this.rulebook) }),
    };
  }

  #unitOf(fact: string): string {
    return this.judged.rules.facts.get(fact)?.unit ?? '';
  }

  #labelOf = (fact: string): string => lowerFirst(this.judged.rules.facts.get(fact)?.label ?? fact);

  #show(fact: string, units = this.units): string {
    // A pitch is exact, and has more digits than the rest.
    return showIn(units, this.judged.sheet.get(fact), this.#unitOf(fact), fact === 'pitchMm' ? 5 : DIGITS);
  }

  #numberIn(units: System, fact: string): number {
    const { rules, sheet } = this.judged;
    return rules.facts.has(fact) ? valueIn(units, Number(sheet.get(fact)), this.#unitOf(fact)) : NaN;
  }

  #holdsIn(units: System, fact: string, expression: Expression): boolean {
    return comesTo(expression, (name) => this.#numberIn(units, name), this.#numberIn(units, fact));
  }

  #worked(fact: string, expression: Expression): Pick<Said, 'formula' | 'worked' | 'reads'> {
    const reads = factsIn(expression);
    // A formula that holds in metric units alone is worked in those, and only its result is converted.
    const units = this.#holdsIn(this.units, fact, expression) ? this.units : 'metric';
    const between = this.#show(fact, units) === this.#show(fact) ? '' : ` = ${this.#show(fact, units)}`;
    const worked = writeFormula(expression, (name) => this.#show(name, units).replace(COUNTED, '')) + between;
    if (reads.length === 0) return 'number' in expression ? { reads } : { reads, worked };
    return { reads, formula: writeFormula(expression, this.#labelOf), ...(!('fact' in expression) && { worked }) };
  }

  #asked(comparison: Comparison): string {
    const { fact, operator } = comparison;
    const { sheet } = this.judged;
    const limitFact = limitFactOf(comparison);
    const limit = limitFact === undefined ? (comparison.value as Limit) : sheet.get(limitFact);
    const value = sheet.get(fact) === undefined ? 'not given' : this.#show(fact);
    const relation = RELATIONS[operator]?.[compare(operator, sheet.get(fact), limit)];
    const edge = relation === undefined ? '' : ` (${relation} ${showIn(this.units, limit, this.#unitOf(fact))})`;
    return `${this.#labelOf(fact)}: ${value}${edge}`;
  }

  /** A row that takes whatever is left is told by what the rows before it ask. */
  #basis(own: Condition | undefined, { rows }: DerivedFact): Pick<Said, 'basis' | 'reads'> {
    const asked = own ? comparisonsOf(own) : rows.flatMap(({ when }) => comparisonsOf(when));
    const said = (own ? asked : [...new Map(asked.map((one) => [one.fact, one])).values()]).map((one) =>
      this.#asked(one),
    );
    return { reads: asked.map(({ fact }) => fact), basis: [...new Set(said)].join('; ') };
  }

  #byRule(fact: string, derived: DerivedFact): Said {
    const origin = this.judged.sheet.originOf(fact);
    const { override = '', origin: kind, source } = derived;
    if (origin === 'override') return { kind: 'given', reads: [], basis: `as the ${this.#labelOf(override)}` };
    const row = typeof origin === 'number' ? derived.rows[origin] : undefined;
    if (row === undefined) {
      const basis = origin === 'otherwise' ? 'does not apply here' : 'a figure that it needs is missing';
      return { kind: kind === 'lookup' ? 'table' : kind, reads: [], basis, source };
    }
    const worked = row.expression === undefined ? { reads: [] } : this.#worked(fact, parseExpression(row.expression));
    if (kind !== 'lookup') return { kind, ...worked, source };
    const basis = this.#basis(row.when, derived);
    const reads = [...basis.reads, ...worked.reads];
    return { kind: 'table', row: Number(origin) + 1, ...basis, ...worked, reads, source: row.source ?? source };
  }

  #byCore(fact: string): Said | undefined {
    const { rules, product, duty, sheet } = this.judged;
    const source = product.sources[fact];
    const input = rules.inputs.find((one) => one.fact === fact);
    // Where the load is given twice, the larger counts, so that the power may be other than the given one.
    if (input && duty.given[input.field] === sheet.get(fact)) return undefined;
    const template = Object.hasOwn(WITH_ANGLES, fact) ? WITH_ANGLES[fact] : undefined;
    if (template !== undefined) {
      const [formula, worked] = [
        fillIn(template, this.#labelOf),
        fillIn(template, (name) => this.#show(name).replace(COUNTED, '')),
      ];
      return { kind: 'formula', formula, worked, reads: placeholdersIn(template) };
    }
    const expression = workingsFor(fact, this.rulebook, rules, product.id)
      .map(parseExpression)
      .find((one) => this.#holdsIn('metric', fact, one));
    if (expression) return { kind: 'formula', ...this.#worked(fact, expression), source };
    if (fact === 'strandRatingKw' || fact === 'tableRatingKw')
      return { kind: 'catalog', reads: [], basis: this.#cells(), source };
    return source && { kind: 'catalog', reads: [], basis: `of ${product.id}`, source };
  }

  #cells(): string {
    const cells = ratingCells(this.rulebook, this.judged);
    const [first] = cells;
    if (first === undefined) return 'no table gives one here';
    const { rules, sheet, product } = this.judged;
    const isDrive = rules.facts.has('strandRatingKw');
    const said = cells.map(
      ({ label, speedRpm, kw }) =>
        `${showIn(this.units, kw, 'kW')} at ${isDrive ? `${label} teeth and ` : ''}${speedRpm} r/min`,
    );
    const speedRpm = Number(sheet.get(isDrive ? 'smallSpeedRpm' : 'speedRpm'));
    const { chains, series } = this.rulebook.catalog;
    const kin = lineageOf(chains.find(({ id }) => isDrive && id === product.id)?.series ?? '', series);
    const how = [
      ...(cells.length > 1 ? [`interpolated log-log to ${showValue(speedRpm, 'r/min', DIGITS)}`] : []),
      ...(speedRpm < first.speedRpm * (1 - 1e-9)
        ? [`in proportion down to ${showValue(speedRpm, 'r/min', DIGITS)}`]
        : []),
      ...kin.flatMap(({ id, factor }) => (factor === undefined ? [] : [`times ${factor} for ${id} chain`])),
    ];
    return [`table ${first.table}: ${said.join(', ')}`, ...how].join('; ');
  }
}
