import type { Facts } from '../../rulebook/editing/facts.js';
import { isTopic, listAt, valueAt, type Files } from '../../rulebook/editing/places.js';
import { isRecord } from '../../rulebook/merging/json.js';
import type { Lookup, Topic } from '../../rulebook/schemas/topic.js';
import { checkSentence, formulaSentence, tableSentence } from './sentences.js';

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
export const isLookup = (rule: Rule): rule is Lookup => 'rows' in rule && !('columns' in rule);

export function sentenceOf(rule: Rule, facts: Facts): string {
  if ('require' in rule) return checkSentence(rule, facts);
  return 'rows' in rule ? tableSentence(rule, facts) : formulaSentence(rule, facts);
}

/** Returns the text that a search matches against. */
export function searchText(rule: Rule, facts: Facts): string {
  return `${sentenceOf(rule, facts)} ${JSON.stringify(rule).replace(/"\w+":/g, ' ')}`.replace(/\s/g, ' ').toLowerCase();
}
