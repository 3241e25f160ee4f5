import type { TObject } from '@sinclair/typebox';
import { factsIn, parseExpression } from '../../engine/expression.js';
import { messageOf } from '../../common/refusal.js';
import { ARTICLE_SIZES } from '../catalog/article-sizes.js';
import { isNumeric } from '../facts/fact.js';
import { placed, problem, problemIf, within, type Place, type Placed, type Problem } from '../problem.js';
import type { Rulebook } from '../rulebook.js';
import { Article, Chain, Chains, Coupling, type Column } from '../schemas/catalog.js';
import { optionalFile } from '../schemas/files.js';
import type { Range } from '../schemas/guard.js';
import { checkName, checkUnique } from './check-names.js';

const FILE = 'rules/guard.json';

function numericMembersOf(schemas: readonly TObject[], columns: readonly Column[] = []): string[] {
  const members = schemas.flatMap(({ properties }) => Object.entries(properties));
  return [
    ...members.filter(([, { type }]) => type === 'number' || type === 'integer').map(([name]) => name),
    ...columns.filter(isNumeric).map(({ fact }) => fact),
  ];
}

function figureNamesOf(of: Range['of'], rulebook: Rulebook): string[] {
  const { chainColumns, couplings } = rulebook.catalog;
  if (of === 'chains') return numericMembersOf([Chain, Chain.properties.ratingFormula], chainColumns);
  if (of === 'couplings') return numericMembersOf([Coupling], couplings.columns);
  if (of === 'articles') return [...numericMembersOf([Article]), ...ARTICLE_SIZES];
  if (of === 'series') return numericMembersOf([Chains.properties.series.items]);
  return [...rulebook[of].facts.values()].filter(isNumeric).map(({ name }) => name);
}

function checkArithmetic(expression: number | string | undefined, known: readonly string[], at: Place): Problem[] {
  if (typeof expression !== 'string') return [];
  try {
    return factsIn(parseExpression(expression)).flatMap((name) => checkName('figure', name, known, at));
  } catch (error) {
    return [problem(at, messageOf(error))];
  }
}

function checkEntry(entry: Placed<Range>, rulebook: Rulebook): Problem[] {
  const { at, of, figure, atLeast, atMost } = entry;
  const known = figureNamesOf(of, rulebook);
  const problems = (['figure', 'atLeast', 'atMost'] as const).flatMap((member) =>
    checkArithmetic(entry[member], known, within(at, member)),
  );
  if (problems.length > 0) return problems;
  if (factsIn(parseExpression(figure)).length === 0) return [problem(within(at, 'figure'), 'This names no figure.')];
  if (atLeast === undefined && atMost === undefined) return [problem(at, 'Give "atLeast", "atMost" or both.')];
  const crossed = typeof atLeast === 'number' && typeof atMost === 'number' && atLeast > atMost;
  return problemIf(crossed, within(at, 'atLeast'), `This is above "atMost", which is ${atMost}.`);
}

/** Checks rules/guard.json. A misspelt name or a missing bound would make a range or invariant pass everything. */
export function checkGuard(rulebook: Rulebook): Problem[] {
  const guard = optionalFile(rulebook.document.files, FILE);
  if (guard === undefined) return [];
  const lists = [placed(FILE, 'ranges', guard.ranges), placed(FILE, 'invariants', guard.invariants)];
  return lists.flatMap((list) => [
    ...checkUnique('id', list, ({ id }) => id),
    ...list.flatMap((entry) => checkEntry(entry, rulebook)),
  ]);
}
