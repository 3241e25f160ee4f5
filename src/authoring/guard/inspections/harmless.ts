/**
 * The changes that need no question of their own. Each is either harmless by its nature, or one that another inspection
 * tests and asks about if it does harm. Whatever is not listed here is held, including any member added to a schema.
 */
import { comparisonsOf, factsOf, type Comparison } from '../../../engine/conditions.js';
import { operandsOf } from '../../../engine/derivation.js';
import { textAt, valueAt } from '../../../rulebook/editing/paths.js';
import { isNumeric } from '../../../rulebook/facts/fact.js';
import { isRecord, jsonEqual } from '../../../rulebook/merging/json.js';
import { factOfInput } from '../../../rulebook/renaming/names.js';
import { conditionsOf } from '../cases/generate-cases.js';
import { factsReadBy, isCheck, type RuleGraph } from '../cases/rule-graph.js';
import { customColumns } from '../changes/catalog-figures.js';
import type { EditedValue } from '../changes/edited-values.js';
import type { RulebookPair } from '../changes/edits.js';
import { isAtLeastAsHeavy } from '../changes/meanings.js';
import { describeLargerStockBore, STOCK_BORE_ADDRESS } from '../changes/stock-bores.js';
import type { SubjectDiff } from '../changes/subject-diff.js';

interface Evidence extends RulebookPair {
  /** The differences in the edited file's subject: drives, couplings or chain paths. Others get no test cases. */
  readonly diff: SubjectDiff | undefined;
}

type Proof = (edit: EditedValue, evidence: Evidence) => boolean;

const always: Proof = () => true;
const isLower: Proof = ({ was, is }) => typeof is === 'number' && is < Number(was ?? Infinity);
const isHigher: Proof = ({ was, is }) => typeof is === 'number' && is > Number(was ?? -Infinity);
const isWhole: Proof = (edit) => edit.isWhole;

/** Whether the value is, or lies inside, a part of this name. */
const isWithin =
  (name: string): Proof =>
  ({ before, after, parents }) =>
    [before, after, ...parents.map((parent) => parent.after)].some((part) => part?.name === name);

/** The lists in whose entries anything new changes a result. */
const RULES = /^(limits|tables|lookups|formulas|ranking)$/;

/** The lists in which even a new item changes what exists: a file's words, a fact, an answer, or a bore. */
const DEFINITIONS = /^(words:endings|topic:(coreFacts\.of|search\.worstOf)|sprockets:(stockBores|boreOverrides))/;

/** A new entry, file or item of a list. A new member of an existing entry is a change of that entry. */
const isAddition: Proof = ({ kind, isWhole, items, after, list, address }) =>
  kind === 'added' &&
  !DEFINITIONS.test(address) &&
  (isWhole || items !== undefined || (after?.name === 'entry' && !RULES.test(list)));

const wordsIn = (text: unknown): string[] =>
  String(text)
    .toLowerCase()
    .match(/\p{L}+|\d+/gu) ?? [];

/** Advice is only reworded if it keeps its figures, and is still closer to its old text than to any of the `others`. */
function isReworded({ was, is }: EditedValue, others: readonly unknown[] = []): boolean {
  const figuresIn = (text: unknown): string[] => wordsIn(text).filter((word) => /\d/.test(word));
  const shared = (text: unknown): number =>
    wordsIn(text).filter((word) => wordsIn(is).includes(word)).length / (wordsIn(text).length || 1);
  const nearestOther = Math.max(0, ...others.filter((other) => other !== was).map(shared));
  return typeof is === 'string' && jsonEqual(figuresIn(was), figuresIn(is)) && shared(was) > nearestOther;
}

/** Whether rules only ask if the fact is known, or require it to be under a limit. More of it is then stricter. */
function isDemand(fact: string, { derived, checks }: RuleGraph): boolean {
  const isSafe = (comparison: Comparison, mayLimit: boolean): boolean =>
    !factsOf(comparison).includes(fact) ||
    comparison.operator === 'known' ||
    (mayLimit && comparison.fact === fact && comparison.operator.startsWith('less'));
  return [...derived.values(), ...checks.values()].every((rule) => {
    const required = isCheck(rule) && 'all' in rule.require ? rule.require.all : [];
    const comparisons = conditionsOf(rule).flatMap(comparisonsOf);
    const isOperand = !isCheck(rule) && [rule.override, ...rule.rows.flatMap(operandsOf)].includes(fact);
    return !isOperand && comparisons.every((comparison) => isSafe(comparison, required.includes(comparison)));
  });
}

/** A number that a check reads is judged by its effect on that check. Any other result must stay what it was. */
const isJudgedRule: Proof = (edit, evidence) => {
  const { diff } = evidence;
  const fact = String(edit.entry.fact);
  const [was, is] = [diff?.before.graph.derived.get(fact), diff?.after.graph.derived.get(fact)];
  if (!diff || !was) return false;
  const { graph, builder } = diff.before;
  // The rules that read an intermediate result are judged themselves once it is gone.
  if (!is)
    return !!was.internal && [...graph.derived.values(), ...builder.rules.checks].flatMap(factsReadBy).includes(fact);
  if (/^(unit|type|internal)$/.test(edit.member))
    return jsonEqual(valueAt(was, [edit.member]), valueAt(is, [edit.member]));
  const isResult = /^(result|value)$/.test(edit.after?.name ?? '');
  if (graph.untestedFacts.has(fact) && isNumeric(was))
    return diff.hasSameLogic(fact) || (isResult && isHigher(edit, evidence) && isDemand(fact, diff.after.graph));
  if (isNumeric(was) && isNumeric(is) && graph.checkedFacts.has(fact) && diff.after.graph.checkedFacts.has(fact))
    return true;
  const isAdvice = was.type === 'text' && isResult && !graph.checkedFacts.has(fact);
  const otherAdvice = was.rows.map(({ value }) => value);
  return diff.hasSameLogic(fact) || (isAdvice && isReworded(edit, otherAdvice));
};

/** Whether no check depends on a custom column, before or after. */
function isUncheckedColumn(fact: unknown, { before, after }: SubjectDiff): boolean {
  return [before, after].every(({ graph }) => !graph.affectsChecks(String(fact)));
}

const isJudgedColumn: Proof = ({ list, member }, { active, draft, diff }) => {
  const column = [draft, active]
    .flatMap((rulebook) => customColumns(rulebook, list))
    .find(({ fact }) => fact === member);
  if (!diff || !column) return false;
  // A column that comes or goes is judged as a whole, and not cell by cell.
  if (isUncheckedColumn(member, diff) || ![diff.before, diff.after].every(({ graph }) => graph.facts.has(member)))
    return true;
  return !column.capacity && diff.after.graph.checkedFacts.has(member);
};

const isSaferDefault: Proof = (edit, evidence) => {
  const { was, is, entry, kind } = edit;
  if (entry.role === 'efficiency') return isLower(edit, evidence);
  if (entry.field === 'load') return isAtLeastAsHeavy(evidence.draft, 'load', is, was);
  return (
    kind === 'changed' && typeof is === 'number' && !!evidence.diff?.after.graph.checkedFacts.has(factOfInput(entry))
  );
};

const isOnlyRenamed: Proof = ({ before, parents }) => {
  const withoutReason = (entry: unknown): unknown => (isRecord(entry) ? { ...entry, reason: '' } : entry);
  return [parents.at(-1)?.after.value]
    .flat()
    .some((entry) => jsonEqual(withoutReason(entry), withoutReason(before?.value)));
};

/** Whether a list only loses the names of series or chains that the catalog no longer has. */
const dropsOnlyProducts: Proof = ({ kind, items }, { active, draft }) => {
  const [was, is] = [active, draft].map(({ catalog }) =>
    [...catalog.series, ...catalog.chains].map(({ id }): unknown => id),
  );
  return kind === 'removed' && !!items?.every((item) => was?.includes(item) && !is?.includes(item));
};

const isOfferedLess: Proof = ({ was, is }) => is === 'retired' || was === undefined;

/** By the address of the edited value. One proof that holds is enough. */
const PROOFS: readonly (readonly [address: RegExp, proof: Proof])[] = [
  // Additions. `words.ts`, `chain-names.ts`, `new-products.ts` and `load-classes.ts` look for contradictions.
  [/./, isAddition],
  [
    /^topic:(inputs|parts)\.aliases|^chains:\w+\.aliases$|^topic:ranking\.alternatives$/,
    ({ kind }) => kind === 'added',
  ],

  // Wording, its translations, and citations.
  [/^[\w-]+:(title|description|source|blockersNamed)\b|^(attested|rulebook|translation):/, always],
  [
    /^(topic|scenarios|guard|words|machines):\w+\.(title|label|description|group|message|advice|whenMissing|whenLeftOut|source)\b/,
    always,
  ],
  [/^(sprockets|keyways):\w+\.source\b/, always],
  [
    /^topic:(checks\.(alwaysAdvise|offer|backstop|rootCause|practicalLimit)|\w+\.idle\.message|lookups\.rows\.source|ranking\.preferences\.accepted\.message)\b/,
    always,
  ],
  [/^topic:tables\.rows/, isWithin('source')],
  [/^topic:ranking\.alternatives$/, isOnlyRenamed],
  [/^(chains|couplings):(sources|(chains|couplings|series)\.(sources|source)|series\.title)\b/, always],
  [/^(chains|couplings):columns\.(label|whenMissing|source)\b|^chain-names:foreign\.reason$/, always],
  [/^couplings:lubrication$/, (edit) => isReworded(edit)],
  [/^sources:/, ({ member, is }) => member !== 'standing' || is === 'assumed'],

  // An order that carries no meaning. That of the load classes, of a ranking and of a table's rows does.
  [
    /^(?!topic:(ranking|search\.worstOf\.order|inputs\.lightestFirst|tables\.rows|lookups\.rows))/,
    ({ aspect, was, entry }) => aspect === 'order' && entry.field !== 'load' && !isRecord([was].flat()[0]),
  ],

  // What `capacity.ts` and `protection.ts` judge.
  [/^topic:checks\b/, (_edit, { diff }) => diff !== undefined],
  [/^topic:(limits|tables|lookups|formulas)\b/, isJudgedRule],
  [/^topic:inputs\.default$/, isSaferDefault],
  [/^rating-table:|^sprockets:bore\b|^chains:series\.factor$/, always],
  [/^chains:chains\.(allowableTensionKn|ratingFormula|ratingTable)\b/, always],
  [/^couplings:(ratingTable|couplings\.(allowableTorqueKgfM|minBoreMm|maxBoreMm))$/, always],
  [/^(chains:chains|couplings:couplings)\./, isJudgedColumn],

  // What `words.ts` and `weakening.ts` judge. A scenario changes no answer, so it may expect another result.
  [/^words:/, isWithin('meaning')],
  [/^guard:|^scenarios:(scenarios\.)?tolerancePercent$/, always],
  [/^scenarios:scenarios\.(expect|reasons)\b/, ({ kind, items }) => kind !== 'removed' && items?.length !== 0],
  [/^(topic|words|scenarios):$|^scenarios:scenarios$/, isWhole],

  // What `articles.ts` and `part-numbers.ts` judge.
  [/^sprockets:articles\b|^couplings:couplings\.partNumber$/, always],
  [/^chains:(chains|series)\.(part|connectingLinkPart|offsetLinkPart)Number$/, always],

  // Stricter limits and lower capacities.
  [/^topic:(inputs|parts)\.(maximum|maxLength)$|^chains:chains\.maxStrands$/, isLower],
  [/^topic:(inputs|parts)\.(minimum|above)$/, isHigher],
  [/^topic:inputs\.required$|^(chains|couplings):columns\.internal$/, ({ is }) => is === true],
  [STOCK_BORE_ADDRESS, (edit, rulebooks) => describeLargerStockBore(edit, rulebooks) === undefined],
  [/^machines:machines\.load$/, ({ was, is }, { draft }) => isAtLeastAsHeavy(draft, 'load', is, was)],

  // Products that are removed or offered less, and the stock of sprockets.
  [/^(chains:(chains|series)|couplings:couplings)$/, isWhole],
  [/^chains:\w+\.availability$/, isOfferedLess],
  [
    /^couplings:couplings\.availability$/,
    (edit, evidence) =>
      isOfferedLess(edit, evidence) && !evidence.draft.coupling.columns.some(({ fact }) => fact === edit.member),
  ],
  [/^topic:ranking\.\w+\.order$/, dropsOnlyProducts],
  [/^(sprockets:|chains:series\.)stock\.(teeth|source)\b/, always],

  // Masses, and a firm's own columns.
  [/^(chains:chains\.massKgPerM|couplings:couplings\.(massKg|caseMassKg))$/, always],
  [
    /^(chains|couplings):columns\b/,
    ({ entry, member }, { diff }) => member !== 'internal' && !!diff && isUncheckedColumn(entry.fact, diff),
  ],

  // Another way to write the same thing.
  [
    /^topic:inputs\.fact$/,
    ({ parents }) =>
      new Set(Object.values(parents[0] ?? {}).map(({ value }) => isRecord(value) && factOfInput(value))).size === 1,
  ],
  [
    /^chains:chains\.(?!aliases|availability)/,
    ({ entry }, { diff }) => diff?.isChangedProduct(String(textAt(entry, ['id']))) === false,
  ],
];

export const isHarmless: Proof = (edit, evidence) =>
  PROOFS.some(([address, proof]) => address.test(edit.address) && proof(edit, evidence));
