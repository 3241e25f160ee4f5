import { LEFT, RIGHT, type Columns } from './columns.js';
import type { Values } from './slots.js';
import { compareRows } from './column-loops.js';
import { FAILS, HOLDS, OPERATORS, UNKNOWN, type Truth } from './operators.js';
import { truthOf, type Probe } from './compiled-condition.js';
import type { Program } from './program.js';
import { addRow, firstRows, lowestBit, noRowsByTruth, WORDS, type RowsByTruth } from './row-sets.js';
import type { Judge } from './verdicts.js';

/** In place of a truth: it differs from row to row. */
export const MIXED = 3;
const UNTRIED = 4;

/** Like the columns, the rows in which a comparison holds serve all worksheets of a program. */
const shared = new WeakMap<Program, (RowsByTruth | undefined)[]>();

/** The results of a worksheet's comparisons, each made once for all rules that share it, and the verdicts on them. */
export class Truths {
  readonly #results: Uint8Array;
  /** By probe, where its result is mixed. */
  readonly #rows: (RowsByTruth | undefined)[];

  constructor(
    program: Program,
    private readonly columns: Columns,
  ) {
    this.#results = new Uint8Array(program.probes.length).fill(UNTRIED);
    this.#rows = shared.get(program) ?? program.probes.map(() => undefined);
    shared.set(program, this.#rows);
  }

  /** Makes a comparison again. True if its result may be another than before. */
  renew(probe: Probe): boolean {
    const { wide, values } = this.columns;
    const result = wide[probe.actual] || wide[probe.limit] ? this.#compareRows(probe) : truthOf(probe, values.numbers);
    if (result === this.#results[probe.index] && result !== MIXED) return false;
    this.#results[probe.index] = result;
    return true;
  }

  /** The verdict on a condition, unless one of its comparisons is mixed. */
  verdict(judge: Judge): Truth | typeof MIXED {
    const { probes, memory } = judge;
    let pattern = 0;
    for (let at = 0; at < probes.length; at += 1) {
      const result = this.#results[(probes[at] as Probe).index] as number;
      if (result === MIXED) return MIXED;
      pattern = pattern * 3 + result;
    }
    return memory[pattern] ?? this.#note(judge, pattern, 0);
  }

  /** Sorts the rows by the verdict on a condition. It is looked up once for all the rows that share a pattern. */
  sort(judge: Judge, sorted: RowsByTruth): void {
    const { probes, memory } = judge;
    for (let word = 0; word < WORDS; word += 1) {
      const all = firstRows(this.columns.rows, word);
      let holds = 0;
      let unknown = 0;
      for (let left = all; left !== 0;) {
        const first = left & -left;
        let alike = left;
        let pattern = 0;
        for (let at = 0; at < probes.length; at += 1) {
          const { index } = probes[at] as Probe;
          let result = this.#results[index] as Truth | typeof MIXED;
          if (result === MIXED) {
            const rows = this.#rows[index] as RowsByTruth;
            result =
              (rows[HOLDS][word] as number) & first ? HOLDS : (rows[FAILS][word] as number) & first ? FAILS : UNKNOWN;
            alike &= rows[result][word] as number;
          }
          pattern = pattern * 3 + result;
        }
        const truth = memory[pattern] ?? this.#note(judge, pattern, 32 * word + lowestBit(first));
        if (truth === HOLDS) holds |= alike;
        else if (truth !== FAILS) unknown |= alike;
        left &= ~alike;
      }
      sorted[FAILS][word] = all & ~(holds | unknown);
      sorted[HOLDS][word] = holds;
      sorted[UNKNOWN][word] = unknown;
    }
  }

  #compareRows(probe: Probe): Truth | typeof MIXED {
    const { columns } = this;
    const { wide, rows } = columns;
    const { operator, actual, limit, count } = probe;
    // A request leaves most limits out.
    const other = wide[actual] ? limit : actual;
    const lacksOne = !wide[other] && Number.isNaN(columns.values.numbers[other]);
    if (lacksOne && count === 1 && operator !== OPERATORS.known) return UNKNOWN;
    const sorted = (this.#rows[probe.index] ??= noRowsByTruth());
    if (count === 1) compareRows(operator, columns.read(actual, LEFT), columns.read(limit, RIGHT), rows, sorted);
    else {
      for (const some of sorted) some.fill(0);
      for (let row = 0; row < rows; row += 1)
        addRow(sorted[truthOf(probe, columns.values.numbers, columns.at(actual, row))], row);
    }
    let seen = 0;
    for (let word = 0; 32 * word < rows; word += 1) {
      for (let truth = FAILS; truth <= UNKNOWN; truth += 1) if (sorted[truth]?.[word] !== 0) seen |= 1 << truth;
    }
    return seen & (seen - 1) ? MIXED : (lowestBit(seen) as Truth);
  }

  #note(judge: Judge, pattern: number, row: number): Truth {
    const { columns } = this;
    const { values } = columns;
    const get: Values['get'] = (fact) =>
      values.at(values.layout.slotOf(fact), columns.at(values.layout.slotOf(fact), row));
    return judge.note(pattern, { get });
  }
}
