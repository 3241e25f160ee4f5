import { stringify } from 'safe-stable-stringify';
import { isRecord } from '../../../rulebook/merging/json.js';

export type Schema = Readonly<Record<string, unknown>>;

/** An OpenAPI component. It replaces every schema of a route that has the same members. */
export interface NamedSchema {
  readonly name: string;
  readonly schema: object;
  readonly description?: string;
  /** More exact schemas for some members, such as the facts that the rulebook declares. */
  readonly members?: Readonly<Record<string, object>>;
  /** It is part of a logged decision, which has no codes if a release before 1.5.0 made it. */
  readonly isLogged?: boolean;
}

const PASCAL_CASE = /^[A-Z][A-Za-z]+$/;
const SCHEMA_KEYWORDS = ['items', 'additionalProperties', 'not'];
const SCHEMA_LIST_KEYWORDS = ['anyOf', 'oneOf', 'allOf', 'prefixItems'];

export const refTo = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });

/** Objects with the same members are one type, even if their descriptions differ. */
const shapeOf = ({ properties, required }: Schema): string | undefined =>
  isRecord(properties) ? stringify([properties, required]) : undefined;

export const mapValues = (members: Schema, map: (value: Schema, name: string) => unknown): Schema =>
  Object.fromEntries(Object.entries(members).map(([name, value]) => [name, map(value as Schema, name)]));

/** Client generators treat a member with a default as required, so the default moves into the description. */
function withoutDefault({ default: defaultValue, ...schema }: Schema): Schema {
  if (defaultValue === undefined) return schema;
  const note = `By default ${JSON.stringify(defaultValue)}.`;
  return { ...schema, description: [schema.description, note].join(' ').trim() };
}

/** Client generators type an object as empty unless it declares `additionalProperties`. */
function withAdditionalProperties({ patternProperties, ...schema }: Schema): Schema {
  if (schema.type !== 'object' || 'properties' in schema || 'additionalProperties' in schema) return schema;
  return { ...schema, additionalProperties: Object.values(patternProperties ?? {})[0] ?? true };
}

function withOptionalCodes(schema: Schema): Schema {
  const required = (schema.required as string[]).filter((name) => !/^(code|values)$|(Code|Values)$/.test(name));
  return { ...schema, required };
}

/** Collects the components of an OpenAPI document from the schemas that are passed to `refer`. */
export class Components {
  private readonly byShape: ReadonlyMap<string | undefined, NamedSchema>;
  private readonly byName: ReadonlyMap<string, NamedSchema>;
  private readonly defined = new Map<string, Schema>();

  constructor(namedSchemas: readonly NamedSchema[]) {
    this.byShape = new Map(namedSchemas.toReversed().map((named) => [shapeOf(named.schema as Schema), named]));
    this.byName = new Map(namedSchemas.map((named) => [refTo(named.name).$ref as string, named]));
  }

  schemas(): Record<string, Schema> {
    return Object.fromEntries([...this.defined].sort(([a], [b]) => a.localeCompare(b, 'en')));
  }

  /** Replaces each named part of a schema with a reference. A title in PascalCase counts as a name. */
  refer(input: object): Schema {
    const schema = input as Schema;
    const named = this.findNamed(schema);
    if (!named) return this.expand(schema);
    const { name, description, members } = named;
    if (!this.defined.has(name)) {
      this.defined.set(name, {});
      const { title, ...untitled } = named.schema as Schema;
      const properties = members && { properties: { ...(untitled.properties as Schema), ...members } };
      this.defined.set(
        name,
        this.expand({
          ...(named.isLogged ? withOptionalCodes(untitled) : untitled),
          ...properties,
          ...(description && { description }),
        }),
      );
    }
    const localDescription = schema.description !== this.defined.get(name)?.description && schema.description;
    return { ...refTo(name), ...(typeof localDescription === 'string' && { description: localDescription }) };
  }

  private findNamed(schema: Schema): NamedSchema | undefined {
    if (typeof schema.$ref === 'string') return this.byName.get(schema.$ref);
    const [shape, { title }] = [shapeOf(schema), schema];
    if (shape === undefined) return this.findNamedLeaf(schema) ?? this.findNamedUnion(schema);
    const titled = typeof title === 'string' && PASCAL_CASE.test(title) ? { name: title, schema } : undefined;
    return this.byShape.get(shape) ?? titled;
  }

  /** A schema without members is recognized by its title and its description, since any input's label is a title too. */
  private findNamedLeaf({ title, description }: Schema): NamedSchema | undefined {
    const named = this.byName.get(refTo(String(title)).$ref as string);
    return description !== undefined && (named?.schema as Schema | undefined)?.description === description
      ? named
      : undefined;
  }

  /** A union is recognized by the names of its alternatives. */
  private findNamedUnion({ anyOf, oneOf = anyOf }: Schema): NamedSchema | undefined {
    if (!Array.isArray(oneOf)) return undefined;
    const refs = (oneOf as Schema[]).map((option) => refTo(this.findNamed(option)?.name ?? ''));
    return [...this.byName.values()].find(({ schema }) => stringify((schema as Schema).oneOf) === stringify(refs));
  }

  private expand(input: Schema): Schema {
    return mapValues(withAdditionalProperties(input), (value, keyword) => {
      if (keyword === 'properties') return mapValues(value, (member) => this.refer(withoutDefault(member)));
      if (SCHEMA_LIST_KEYWORDS.includes(keyword)) return Object.values(value).map((item) => this.refer(item as Schema));
      return SCHEMA_KEYWORDS.includes(keyword) && isRecord(value) ? this.refer(value) : value;
    });
  }
}
