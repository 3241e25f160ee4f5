import { Buffer } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { REPORT_PEAK_MEMORY, ROOT, scratchFolder, startNode, stop } from './processes.js';

const TIMEOUT_MS = 120_000;

async function portOf(child, logFile) {
  for (const deadline = Date.now() + TIMEOUT_MS; child.exitCode === null && Date.now() < deadline; await sleep(5)) {
    const [, port] = /listening on http:\/\/127\.0\.0\.1:(\d+)"/.exec(readFileSync(logFile, 'utf8')) ?? [];
    if (port) return Number(port);
  }
  throw new Error(`The service did not start.\n${readFileSync(logFile, 'utf8')}`);
}

/** Resolves with the whole body once its last byte is in, and rejects on any status but 200. */
function send(options, body) {
  return new Promise((resolve, reject) => {
    const call = request({ host: '127.0.0.1', ...options }, (response) => {
      const chunks = [];
      response.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
      response.on('end', () => {
        const reply = Buffer.concat(chunks);
        if (response.statusCode === 200) resolve(reply);
        else reject(new Error(`${options.path} gave ${response.statusCode}: ${reply.subarray(0, 500)}`));
      });
    });
    // Node ignores a `timeout` option that equals the agent's, and leaves a reused connection its idle limit of 4 s.
    call.setTimeout(TIMEOUT_MS, () => call.destroy(new Error(`${options.path} gave no answer.`)));
    call.on('error', reject).end(body);
  });
}

/** Starts the service as `npm start` runs it, on a free loopback port and logging to a file, with a keep-alive client. */
export async function startServer(dataFolder = scratchFolder(), { root = ROOT, settings: overrides } = {}) {
  const token = randomUUID();
  const logFile = join(scratchFolder(), 'service.log');
  const log = openSync(logFile, 'w');
  const settings = { HOST: '127.0.0.1', PORT: '0', PITCHLINE_DATA: dataFolder, PITCHLINE_TOKEN: token };
  const args = [...REPORT_PEAK_MEMORY, join(root, 'dist', 'server.js')];
  const child = startNode(args, { ...settings, ...overrides }, ['ignore', log, log, 'pipe']);
  const peakMemory = text(child.stdio[3]);
  closeSync(log);
  const port = await portOf(child, logFile);
  // With a timeout of its own, the agent drops an idle connection before the service would.
  const agent = new Agent({ keepAlive: true, timeout: TIMEOUT_MS });
  const get = (path) => send({ agent, port, path });
  const post = (path, type, body, headers) =>
    send({ agent, port, path, method: 'POST', headers: { 'Content-Type': type, ...headers } }, body);
  return {
    post,
    get,
    metric: async (name) => Number(new RegExp(`^${name} (\\S+)`, 'm').exec(await get('/metrics'))[1]),
    getAsMaintainer: (path) => send({ agent, port, path, headers: { Authorization: `Bearer ${token}` } }),
    select: (duty) => post('/v1/drives/select', 'application/json', JSON.stringify(duty)),
    /** Returns the peak memory of the process, in bytes. */
    async stop() {
      agent.destroy();
      await stop(child);
      return Number(await peakMemory);
    },
  };
}

/** Each client sends its next duty as soon as it has an answer. Returns the failures. */
export async function selectConcurrently(server, duties, clients) {
  const queue = duties.values();
  const failures = [];
  const client = async () => {
    for (const duty of queue) await server.select(duty).catch((error) => failures.push(error.message));
  };
  await Promise.all(Array.from({ length: clients }, client));
  return failures;
}
