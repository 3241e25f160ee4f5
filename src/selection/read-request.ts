import { LRUCache } from 'lru-cache';
import type { Literal } from '../engine/operators.js';
import { invalid, Refusal, type FieldError } from '../common/refusal.js';
import { schemaChecker, type SchemaError } from '../common/schema-errors.js';
import { say } from '../common/messages/say.js';
import { YES_OR_NO } from '../common/quantities/read-choice.js';
import { withChoices } from '../common/quantities/reading.js';
import type { Field } from '../rulebook/topics/fields.js';
import { isList, isRecord } from '../rulebook/merging/json.js';
import { readValue, type Implied } from '../rulebook/words/read-value.js';
import type { Assumption, SheetOrigin } from './answer.js';
import { requestSchema } from './request-schema.js';

/** A request's values in default units, by field; a member of a group is `group.member`, and of a list `list.0.member`. */
export type Given = Readonly<Record<string, Literal>>;

export interface RequestReading {
  readonly given: Given;
  /** The groups that the request has, even empty ones. */
  readonly groups: readonly string[];
  readonly errors: readonly FieldError[];
  /** How ambiguous words were interpreted. The answer lists these among its assumptions. */
  readonly notes?: readonly Assumption[];
  /** For each field that another field's text implies, as "30 pitches" implies centerPitches: that other field. */
  readonly impliedBy?: Readonly<Record<string, string>>;
}

/** Bounds the work of suggesting names for misspelt fields. */
const MAX_FIELDS = 300;

type Checker = ReturnType<typeof schemaChecker>;

const checkers = new WeakMap<readonly Field[], Checker>();
/** Most revisions ask for the same fields as the one before, and compiling their schema is slow. */
const bySchema = new LRUCache<string, Checker>({ max: 32 });

function checkerFor(fields: readonly Field[]): Checker {
  const schema = requestSchema(fields);
  const text = JSON.stringify(schema);
  const check = bySchema.get(text) ?? schemaChecker(schema);
  bySchema.set(text, check);
  checkers.set(fields, check);
  return check;
}

function valueAt(request: Record<string, unknown>, path: string): unknown {
  const dot = path.indexOf('.');
  if (dot < 0) return request[path];
  const group = request[path.slice(0, dot)];
  return isRecord(group) ? group[path.slice(dot + 1)] : undefined;
}

interface TypedValue {
  /** Its name in `Given`. */
  readonly path: string;
  readonly typed: unknown;
  readonly field: Field;
  /** The fields that can stand beside it. */
  readonly fields: readonly Field[];
}

/** The values that a request has, with those in the entries of its lists. */
function typedValues(request: Record<string, unknown>, fields: readonly Field[], prefix = ''): TypedValue[] {
  const values: TypedValue[] = [];
  for (const field of fields) {
    const [path, typed] = [prefix + field.field, valueAt(request, field.field)];
    if (typed === undefined) continue;
    const { members } = field;
    if (members === undefined) values.push({ path, typed, field, fields });
    else if (isList(typed))
      values.push(
        ...typed.flatMap((entry, at) => (isRecord(entry) ? typedValues(entry, members, `${path}.${at}.`) : [])),
      );
  }
  return values;
}

/** A list counts with its entries and their fields. */
function countFields(value: unknown, depth: number): number {
  if (depth === 0 || typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce<number>((count, member) => count + 1 + countFields(member, depth - 1), 0);
}

/** The inverse of the dotted names in `Given`. An entry of a list that has no values becomes an empty one. */
export function nest(values: Readonly<Record<string, unknown>>): Record<string, unknown> {
  const nested: Record<string, unknown> = {};
  for (const [path, value] of Object.entries(values)) {
    const [first = '', second, third] = path.split('.');
    if (second === undefined) nested[first] = value;
    else if (third === undefined) nested[first] = { ...(nested[first] as object), [second]: value };
    else {
      const entries = (nested[first] ??= []) as object[];
      while (entries.length < Number(second)) entries.push({});
      entries[Number(second)] = { ...entries[Number(second)], [third]: value };
    }
  }
  return nested;
}

/** A choice that is missing, or of the wrong type, is an error about a choice too. */
function asFieldError({ path, ...error }: SchemaError, fields: readonly Field[]): FieldError {
  const field = path.join('.');
  const named = (name: unknown, among: readonly Field[] = []): Field | undefined =>
    among.find((other) => other.field === name);
  const declared = named(field, fields) ?? named(path[2], named(path[0], fields)?.members);
  const choices = declared?.type === 'boolean' ? YES_OR_NO : declared?.type === 'choice' && declared.values;
  return { field, ...(choices ? withChoices(error, choices) : error) };
}

/** Reads every field, and collects all errors rather than stopping at the first. */
export function readRequest(request: unknown, fields: readonly Field[], sheet?: SheetOrigin): RequestReading {
  if (!isRecord(request)) {
    throw new Refusal('malformed', say('request.not-object', { example: '{ "power": 3.7, … }' }));
  }
  if (countFields(request, 3) > MAX_FIELDS)
    throw new Refusal('too-large', say('request.too-many-fields', { limit: MAX_FIELDS }));

  const check = checkers.get(fields) ?? checkerFor(fields);
  const errors = check(request).map((error) => asFieldError(error, fields));
  const given: Record<string, Literal> = {};
  const notes: Assumption[] = [];
  const implied: Implied[] = [];
  const impliedBy: Record<string, string> = {};
  for (const { path, typed, field, fields: siblings } of typedValues(request, fields)) {
    if (errors.some((error) => error.field === path)) continue;
    const reading = readValue(typed, field, siblings, {
      decimalMark: sheet?.decimalMark,
      bareUnit: sheet?.units[path],
    });
    if ('error' in reading) errors.push({ field: path, ...reading.error });
    else {
      const { value, note, implies } = reading;
      if (value !== undefined) given[path] = value;
      if (note !== undefined) notes.push({ field: path, value, ...note });
      if (implies === undefined) continue;
      implied.push(implies);
      impliedBy[implies.field] = path;
    }
  }
  // The text of one field may imply a value for another. That is resolved once both have been read.
  for (const { field, value, resolve } of implied) {
    const own = given[field];
    const resolved = resolve && typeof own === 'number' ? resolve(own) : { value };
    if ('error' in resolved) errors.push({ field, ...resolved.error });
    else given[field] = resolved.value;
  }
  return { given, groups: Object.keys(request).filter((name) => isRecord(request[name])), errors, notes, impliedBy };
}

/** For requests whose fields cannot contradict each other: the values, or a refusal with every error. */
export function readValidRequest(request: unknown, fields: readonly Field[]): Given {
  const { given, errors } = readRequest(request, fields);
  if (errors.length > 0) throw invalid(errors);
  return given;
}
