import type { Declarations } from '../topics/declarations.js';
import { inFile, placed, problem, problemIf, within, type Place, type Placed, type Problem } from '../problem.js';
import { isNumeric, type Fact, type KnownFacts } from '../facts/fact.js';
import { FINDING_COUNTS } from '../facts/finding-counts.js';
import { RULEBOOK_LIMITS } from '../limits.js';
import {
  SINGLE_SECTIONS,
  type Check,
  type Criterion,
  type RemedyRule,
  type AlternativeRule,
  type Topic,
} from '../schemas/topic.js';
import { checkCondition, checkLiteral } from './check-condition.js';
import { checkFactName, checkName, checkPlaceholders, checkReserved, checkUnique } from './check-names.js';
import { STANDARD_SERIES } from '../catalog/inheritance.js';
import { checkDerived } from './check-derived.js';
import { checkInputs } from './check-inputs.js';

function checkCheckRule({ when, require, message, advice, at }: Placed<Check>, facts: KnownFacts): Problem[] {
  const names = ['actual', 'limit', ...facts.keys()];
  return [
    ...checkCondition(when, facts, within(at, 'when')),
    ...checkCondition(require, facts, within(at, 'require')),
    ...checkPlaceholders(message, names, within(at, 'message')),
    ...checkPlaceholders(advice, names, within(at, 'advice')),
  ];
}

function checkCriterion({ prefer, order }: Criterion, fact: Fact, at: Place): Problem[] {
  if ((prefer === undefined) === (order === undefined))
    return [problem(at, 'A criterion has either "prefer" or "order".')];
  if (order === undefined) return problemIf(!isNumeric(fact), at, `${fact.name} is no number. Give an "order".`);
  const standard = STANDARD_SERIES.map(({ id }) => `"${id}"`).join(', ');
  const advice = (value: unknown): string =>
    fact.product === 'series' && !STANDARD_SERIES.some(({ id }) => id === value)
      ? ` The rules must know what kind of chain it is. In the list of series, set its "like" to one of ${standard}.`
      : '';
  const unranked = (fact.values ?? []).filter((value) => !order.includes(value));
  return [
    ...order.flatMap((value, index) => checkLiteral(value, fact, within(at, 'order', index))),
    ...unranked.map((value) =>
      problem(within(at, 'order'), `The ${fact.name} "${value}" has no place in this order.${advice(value)}`),
    ),
  ];
}

function checkAlternative({ prefer }: AlternativeRule, fact: Fact, at: Place): Problem[] {
  if (prefer === 'different' || (prefer !== undefined && isNumeric(fact))) return [];
  return [problem(at, `For ${fact.name}, "prefer" must be ${isNumeric(fact) ? 'lower, higher or ' : ''}different.`)];
}

function checkPasses({ passes, fact }: AlternativeRule, { checks }: Declarations, at: Place): Problem[] {
  if (passes === undefined) return [];
  if (fact !== undefined) return [problem(at, 'An alternative has either "fact" or "passes".')];
  return checkName(
    'check',
    passes,
    checks.map(({ id }) => id),
    within(at, 'passes'),
  );
}

function checkWorstOf({ search, at }: Placed<Topic>, facts: KnownFacts): Problem[] {
  return (search?.worstOf ?? []).flatMap((item, index) => {
    const [fact, itemAt] = [facts.get(item.fact), within(at, 'search', 'worstOf', index)];
    return [
      ...(fact ? checkCriterion(item, fact, itemAt) : checkFactName(item.fact, facts, within(itemAt, 'fact'))),
      ...(item.with ?? []).flatMap((name, n) => checkFactName(name, facts, within(itemAt, 'with', n))),
    ];
  });
}

function checkPreferences({ ranking, at }: Placed<Topic>, { inputs, facts }: Declarations): Problem[] {
  const preferences = placed(at.file, 'ranking.preferences', ranking?.preferences ?? []);
  const rankable = new Map([...facts, ...FINDING_COUNTS]);
  const choices = (inputs.find(({ role }) => role === 'prefer')?.values ?? []).map(String);
  return [
    ...checkUnique('id', preferences, ({ id }) => id),
    ...preferences.flatMap(({ id, accepted, at: entryAt }) => [
      ...checkName('choice of the input with the role "prefer"', id, choices, within(entryAt, 'id')),
      ...accepted.flatMap((item, index) => {
        const [fact, itemAt] = [rankable.get(item.fact), within(entryAt, 'accepted', index)];
        return [
          ...(fact ? checkCriterion(item, fact, itemAt) : checkFactName(item.fact, rankable, within(itemAt, 'fact'))),
          ...checkPlaceholders(item.message, [...facts.keys()], within(itemAt, 'message')),
        ];
      }),
    ]),
  ];
}

function checkRanking({ ranking, at }: Placed<Topic>, rules: Declarations): Problem[] {
  if (ranking === undefined) return [];
  const facts = new Map([...rules.facts, ...FINDING_COUNTS]);
  return (['accepted', 'nearestMiss', 'alternatives'] as const).flatMap((list) =>
    ranking[list].flatMap((item, index) => {
      const itemAt = within(at, 'ranking', list, index);
      if ('passes' in item) return checkPasses(item, rules, itemAt);
      if (item.fact === undefined) return [];
      const fact = facts.get(item.fact);
      if (fact === undefined) return checkFactName(item.fact, facts, within(itemAt, 'fact'));
      return 'reason' in item ? checkAlternative(item, fact, itemAt) : checkCriterion(item, fact, itemAt);
    }),
  );
}

function checkRemedy(remedy: Placed<RemedyRule>, { inputs, facts }: Declarations): Problem[] {
  const { at, to, startFrom } = remedy;
  const field = inputs.find((input) => input.field === remedy.field);
  const fieldNames = inputs.map((input) => input.field);
  if (!field) return checkName('input', remedy.field, fieldNames, within(at, 'field'));
  const moves = remedy.move !== undefined && remedy.step !== undefined;
  if (isNumeric(field) !== moves || field.type === 'text' || field.type === 'list') {
    const message = 'A remedy varies a number, with "move" and "step", or a choice or yes-or-no input, without them.';
    return [problem(at, message)];
  }
  return [
    ...checkLiteral(to, { ...field, type: field.type, name: field.field }, within(at, 'to')),
    ...(startFrom === undefined ? [] : checkFactName(startFrom, facts, within(at, 'startFrom'))),
    ...checkPlaceholders(remedy.message, ['from', 'to'], within(at, 'message')),
  ];
}

function checkSections({ topics, contract, folder, checks }: Declarations): Problem[] {
  const sections = Object.keys(SINGLE_SECTIONS).flatMap((name) => {
    const occurrences = topics.filter((topic) => name in topic).map(({ at }) => ({ at: within(at, name) }));
    if (!contract.sections.includes(name))
      return occurrences.map(({ at }) => problem(at, `This has no use in ${folder}.`));
    if (occurrences.length === 0) return [problem(inFile(folder), `One file here must have "${name}".`)];
    return checkUnique('section', occurrences, () => name);
  });
  const searches = topics.flatMap(({ search, at }) => {
    if (search === undefined) return [];
    const { from, to } = search.smallTeeth;
    const ids = checks.map(({ id }) => id);
    return [
      ...problemIf(from > to, within(at, 'search', 'smallTeeth'), `No count runs from ${from} up to ${to}.`),
      ...search.chartStopsAt.flatMap((id) => checkName('check', id, ids, within(at, 'search', 'chartStopsAt'))),
    ];
  });
  return [...sections, ...searches];
}

function checkFactNames({ inputs, columns, derived, contract, facts, folder }: Declarations): Problem[] {
  const declared = [...columns, ...inputs, ...derived];
  const reserved = [...Object.keys(contract.facts), ...FINDING_COUNTS.keys(), 'actual', 'limit'];
  const missing = contract.promised.filter((fact) => !facts.has(fact));
  return [
    ...checkReserved(declared, [...reserved, ...Object.getOwnPropertyNames(Object.prototype)]),
    ...checkUnique('fact', declared, ({ fact }) => fact),
    ...missing.map((fact) => problem(inFile(folder), `Clients read "${fact}", so a table or formula must give it.`)),
  ];
}

/** Checks the names, types, units and dependencies in the topic files of one folder. */
export function checkRules(rules: Declarations): Problem[] {
  const { checks, derived, facts, folder } = rules;
  const at = inFile(folder);
  if (checks.length + derived.length > RULEBOOK_LIMITS.rules) {
    return [problem(at, `This folder may hold ${RULEBOOK_LIMITS.rules} checks, tables, limits and formulas at most.`)];
  }
  const hasCapacityCheck =
    !rules.contract.promised.includes('capacityUsedPercent') ||
    checks.some(({ capacity, severity }) => capacity === true && severity === 'reject');
  return [
    ...checkInputs(rules),
    ...checkFactNames(rules),
    ...checkDerived(rules),
    ...checks.flatMap((check) => checkCheckRule(check, facts)),
    ...checkUnique('id', checks, ({ id }) => id),
    ...problemIf(!hasCapacityCheck, at, 'No check here both rejects and is marked "capacity", so any size would pass.'),
    ...checkSections(rules),
    ...rules.topics.flatMap((topic) => [
      ...checkRanking(topic, rules),
      ...checkPreferences(topic, rules),
      ...checkWorstOf(topic, facts),
    ]),
    ...rules.levers.flatMap((remedy) => checkRemedy(remedy, rules)),
  ];
}
