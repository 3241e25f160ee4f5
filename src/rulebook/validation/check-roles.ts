import type { Declarations } from '../declarations.js';
import { problem, within, type Place, type Placed, type Problem } from '../problem.js';
import { TALLIES } from '../facts/tallies.js';
import type { CoreFact } from '../facts/roles.js';
import { checkFactName, checkName, checkPlaceholders, checkUnique } from './check-names.js';

function checkFields(names: readonly string[] | undefined, { inputs, parts }: Declarations, at: Place): Problem[] {
  const fields = [...inputs, ...parts].map(({ field }) => field);
  return (names ?? []).flatMap((name, index) => checkName('field', name, fields, within(at, index)));
}

function checkInputRoles(rules: Declarations): Problem[] {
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
      ...idle.flatMap((idleCase, index) => [
        ...checkFields(idleCase.with, rules, within(at, 'idle', index, 'with')),
        ...checkFields(idleCase.without, rules, within(at, 'idle', index, 'without')),
      ]),
    ];
  });
}

function checkCoreFact({ at, fact, role, of, teeth }: Placed<CoreFact>, rules: Declarations): Problem[] {
  const { contract, columns, inputs, derived, folder } = rules;
  const declared = [...columns, ...inputs, ...derived].some((declaration) => declaration.fact === fact);
  if (declared || fact in contract.facts || TALLIES.has(fact) || fact === 'actual' || fact === 'limit') {
    return [problem(within(at, 'fact'), `The name "${fact}" is taken. Choose another.`)];
  }
  if (role === 'given' || role === 'withoutOverride') {
    if (of === undefined) return [problem(at, `The role ${role} needs "of".`)];
    if (role === 'given') return checkFields(of, rules, within(at, 'of'));
    const facts = derived.map((derivedFact) => derivedFact.fact);
    return checkName('table', of[0] ?? '', facts, within(at, 'of', 0));
  }
  if (contract.onRequest?.[role] === undefined)
    return [problem(within(at, 'role'), `This role has no use in ${folder}.`)];
  return role === 'stockHubBore' && teeth === undefined ? [problem(at, 'The role stockHubBore needs "teeth".')] : [];
}

/** Checks the remedies that leave a fixed part open. */
function checkPartRemedies({ freeing, inputs, parts }: Declarations): Problem[] {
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

/** Checks that each role is used at most once, in a folder that supports it, and in the form that the program reads. */
export function checkRoles(rules: Declarations): Problem[] {
  const { inputs, coreFacts } = rules;
  const withRoles = inputs.filter(({ role }) => role !== undefined);
  const uniqueByRole = coreFacts.filter(({ role }) => role !== 'given');
  return [
    ...checkInputRoles(rules),
    ...checkUnique('role', withRoles, ({ role }) => role ?? ''),
    ...checkUnique('role', uniqueByRole, ({ role, of = [] }) => [role, ...of].join(' ')),
    ...checkUnique('fact', coreFacts, ({ fact }) => fact),
    ...coreFacts.flatMap((requested) => checkCoreFact(requested, rules)),
    ...checkPartRemedies(rules),
    ...checkTolerance(rules),
  ];
}
