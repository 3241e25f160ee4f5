import { factsOf } from '../../../engine/conditions.js';
import type { Value } from '../../../engine/operators.js';
import type { Branch } from '../../../engine/program.js';
import { formatQuantity } from '../../../common/quantities/format.js';
import { within, type Place } from '../../../rulebook/problem.js';
import { articleEdits, editedCell, entryOf, raisedCells, type Books, type CellEdit, type Edit } from './edits.js';
import { RATINGS } from '../cases/test-case-builder.js';
import type { Sides } from './subject-diff.js';
import { fromTo, labelOf, whereOf } from '../wording.js';

/** An edit, as a question tells of it. */
export interface Cause {
  readonly at: Place;
  /** Such as "where the load is heavy". */
  readonly where: string;
  /** Such as "the service factor went from 1.7 to 0.17". */
  readonly because: string;
}

/** A fact of the draft that has another value than it had, although all that it reads is as it was. */
export interface Root {
  readonly fact: string;
  readonly was: Value;
  readonly is: Value;
  readonly rowWas: Branch['origin'] | undefined;
  readonly rowIs: Branch['origin'] | undefined;
}

const same = (a: Value, b: Value): boolean =>
  a === b || (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= 1e-9 * Math.abs(a));

/** Gives the draft back the old value of each fact that differs, one by one, so that each one's effect can be seen. */
export function* undoRoots(sides: Sides, facts: readonly string[]): Generator<Root> {
  const { before, after } = sides;
  for (const fact of facts) {
    const old = sides.factBefore(fact);
    if (old === undefined) continue;
    const [was, is] = [before.get(old), after.get(fact)];
    if (same(was, is)) continue;
    const root = { fact, was, is, rowWas: before.originOf(old), rowIs: after.originOf(fact) };
    after.pin(fact, was);
    yield root;
  }
}

/** Finds the edit behind a root, while the probes show the setting in which it was found. */
export class Causes {
  readonly #books: Books;
  readonly #edits = new Map<string, { entries: Edit[]; cells: CellEdit[] }>();
  readonly #cells = new Map<string, Place>();

  constructor(private readonly sides: Sides) {
    this.#books = { active: sides.before.outline.rig.rulebook, draft: sides.after.outline.rig.rulebook };
  }

  placeOf(root: Root): Place {
    const { before, after } = this.sides;
    const [table, input] = [after.outline.derived.get(root.fact), after.outline.inputs.get(root.fact)];
    if (input) return input.default === undefined ? input.at : within(input.at, 'default');
    if (table === undefined) return this.#figureOf(root);
    const key = `${root.fact} ${root.rowWas} ${root.rowIs}`;
    const old = before.outline.derived.get(this.sides.factBefore(root.fact) ?? '');
    const at = this.#cells.get(key) ?? editedCell(this.#books, [old, root.rowWas], [table, root.rowIs]);
    this.#cells.set(key, at);
    return at;
  }

  describe(root: Root): Cause {
    const { before, after } = this.sides;
    const { derived, inputs, loadFacts, rig } = after.outline;
    const fact = rig.rules.facts.get(root.fact);
    const [label, change, at] = [labelOf(fact), fromTo(root.was, root.is, fact?.unit), this.placeOf(root)];
    const table = derived.get(root.fact);
    if (inputs.has(root.fact)) return { at, where: '', because: `the default ${label} went ${change}` };
    if (table === undefined)
      return {
        at,
        where: '',
        because: `its ${label.replace(' of one strand', '')}${this.#cellName(root)} went ${change}`,
      };
    const old = before.outline.derived.get(this.sides.factBefore(root.fact) ?? '');
    const [rowWas, rowIs] = [old?.rows[Number(root.rowWas)], table.rows[Number(root.rowIs)]];
    const own = factsOf(rowIs?.when, rowWas?.when, ...(rowIs && rowWas ? [] : [table.when]));
    // A row that takes whatever is left is told by what the rows before it ask.
    const asked = own.every((one) => rig.ownFacts.has(one)) ? factsOf(...table.rows.map(({ when }) => when)) : own;
    const where = whereOf(after, asked);
    const [from, to] = [rowWas?.expression, rowIs?.expression];
    const computed = table.origin === 'formula' && !after.outline.constants.has(root.fact);
    if (from !== undefined && to !== undefined && from !== to && (computed || loadFacts.has(root.fact)))
      return { at, where, because: `the formula of the ${label} went from "${from}" to "${to}"` };
    return { at, where, because: `the ${label} went ${change}${loadFacts.has(root.fact) ? ' for each kW' : ''}` };
  }

  #point(): { teeth: number | undefined; speedRpm: number } {
    const { after } = this.sides;
    if (after.outline.rig.kind !== 'drive') return { teeth: undefined, speedRpm: Number(after.get('speedRpm')) };
    return { teeth: Number(after.get('smallTeeth')), speedRpm: Number(after.get('smallSpeedRpm')) };
  }

  #cellName({ fact }: Root): string {
    if (fact.endsWith('MaxBoreMm')) return ` at ${this.sides.after.get(fact.replace('MaxBoreMm', 'Teeth'))} teeth`;
    if (!fact.endsWith('RatingKw')) return '';
    const { teeth, speedRpm } = this.#point();
    return ` at ${teeth === undefined ? '' : `${teeth} teeth and `}${formatQuantity(speedRpm, 'r/min')}`;
  }

  #editsOf(id: string, isChain: boolean): { entries: Edit[]; cells: CellEdit[] } {
    const known = this.#edits.get(id);
    if (known) return known;
    const { catalog } = this.#books.draft;
    const table = isChain ? catalog.chains.find((one) => one.id === id)?.ratingTable : catalog.couplings.ratingTable;
    const cells = raisedCells(this.#books, table ?? '').filter(({ label }) => isChain || label === id);
    const edits = { entries: articleEdits(this.#books, id, isChain), cells };
    this.#edits.set(id, edits);
    return edits;
  }

  /** The nearest raised cell for a rating; else the figure that changed in the same proportion; else any that did. */
  #figureOf({ fact, was, is }: Root): Place {
    const { article, outline } = this.sides.after;
    const isChain = outline.rig.kind === 'drive';
    const { entries, cells } = this.#editsOf(article, isChain);
    const alike = entries.find((edit) => same(Number(edit.is) / Number(edit.was ?? 1), Number(is) / Number(was)));
    if (alike || !RATINGS.has(fact) || cells.length === 0) {
      const edit = alike ?? entries.find((one) => one.is === is) ?? entries[0];
      return edit?.at ?? entryOf(this.#books.draft, article, isChain);
    }
    const { teeth, speedRpm } = this.#point();
    const apart = (cell: CellEdit): number =>
      Math.abs(Math.log(cell.speedRpm / speedRpm)) + (teeth === undefined ? 0 : Math.abs(Number(cell.label) - teeth));
    return cells.reduce((best, cell) => (apart(cell) < apart(best) ? cell : best)).at;
  }
}
