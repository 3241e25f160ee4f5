import { createContext, type VNode } from 'preact';
import { useContext, useState } from 'preact/hooks';

/** The part of JSON Schema that the service's OpenAPI document uses. */
export interface Schema {
  readonly type?: string | readonly string[];
  readonly description?: string;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly items?: Schema;
  readonly $ref?: string;
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly allOf?: readonly Schema[];
  readonly enum?: readonly unknown[];
  readonly default?: unknown;
  readonly minimum?: number;
  readonly maximum?: number;
}

type Named = Readonly<Record<string, Schema>>;

/** The document's named schemas, which a `$ref` points at. */
export const NamedSchemas = createContext<Named>({});

const nameOf = ({ $ref }: Schema): string | undefined => $ref?.split('/').at(-1);

export function typeText(schema: Schema): string {
  const { type, items, oneOf, anyOf = oneOf, allOf } = schema;
  if (schema.$ref) return nameOf(schema) ?? '';
  if (allOf) return allOf.map(typeText).join(' and ');
  if (anyOf) return [...new Set(anyOf.map(typeText))].join(' or ');
  return items ? `list of ${typeText(items)}` : [type ?? 'anything'].flat().join(' or ');
}

function rangeText({ enum: values, minimum, maximum, default: usual }: Schema): string {
  const sentences = [
    values && `${values.length === 1 ? 'Always' : 'One of'} ${values.map(String).join(', ')}.`,
    minimum !== undefined && `At least ${minimum}.`,
    maximum !== undefined && `At most ${maximum}.`,
    usual !== undefined && `By default ${JSON.stringify(usual)}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

/** The objects that a value may be, or hold as a list, each with its name where it has one. */
function shapesOf(schema: Schema, named: Named, name?: string): { name?: string; shape: Schema }[] {
  const { oneOf, anyOf = oneOf, allOf, items, properties } = schema;
  if (schema.$ref) return shapesOf(named[nameOf(schema) ?? ''] ?? {}, named, nameOf(schema));
  if (anyOf) return anyOf.flatMap((one) => shapesOf(one, named));
  if (items) return shapesOf(items, named);
  if (!allOf) return properties ? [{ name, shape: schema }] : [];
  const parts = allOf.flatMap((one) => shapesOf(one, named)).map(({ shape }) => shape);
  const members = Object.fromEntries(parts.flatMap((part) => Object.entries(part.properties ?? {})));
  return [{ name, shape: { properties: members, required: parts.flatMap((part) => part.required ?? []) } }];
}

function Member({ name, member, required }: { name: string; member: Schema; required: boolean }): VNode {
  const named = useContext(NamedSchemas);
  // Drawn only once opened: the facts alone are well over a hundred lines, and they stand in many places.
  const [open, setOpen] = useState(false);
  const line = (
    <>
      <code>{name}</code>{' '}
      <span class="muted">
        {typeText(member)}
        {required && ', required'}
      </span>{' '}
      <span class="plain">
        {member.description ?? named[nameOf(member) ?? '']?.description} {rangeText(member)}
      </span>
    </>
  );
  if (shapesOf(member, named).length === 0) return <li>{line}</li>;
  return (
    <li>
      <details onToggle={(event) => setOpen(event.currentTarget.open)}>
        <summary>{line}</summary>
        {open && <SchemaTree schema={member} />}
      </details>
    </li>
  );
}

export function SchemaTree({ schema }: { schema: Schema }): VNode {
  const shapes = shapesOf(schema, useContext(NamedSchemas));
  return (
    <>
      {shapes.map(({ name: title, shape: { properties = {}, required = [] } }, index) => (
        <div key={index}>
          {shapes.length > 1 && (
            <p class="lead">
              {index === 0 ? 'Either' : 'Or'} {title}
            </p>
          )}
          <ul class="schema">
            {Object.entries(properties).map(([name, member]) => (
              <Member key={name} name={name} member={member} required={required.includes(name)} />
            ))}
          </ul>
        </div>
      ))}
    </>
  );
}
