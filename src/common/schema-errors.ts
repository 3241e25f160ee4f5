import { Ajv, type ErrorObject, type SchemaObject } from 'ajv';

export interface SchemaError {
  /** The members and indexes that lead to the wrong value, or to where a missing one belongs. */
  readonly path: readonly (string | number)[];
  readonly message: string;
}

/** Suggests a name in place of a wrong one, as a sentence with a leading space, or gives ''. */
export type Suggest = (name: string, names: readonly string[]) => string;

const TYPE_WORDS: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  object: 'an object',
  array: 'a list',
  null: 'null',
};

const COMPARISON_WORDS: Readonly<Record<string, string>> = {
  '>': 'above',
  '>=': 'at least',
  '<': 'below',
  '<=': 'at most',
};

const truncate = (text: string): string => (text.length > 60 ? `${text.slice(0, 60)}…` : text);

function describeJson(value: unknown): string {
  if (typeof value === 'string') return `the text ${JSON.stringify(truncate(value))}`;
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return String(value);
}

function describe({ keyword, params, data, parentSchema, message }: ErrorObject, suggest: Suggest): string {
  const { limit, comparison = '', type, additionalProperty = '' } = params as Record<string, string | undefined>;
  switch (keyword) {
    case 'required':
      return 'This is missing.';
    case 'additionalProperties': {
      const names = Object.keys((parentSchema?.properties ?? {}) as object);
      return `There is no such field.${suggest(additionalProperty, names)}`;
    }
    case 'type': {
      const types = [type ?? []].flat().map((name) => TYPE_WORDS[name]);
      return `This must be ${types.join(', or ')}, not ${describeJson(data)}.`;
    }
    case 'enum': {
      const allowedValues = params.allowedValues as string[];
      const hint = suggest(String(data), allowedValues) || ` Use one of ${allowedValues.join(', ')}.`;
      return `${JSON.stringify(truncate(String(data)))} is not known here.${hint}`;
    }
    case 'pattern':
      return `This must be ${String(parentSchema?.title)}, not ${describeJson(data)}.`;
    case 'minimum':
    case 'maximum':
    case 'exclusiveMinimum':
      return `This must be ${COMPARISON_WORDS[comparison]} ${limit}, not ${describeJson(data)}.`;
    case 'minItems':
    case 'minLength':
      return 'This must not be empty.';
    case 'maxItems':
      return `This list may hold ${limit} entries at most.`;
    case 'maxLength':
      return `This may be ${limit} characters long at most.`;
    case 'uniqueItems':
      return 'This list holds the same entry twice.';
    default:
      return `This ${message ?? 'is not valid'}.`;
  }
}

function pathOf({ instancePath, params }: ErrorObject): (string | number)[] {
  const { missingProperty, additionalProperty } = params as { missingProperty?: string; additionalProperty?: string };
  const steps = instancePath.split('/').slice(1);
  const last = missingProperty ?? additionalProperty;
  const path = steps.map((step) => (/^\d+$/.test(step) ? Number(step) : step));
  return last === undefined ? path : [...path, truncate(last)];
}

/** Returns a validator that describes every error in plain words. The schema is compiled on first use. */
export function schemaChecker(schema: SchemaObject, suggest: Suggest): (value: unknown) => SchemaError[] {
  let validate: ReturnType<Ajv['compile']> | undefined;
  return (value) => {
    // Each schema has its own Ajv, because a shared one would keep every revision's schema in memory.
    validate ??= new Ajv({
      allErrors: true,
      verbose: true,
      allowUnionTypes: true,
      ownProperties: true,
      validateSchema: false,
      meta: false,
      // Optimizing the generated code takes longer than it saves.
      code: { optimize: false },
    }).compile(schema);
    if (validate(value)) return [];
    const errors = validate.errors ?? [];
    // A value of the wrong type fails other keywords too, so only its type is reported.
    const mistyped = new Set(errors.flatMap(({ keyword, instancePath }) => (keyword === 'type' ? [instancePath] : [])));
    return errors
      .filter(({ keyword, instancePath }) => keyword === 'type' || !mistyped.has(instancePath))
      .map((error) => ({ path: pathOf(error), message: describe(error, suggest) }));
  };
}
