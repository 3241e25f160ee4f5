/** Traces a test case on which the two rulebooks disagree back to the edit that causes it, and words that edit. */
import { ratingFileOf } from '../../../rulebook/editing/paths.js';
import { formatQuantity } from '../../../common/quantities/format.js';
import { factsOf } from '../../../engine/conditions.js';
import type { Value } from '../../../engine/operators.js';
import type { Branch } from '../../../engine/program.js';
import { placeOfResult, placeOfRow } from '../../../rulebook/topics/derived-facts.js';
import { within, type Place } from '../../../rulebook/problem.js';
import type { CaseEvaluator } from '../cases/case-evaluator.js';
import { RATING_FACTS } from '../cases/test-case-builder.js';
import type { Substance } from '../digests.js';
import { caseValues, fromTo, labelOf, whereClause } from '../wording.js';
import { editedPlace, editsBetween, productPlace } from './edits.js';
import type { SubjectDiff } from './subject-diff.js';

/** An edit, as a message describes it. */
export interface Cause {
  readonly at: Place;
  /** Such as "where the load is heavy". */
  readonly where: string;
  /** Such as "the service factor went from 1.7 to 0.17". */
  readonly because: string;
  /** `because` is about a figure of the product, and lacks the "its" before it. */
  readonly isOfProduct?: boolean;
  readonly substance: Substance;
}

/** A cause's `because` in full. The product is named where a message is about several. */
export const reasonOf = ({ because, isOfProduct }: Cause, productId?: string): string =>
  isOfProduct ? `${productId === undefined ? 'its' : `${productId}'s`} ${because}` : because;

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
    if (!before.graph.facts.has(fact)) continue;
    const [was, is] = [before.get(fact), after.get(fact)];
    if (nearlyEqual(was, is)) continue;
    const change = { fact, was, is, rowWas: before.originOf(fact), rowIs: after.originOf(fact) };
    after.pin(fact, was);
    yield change;
  }
}

function ratingPoint(evaluator: CaseEvaluator): { teeth?: number; speedRpm: number } {
  if (evaluator.builder.kind !== 'drive') return { speedRpm: Number(evaluator.get('speedRpm')) };
  return { teeth: Number(evaluator.get('smallTeeth')), speedRpm: Number(evaluator.get('smallSpeedRpm')) };
}

/** The cell of a catalog figure that is read from a table. */
function cellOf(evaluator: CaseEvaluator, fact: string): { teeth?: number; speedRpm?: number } {
  if (fact.endsWith('MaxBoreMm')) return { teeth: Number(evaluator.get(fact.replace('MaxBoreMm', 'Teeth'))) };
  return fact.endsWith('RatingKw') ? ratingPoint(evaluator) : {};
}

/** Such as " at 19 teeth and 1000 r/min". */
function cellText({ teeth, speedRpm }: ReturnType<typeof cellOf>): string {
  const parts = [teeth !== undefined && `${teeth} teeth`, speedRpm !== undefined && formatQuantity(speedRpm, 'r/min')];
  return parts.some(Boolean) ? ` at ${parts.filter(Boolean).join(' and ')}` : '';
}

/** Of the product's ratings that are new or higher in the draft, the one nearest to the current test case. */
function nearestRaisedCell({ after, rulebooks: { active, draft } }: SubjectDiff): Place | undefined {
  const { teeth, speedRpm } = ratingPoint(after);
  const { chains, couplings } = draft.catalog;
  const name = (teeth === undefined ? couplings : chains.find(({ id }) => id === after.productId))?.ratingTable ?? '';
  const [old, table] = [active.catalog.tables.get(name), draft.catalog.tables.get(name)];
  if (old === undefined || table === undefined) return undefined;
  const cells = table.rows.flatMap(({ label, kw }, row) => {
    if (teeth === undefined && label !== after.productId) return [];
    const oldKw = old.rows.find((oldRow) => oldRow.label === label)?.kw;
    return table.speedsRpm.flatMap((rpm, column) => {
      const oldColumn = old.speedsRpm.indexOf(rpm);
      if ((kw[column] ?? 0) <= (oldKw?.[oldColumn] ?? 0)) return [];
      const distance = Math.abs(Math.log(rpm / speedRpm)) + (teeth === undefined ? 0 : Math.abs(Number(label) - teeth));
      return [{ place: oldColumn < 0 ? `speedsRpm[${column}]` : `rows[${row}].kw[${column}]`, distance }];
    });
  });
  const [nearest] = cells.sort((a, b) => a.distance - b.distance);
  return nearest && { file: ratingFileOf(name), place: nearest.place };
}

/** Prefers a figure that changed by the same ratio, then the nearest raised rating, then any edit of the product. */
function placeInCatalog(diff: SubjectDiff, { fact, was, is }: FactChange): Place {
  const [id, isChain] = [diff.after.productId, diff.after.builder.kind === 'drive'];
  const edits = diff.editsOf(id);
  const ratio = Number(is) / Number(was);
  const sameRatio = edits.find((edit) => nearlyEqual(Number(edit.is) / Number(edit.was ?? 1), ratio));
  const cell = RATING_FACTS.has(fact) ? nearestRaisedCell(diff) : undefined;
  const anyEdit = edits.find((edit) => edit.is === is) ?? edits[0];
  return sameRatio?.at ?? cell ?? anyEdit?.at ?? productPlace(diff.rulebooks.draft, id, isChain);
}

/** The edited value behind a change. In a table, it is in the row that matches now, or in the one that did. */
export function placeOfChange(diff: SubjectDiff, change: FactChange): Place {
  const { fact, rowWas, rowIs } = change;
  const [table, input] = [diff.after.graph.derived.get(fact), diff.after.graph.inputs.get(fact)];
  if (input) return input.default === undefined ? input.at : within(input.at, 'default');
  if (table === undefined) return placeInCatalog(diff, change);
  const old = diff.before.graph.derived.get(fact);
  if (old === undefined || old.columns?.length !== table.columns?.length || old.origin !== table.origin)
    return typeof rowIs === 'number' ? placeOfResult(table, rowIs) : table.at;
  if (typeof rowIs !== 'number' || typeof rowWas !== 'number') return editedPlace(diff.rulebooks, old.at, table.at);
  const rows = old.rows.length === table.rows.length ? [rowIs, rowWas] : [];
  const [edit] = rows.flatMap((row) => editsBetween(diff.rulebooks, placeOfRow(old, row), placeOfRow(table, row)));
  return edit?.at ?? placeOfResult(table, rowIs);
}

/** Like `placeOfChange`, it reads the evaluators, which must still hold the test case in which the change was found. */
export function describeChange(diff: SubjectDiff, change: FactChange): Cause {
  const { after } = diff;
  const { facts, derived, inputs, constants, loadFacts } = after.graph;
  const { fact } = change;
  const [declared, table, at] = [facts.get(fact), derived.get(fact), placeOfChange(diff, change)];
  const [label, went] = [labelOf(declared), `went ${fromTo(change.was, change.is, declared?.unit)}`];
  const figures = { fact, was: change.was, is: change.is };
  if (inputs.has(fact))
    return { at, where: '', because: `the default ${label} ${went}`, substance: { code: 'default', ...figures } };
  if (table === undefined) {
    const cell = cellOf(after, fact);
    const because = `${label.replace(' of one strand', '')}${cellText(cell)} ${went}`;
    return { at, where: '', because, isOfProduct: true, substance: { code: 'product-figure', ...figures, ...cell } };
  }
  const [rowWas, rowIs] = [
    diff.before.graph.derived.get(fact)?.rows[Number(change.rowWas)],
    table.rows[Number(change.rowIs)],
  ];
  const rowFacts = factsOf(rowIs?.when, rowWas?.when, ...(rowIs && rowWas ? [] : [table.when]));
  // A catch-all row has no condition on the duty, so the facts that the other rows test describe the case.
  const isCatchAll = rowFacts.every((name) => after.builder.productFacts.has(name));
  const caseFacts = isCatchAll ? factsOf(...table.rows.map(({ when }) => when)) : rowFacts;
  const where = whereClause(after, caseFacts);
  const [from, to] = [rowWas?.expression, rowIs?.expression];
  const substance = { code: 'result', ...figures, from, to, where: caseValues(after, caseFacts) };
  const isFormula = table.origin === 'formula' && !constants.has(fact);
  if (from !== undefined && to !== undefined && from !== to && (isFormula || loadFacts.has(fact)))
    return { at, where, because: `the formula of the ${label} went from "${from}" to "${to}"`, substance };
  return { at, where, because: `the ${label} ${went}${loadFacts.has(fact) ? ' for each kW' : ''}`, substance };
}
