import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request, type IncomingMessage, type RequestOptions } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { expect } from 'chai';
import { endProcesses, startServiceProcess, until, type ServiceProcess } from '../support/processes.js';
import { batchOf, call, DUTY } from './client.js';
import { needProgram, startServer, type Server } from './programs.js';
import { seededStore } from './stores.js';

const RATE_LIMIT = 12;
/** Far more than can be decided while a test runs. */
const LONG_BATCH = 20_000;

/** The block that the manual gives, on other ports and without TLS. */
function configuration(port: number, { url }: ServiceProcess): string {
  const page = readFileSync(new URL('../../docs/operate/operations.md', import.meta.url), 'utf8');
  const block = /```nginx\n(.*?)```/s
    .exec(page)![1]!
    .replace(/listen .*/, `listen 127.0.0.1:${port};`)
    .replace(/ssl_.*/g, '')
    .replace('http://127.0.0.1:3000', url);
  const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`);
  return `daemon off; master_process off; pid pid; events {} http { access_log off; ${folders.join(' ')} ${block} }`;
}

const logOf = ({ output }: ServiceProcess) =>
  output.stdout
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

describe('behind nginx, as the manual sets it up', () => {
  let service: ServiceProcess;
  let nginx: Server;
  let clients = 1;

  /** A client with a loopback address of its own. */
  function newClient(port = nginx.port) {
    const localAddress = `127.0.0.${++clients}`;
    return async (path: string, options: RequestOptions = {}, body?: string): Promise<IncomingMessage> => {
      const sent = request({ host: '127.0.0.1', port, path, localAddress, agent: false, ...options });
      return (await once(sent.end(body), 'response'))[0];
    };
  }

  before(async function () {
    const program = needProgram(this, 'nginx');
    service = await startServiceProcess({
      ...(await seededStore()),
      PITCHLINE_PROXIES: '1',
      PITCHLINE_RATE_LIMIT: `${RATE_LIMIT}`,
    });
    nginx = await startServer(
      program,
      (port) => configuration(port, service),
      (file, folder) => ['-e', 'stderr', '-p', folder, '-c', file],
    );
  });
  after(async () => {
    await nginx?.stop();
    await endProcesses();
  });

  async function statusesOf(send: ReturnType<typeof newClient>, forwardedFor: (round: number) => string) {
    const statuses: unknown[] = [];
    for (let round = 0; round <= RATE_LIMIT; round++) {
      statuses.push(
        (await send('/metrics', { headers: { 'X-Forwarded-For': forwardedFor(round) } })).resume().statusCode,
      );
    }
    return statuses;
  }
  const LIMITED = [...Array(RATE_LIMIT).fill(200), 429];

  it('limits each client by its own address, whatever header it sends', async () => {
    for (const send of [newClient(), newClient()]) {
      expect(await statusesOf(send, (round) => `192.0.2.${round}`)).to.deep.equal(LIMITED);
    }
  });

  it('counts an address as one, with whichever port another proxy adds to it', async () => {
    const direct = newClient(Number(new URL(service.url).port));
    for (const address of ['192.0.2.1', '[2001:db8::1]']) {
      expect(await statusesOf(direct, (round) => `${address}:${5000 + round}`)).to.deep.equal(LIMITED);
    }
  });

  it("passes a file of 10 MB on, and leaves the refusal of a larger one to Pitchline's own words", async () => {
    const { method, headers } = batchOf(0);
    const answer = await newClient()('/v1/drives/batch', { method, headers }, 'x'.repeat(10 * 2 ** 20 + 1));
    expect(answer.statusCode).to.equal(413);
    expect(JSON.parse((await buffer(answer)).toString()).detail).to.include('10 MB');
  });

  const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
  for (const [format, Accept] of Object.entries({ JSON: 'application/json', CSV: 'text/csv', xlsx: XLSX })) {
    it(`keeps a long ${format} batch flowing to a browser, and logs it as broken when that leaves`, async () => {
      const broken = () => logOf(service).filter(({ message }) => message === 'Broken answer');
      const earlier = broken().length;
      const { method, headers, body } = batchOf(LONG_BATCH);
      const options = { method, headers: { ...headers, Accept, 'Accept-Encoding': 'gzip, deflate, br' } };
      const answer = await newClient()('/v1/drives/batch', options, body as string);
      expect(answer.statusCode).to.equal(200);
      let pieces = 0;
      answer.on('data', () => pieces++).on('error', () => undefined);
      await until('several pieces have come', () => pieces >= 4);
      answer.destroy();

      const line = await until('the log has it', () => broken()[earlier]);
      expect(line).to.include({ level: 'warn', path: '/v1/drives/batch' }).and.not.have.property('status');
      expect(line.decisions).to.be.within(1, LONG_BATCH / 2);
    });
  }

  it('warns of nothing until a request comes without the header that the setting expects', async () => {
    const warnings = () => logOf(service).filter(({ message }) => message.includes('PITCHLINE_PROXIES'));
    await call(service, '/readyz');
    expect(warnings()).to.deep.equal([]);
    await call(service, '/v1/decisions');
    await until('it warns', () => warnings().length === 1);
  });

  it('warns once when forwarded requests come while PITCHLINE_PROXIES is 0', async () => {
    const unset = await startServiceProcess(await seededStore());
    const options = { method: 'POST', body: JSON.stringify(DUTY), headers: { 'X-Forwarded-For': '192.0.2.1' } };
    await Promise.all([1, 2].map(() => call(unset, '/v1/drives/select', options)));
    expect((await unset.stop()).stdout.match(/PITCHLINE_PROXIES is 0/g)).to.have.length(1);
  });
});
