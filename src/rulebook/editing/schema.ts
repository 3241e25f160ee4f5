import { codecForType, JSON_TEXT, listOf, LITERAL, orBlank, SOURCE, TEXT, type Codec } from './codecs.js';
import type { GridColumn } from './grid.js';
import { capitalize, type Step } from './paths.js';

/** The part of JSON Schema that says how to edit a value. */
export interface Schema {
  readonly type?: string | readonly string[];
  readonly description?: string;
  readonly enum?: readonly unknown[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly items?: Schema;
}

/** By the path of a file, or of a folder whose files are of one kind. */
export type Schemas = Readonly<Record<string, Schema>>;

export const schemaOf = (schemas: Schemas, file: string): Schema =>
  schemas[file] ?? schemas[file.replace(/[^/]+$/, '')] ?? {};

/** A member's name ends in its unit. */
const UNITS = Object.entries({
  MPerMin: 'm/min',
  KgPerM: 'kg/m',
  KgfM: 'kgf·m',
  Percent: '%',
  Rpm: 'r/min',
  Mm: 'mm',
  In: 'in',
  Kn: 'kN',
  Kw: 'kW',
  Kg: 'kg',
});

/** "maxBoreMm" reads as "Max bore", in mm. */
export function titleOf(name: string): { title: string; unit?: string } {
  const [ending = '', unit] = UNITS.find(([suffix]) => name.endsWith(suffix)) ?? [];
  const words = name.slice(0, name.length - ending.length).replace(/(?<=[a-z])(?=[A-Z])/g, ' ');
  return { title: capitalize(words.toLowerCase()), unit };
}

const isSource = (steps: readonly Step[]): boolean => steps.at(-1) === 'source' || steps.at(-2) === 'sources';

export const isRecordList = ({ type, items }: Schema): boolean => type === 'array' && items?.properties !== undefined;

const typeOf = ({ type }: Schema): string | undefined => {
  const types = [type].flat().filter((name) => name !== 'null');
  return types.length === 1 ? types[0] : undefined;
};

function codecOf(schema: Schema, unit?: string): Codec {
  const type = typeOf(schema);
  if (type === 'array' && schema.items) {
    const item = codecOf(schema.items, unit);
    return item === JSON_TEXT || schema.items.type === 'array' ? JSON_TEXT : listOf(item);
  }
  if (type === undefined) return schema.type && !schema.type.includes('object') ? LITERAL : JSON_TEXT;
  return type === 'object' || type === 'array' ? JSON_TEXT : codecForType(type, unit);
}

/** The column for one member. `steps` lead to it from its record, and `parent` is its object's schema. */
export function columnOf(steps: readonly string[], parent: Schema): GridColumn {
  const name = steps.at(-1) ?? '';
  const schema = parent.properties?.[name] ?? {};
  const { title, unit } = titleOf(name);
  const shared = { id: steps.join('.'), steps, hint: schema.description };
  if (isSource(steps)) {
    const sourceTitle = name === 'source' ? 'Source' : `Source of ${title.toLowerCase()}`;
    return { ...shared, title: sourceTitle, codec: orBlank(SOURCE), cites: true };
  }
  const codec = codecOf(schema, unit);
  const isRequired = parent.required?.includes(name) === true && steps.length === 1;
  const blank = !isRequired ? undefined : schema.type === 'array' ? ([] as const) : codec === TEXT ? '' : undefined;
  const type = typeOf(schema);
  return {
    ...shared,
    title,
    unit,
    codec: orBlank(codec, blank),
    numeric: type === 'number' || type === 'integer',
    suggestions: type === 'boolean' ? ['yes', 'no'] : schema.enum?.map(String),
  };
}

/** A column for each member of a record, and for each member of a group within it. */
export function columnsOf(record: Schema): GridColumn[] {
  return Object.entries(record.properties ?? {}).flatMap(([name, member]) => {
    if (!member.properties || isSource([name])) return [columnOf([name], record)];
    return Object.keys(member.properties).map((inner) => {
      const column = columnOf([name, inner], member);
      const short = !column.cites && !column.title.includes(' ');
      return short ? { ...column, title: `${titleOf(name).title} ${column.title.toLowerCase()}` } : column;
    });
  });
}
