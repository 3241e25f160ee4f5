/** Refuses catalog figures, inputs and derived facts that lie outside one of the guard's `ranges`. */
import { factsOf } from '../../../engine/conditions.js';
import type { Value } from '../../../engine/operators.js';
import { articleFigures } from '../../../rulebook/catalog/article-sizes.js';
import { articleKey, ARTICLES_FILE } from '../../../rulebook/catalog/articles.js';
import { placeOfResult } from '../../../rulebook/topics/derived-facts.js';
import { inFile, within, type Place } from '../../../rulebook/problem.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { Article } from '../../../rulebook/schemas/catalog.js';
import type { Range } from '../../../rulebook/schemas/guard.js';
import type { CaseEvaluator } from '../cases/case-evaluator.js';
import { casesPerRule, crossCases } from '../cases/generate-cases.js';
import { catalogEntries } from '../changes/catalog-figures.js';
import { productEdits, productPlace } from '../changes/edits.js';
import type { SubjectDiff } from '../changes/subject-diff.js';
import { abridgedRefusals, placeKey, type Objection } from '../objections.js';
import { labelOf, sentence, valueText, whereClause } from '../wording.js';
import { Bounds, type Enforced, type Measurement } from './bounds.js';

function outOfRange(bounds: Bounds, measurement: Measurement, qualifier = '', where = ''): string {
  const claim = `the ${labelOf(bounds.entry)}${qualifier} is ${valueText(measurement.value, bounds.entry.unit)}`;
  return sentence(where, `${claim}, and must be ${bounds.describe(measurement)}`);
}

/** For a range on a figure of each article. Unless the range is new, an article that is as it was may stay. */
function checkArticleRange(range: Enforced<Range>, active: Rulebook | undefined, draft: Rulebook): Objection[] {
  const bounds = new Bounds(range);
  const before = new Map(
    active && !range.isNew ? articleFigures(active.catalog).map((old) => [articleKey(old), old]) : [],
  );
  const refusals = articleFigures(draft.catalog).flatMap((article, index) => {
    const [measurement, old] = [bounds.measure((name) => article[name] as number), before.get(articleKey(article))];
    if (!measurement.isOutside || (old && bounds.names.every((name) => old[name] === article[name]))) return [];
    const at = inFile(
      ARTICLES_FILE,
      'articles',
      index,
      ...bounds.names.filter((name) => name in Article.properties).slice(0, 1),
    );
    const message = outOfRange(bounds, measurement, ` of ${article.partNumber}`);
    return [{ at, message }];
  });
  return abridgedRefusals(refusals, 'articles');
}

/** For a range on a figure of each chain, series, coupling or article. */
export function checkCatalogRange(range: Enforced<Range>, active: Rulebook | undefined, draft: Rulebook): Objection[] {
  if (range.of === 'articles') return checkArticleRange(range, active, draft);
  const bounds = new Bounds(range);
  const oldEntries = active && !range.isNew ? catalogEntries(active.catalog, range.of) : [];
  const [isChain, isSeries] = [range.of === 'chains', range.of === 'series'];
  return catalogEntries(draft.catalog, range.of).flatMap((entry, index) => {
    const { id } = entry;
    const measurement = bounds.measure((name) => entry[name] as Value);
    const old = oldEntries.find((other) => other.id === id);
    if (!measurement.isOutside || (old && bounds.names.every((name) => old[name] === entry[name]))) return [];
    const edits = active && !isSeries ? productEdits({ active, draft }, id, isChain) : [];
    const [edit] = [...bounds.names, 'factor'].flatMap((name) =>
      edits.filter(({ at }) => at.place.endsWith(`.${name}`)),
    );
    const entryAt = isSeries ? inFile('catalog/chains.json', 'series', index) : productPlace(draft, id, isChain);
    const [name = ''] = bounds.names;
    const at = edit?.at ?? (name.endsWith('Constant') ? within(entryAt, 'ratingFormula', name) : within(entryAt, name));
    const qualifier = ` of ${range.of === 'couplings' ? 'coupling ' : ''}${id}`;
    return [{ at, message: outOfRange(bounds, measurement, qualifier) }];
  });
}

/** An input's default, and the values that a request may give, must be within the range. */
function checkInputRange(range: Range, bounds: Bounds, after: CaseEvaluator, before?: CaseEvaluator): Objection[] {
  const [old, input] = [before, after].map((evaluator) => evaluator?.graph.inputs.get(range.figure));
  return (['default', 'minimum', 'above', 'maximum'] as const).flatMap((member) => {
    const measurement = bounds.measure((name) => (name === range.figure ? input?.[member] : after.constants[name]));
    if (!input || !measurement.isOutside || (before && old?.[member] === input[member])) return [];
    const qualifier = member === 'default' ? ' that is taken by default' : ' that a request may give';
    return [{ at: within(input.at, member), message: outOfRange(bounds, measurement, qualifier) }];
  });
}

/** The cell that gave a fact its value, and the facts in its condition. Undefined if the value came from no cell. */
function sourceCell(evaluator: CaseEvaluator, fact: string): { at: Place; facts: string[] } | undefined {
  const [table, row] = [evaluator.graph.derived.get(fact), evaluator.originOf(fact)];
  if (table && row === 'otherwise') return { at: within(table.at, 'otherwise'), facts: factsOf(table.when) };
  if (table && typeof row === 'number') return { at: placeOfResult(table, row), facts: factsOf(table.rows[row]?.when) };
  return undefined;
}

/** For a range on a fact of the rules. A derived fact is tested at every row of the tables behind it. */
export function checkFactRange(range: Enforced<Range>, after: CaseEvaluator, diff?: SubjectDiff): Objection[] {
  const bounds = new Bounds(range);
  const { graph, builder } = after;
  const before = range.isNew ? undefined : diff?.before;
  if (graph.inputs.has(range.figure)) return checkInputRange(range, bounds, after, before);
  // The active guard may name a fact that the draft has dropped. `weakening.ts` asks about that.
  if (!bounds.names.every((name) => graph.facts.has(name))) return [];
  const facts = graph.closure(bounds.names);
  const rules = facts.flatMap((fact) => graph.derived.get(fact) ?? []);
  const changedRules = rules.filter((rule) => diff?.changedRules.has(rule));
  const variesByProduct = facts.some((fact) => builder.productFacts.has(fact) || fact === 'strands');
  const productIds = [...builder.products.keys()]
    .filter((id) => !before || changedRules.length > 0 || (variesByProduct && diff?.isChangedProduct(id)))
    .slice(0, variesByProduct ? undefined : 1);
  if (productIds.length === 0) return [];
  const cases = crossCases(builder.baseCases, casesPerRule([[after, rules]]));
  const old = bounds.names.every((name) => before?.graph.facts.has(name)) ? before : undefined;
  const changedFact = bounds.names.find((name) => changedRules.some(({ fact }) => fact === name));
  const blamedFact = changedFact ?? bounds.names.find((name) => graph.derived.has(name)) ?? '';

  const byPlace = new Map<string, Objection>();
  after.focus(facts);
  old?.focus(old.graph.closure(bounds.names));
  for (const id of productIds) {
    for (const testCase of cases) {
      const is = after.evaluate(id, testCase) ? bounds.measure((name) => after.get(name)) : undefined;
      const cell = is?.isOutside ? sourceCell(after, blamedFact) : undefined;
      if (!is || !cell || byPlace.has(placeKey(cell.at))) continue;
      const was = old?.evaluate(id, testCase) ? bounds.measure((name) => old.get(name)) : undefined;
      if (was?.isOutside && was.value === is.value) continue;
      const message = outOfRange(bounds, is, '', whereClause(after, cell.facts));
      byPlace.set(placeKey(cell.at), { at: cell.at, message });
    }
  }
  return [...byPlace.values()];
}
