/** A request may prefer cheap, small or lightly loaded drives. The rulebook's ranking says what each preference means. */
import { placeholdersIn } from '../common/messages/placeholders.js';
import { sayRule } from '../common/messages/say.js';
import type { Facts } from '../engine/operators.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Preference } from '../rulebook/schemas/topic.js';
import { ruleCode } from '../rulebook/texts/rule-codes.js';
import type { Assumption } from './answer.js';
import type { Candidate } from './candidate.js';
import { inputFor } from './duty.js';
import { asValue, disclosed } from './wording.js';

export function preferenceOf(rules: RuleSet, duty: Facts): Preference | undefined {
  const input = inputFor(rules, 'prefer');
  return input && rules.ranking.preferences?.find(({ id }) => id === duty[input.fact]);
}

/** Says where even the best candidate has no value for a criterion of the preference, or not the best of its order. */
export function notesOnPreference(
  rules: RuleSet,
  duty: Facts,
  best: Candidate,
  valueOf: (fact: string) => Facts[string],
): Assumption[] {
  const { id = '', accepted = [] } = preferenceOf(rules, duty) ?? {};
  return accepted.flatMap(({ fact, order, message }, index) => {
    const key = best.rankKeys[index] ?? 0;
    if (message === undefined || (order ? key === 0 : key < Infinity)) return [];
    const values = placeholdersIn(message).map(
      (name) => [name, asValue(disclosed(name, valueOf(name), rules.facts), rules.facts.get(name))] as const,
    );
    const note = sayRule(ruleCode(rules.folder, 'preference', `${id}.${fact}`), message, Object.fromEntries(values));
    return [{ field: inputFor(rules, 'prefer')?.field ?? '', ...note }];
  });
}
