import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAnswer } from '../api/use-answer.js';
import { Loaded } from '../parts/failure.js';
import { TextBox } from '../parts/text-box.js';
import { NamedSchemas, SchemaTree, typeText, type Schema } from './schema-tree.js';

interface Content {
  readonly description?: string;
  readonly headers?: Readonly<Record<string, { readonly description: string }>>;
  readonly content?: Readonly<Record<string, { readonly schema?: Schema }>>;
}

interface Operation {
  readonly tags: readonly string[];
  readonly summary: string;
  readonly description?: string;
  readonly security: readonly { readonly token: readonly string[] }[];
  readonly parameters: readonly { name: string; in: string; description?: string; required: boolean; schema: Schema }[];
  readonly requestBody?: Content;
  readonly responses: Readonly<Record<string, Content>>;
}

interface OpenApi {
  readonly info: { readonly title: string; readonly version: string; readonly description: string };
  readonly paths: Readonly<Record<string, Readonly<Record<string, Operation>>>>;
  readonly components: {
    readonly responses: { readonly problem: Content };
    readonly schemas: Readonly<Record<string, Schema>>;
  };
}

type Endpoint = Operation & { readonly method: string; readonly path: string };

function Payload({ title, content = {}, headers = {} }: Content & { title: string }): VNode {
  const types = Object.entries(content).map(([type, { schema }]) =>
    schema?.$ref ? `${typeText(schema)} as ${type}` : type,
  );
  return (
    <>
      <h3>
        {title} <span class="muted plain">{types.join(', ')}</span>
      </h3>
      {Object.entries(headers).map(([name, { description }]) => (
        <p key={name}>
          Header <code>{name}</code>: {description}
        </p>
      ))}
      {Object.entries(content).map(([type, { schema }]) => schema && <SchemaTree key={type} schema={schema} />)}
    </>
  );
}

function parametersSchema(parameters: Operation['parameters']): Schema {
  const described = parameters.map(
    ({ name, in: place, description = '', schema }) =>
      [name, { ...schema, description: `In the ${place}. ${description}` }] as const,
  );
  return {
    properties: Object.fromEntries(described),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
  };
}

/** A plain problem is described once, at the foot of the page. */
const addsMembers = ({ content = {} }: Content): boolean =>
  Object.values(content).some(({ schema = {} }) => typeText(schema) !== 'Problem');

function EndpointView({ endpoint }: { endpoint: Endpoint }): VNode {
  const { method, path, summary, description, security, parameters, requestBody, responses } = endpoint;
  const [open, setOpen] = useState(false);
  const role = security[0]?.token[0];
  return (
    <details class="endpoint" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <span class={method === 'get' ? 'badge method' : 'badge method info'}>{method.toUpperCase()}</span>{' '}
        <code>{path}</code> <span class="plain">{summary}</span> {role && <span class="badge warn">{role} token</span>}
      </summary>
      {open && (
        <div class="stack">
          {description && <p>{description}</p>}
          {parameters.length > 0 && (
            <>
              <h3>Parameters</h3>
              <SchemaTree schema={parametersSchema(parameters)} />
            </>
          )}
          {requestBody && <Payload title="Body" {...requestBody} />}
          <Payload title="Answer" {...responses['200']} />
          {Object.entries(responses)
            .filter(([status, answer]) => status.startsWith('4') && addsMembers(answer))
            .map(([status, answer]) => (
              <Payload key={status} title={`Refusal ${status}`} {...answer} />
            ))}
        </div>
      )}
    </details>
  );
}

function Reference({ document: { info, paths, components } }: { document: OpenApi }): VNode {
  const [search, setSearch] = useState('');
  const endpoints = Object.entries(paths)
    .flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => ({ ...operation, method, path })),
    )
    .filter(({ method, path, summary }) =>
      `${method} ${path} ${summary}`.toLowerCase().includes(search.trim().toLowerCase()),
    );
  return (
    <div class="stack page">
      <section class="card stack">
        <header>
          <h1>
            {info.title} API {info.version}
          </h1>
          <a href="openapi.json">openapi.json</a>
        </header>
        <p class="muted">
          {info.description} Send a token as <code>Authorization: Bearer …</code>.
        </p>
        <TextBox label="Find a route" kind="search" value={search} onChange={setSearch} />
      </section>
      {[...new Set(endpoints.flatMap(({ tags }) => tags))].map((tag) => (
        <section key={tag} class="card">
          <h2 class="tag">{tag}</h2>
          {endpoints
            .filter(({ tags }) => tags.includes(tag))
            .map((endpoint) => (
              <EndpointView key={endpoint.method + endpoint.path} endpoint={endpoint} />
            ))}
        </section>
      ))}
      <section class="card stack">
        <h2>Errors</h2>
        <Payload title="Answer" {...components.responses.problem} />
      </section>
    </div>
  );
}

export function ReferencePage(): VNode {
  return (
    <Loaded answer={useAnswer<OpenApi>({ path: 'openapi.json' })}>
      {(document) => (
        <NamedSchemas.Provider value={document.components.schemas}>
          <Reference document={document} />
        </NamedSchemas.Provider>
      )}
    </Loaded>
  );
}
