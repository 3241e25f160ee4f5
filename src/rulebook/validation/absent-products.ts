/**
 * Rules may name products that the catalog lacks, so that a range can change while its rules stay. A misspelt name
 * looks the same, and would switch a rule off. So a likely misspelling is a problem, and any other name is a warning.
 */
import { correctSpelling, didYouMean, foldName } from '../../common/quantities/names.js';
import { comparisonsOf, limitFactOf, type Condition } from '../../engine/conditions.js';
import { compare, HOLDS, type Literal, type OperatorName } from '../../engine/operators.js';
import { STANDARD_SERIES } from '../catalog/inheritance.js';
import type { Catalog } from '../catalog/catalog.js';
import type { KnownFacts, ProductKind } from '../facts/fact.js';
import { placed, problem, within, type Place, type Problem } from '../problem.js';
import { shippedChainIds } from '../shipped.js';
import type { Declarations } from '../topics/declarations.js';
import { placeOfRow } from '../topics/derived-facts.js';

/** A value in a rule that no product of the catalog has, or a bound that none reaches. */
export interface AbsentProduct {
  readonly at: Place;
  readonly kind: ProductKind;
  readonly operator: OperatorName;
  readonly value: Literal;
  /** The values that the catalog has. */
  readonly present: readonly Literal[];
}

function absentIn(condition: Condition | undefined, facts: KnownFacts, at: Place): AbsentProduct[] {
  return comparisonsOf(condition).flatMap((comparison) => {
    const { product: kind, values: present = [] } = facts.get(comparison.fact) ?? {};
    if (kind === undefined || comparison.operator === 'known' || limitFactOf(comparison) !== undefined) return [];
    const operator = /^(less|greater)/.test(comparison.operator) ? comparison.operator : 'equal';
    return ([comparison.value].flat() as Literal[])
      .filter((value) => !present.some((actual) => compare(operator, actual, value) === HOLDS))
      .map((value) => ({ at, kind, operator, value, present }));
  });
}

function absentInFolder({ checks, derived, topics, levers, inputs, facts }: Declarations): AbsentProduct[] {
  const listed = (fact: string, value: readonly Literal[], at: Place): AbsentProduct[] =>
    absentIn({ fact, operator: 'in', value: [...value] }, facts, at);
  return [
    ...checks.flatMap(({ when, require, at }) => [
      ...absentIn(when, facts, within(at, 'when')),
      ...absentIn(require, facts, within(at, 'require')),
    ]),
    ...derived.flatMap((rule) => [
      ...absentIn(rule.when, facts, within(rule.at, 'when')),
      ...rule.rows.flatMap(({ when }, row) => absentIn(when, facts, placeOfRow(rule, row))),
    ]),
    ...topics.flatMap(({ ranking, at }) =>
      [...(ranking?.accepted ?? []), ...(ranking?.nearestMiss ?? [])].flatMap(({ fact, order = [] }) =>
        listed(fact, order, within(at, 'ranking')),
      ),
    ),
    ...levers.flatMap(({ field, to, at }) =>
      to === undefined ? [] : listed(inputs.find((input) => input.field === field)?.fact ?? '', [to], within(at, 'to')),
    ),
  ];
}

const SPROCKETS = 'catalog/sprockets.json';

/** Everything in the rules and the bore overrides that is about a product which the catalog lacks. */
export function absentProductsIn(folders: readonly Declarations[], { chains, sprockets }: Catalog): AbsentProduct[] {
  const present = chains.map(({ id }) => id);
  const overrides = placed(SPROCKETS, 'boreOverrides', sprockets.boreOverrides)
    .filter(({ chain }) => !present.includes(chain))
    .map(
      ({ chain, at }) =>
        ({ at: within(at, 'chain'), kind: 'chain', operator: 'equal', value: chain, present }) as const,
    );
  return [...folders.flatMap(absentInFolder), ...overrides];
}

const STANDARD_IDS = STANDARD_SERIES.map(({ id }) => id);

const isShipped = ({ kind, value }: AbsentProduct): boolean =>
  (kind === 'series' ? STANDARD_IDS : kind === 'chain' ? shippedChainIds() : []).includes(String(value));

/** Products of one family differ in a number or a letter, as K50 and K60 do. Only a slip within a word is a typo. */
function differsByTypo(typed: string, name: string): boolean {
  const [these = [], those = []] = [typed, name].map((text) => text.match(/\p{L}+|\d+/gu) ?? []);
  const isSlip = (run: string, index: number): boolean =>
    run === those[index] || (/\D/.test(run) && correctSpelling(run, [those[index] ?? '']) !== undefined);
  return these.length === those.length && these.every(isSlip);
}

/** The product that an unknown name most likely stands for. */
function intendedBy({ at, kind, value, present }: AbsentProduct, catalog: Catalog): string | undefined {
  const typed = String(value);
  const entries = { series: [...catalog.series, ...STANDARD_SERIES], chain: catalog.chains }[kind as string];
  const products: readonly { id: string; aliases?: readonly string[] }[] =
    entries ?? present.map((id) => ({ id: String(id) }));
  const named = products.find(
    ({ id, aliases = [] }) =>
      [id, ...aliases].some((name) => foldName(name) === foldName(typed)) || differsByTypo(typed, id),
  );
  return (
    named?.id ??
    correctSpelling(typed, kind === 'series' ? STANDARD_IDS : at.file === SPROCKETS ? shippedChainIds() : [])
  );
}

/** Sorts the unknown names into likely misspellings, and names that may be those of products which have gone. */
export function checkProductNames(
  folders: readonly Declarations[],
  catalog: Catalog,
): { problems: Problem[]; warnings: Problem[] } {
  const [problems, warnings]: [Problem[], Problem[]] = [[], []];
  for (const absent of absentProductsIn(folders, catalog)) {
    const { at, kind, value, present } = absent;
    if (typeof value !== 'string' || isShipped(absent)) continue;
    const intended = intendedBy(absent, catalog);
    const hint = didYouMean(value, present.map(String));
    if (intended !== undefined)
      problems.push(problem(at, `There is no ${kind} "${value}". Did you mean "${intended}"?`));
    else warnings.push(problem(at, `The catalog has no ${kind} "${value}", so this applies to no product.${hint}`));
  }
  return { problems, warnings };
}
