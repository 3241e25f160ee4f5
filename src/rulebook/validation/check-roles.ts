import type { Declarations } from '../declarations.js';
import { problem, within, type Place, type Placed, type Problem } from '../problem.js';
import { TALLIES } from '../facts/tallies.js';
import type { CoreFact } from '../facts/roles.js';
import { checkFactName, checkName, checkPlaceholders, checkUnique } from './check-names.js';

function checkFields(names: readonly string[] | undefined, { inputs, parts }: Declarations, at: Place): Problem[] {
  const fields = [...inputs, ...parts].map(({ field }) => field);
  return (names ?? []).flatMap((name, index) => checkName('field', name, fields, within(at, index)));
}

function checkUses(rules: Declarations): Problem[] {
  const roles = rules.contract.roles ?? {};
  return rules.inputs.flatMap(({ at, role, type, unit, idle = [], lightestFirst = [], values = [] }) => {
    const expected = role && (roles[role] ?? '');
    const wrong = expected !== undefined && expected !== [type, unit ?? ''].join(' ').trim();
    const message = expected
      ? `An input with this role must have the type and unit: ${expected}.`
      : `This role has no use in ${rules.folder}.`;
    return [
      ...(wrong ? [problem(within(at, 'role'), message)] : []),
      ...lightestFirst.flatMap((value, index) =>
        checkName('choice', value, values, within(at, 'lightestFirst', index)),
      ),
      ...idle.flatMap((one, index) => [
        ...checkFields(one.with, rules, within(at, 'idle', index, 'with')),
        ...checkFields(one.without, rules, within(at, 'idle', index, 'without')),
      ]),
    ];
  });
}

function checkCoreFact({ at, fact, role, of, teeth }: Placed<CoreFact>, rules: Declarations): Problem[] {
  const { contract, columns, inputs, derived, folder } = rules;
  const declared = [...columns, ...inputs, ...derived].some((one) => one.fact === fact);
  if (declared || fact in contract.facts || TALLIES.has(fact) || fact === 'actual' || fact === 'limit') {
    return [problem(within(at, 'fact'), `The name "${fact}" is taken. Choose another.`)];
  }
  if (role === 'given' || role === 'withoutOverride') {
    if (of === undefined) return [problem(at, `The role ${role} needs "of".`)];
    if (role === 'given') return checkFields(of, rules, within(at, 'of'));
    const facts = derived.map((one) => one.fact);
    return checkName('table', of[0] ?? '', facts, within(at, 'of', 0));
  }
  if (contract.onRequest?.[role] === undefined)
    return [problem(within(at, 'role'), `This role has no use in ${folder}.`)];
  return role === 'stockHubBore' && teeth === undefined ? [problem(at, 'The role stockHubBore needs "teeth".')] : [];
}

function checkFreeing({ freeing, inputs, parts }: Declarations): Problem[] {
  const fixable = [
    ...parts.filter(({ field }) => field !== 'links'),
    ...inputs.filter(({ role }) => role === 'coupling'),
  ];
  const fields = fixable.map(({ field }) => field);
  return [
    ...checkUnique('freed part', freeing, ({ field }) => field),
    ...freeing.flatMap(({ at, field, message }) => [
      ...checkName('part', field, fields, within(at, 'field')),
      ...checkPlaceholders(message, ['from', 'to', 'pick', 'miss'], within(at, 'message')),
    ]),
  ];
}

function checkTolerance({ topics, facts }: Declarations): Problem[] {
  return topics.flatMap(({ search, at }) => {
    const name = search?.largeSprocketsWithin;
    if (name === undefined) return [];
    const [fact, place] = [facts.get(name), within(at, 'search', 'largeSprocketsWithin')];
    if (fact === undefined) return checkFactName(name, facts, place);
    return fact.origin === 'input' && fact.unit === '%'
      ? []
      : [problem(place, 'This must be the fact of an input in %.')];
  });
}

/** What a rulebook asks of the program by role is there, once, and in the form that the program reads. */
export function checkRoles(rules: Declarations): Problem[] {
  const { inputs, coreFacts } = rules;
  const single = coreFacts.filter(({ role }) => role !== 'given');
  return [
    ...checkUses(rules),
    ...checkUnique(
      'role',
      inputs.filter(({ role }) => role !== undefined),
      ({ role }) => role ?? '',
    ),
    ...checkUnique('role', single, ({ role, of = [] }) => [role, ...of].join(' ')),
    ...checkUnique('fact', coreFacts, ({ fact }) => fact),
    ...coreFacts.flatMap((asked) => checkCoreFact(asked, rules)),
    ...checkFreeing(rules),
    ...checkTolerance(rules),
  ];
}
