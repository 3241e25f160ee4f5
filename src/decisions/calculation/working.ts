/** A formula in words, and with its figures put in, for each unit system. */
import { bySystem, listOf, worded, type MessageValue } from '../../common/messages/message.js';
import { ORIGINAL, say } from '../../common/messages/say.js';
import { valueIn, type System } from '../../common/quantities/systems.js';
import { factsIn, type Expression } from '../../engine/expression.js';
import { partsOf, placeholdersIn } from '../../common/messages/placeholders.js';
import { DIGITS, type Figures } from './figures.js';
import { evaluate, formatFormula } from './format-formula.js';
import { inchFormula } from './inch-formula.js';
import type { Step } from './schemas.js';

export type Working = Pick<Step, `${'formula' | 'worked'}${'' | 'Code' | 'Values'}`> & {
  /** The facts that a reader needs before it. */
  readonly reads: readonly string[];
};

/** The share by which a recomputed working may miss its result, since its figures are rounded. */
const TOLERANCE = 0.002;
const MAX_EXTRA_DIGITS = 8;

/** Puts values in the place of the facts in a template's braces. */
function fill(template: string, valueOf: (fact: string) => MessageValue): MessageValue {
  const parts = partsOf(template).map((part, index) => (index % 2 === 0 ? part : valueOf(part)));
  return listOf(
    'none',
    parts.filter((part) => part !== ''),
  );
}

const write = (expression: Expression, valueOf: (fact: string) => MessageValue): MessageValue =>
  fill(
    formatFormula(expression, (fact) => ORIGINAL.show(valueOf(fact))),
    valueOf,
  );

const inWords = (valueIn: (system: System) => MessageValue): Partial<Working> =>
  worded('formula', say('step.formula', { formula: bySystem(valueIn) }));

const inFigures = (valueIn: (system: System) => MessageValue): Partial<Working> =>
  worded('worked', say('step.working', { working: bySystem(valueIn) }));

/** A conversion spoils round figures, so a difference or a rounding may need more digits to give its result. */
function extraInchDigits(fact: string, formulaWith: (extraDigits: number) => Expression, figures: Figures): number {
  const result = valueIn('inch', figures.numberOf(fact), figures.unitOf(fact));
  for (let extra = 0; extra <= MAX_EXTRA_DIGITS; extra += 1) {
    const printed = (name: string): number => parseFloat(ORIGINAL.show(figures.term(name, 'inch', extra)));
    if (Math.abs(evaluate(formulaWith(extra), printed) - result) <= TOLERANCE * Math.abs(result)) return extra;
  }
  return 0;
}

export function workingOf(fact: string, metric: Expression, figures: Figures): Working {
  const reads = factsIn(metric);
  if ('number' in metric) return { reads };
  const inchWith = (extraDigits: number): Expression =>
    inchFormula(metric, figures.unitOf, figures.unitOf(fact), DIGITS + 1 + extraDigits);
  const extraDigits = { metric: 0, inch: extraInchDigits(fact, inchWith, figures) };
  const formulas = { metric, inch: inchWith(extraDigits.inch) };
  return {
    reads,
    ...(reads.length > 0 && inWords((system) => write(formulas[system], figures.labelOf))),
    ...(!('fact' in metric) &&
      inFigures((system) => write(formulas[system], (name) => figures.term(name, system, extraDigits[system])))),
  };
}

/** For a formula that holds in any unit of length, given as a template. */
export const templateWorking = (template: string, figures: Figures): Working => ({
  reads: placeholdersIn(template),
  ...inWords(() => fill(template, figures.labelOf)),
  ...inFigures((system) => fill(template, (name) => figures.term(name, system))),
});
