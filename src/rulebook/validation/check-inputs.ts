import type { Declarations } from '../declarations.js';
import type { Field } from '../topics/fields.js';
import { inFile, problem, within, type Placed, type Problem } from '../problem.js';
import { isNumeric } from '../facts/declaration.js';
import { checkLiteral } from './check-condition.js';
import { checkName, checkUnique } from './check-names.js';
import { checkRoles } from './check-roles.js';

function checkDefault(field: Placed<Field>): Problem[] {
  const { default: value, minimum = -Infinity, above = -Infinity, maximum = Infinity } = field;
  if (value === undefined) return [];
  const at = within(field.at, 'default');
  if (field.required) return [problem(at, 'A required input has no default.')];
  const outside = typeof value === 'number' && (value < minimum || value <= above || value > maximum);
  if (outside || (field.type === 'integer' && !Number.isInteger(value))) {
    return [problem(at, `${value} is not a value that this input takes.`)];
  }
  return checkLiteral(value, { ...field, name: field.field }, at);
}

function checkField(field: Placed<Field>): Problem[] {
  const { at, type, values, minimum, above, maximum } = field;
  const lowerBound = minimum ?? above;
  if (isNumeric(field) && (lowerBound === undefined || maximum === undefined || lowerBound > maximum)) {
    return [problem(at, 'A number needs a range: "minimum" or "above", and a "maximum" that is no lower.')];
  }
  if ((type === 'choice') !== (values !== undefined)) {
    return [problem(at, 'A choice, and no other type, has "values" or "valuesFrom".')];
  }
  if (field.field.split('.').some((name) => name in Object.prototype)) {
    return [problem(within(at, 'field'), `"${field.field}" is reserved. Choose another name.`)];
  }
  const aliases = Object.entries(field.aliases ?? {});
  return [
    ...aliases.flatMap(([alias, value]) => checkName('choice', value, values ?? [], within(at, 'aliases', alias))),
    ...checkDefault(field),
  ];
}

const signature = ({ fact, type, unit }: Field): string => [fact, type, unit ?? ''].join(' ').trim();

function checkBuiltIn(
  signatures: Readonly<Record<string, string>>,
  fields: readonly Placed<Field>[],
  rules: Declarations,
): Problem[] {
  return Object.entries(signatures).flatMap(([name, expected]) => {
    const field = fields.find((declared) => declared.field === name);
    if (!field)
      return [problem(inFile(rules.folder), `The program reads the input "${name}", which no file declares.`)];
    if (signature(field) !== expected) {
      return [problem(field.at, `The program reads this input, so its fact, type and unit must stay: ${expected}.`)];
    }
    const alwaysPresent = field.required === true || field.default !== undefined;
    return alwaysPresent || !rules.contract.needed.includes(name)
      ? []
      : [problem(field.at, 'This input must stay required.')];
  });
}

/** Checks the declarations of the request's fields, and that those which the program reads match its contract. */
export function checkInputs(rules: Declarations): Problem[] {
  const { inputs, parts, contract } = rules;
  const fields = [...inputs, ...parts];
  return [
    ...fields.flatMap(checkField),
    ...checkUnique('field', fields, ({ field }) => field),
    ...fields
      .filter(({ field }) => fields.some((other) => other.field.startsWith(`${field}.`)))
      .map(({ at, field }) => problem(at, `"${field}" is already the name of a group of inputs.`)),
    ...checkBuiltIn(contract.inputs, inputs, rules),
    ...checkBuiltIn(contract.parts, parts, rules),
    ...checkRoles(rules),
  ];
}
