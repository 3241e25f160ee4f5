import { addRow, emptyRowSet, firstRows, WORDS } from '../engine/row-sets.js';
import type { FindingCounter } from './finding-counter.js';
import type { Family } from './search-space.js';

/** Classifies a group's rows after the first variant of each family has been evaluated for one member. */
export class FirstPass {
  /** The rows that are accepted, and need nothing else tried. */
  readonly accepted = emptyRowSet();
  readonly rejected = emptyRowSet();
  /** The rows whose result may change with another option or variant. */
  readonly pending = emptyRowSet();
  /** The rows whose family is not the first of its options. */
  readonly #hasEarlierOption = emptyRowSet();
  /** The rows that have any other option or variant. */
  readonly #hasOthers = emptyRowSet();
  #rowCount = 0;

  begin(families: readonly Family[]): void {
    this.#rowCount = families.length;
    for (let word = 0; word < WORDS; word += 1) this.#hasEarlierOption[word] = this.#hasOthers[word] = 0;
    for (let row = 0; row < families.length; row += 1) {
      const { optionIndex, optionCount, variantCount } = families[row] as Family;
      if (optionIndex > 0) addRow(this.#hasEarlierOption, row);
      if (optionCount * variantCount > 1) addRow(this.#hasOthers, row);
    }
  }

  classify(counter: FindingCounter): void {
    for (let word = 0; word < WORDS; word += 1) {
      const all = firstRows(this.#rowCount, word);
      const rejected = all & (counter.rejected[word] as number);
      // A row that passes does not count yet if an earlier option may pass too.
      const postponed = ~rejected & (this.#hasEarlierOption[word] as number);
      const recoverable = rejected & ~(counter.alwaysRejected[word] as number) & (this.#hasOthers[word] as number);
      this.rejected[word] = rejected;
      this.accepted[word] = all & ~rejected & ~postponed;
      this.pending[word] = postponed | recoverable;
    }
  }
}
