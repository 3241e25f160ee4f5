import { addRow, firstRows, emptyRowSet, WORDS } from '../engine/row-sets.js';
import type { Family } from './subject.js';
import type { Tally } from './finding-counter.js';

/** What a look at each family's first variant shows of a group, for one member at a time. */
export class FirstLook {
  /** The rows that are accepted for good. */
  readonly passed = emptyRowSet();
  /** Those that are rejected, so far. */
  readonly missed = emptyRowSet();
  /** Those for which something else must be tried. */
  readonly unsettled = emptyRowSet();
  /** The rows whose family has others to try first, and those that have anything else to try. */
  readonly #waiting = emptyRowSet();
  readonly #choosing = emptyRowSet();
  #count = 0;

  begin(families: readonly Family[]): void {
    this.#count = families.length;
    for (let word = 0; word < WORDS; word += 1) this.#waiting[word] = this.#choosing[word] = 0;
    for (let row = 0; row < families.length; row += 1) {
      const { turn, choices, variantCount } = families[row] as Family;
      if (turn > 0) addRow(this.#waiting, row);
      if (choices * variantCount > 1) addRow(this.#choosing, row);
    }
  }

  sort({ rejected, hopeless }: Tally): void {
    for (let word = 0; word < WORDS; word += 1) {
      const all = firstRows(this.#count, word);
      const missed = all & (rejected[word] as number);
      // An accepted one that must wait for its turn is judged again then.
      const waits = ~missed & (this.#waiting[word] as number);
      this.missed[word] = missed;
      this.passed[word] = all & ~missed & ~waits;
      this.unsettled[word] = waits | (missed & ~(hopeless[word] as number) & (this.#choosing[word] as number));
    }
  }
}
