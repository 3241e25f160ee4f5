import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { connect } from 'node:net';
import { json } from 'node:stream/consumers';
import { expect } from 'chai';
import { endProcesses, startServiceProcess, until, type ServiceProcess } from '../support/processes.js';
import { batchOf, call, DUTY } from './client.js';
import { seededStore, verifiedLog } from './stores.js';

/** Enough that the batch is still running when the signal comes. */
const BATCH_ROWS = 100;

/** A selection that the service has accepted. Its body is sent only when the returned function is called. */
async function beginSelection({ url }: ServiceProcess): Promise<() => Promise<IncomingMessage>> {
  const headers = { 'Content-Type': 'application/json', Expect: '100-continue' };
  const pending = request(`${url}/v1/drives/select`, { method: 'POST', headers }).on('error', () => undefined);
  await once(pending, 'continue');
  return async () => (await once(pending.end(JSON.stringify(DUTY)), 'response'))[0];
}

async function terminate(service: ServiceProcess): Promise<void> {
  process.kill(service.pid, 'SIGTERM');
  await until('the service is stopping', () => service.output.stdout.includes('"Stopping"'));
}

describe('on SIGTERM, the service', () => {
  afterEach(endProcesses);

  it('finishes a selection and a streaming batch, takes nothing new, and exits with 0', async () => {
    const env = await seededStore();
    const service = await startServiceProcess(env);
    const finishSelection = await beginSelection(service);
    const batch = await fetch(`${service.url}/v1/drives/batch`, batchOf(BATCH_ROWS));
    await terminate(service);

    const { rows, error } = (await batch.json()) as { rows: { decision: { id: string } }[]; error?: string };
    expect(error).to.equal(undefined);
    expect(new Set(rows.map(({ decision }) => decision.id)).size).to.equal(BATCH_ROWS);
    expect(await call(service, '/healthz').catch(() => 'no answer')).to.equal('no answer');
    const selection = await finishSelection();
    expect(selection.headers.connection).to.equal('close');
    expect(await json(selection)).to.have.nested.property('recommended.chain', 'CHE40');

    const { code, stdout } = await service.ended;
    expect(code).to.equal(0);
    expect(stdout, 'the batch ended after the signal').to.match(/"Stopping"[^]*"\/v1\/drives\/batch"/);
    expect((await verifiedLog(env)).decisions).to.equal(BATCH_ROWS + 1);
  });

  it('does not wait for a connection that has asked nothing, as browsers keep open', async () => {
    const service = await startServiceProcess(await seededStore());
    const silent = connect(Number(new URL(service.url).port), '127.0.0.1').on('error', () => undefined);
    await once(silent.resume(), 'connect');
    // Connections are accepted in order, so this answer shows that the silent one has been.
    await call(service, '/healthz');
    await terminate(service);
    await until('the connection is closed', () => silent.closed);
    expect((await service.ended).code).to.equal(0);
  });

  it('still finishes when the signal comes twice, as it does under npm', async () => {
    const service = await startServiceProcess(await seededStore());
    const finishSelection = await beginSelection(service);
    await terminate(service);
    process.kill(service.pid, 'SIGTERM');
    expect(await json(await finishSelection())).to.have.nested.property('recommended.chain', 'CHE40');
    expect((await service.ended).code).to.equal(0);
  });
});
