import { LRUCache } from 'lru-cache';
import type { Literal } from '../engine/operators.js';
import { invalid, Refusal, type FieldError } from '../common/refusal.js';
import { schemaChecker } from '../common/schema-errors.js';
import { didYouMean } from '../common/quantities/names.js';
import type { Field } from '../rulebook/topics/fields.js';
import { isRecord } from '../rulebook/merging/json.js';
import { readValue, type Implied } from '../rulebook/words/read-value.js';
import type { Assumption, SheetOrigin } from './answer.js';
import { requestSchema } from './request-schema.js';

/** A request's values in default units, by field; a member of a group is `group.member`. */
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
  const check = bySchema.get(text) ?? schemaChecker(schema, didYouMean);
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

/** The inverse of the dotted names in `Given`. */
export function nest(values: Readonly<Record<string, unknown>>): Record<string, unknown> {
  const nested: Record<string, unknown> = {};
  for (const [path, value] of Object.entries(values)) {
    const [first = '', member] = path.split('.');
    nested[first] = member === undefined ? value : { ...(nested[first] as object), [member]: value };
  }
  return nested;
}

/** Reads every field, and collects all errors rather than stopping at the first. */
export function readRequest(request: unknown, fields: readonly Field[], sheet?: SheetOrigin): RequestReading {
  if (!isRecord(request)) {
    throw new Refusal('malformed', 'The request must be a JSON object, such as { "power": 3.7, … }.');
  }
  const members = [request, ...Object.values(request).filter(isRecord)].flatMap((object) => Object.keys(object));
  if (members.length > MAX_FIELDS) throw new Refusal('too-large', `A request may have ${MAX_FIELDS} fields at most.`);

  const check = checkers.get(fields) ?? checkerFor(fields);
  const errors = check(request).map(({ path, message }) => ({ field: path.join('.'), message }));
  const given: Record<string, Literal> = {};
  const notes: Assumption[] = [];
  const implied: Implied[] = [];
  const impliedBy: Record<string, string> = {};
  for (const field of fields) {
    const typed = valueAt(request, field.field);
    if (typed === undefined || errors.some((error) => error.field === field.field)) continue;
    const reading = readValue(typed, field, fields, {
      decimalMark: sheet?.decimalMark,
      bareUnit: sheet?.units[field.field],
    });
    if ('error' in reading) errors.push({ field: field.field, message: reading.error });
    else {
      const { value, note, implies } = reading;
      if (value !== undefined) given[field.field] = value;
      if (note !== undefined) notes.push({ field: field.field, value, message: note });
      if (implies === undefined) continue;
      implied.push(implies);
      impliedBy[implies.field] = field.field;
    }
  }
  // The text of one field may imply a value for another. That is resolved once both have been read.
  for (const { field, value, resolve } of implied) {
    const own = given[field];
    const resolved = typeof own === 'number' ? resolve(own) : { value };
    if ('error' in resolved) errors.push({ field, message: resolved.error });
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
