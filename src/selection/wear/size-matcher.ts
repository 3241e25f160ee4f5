import { say } from '../../common/messages/say.js';
import { roundToPlaces } from '../../common/quantities/format.js';
import { Refusal } from '../../common/refusal.js';
import { Evaluator } from '../../engine/evaluator.js';
import type { Facts } from '../../engine/operators.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { FactValues } from '../../rulebook/facts/fact.js';
import type { WEAR_FACTS } from '../../rulebook/facts/wear-facts.js';
import type { CompiledRules, Rulebook } from '../../rulebook/rulebook.js';
import type { Check } from '../../rulebook/schemas/topic.js';
import type { Finding } from '../answer.js';
import { chainProduct } from '../drives/chain-product.js';
import { makerIn } from '../drives/parts.js';
import { numberIn } from '../duty.js';
import { findingOf, knownFacts } from '../findings.js';
import { judge } from '../judge.js';
import type { Given } from '../read-request.js';
import { sizesOf, type Size } from './sizes.js';

/** Drops the binary noise by which a chain exactly at a limit would come out just under it. */
const PERCENT_PLACES = 8;

export function wearRules({ wear }: Rulebook): CompiledRules {
  if (wear) return wear;
  throw new Refusal('conflict', say('wear.no-rules'));
}

/** How much larger a measurement is than the catalog's figure, as a share of that figure. */
function excessPercent(measured: number | undefined, nominal: number | undefined): number | undefined {
  if (measured === undefined || nominal === undefined) return undefined;
  return roundToPlaces(100 * (measured / nominal - 1), PERCENT_PLACES, 'round') + 0;
}

function deviationPercent(measured: number | undefined, nominal: number | undefined): number | undefined {
  const excess = excessPercent(measured, nominal);
  return excess && Math.abs(excess);
}

function comparisonFacts(chain: CatalogChain, given: Given): Omit<FactValues<typeof WEAR_FACTS>, 'wearLimitPercent'> {
  const { id, series, pitchMm, rollerMm, innerWidthMm } = chain;
  const [links, lengthMm] = [numberIn(given, 'links'), numberIn(given, 'measuredLength')];
  const lengthPerLinkMm = links && lengthMm && lengthMm / links;
  return {
    ...{ chain: id, series, pitchMm, rollerMm, innerWidthMm, lengthPerLinkMm },
    named: given.chain !== undefined,
    retired: chain.offered === 'never',
    lengthDeviationPercent: deviationPercent(lengthPerLinkMm, pitchMm),
    pitchDeviationPercent: deviationPercent(numberIn(given, 'pitch'), pitchMm),
    rollerDeviationPercent: deviationPercent(numberIn(given, 'rollerDiameter'), rollerMm),
    innerWidthDeviationPercent: deviationPercent(numberIn(given, 'innerWidth'), innerWidthMm),
    newLengthMm: links && links * pitchMm,
    elongationPercent: excessPercent(lengthPerLinkMm, pitchMm),
  };
}

/** The facts that tell which measurement a check is about. The first that it depends on counts. */
const FACTS_BY_FIELD = Object.entries({
  measuredLength: ['elongationPercent', 'lengthDeviationPercent', 'lengthPerLinkMm', 'measuredLengthMm'],
  pitch: ['pitchDeviationPercent', 'givenPitchMm'],
  rollerDiameter: ['rollerDeviationPercent', 'measuredRollerMm'],
  innerWidth: ['innerWidthDeviationPercent', 'measuredInnerWidthMm'],
});

/** A rejecting check, other than the verdict on the wear, that does not hold. */
export interface Objection {
  readonly check: Check;
  readonly field: string;
  /** It reads the elongation, so it doubts how the length was measured, and not the size. */
  readonly isQuestion: boolean;
  /** It could not be evaluated. */
  readonly lacksFigure: boolean;
}

export interface JudgedChain {
  readonly chain: CatalogChain;
  readonly facts: Record<string, string | number | boolean>;
  readonly findings: readonly Finding[];
  readonly replace: boolean | null;
}

const isVerdict = ({ capacity, severity }: Check): boolean => capacity === true && severity === 'reject';

/** Compares measurements with the chains of a catalog, by the rules in rules/wear/. */
export class SizeMatcher {
  readonly rules: CompiledRules;
  /** Stands in for a large sprocket that is not given. */
  readonly assumedLargeTeeth: number | undefined;
  readonly #wear: Evaluator;
  readonly #drive: Evaluator;
  /** The indexes of the checks that depend on the elongation. */
  readonly #readsElongation: ReadonlySet<number>;
  /** By check, what its failure would mean. Undefined for a check that never objects. */
  readonly #objections: readonly (Omit<Objection, 'lacksFigure'> | undefined)[];

  constructor(readonly rulebook: Rulebook) {
    this.rules = wearRules(rulebook);
    const { program, checks } = this.rules;
    [this.#wear, this.#drive] = [new Evaluator(program), new Evaluator(rulebook.drive.program)];
    this.#wear.update();
    this.assumedLargeTeeth = numberIn({ teeth: this.#wear.get('assumedLargeTeeth') }, 'teeth');
    const readers = FACTS_BY_FIELD.map(([field, facts]) => ({ field, checks: program.requirementsAffectedBy(facts) }));
    this.#readsElongation = program.requirementsAffectedBy(['elongationPercent']);
    this.#objections = checks.map((check, index) => {
      const field = readers.find((reader) => reader.checks.has(index))?.field ?? 'chain';
      const objects = check.severity === 'reject' && !isVerdict(check);
      return objects ? { check, field, isQuestion: this.#readsElongation.has(index) } : undefined;
    });
  }

  /** Why the measurements are not believed to be of this chain. Empty if it fits them. */
  objectionsTo(chain: CatalogChain, given: Given): Objection[] {
    const { outcomes } = this.#evaluate(chain, given);
    return this.#objections.flatMap((objection, index) => {
      const lacksFigure = outcomes[index] === 'unknown';
      return objection && (lacksFigure || outcomes[index] === 'failed') ? [{ ...objection, lacksFigure }] : [];
    });
  }

  /** The sizes of the catalog, or of the maker that the request names. */
  sizesFor(given: Given): readonly Size[] {
    const maker = makerIn(this.rules, given);
    return sizesOf(this.rulebook).flatMap((size) => {
      const [first, ...others] = size.filter((chain) => (maker ?? chain.maker) === chain.maker);
      return first ? [[first, ...others] as const] : [];
    });
  }

  /** The sizes that fit the measurements, each by its first chain. */
  fitting(given: Given): CatalogChain[] {
    const chains = this.sizesFor(given).map(([chain]) => chain);
    return chains.filter((chain) => this.objectionsTo(chain, given).length === 0);
  }

  /** Has json-rules-engine judge one chain. It stays in service only if a check of its wear has passed. */
  async judge(chain: CatalogChain, given: Given): Promise<JudgedChain> {
    const { rules } = this;
    const evaluator = this.#evaluate(chain, given);
    const violations = await judge(rules.checks, evaluator);
    const isWorn = violations.some(({ check, outcome }) => isVerdict(check) && outcome === 'failed');
    const isSound =
      violations.every(({ outcome }) => outcome !== 'unknown') &&
      rules.checks.some(
        (check, index) =>
          isVerdict(check) && this.#readsElongation.has(index) && evaluator.outcomes[index] === 'passed',
      );
    const shown = [...rules.facts.values()].filter(({ internal }) => !internal);
    return {
      chain,
      facts: knownFacts(shown.map(({ name }) => [name, evaluator.get(name)] as const)),
      findings: violations.map(({ check, outcome }) => findingOf(check, outcome, rules, evaluator)),
      replace: isWorn ? true : isSound ? false : null,
    };
  }

  #evaluate(chain: CatalogChain, given: Given): Evaluator {
    const inputs: Facts = Object.fromEntries(this.rules.inputs.map(({ field, fact }) => [fact, given[field]]));
    const wearLimitPercent = this.#wearLimitPercent(chain, numberIn(given, 'largeTeeth') ?? this.assumedLargeTeeth);
    this.#wear.write('duty', inputs);
    this.#wear.write('product', { ...comparisonFacts(chain, given), wearLimitPercent });
    this.#wear.update();
    return this.#wear;
  }

  /** The drive rules state the wear limits, so a new drive and a chain in service are held to the same ones. */
  #wearLimitPercent(chain: CatalogChain, largeTeeth: number | undefined): number | undefined {
    if (this.rulebook.drive.facts.get('wearLimitPercent')?.unit !== '%') return undefined;
    this.#drive.write('product', chainProduct(this.rulebook, chain).facts);
    this.#drive.write('family', { largeTeeth });
    this.#drive.update();
    return numberIn({ limit: this.#drive.get('wearLimitPercent') }, 'limit');
  }
}
