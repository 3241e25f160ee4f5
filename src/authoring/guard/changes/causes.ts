/** Traces a test case on which the two rulebooks disagree back to the edit that causes it, and words that edit. */
import { formatQuantity } from '../../../common/quantities/format.js';
import { factsOf } from '../../../engine/conditions.js';
import type { Value } from '../../../engine/operators.js';
import type { Branch } from '../../../engine/program.js';
import { within, type Place } from '../../../rulebook/problem.js';
import { RATING_FACTS } from '../cases/test-case-builder.js';
import { fromTo, labelOf, whereClause } from '../wording.js';
import { editedCell, productEdits, productPlace, raisedCells, type Edit, type RatingCell } from './edits.js';
import type { SubjectDiff } from './subject-diff.js';

/** An edit, as a message describes it. */
export interface Cause {
  readonly at: Place;
  /** Such as "where the load is heavy". */
  readonly where: string;
  /** Such as "the service factor went from 1.7 to 0.17". */
  readonly because: string;
}

/** A fact that has another value in the draft, although all the facts that it reads have their old values. */
interface FactChange {
  readonly fact: string;
  readonly was: Value;
  readonly is: Value;
  readonly rowWas: Branch['origin'] | undefined;
  readonly rowIs: Branch['origin'] | undefined;
}

const nearlyEqual = (a: Value, b: Value): boolean =>
  a === b || (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= 1e-9 * Math.abs(a));

/**
 * Pins each changed fact of the draft to its old value, and yields after each so that the caller can measure the
 * effect. `facts` are in dependency order, so a difference that only follows from an earlier one is never yielded.
 */
export function* revertChanges(diff: SubjectDiff, facts: readonly string[]): Generator<FactChange> {
  const { before, after } = diff;
  for (const fact of facts) {
    const oldFact = diff.factBefore(fact);
    if (oldFact === undefined) continue;
    const [was, is] = [before.get(oldFact), after.get(fact)];
    if (nearlyEqual(was, is)) continue;
    const change = { fact, was, is, rowWas: before.originOf(oldFact), rowIs: after.originOf(fact) };
    after.pin(fact, was);
    yield change;
  }
}

/** Its methods read the evaluators, which must still hold the test case in which the change was found. */
export class CauseFinder {
  readonly #editsByProduct = new Map<string, { entries: Edit[]; cells: RatingCell[] }>();
  readonly #cellsByRow = new Map<string, Place>();

  constructor(private readonly diff: SubjectDiff) {}

  placeOf(change: FactChange): Place {
    const { before, after, rulebooks } = this.diff;
    const { fact, rowWas, rowIs } = change;
    const [table, input] = [after.graph.derived.get(fact), after.graph.inputs.get(fact)];
    if (input) return input.default === undefined ? input.at : within(input.at, 'default');
    if (table === undefined) return this.#placeInCatalog(change);
    const key = `${fact} ${rowWas} ${rowIs}`;
    const old = before.graph.derived.get(this.diff.factBefore(fact) ?? '');
    const at = this.#cellsByRow.get(key) ?? editedCell(rulebooks, [old, rowWas], [table, rowIs]);
    this.#cellsByRow.set(key, at);
    return at;
  }

  describe(change: FactChange): Cause {
    const { before, after } = this.diff;
    const { facts, derived, inputs, constants, loadFacts } = after.graph;
    const { fact } = change;
    const [declared, table, at] = [facts.get(fact), derived.get(fact), this.placeOf(change)];
    const [label, went] = [labelOf(declared), `went ${fromTo(change.was, change.is, declared?.unit)}`];
    if (inputs.has(fact)) return { at, where: '', because: `the default ${label} ${went}` };
    if (table === undefined)
      return { at, where: '', because: `its ${label.replace(' of one strand', '')}${this.#cellText(fact)} ${went}` };
    const old = before.graph.derived.get(this.diff.factBefore(fact) ?? '');
    const [rowWas, rowIs] = [old?.rows[Number(change.rowWas)], table.rows[Number(change.rowIs)]];
    const rowFacts = factsOf(rowIs?.when, rowWas?.when, ...(rowIs && rowWas ? [] : [table.when]));
    // A catch-all row has no condition on the duty, so the facts that the other rows test describe the case.
    const isCatchAll = rowFacts.every((name) => after.builder.productFacts.has(name));
    const where = whereClause(after, isCatchAll ? factsOf(...table.rows.map(({ when }) => when)) : rowFacts);
    const [from, to] = [rowWas?.expression, rowIs?.expression];
    const isFormula = table.origin === 'formula' && !constants.has(fact);
    if (from !== undefined && to !== undefined && from !== to && (isFormula || loadFacts.has(fact)))
      return { at, where, because: `the formula of the ${label} went from "${from}" to "${to}"` };
    return { at, where, because: `the ${label} ${went}${loadFacts.has(fact) ? ' for each kW' : ''}` };
  }

  #ratingPoint(): { teeth: number | undefined; speedRpm: number } {
    const { after } = this.diff;
    if (after.builder.kind !== 'drive') return { teeth: undefined, speedRpm: Number(after.get('speedRpm')) };
    return { teeth: Number(after.get('smallTeeth')), speedRpm: Number(after.get('smallSpeedRpm')) };
  }

  /** Such as " at 19 teeth and 1000 r/min", for a catalog figure that is read from a table. */
  #cellText(fact: string): string {
    if (fact.endsWith('MaxBoreMm')) return ` at ${this.diff.after.get(fact.replace('MaxBoreMm', 'Teeth'))} teeth`;
    if (!fact.endsWith('RatingKw')) return '';
    const { teeth, speedRpm } = this.#ratingPoint();
    return ` at ${teeth === undefined ? '' : `${teeth} teeth and `}${formatQuantity(speedRpm, 'r/min')}`;
  }

  #editsOf(id: string, isChain: boolean): { entries: Edit[]; cells: RatingCell[] } {
    const cached = this.#editsByProduct.get(id);
    if (cached) return cached;
    const { rulebooks } = this.diff;
    const { chains, couplings } = rulebooks.draft.catalog;
    const table = isChain ? chains.find((chain) => chain.id === id)?.ratingTable : couplings.ratingTable;
    const cells = raisedCells(rulebooks, table ?? '').filter(({ label }) => isChain || label === id);
    const edits = { entries: productEdits(rulebooks, id, isChain), cells };
    this.#editsByProduct.set(id, edits);
    return edits;
  }

  /** Prefers a figure that changed by the same ratio, then the nearest raised rating, then any edit of the product. */
  #placeInCatalog({ fact, was, is }: FactChange): Place {
    const { productId, builder } = this.diff.after;
    const isChain = builder.kind === 'drive';
    const { entries, cells } = this.#editsOf(productId, isChain);
    const ratio = Number(is) / Number(was);
    const sameRatio = entries.find((edit) => nearlyEqual(Number(edit.is) / Number(edit.was ?? 1), ratio));
    if (sameRatio || !RATING_FACTS.has(fact) || cells.length === 0) {
      const blamed = sameRatio ?? entries.find((edit) => edit.is === is) ?? entries[0];
      return blamed?.at ?? productPlace(builder.rulebook, productId, isChain);
    }
    const { teeth, speedRpm } = this.#ratingPoint();
    const distance = (cell: RatingCell): number =>
      Math.abs(Math.log(cell.speedRpm / speedRpm)) + (teeth === undefined ? 0 : Math.abs(Number(cell.label) - teeth));
    return cells.reduce((nearest, cell) => (distance(cell) < distance(nearest) ? cell : nearest)).at;
  }
}
