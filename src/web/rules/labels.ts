/** Names a place in the rulebook as the editor's forms and grids do. */
import { gridsOf } from '../../rulebook/editing/all-grids.js';
import { topicFolderOf } from '../../rulebook/editing/facts.js';
import { cellOfPlace, rowName, type Grid } from '../../rulebook/editing/grid.js';
import { isTopic, textAt, valueAt, type Files, type RulebookPath } from '../../rulebook/editing/paths.js';
import { titleOf } from '../../rulebook/editing/schema.js';
import { isComparison, jsonEqual } from '../../rulebook/merging/json.js';
import { knownFacts, type Editor } from './draft/editor.js';
import { allRules, idOf, RULE_LISTS } from './rules.js';

/** The labels of the members of a rule and of a source, where they are not just the member's name. */
export const LABELS = {
  require: 'Requires',
  when: 'Applies where',
  message: 'Message when it fails',
  advice: 'Advice where no single input helps',
  fact: 'Name of the fact',
  operator: 'Comparison',
  otherwise: 'Value otherwise',
  override: 'Fact that overrides the rows',
  whenMissing: 'Where there is no figure',
  ref: 'Publication',
  note: 'Note on the source',
  short: 'Short form for customers',
};

export const limitLabel = (fact: string): string => `Limit for ${fact}`;

/** The screen has no label for a group of conditions, and a row's own label says that it is a row. */
const UNLABELLED = ['all', 'any', 'not', 'rows'];

function hasNamesake(files: Files, at: RulebookPath): boolean {
  const rules = allRules(files).filter((other) => topicFolderOf(other.at[0]) === topicFolderOf(at[0]));
  const own = rules.find((other) => jsonEqual(other.at, at));
  return own !== undefined && rules.some((other) => other !== own && idOf(other.rule) === idOf(own.rule));
}

/** Validation reports a comparison, or a rule whose name is taken, as a whole. This gives the field to correct. */
export function fieldOf(editor: Editor, at: RulebookPath): RulebookPath {
  if (hasNamesake(editor.files, at)) return [...at, at[1] === 'checks' ? 'id' : 'fact'];
  const comparison = valueAt(editor.files, at);
  if (!isComparison(comparison)) return at;
  return [...at, knownFacts(editor, at[0]).has(String(comparison.fact)) ? 'value' : 'fact'];
}

const gridsCache = new WeakMap<Files, Grid[]>();

function cellLabels({ files, schemas, vocabulary }: Editor, at: RulebookPath): string[] | undefined {
  const grids = gridsCache.get(files) ?? gridsOf(files, schemas, vocabulary);
  gridsCache.set(files, grids);
  for (const grid of grids) {
    const cell = cellOfPlace(grid, at);
    if (!cell) continue;
    const column = grid.columns[cell.column ?? -1];
    return [
      ...(grid.kind === 'table' ? [grid.title] : []),
      rowName(grid, grid.rows[cell.row]) || `Row ${cell.row + 1}`,
      ...(column ? [[column.title, column.unit].join(' ').trim()] : []),
    ];
  }
  return undefined;
}

/** The label of the last step of a place. It is empty for a step that the screen does not show. */
function stepLabel(editor: Editor, at: RulebookPath): string {
  const [step, isRule] = [at.at(-1), isTopic(at[0]) && RULE_LISTS.some((list) => list === at[1])];
  const [value, parent] = [valueAt(editor.files, at), valueAt(editor.files, at.slice(0, -1))];
  if (typeof step === 'number') {
    if (UNLABELLED.includes(String(at.at(-2)))) return at.at(-2) === 'rows' ? `Row ${step + 1}` : '';
    const names = ['title', 'label', 'id', 'fact', 'name', 'code'].map((member) => textAt(value, [member]));
    return names.find(Boolean) ?? `Entry ${step + 1}`;
  }
  if (isComparison(parent) && step !== 'operator') {
    const fact = String(parent.fact);
    return step === 'fact' ? 'Fact' : limitLabel(knownFacts(editor, at[0]).get(fact)?.label ?? fact);
  }
  if (step === undefined || UNLABELLED.includes(step) || (isRule && at.length === 2)) return '';
  const isLabelled = (isRule || at.at(-2) === 'source') && Object.hasOwn(LABELS, step);
  return isLabelled ? LABELS[step as keyof typeof LABELS] : titleOf(step).title;
}

/** Such as "Wrap angle › Source › Publication". It leaves out the file, and the first `skipped` steps within it. */
export function placeLabel(editor: Editor, place: RulebookPath, skipped = 0): string {
  const [file, ...steps] = fieldOf(editor, place);
  const labels =
    cellLabels(editor, place) ??
    steps.map((_, index) => (index < skipped ? '' : stepLabel(editor, [file, ...steps.slice(0, index + 1)])));
  return labels.filter(Boolean).join(' › ');
}
