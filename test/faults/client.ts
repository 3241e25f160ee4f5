import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { until } from '../support/processes.js';
import { TOKEN } from '../support/service.js';

export const DUTY = { power: 3.7, driverSpeed: 1000, ratio: 2 };

export type Service = { readonly url: string; readonly token?: string };
type Options = RequestInit & { headers?: Record<string, string> };

export async function call(service: Service, path: string, { headers, ...options }: Options = {}) {
  const { url, token = TOKEN } = service;
  const response = await fetch(url + path, {
    ...options,
    headers: { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json', ...headers },
    signal: AbortSignal.timeout(45_000),
  });
  const text = await response.text();
  return { status: response.status, headers: response.headers, text, body: JSON.parse(text) };
}

export type Reply = Awaited<ReturnType<typeof call>>;

export function select(service: Service): Promise<Reply> {
  return call(service, '/v1/drives/select', { method: 'POST', body: JSON.stringify(DUTY) });
}

export function batchOf(rows: number): Options {
  const body = `power,driverSpeed,ratio\n${'3.7,1000,2\n'.repeat(rows)}`;
  return { method: 'POST', headers: { 'Content-Type': 'text/csv', 'Accept-Encoding': 'identity' }, body };
}

export async function activeRevision(service: Service): Promise<string> {
  return (await call(service, '/healthz')).body.revision;
}

/** The revisions in the history, newest first. */
export async function history(service: Service): Promise<string[]> {
  const { entries } = (await call(service, '/v1/rulebook/history')).body;
  return entries.map(({ revision }: { revision: string }) => revision);
}

let drafts = 0;

/** The active rulebook with a minimum wrap angle that no earlier draft had. */
export async function draft(service: Service) {
  const document = (await call(service, '/v1/rulebook')).body;
  const { checks } = document.files['rules/drive/layout.json'];
  checks.find(({ id }: { id: string }) => id === 'wrap-angle').require.all[0].value = 120 + ++drafts / 100;
  return document;
}

export function publish(service: Service, document: { revision: string }): Promise<Reply> {
  const options = { method: 'PUT', headers: { 'If-Match': `"${document.revision}"` }, body: JSON.stringify(document) };
  return call(service, '/v1/rulebook?acceptChanges=true', options);
}

/** Publishes a change that must be accepted, and returns its revision. */
export async function publishChange(service: Service): Promise<string> {
  const { status, text, body } = await publish(service, await draft(service));
  expect(status, text).to.equal(200);
  return body.revision;
}

const CLIENTS_PER_SERVICE = 3;
/** Leaves a small machine time for the commands that run beside the load. */
const PAUSE_MS = 150;

/** Clients that keep selecting, until `stop` or until their service is gone. */
export function startLoad(services: readonly Service[], pauseMs = PAUSE_MS) {
  const answered: Reply[] = [];
  const refused: Reply[] = [];
  let dropped = 0;
  let stopped = false;
  async function keepSelecting(service: Service): Promise<void> {
    while (!stopped) {
      const reply = await select(service);
      (reply.status === 200 ? answered : refused).push(reply);
      await sleep(pauseMs);
    }
  }
  const clients = services.flatMap((service) =>
    Array.from({ length: CLIENTS_PER_SERVICE }, () => keepSelecting(service).catch(() => (dropped += 1))),
  );
  return {
    answered,
    refused,
    async untilMore(count: number): Promise<void> {
      const goal = answered.length + count;
      await until(`${count} more selections are answered`, () => answered.length >= goal);
    },
    /** Returns the number of clients whose connection broke. */
    async stop(): Promise<number> {
      stopped = true;
      await Promise.all(clients);
      return dropped;
    },
  };
}

/** Expects the service to return each decision byte for byte as it was answered. */
export async function expectStored(service: Service, answered: readonly Reply[]): Promise<void> {
  expect(answered).not.to.be.empty;
  for (const { body, text } of answered) {
    expect((await call(service, `/v1/decisions/${body.id}`)).text, `decision ${body.id}`).to.equal(text);
  }
}

/** The tokens that a text shows. */
export const secretsIn = (text: string): string[] => text.match(/pl_[\w-]{43}/g) ?? [];
