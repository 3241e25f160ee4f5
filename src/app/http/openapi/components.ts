import { stringify } from 'safe-stable-stringify';
import { isRecord } from '../../../rulebook/document.js';

export type Schema = Readonly<Record<string, unknown>>;

/** A schema that gets a name wherever a route uses its shape. */
export interface Naming {
  readonly name: string;
  readonly schema: object;
  readonly description?: string;
  /** Members that the rulebook, or the name itself, says more about than the route's schema can. */
  readonly members?: Readonly<Record<string, object>>;
}

const PASCAL_CASE = /^[A-Z][A-Za-z]+$/;
const HOLDS_SCHEMA = ['items', 'additionalProperties', 'not'];
const HOLDS_SCHEMAS = ['anyOf', 'oneOf', 'allOf', 'prefixItems'];

export const refTo = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });

/** Objects with the same members are one type, whatever each place says about it. */
const shapeOf = ({ properties, required }: Schema): string | undefined =>
  isRecord(properties) ? stringify([properties, required]) : undefined;

const mapValues = (members: Schema, map: (value: Schema, name: string) => unknown): Schema =>
  Object.fromEntries(Object.entries(members).map(([name, value]) => [name, map(value as Schema, name)]));

/** A generator takes a member with a default for one that must be sent, so the default is told in words. */
function withoutDefault({ default: usual, ...schema }: Schema): Schema {
  if (usual === undefined) return schema;
  return { ...schema, description: [schema.description, `By default ${JSON.stringify(usual)}.`].join(' ').trim() };
}

/** A generator types an object as empty unless it says what else it may hold. */
function opened({ patternProperties, ...schema }: Schema): Schema {
  if (schema.type !== 'object' || 'properties' in schema || 'additionalProperties' in schema) return schema;
  return { ...schema, additionalProperties: Object.values(patternProperties ?? {})[0] ?? true };
}

/** The named schemas of an OpenAPI document, gathered as the routes' schemas pass through it. */
export class Components {
  private readonly byShape: ReadonlyMap<string | undefined, Naming>;
  private readonly byName: ReadonlyMap<string, Naming>;
  private readonly defined = new Map<string, Schema>();

  constructor(namings: readonly Naming[]) {
    this.byShape = new Map(namings.toReversed().map((naming) => [shapeOf(naming.schema as Schema), naming]));
    this.byName = new Map(namings.map((naming) => [refTo(naming.name).$ref as string, naming]));
  }

  schemas(): Record<string, Schema> {
    return Object.fromEntries([...this.defined].sort(([a], [b]) => a.localeCompare(b, 'en')));
  }

  /** The schema with each part that has a name replaced by a reference. A title in PascalCase is a name too. */
  refer(given: object): Schema {
    const schema = given as Schema;
    const naming = this.namingOf(schema);
    if (!naming) return this.expand(schema);
    const { name, description, members } = naming;
    if (!this.defined.has(name)) {
      this.defined.set(name, {});
      const { title, ...own } = naming.schema as Schema;
      const properties = members && { properties: { ...(own.properties as Schema), ...members } };
      this.defined.set(name, this.expand({ ...own, ...properties, ...(description && { description }) }));
    }
    const said = schema.description !== this.defined.get(name)?.description && schema.description;
    return { ...refTo(name), ...(typeof said === 'string' && { description: said }) };
  }

  private namingOf(schema: Schema): Naming | undefined {
    if (typeof schema.$ref === 'string') return this.byName.get(schema.$ref);
    const shape = shapeOf(schema);
    if (shape === undefined) return this.unionOf(schema);
    const { title } = schema;
    const titled = typeof title === 'string' && PASCAL_CASE.test(title) ? { name: title, schema } : undefined;
    return this.byShape.get(shape) ?? titled;
  }

  /** A union is known by the names of its alternatives. */
  private unionOf({ anyOf, oneOf = anyOf }: Schema): Naming | undefined {
    if (!Array.isArray(oneOf)) return undefined;
    const refs = (oneOf as Schema[]).map((one) => refTo(this.namingOf(one)?.name ?? ''));
    return [...this.byName.values()].find(({ schema }) => stringify((schema as Schema).oneOf) === stringify(refs));
  }

  private expand(given: Schema): Schema {
    return mapValues(opened(given), (value, keyword) => {
      if (keyword === 'properties') return mapValues(value, (member) => this.refer(withoutDefault(member)));
      if (HOLDS_SCHEMAS.includes(keyword)) return Object.values(value).map((one) => this.refer(one as Schema));
      return HOLDS_SCHEMA.includes(keyword) && isRecord(value) ? this.refer(value) : value;
    });
  }
}
