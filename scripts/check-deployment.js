// Verifies the systemd unit, and follows the Dockerfile's instructions in a scratch folder, without a container engine.
/* global console, fetch, URL */
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const CHECKOUT = fileURLToPath(new URL('..', import.meta.url));
const NOBODY = 65534;
/** Stands for the image's user. Only root can become another one. */
const USER = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : { uid: process.getuid(), gid: process.getgid() };

const root = mkdtempSync(join(tmpdir(), 'pitchline-image-'));
const bin = join(root, 'usr', 'local', 'bin');
const linesOf = (file) => readFileSync(join(CHECKOUT, file), 'utf8').match(/^[^#\n].*/gm);

/** Moves the image's paths into the scratch folder, and its user to one that this machine has. */
const relocate = (text) =>
  text
    .replace(/(?<=^|[ =])\/(build|app|data|usr\/local\/bin)\b/g, (path) => join(root, path))
    .replace('-o node -g node', `-o ${USER.uid} -g ${USER.gid}`);

function checkUnit() {
  const unit = join(CHECKOUT, 'deploy', 'pitchline.service');
  const { status, stderr, error } = spawnSync('systemd-analyze', ['verify', unit], { encoding: 'utf8' });
  assert.ifError(error);
  // It only warns of a misspelt setting, and still exits with 0.
  assert.deepEqual({ status, warnings: stderr.match(/.*pitchline.*/g) }, { status: 0, warnings: null });
}

/** The files that .dockerignore lets through. It excludes everything, and then names them. */
function makeContext() {
  const [excluded, ...included] = linesOf('.dockerignore');
  assert.equal(excluded, '*');
  const context = join(root, 'context');
  for (const line of included) cpSync(join(CHECKOUT, line.slice(1)), join(context, line.slice(1)), { recursive: true });
  return context;
}

function buildImage(context) {
  const image = { env: {} };
  const instructions = {
    FROM: () => undefined,
    EXPOSE: () => undefined,
    WORKDIR: (path) => mkdirSync((image.cwd = path), { recursive: true }),
    COPY(text) {
      const paths = text.split(' ').filter((word) => !word.startsWith('--from='));
      const target = paths.pop();
      for (const path of paths) {
        const to = join(image.cwd, target, target.endsWith('/') ? basename(path) : '');
        cpSync(path.startsWith(root) ? path : join(context, path), to, { recursive: true, verbatimSymlinks: true });
      }
    },
    RUN: (command) => execFileSync('sh', ['-c', command], { cwd: image.cwd, stdio: ['ignore', 'ignore', 'inherit'] }),
    ENV: (text) => Object.assign(image.env, Object.fromEntries(text.split(' ').map((pair) => pair.split('=')))),
    USER: (name) => (image.user = name),
    VOLUME: (path) => (image.volume = path),
    HEALTHCHECK: (text) => (image.healthCheck = JSON.parse(text.split(' CMD ')[1])),
    CMD: (text) => (image.command = JSON.parse(text)),
  };
  for (const line of linesOf('Dockerfile')) {
    const [, name, text] = /^(\w+) (.*)/.exec(line);
    assert.ok(name in instructions, `This check does not know the instruction ${name}.`);
    instructions[name](relocate(text));
  }
  return image;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function checkContainer({ cwd, env: imageEnv, user, volume, healthCheck, command }) {
  assert.equal(user, 'node');
  assert.equal(imageEnv.PITCHLINE_DATA, volume);
  const env = { ...imageEnv, HOST: '127.0.0.1', PORT: await freePort(), PATH: [bin, '/usr/bin'].join(delimiter) };
  const options = { ...USER, cwd, env: { ...env, PITCHLINE_TOKEN: 'a-token-for-this-check' }, timeout: 120_000 };
  const exec = ([program, ...args]) => spawnSync(program, args, { ...options, encoding: 'utf8' });

  async function whileRunning(work) {
    assert.equal(exec(healthCheck).status, 1, 'The health check passes with no service.');
    const service = spawn(command[0], command.slice(1), { ...options, stdio: ['ignore', 'ignore', 'inherit'] });
    const ended = once(service, 'exit');
    try {
      while (exec(healthCheck).status !== 0) {
        await sleep(200);
        assert.equal(service.exitCode ?? service.signalCode, null, 'The service ended before it was healthy.');
      }
      return await work(`http://127.0.0.1:${env.PORT}`);
    } finally {
      service.kill('SIGTERM');
      assert.deepEqual(await ended, [0, null], 'The service did not stop cleanly.');
    }
  }

  const decision = await whileRunning(async (url) => {
    assert.match(await (await fetch(url)).text(), /<title>[^<]*Pitchline/);
    const body = JSON.stringify({ power: 3.7, driverSpeed: 1000, ratio: 2, serviceFactor: 1.2 });
    const request = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body };
    return (await fetch(`${url}/v1/drives/select?lang=th`, request)).json();
  });
  // The maker's worked example for this duty.
  assert.equal(decision.recommended.chain, 'CHE40');
  await whileRunning(async (url) => {
    assert.equal((await fetch(`${url}/v1/decisions/${decision.id}`)).status, 200, 'The volume lost a decision.');
    assert.match(exec(['pitchline', 'audit', 'verify']).stdout, /^The log is whole: 1 decision/);
    assert.equal(exec(['pitchline', 'init', join(volume, 'rulebook')]).status, 0);
  });
}

try {
  checkUnit();
  console.log('  ok      systemd-analyze verifies the unit');
  chmodSync(root, 0o755);
  // As in the base image. This machine's own copy may lie where another user cannot read it.
  cpSync(process.execPath, join(bin, 'node'));
  await checkContainer(buildImage(makeContext()));
  console.log(`  ok      the Dockerfile's commands build, serve as user ${USER.uid}, and keep decisions in the volume`);
} finally {
  rmSync(root, { recursive: true, force: true });
}
