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

/** A product's name, size or strand count in a rule, or a bound on one. */
export interface ProductMention {
  readonly at: Place;
  readonly kind: ProductKind;
  readonly operator: OperatorName;
  readonly value: Literal;
  /** The values that the catalog has. */
  readonly present: readonly Literal[];
}

function mentionsIn(condition: Condition | undefined, facts: KnownFacts, at: Place): ProductMention[] {
  return comparisonsOf(condition).flatMap((comparison) => {
    const { product: kind, values: present = [] } = facts.get(comparison.fact) ?? {};
    if (kind === undefined || comparison.operator === 'known' || limitFactOf(comparison) !== undefined) return [];
    const operator = /^(less|greater)/.test(comparison.operator) ? comparison.operator : 'equal';
    return ([comparison.value].flat() as Literal[]).map((value) => ({ at, kind, operator, value, present }));
  });
}

function mentionsInFolder({ checks, derived, topics, levers, inputs, facts }: Declarations): ProductMention[] {
  const listed = (fact: string, value: readonly Literal[], at: Place): ProductMention[] =>
    mentionsIn({ fact, operator: 'in', value: [...value] }, facts, at);
  return [
    ...checks.flatMap(({ when, require, at }) => [
      ...mentionsIn(when, facts, within(at, 'when')),
      ...mentionsIn(require, facts, within(at, 'require')),
    ]),
    ...derived.flatMap((rule) => [
      ...mentionsIn(rule.when, facts, within(rule.at, 'when')),
      ...rule.rows.flatMap(({ when }, row) => mentionsIn(when, facts, placeOfRow(rule, row))),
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

/** Everything in the rules and the bore overrides that singles out products. */
export function productMentionsIn(folders: readonly Declarations[], { chains, sprockets }: Catalog): ProductMention[] {
  const present = chains.map(({ id }) => id);
  const overrides = placed(SPROCKETS, 'boreOverrides', sprockets.boreOverrides).map(
    ({ chain, at }) => ({ at: within(at, 'chain'), kind: 'chain', operator: 'equal', value: chain, present }) as const,
  );
  return [...folders.flatMap(mentionsInFolder), ...overrides];
}

export const isAbsent = ({ operator, value, present }: ProductMention): boolean =>
  !present.some((actual) => compare(operator, actual, value) === HOLDS);

const STANDARD_IDS = STANDARD_SERIES.map(({ id }) => id);

export const isStandardSeries = ({ kind, value }: ProductMention): boolean =>
  kind === 'series' && STANDARD_IDS.includes(String(value));

const isShipped = (mention: ProductMention): boolean =>
  isStandardSeries(mention) || (mention.kind === 'chain' && shippedChainIds().includes(String(mention.value)));

/** Products of one family differ in a number or a letter, as K50 and K60 do. Only a slip within a word is a typo. */
function differsByTypo(typed: string, name: string): boolean {
  const [these = [], those = []] = [typed, name].map((text) => text.match(/\p{L}+|\d+/gu) ?? []);
  const isSlip = (run: string, index: number): boolean =>
    run === those[index] || (/\D/.test(run) && correctSpelling(run, [those[index] ?? '']) !== undefined);
  return these.length === those.length && these.every(isSlip);
}

/** The product that an unknown name most likely stands for. */
function intendedBy({ at, kind, value, present }: ProductMention, catalog: Catalog): string | undefined {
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
  for (const absent of productMentionsIn(folders, catalog).filter(isAbsent)) {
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
