import { Ajv, type ErrorObject, type SchemaObject } from 'ajv';
import { listOf, phrase, type Message, type MessageValue } from './messages/message.js';
import { inEnglish, say } from './messages/say.js';
import { suggestName } from './quantities/names.js';
import { withChoices, type ReadError } from './quantities/reading.js';

export interface SchemaError extends ReadError {
  /** The members and indexes that lead to the wrong value, or to where a missing one belongs. */
  readonly path: readonly (string | number)[];
}

type JsonType = 'string' | 'number' | 'integer' | 'boolean' | 'object' | 'array' | 'null';

const BOUND_CODES = {
  minimum: 'number.too-small',
  maximum: 'number.too-large',
  exclusiveMinimum: 'number.not-above',
} as const;

const truncate = (text: string): string => (text.length > 60 ? `${text.slice(0, 60)}…` : text);
const escaped = (text: string): string => JSON.stringify(truncate(text)).slice(1, -1);

function describeJson(value: unknown): MessageValue {
  if (typeof value === 'string') return say('json.the-text', { text: escaped(value) });
  if (typeof value === 'object' && value !== null) return say(Array.isArray(value) ? 'json.array' : 'json.object');
  return String(value);
}

const describeTypes = (types: readonly JsonType[]): Message =>
  types.map((type) => say(`json.${type}`)).reduce((first, next) => say('json.either', { first, next }));

function describe({ keyword, params, data, parentSchema, message }: ErrorObject): ReadError {
  const limit = params.limit as number;
  switch (keyword) {
    case 'required':
      return say('field.missing');
    case 'additionalProperties': {
      const names = Object.keys((parentSchema?.properties ?? {}) as object);
      return say('field.unknown', { suggestion: suggestName(params.additionalProperty as string, names) ?? '' });
    }
    case 'type': {
      const wanted = describeTypes([params.type as JsonType | JsonType[]].flat());
      return say('field.wrong-type', { wanted, actual: describeJson(data) });
    }
    case 'enum': {
      const choices = params.allowedValues as string[];
      const advice =
        suggestName(String(data), choices) ?? say('choice.use-one-of', { choices: listOf('comma', choices) });
      return withChoices(say('field.unknown-value', { text: escaped(String(data)), advice }), choices);
    }
    case 'pattern':
      return say('field.wrong-form', { wanted: phrase(String(parentSchema?.title)), actual: describeJson(data) });
    case 'minimum':
    case 'maximum':
    case 'exclusiveMinimum':
      return say(BOUND_CODES[keyword], { limit, actual: describeJson(data) });
    case 'minItems':
    case 'minLength':
      return say('field.empty');
    case 'maxItems':
      return say('field.too-many-entries', { limit });
    case 'maxLength':
      return say('field.too-long', { limit });
    case 'uniqueItems':
      return say('field.repeated-entry');
    default:
      return inEnglish(`This ${message ?? 'is not valid'}.`);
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
export function schemaChecker(schema: SchemaObject): (value: unknown) => SchemaError[] {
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
      .map((error) => ({ path: pathOf(error), ...describe(error) }));
  };
}
