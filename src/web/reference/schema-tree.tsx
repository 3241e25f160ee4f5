import type { VNode } from 'preact';

/** The part of JSON Schema that the service's OpenAPI document uses. */
export interface Schema {
  readonly type?: string | readonly string[];
  readonly description?: string;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly items?: Schema;
  readonly anyOf?: readonly Schema[];
  readonly enum?: readonly unknown[];
  readonly default?: unknown;
  readonly minimum?: number;
  readonly maximum?: number;
}

function typeText({ type, items, anyOf }: Schema): string {
  if (anyOf) return [...new Set(anyOf.map(typeText))].join(' or ');
  return items ? `list of ${typeText(items)}` : [type ?? 'anything'].flat().join(' or ');
}

function rangeText({ enum: values, minimum, maximum, default: usual }: Schema): string {
  const sentences = [
    values && `One of ${values.map(String).join(', ')}.`,
    minimum !== undefined && `At least ${minimum}.`,
    maximum !== undefined && `At most ${maximum}.`,
    usual !== undefined && `By default ${JSON.stringify(usual)}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

/** The objects that a value may be, or hold as a list. */
function shapesOf(schema: Schema): Schema[] {
  if (schema.anyOf) return schema.anyOf.flatMap(shapesOf);
  if (schema.items) return shapesOf(schema.items);
  return schema.properties ? [schema] : [];
}

function Members({ schema: { properties = {}, required = [] } }: { schema: Schema }): VNode {
  return (
    <ul class="schema">
      {Object.entries(properties).map(([name, member]) => {
        const line = (
          <>
            <code>{name}</code>{' '}
            <span class="muted">
              {typeText(member)}
              {required.includes(name) && ', required'}
            </span>{' '}
            <span class="plain">
              {member.description} {rangeText(member)}
            </span>
          </>
        );
        return (
          <li key={name}>
            {shapesOf(member).length === 0 ? (
              line
            ) : (
              <details>
                <summary>{line}</summary>
                <SchemaTree schema={member} />
              </details>
            )}
          </li>
        );
      })}
    </ul>
  );
}

export function SchemaTree({ schema }: { schema: Schema }): VNode {
  const shapes = shapesOf(schema);
  return (
    <>
      {shapes.map((shape, index) => (
        <div key={index}>
          {shapes.length > 1 && <p class="lead">{index === 0 ? 'Either' : 'Or'}</p>}
          <Members schema={shape} />
        </div>
      ))}
    </>
  );
}
