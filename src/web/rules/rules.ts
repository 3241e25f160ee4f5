import type { Comparison, Condition } from '../../engine/conditions.js';
import { OPERATOR_WORDS } from '../../engine/operator-words.js';
import type { Literal } from '../../engine/operators.js';
import type { EditorFacts } from '../../rulebook/editing/facts.js';
import { capitalize, isTopic, listAt, valueAt, type Files } from '../../rulebook/editing/paths.js';
import { isRecord } from '../../rulebook/merging/json.js';
import type { Topic } from '../../rulebook/schemas/topic.js';
import { formatterFor } from '../units/format.js';

const CONSEQUENCES = { reject: 'reject', warn: 'warn', note: 'add a note' };
const FULL_PRECISION = 15;

/** Rules are shown in the units that they are written in, and unrounded. */
export const formatExact = (value: Literal | readonly Literal[], unit?: string): string =>
  formatterFor('metric')(value, unit, FULL_PRECISION);

function nounOf(name: string, facts: EditorFacts): string {
  const { label = name, type } = facts.get(name) ?? {};
  const noun = label.charAt(0).toLowerCase() + label.slice(1);
  return type === 'boolean' || noun.includes(',') ? `“${noun}”` : noun;
}

/** Some labels begin with the article already. */
const withArticle = (noun: string): string => (/^“?the /.test(noun) ? noun : `the ${noun}`);

function comparisonText({ fact, operator, value }: Comparison, facts: EditorFacts): string {
  if (operator === 'known') return `${nounOf(fact, facts)} is ${value === false ? 'not ' : ''}known`;
  const limit =
    typeof value === 'object' && 'fact' in value
      ? withArticle(nounOf(value.fact, facts))
      : formatExact(value, facts.get(fact)?.unit);
  return `${nounOf(fact, facts)} ${OPERATOR_WORDS[operator]} ${limit}`;
}

export function conditionText(condition: Condition, facts: EditorFacts, nested = false): string {
  if ('fact' in condition) return comparisonText(condition, facts);
  if ('not' in condition) return `not (${conditionText(condition.not, facts)})`;
  const [members, word] = 'all' in condition ? [condition.all, ' and '] : [condition.any, ' or '];
  const text = members.map((member) => conditionText(member, facts, nested || members.length > 1)).join(word);
  return nested && members.length > 1 ? `(${text})` : text;
}

/** Says what a rule does wherever it applies. */
function clauseOf(rule: Rule, facts: EditorFacts): string {
  if ('require' in rule) return `${CONSEQUENCES[rule.severity]} unless ${conditionText(rule.require, facts)}`;
  const { fact, otherwise, unit } = rule;
  if (!('rows' in rule))
    return `${nounOf(fact, facts)} = ${rule.expression}${otherwise === undefined ? '' : `; elsewhere ${otherwise}`}`;
  const unless = rule.override === undefined ? '' : `, unless ${withArticle(nounOf(rule.override, facts))} is known`;
  const fallback = otherwise === undefined ? '' : `; otherwise ${formatExact(otherwise, unit)}`;
  return `from the first row that matches${unless}${fallback}`;
}

export const RULE_LISTS = ['tables', 'checks', 'lookups', 'formulas'] as const;
export type RuleList = (typeof RULE_LISTS)[number];
export type Rule = NonNullable<Topic[RuleList]>[number];

/** Format 1 has lookups, and neither tables nor named limits. */
export const hasTables = (files: Files): boolean => valueAt(files, ['rules/rulebook.json', 'format']) !== 1;

/** The JSON view can leave a file in any shape, so a malformed list counts as empty and breaks no other page. */
export function rulesIn(content: unknown, list: RuleList): readonly Rule[] {
  const entries = listAt(content, [list]);
  return (entries.every(isRecord) ? entries : []) as Rule[];
}

export type RuleAt = readonly [file: string, list: RuleList, index: number];

export function allRules(files: Files): { at: RuleAt; rule: Rule }[] {
  const topics = Object.keys(files).filter(isTopic);
  const lists = topics.flatMap((file) => RULE_LISTS.map((list) => [file, list] as const));
  return lists.flatMap(([file, list]) =>
    rulesIn(files[file], list).map((rule, index) => ({ at: [file, list, index], rule })),
  );
}

export const idOf = (rule: Rule): string => ('id' in rule ? rule.id : rule.fact);
export const titleOf = (rule: Rule): string => ('title' in rule ? rule.title : rule.label);

/** What `useStableKeys` recognises a rule by. A renamed rule keeps its title. */
export const traitsOf = (rule: Rule): string[] => [idOf(rule), titleOf(rule)];

export function sentenceOf(rule: Rule, facts: EditorFacts): string {
  const clause = clauseOf(rule, facts);
  return rule.when ? `Where ${conditionText(rule.when, facts)}: ${clause}.` : `${capitalize(clause)}.`;
}

export function searchText(rule: Rule, facts: EditorFacts): string {
  return `${sentenceOf(rule, facts)} ${JSON.stringify(rule).replace(/"\w+":/g, ' ')}`.replace(/\s/g, ' ').toLowerCase();
}
