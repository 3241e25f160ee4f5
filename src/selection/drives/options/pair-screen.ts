import { Evaluator } from '../../../engine/evaluator.js';
import { hasRow, MAX_ROWS } from '../../../engine/row-sets.js';
import { speedErrorPercent } from '../../../mechanics/load.js';
import type { Fact } from '../../../rulebook/facts/fact.js';
import type { RuleSet } from '../../../rulebook/rulebook.js';
import { FindingCounter } from '../../finding-counter.js';
import { certainRules } from '../../options/certain-rules.js';
import type { SearchRequest } from '../../options/choice-space.js';
import { drivenRpmOf, dutyParametersOf } from '../duty-parameters.js';

/** The facts that are the same for every chain on one pair of tooth counts. */
const PAIR_FACTS = ['smallTeeth', 'largeTeeth', 'ratio', 'drivenSpeedRpm', 'speedErrorPercent'] as const;
const NO_FACTS: readonly string[] = [];

/** An input, but the core writes it for each chain where the centers are wanted in pitches. */
const WANTED_CENTERS = 'wantedCenterDistanceMm';

const isOfPair = ({ name, origin }: Fact): boolean =>
  origin === 'input' ? name !== WANTED_CENTERS : (PAIR_FACTS as readonly string[]).includes(name);

/** Rules out the pairs of tooth counts that fail a check on every chain. Most miss the wanted speed. */
export class PairScreen {
  readonly #rules: RuleSet;
  readonly #evaluator: Evaluator;
  readonly #counter: FindingCounter;

  constructor(
    rules: RuleSet,
    private readonly prepared: SearchRequest,
  ) {
    this.#rules = certainRules(rules, (fact) => isOfPair(fact) && (prepared.isSettled?.(fact) ?? true));
    this.#evaluator = new Evaluator(this.#rules.program);
    this.#evaluator.write('duty', prepared.facts);
    this.#counter = new FindingCounter(this.#rules, NO_FACTS);
  }

  /** The large sprockets that are worth a search beside this small one. */
  partnersOf(smallTeeth: number, counts: readonly number[]): number[] {
    const partners: number[] = [];
    for (let start = 0; start < counts.length; start += MAX_ROWS) {
      const batch = counts.slice(start, start + MAX_ROWS);
      this.#evaluate(smallTeeth, batch);
      partners.push(...batch.filter((count, row) => count >= smallTeeth && !hasRow(this.#counter.rejected, row)));
    }
    return partners;
  }

  /** The id of a check that rules a pair out, if one does. */
  causeAgainst(smallTeeth: number, largeTeeth: number): string | undefined {
    this.#evaluate(smallTeeth, [largeTeeth]);
    return this.#counter.rejectionsIn(0).rejecting[0]?.id;
  }

  #evaluate(smallTeeth: number, counts: readonly number[]): void {
    const duty = dutyParametersOf(this.prepared.facts);
    this.#evaluator.writeRows(PAIR_FACTS, counts.length, (to) =>
      counts.forEach((largeTeeth, row) => {
        const drivenRpm = (to.drivenSpeedRpm[row] = drivenRpmOf(smallTeeth, largeTeeth, duty));
        to.smallTeeth[row] = smallTeeth;
        to.largeTeeth[row] = largeTeeth;
        to.ratio[row] = largeTeeth / smallTeeth;
        to.speedErrorPercent[row] = speedErrorPercent(drivenRpm, duty.wantedRpm ?? NaN);
      }),
    );
    this.#evaluator.update(this.#rules.slices.verdict(''));
    this.#counter.count(this.#evaluator, counts.length);
  }
}
