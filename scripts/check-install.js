// Installs the committed HEAD outside the checkout, from `npm pack` and from a git URL, and uses it as a newcomer would.
/* global AbortSignal, console, fetch, URL */
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';

const CHECKOUT = fileURLToPath(new URL('..', import.meta.url));
const DUTY = { power: 3.7, driverSpeed: 1000, ratio: 2 };
/** The maker's worked example for this duty. */
const CHAIN = 'CHE40';
const SELECT = `select --power ${DUTY.power} --driver-speed ${DUTY.driverSpeed} --ratio ${DUTY.ratio} --json`.split(
  ' ',
);
const COMMAND_MS = 600_000;
const SERVICE_MS = 120_000;

const CONSUMER = `import { selectDrive, type DriveSelection } from 'pitchline';

const selection: DriveSelection = await selectDrive(${JSON.stringify(DUTY)});
const chain: string | undefined = selection.recommended?.chain;
console.log(chain);

// Were the types missing or \`any\`, the compiler would report these two directives as unused.
export function misuse(): void {
  // @ts-expect-error A power is a number or text.
  void selectDrive({ power: true });
  // @ts-expect-error A tooth count is a number.
  selection.recommended?.smallTeeth.toUpperCase();
}
`;

/** Pitchline's settings are left out, so that the check can never reach a real store. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(PITCHLINE_.*|DATABASE_URL|HOST|PORT)$/.test(name)),
);

function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
    timeout: COMMAND_MS,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${error ?? status}\n${stdout}${stderr}`);
  return stdout;
}

/** Includes folders, whose modification time reveals a file that was created and then deleted. */
function fingerprint(folder) {
  return ['.', ...readdirSync(folder, { recursive: true }).sort()].map((path) => {
    const { size, mtimeMs } = lstatSync(join(folder, path));
    return `${path} ${size} ${mtimeMs}`;
  });
}

async function listeningUrl(service) {
  for await (const line of createInterface({ input: service.stdout })) {
    const { url } = JSON.parse(line);
    if (url !== undefined) return url;
  }
  throw new Error('The service ended before it listened.');
}

async function fetchOk(url, options) {
  const response = await fetch(url, { ...options, signal: AbortSignal.timeout(SERVICE_MS) });
  assert.equal(response.status, 200, `${url} gave ${response.status}.`);
  return response;
}

async function checkWebApp(url) {
  const page = await (await fetchOk(`${url}/`)).text();
  assert.match(page, /<title>[^<]*Pitchline/);
  const assets = [...page.matchAll(/(?:src|href)="(\.\/[^"]+)"/g)].map(([, path]) => path);
  assert.ok(
    assets.some((path) => path.endsWith('.js')),
    'The page at / loads no script.',
  );
  for (const path of assets) await (await fetchOk(new URL(path, url))).arrayBuffer();
}

async function checkLayout(url, id, request) {
  const path = await (await fetchOk(`${url}/v1/decisions/${id}/layout`)).json();
  path.sprockets.splice(1, 0, { x: 250, y: -220, teeth: 19, slide: true });
  const asDxf = { ...request, headers: { ...request.headers, Accept: 'image/vnd.dxf' }, body: JSON.stringify(path) };
  const dxf = await (await fetchOk(`${url}/v1/drives/path`, asDxf)).text();
  assert.equal(dxf.match(/^LWPOLYLINE$/gm).length, 4, 'The DXF must hold three sprockets and the chain.');
  assert.match(dxf, /This path is accepted/);
}

async function checkService(project, command, ...args) {
  const service = spawn(command, args, {
    cwd: project,
    env: { ...env, PORT: '0', PITCHLINE_TOKEN: 'a-token-for-the-install-check' },
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: SERVICE_MS,
    killSignal: 'SIGKILL',
  });
  const ended = once(service, 'exit');
  try {
    const url = await listeningUrl(service);
    service.stdout.resume();
    const request = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(DUTY) };
    const decision = await (await fetchOk(`${url}/v1/drives/select`, request)).json();
    assert.equal(decision.recommended.chain, CHAIN);
    assert.deepEqual(await (await fetchOk(`${url}/v1/decisions/${decision.id}`)).json(), decision);
    await checkLayout(url, decision.id, request);
    await checkWebApp(url);
  } finally {
    service.kill('SIGTERM');
    await ended;
  }
  assert.equal(service.exitCode, 0, 'The service did not stop cleanly.');
}

function unitCommand(project, installed) {
  const [, command] = /^ExecStart=(.*)/m.exec(readFileSync(join(installed, 'deploy', 'pitchline.service'), 'utf8'));
  return command.split(' ').map((word) => word.replace('/opt/pitchline', project));
}

function checkCommand(project, pitchline) {
  assert.equal(JSON.parse(run(project, pitchline, ...SELECT)).recommended.chain, CHAIN);
  run(project, pitchline, 'init', 'rulebook');
  assert.match(run(project, pitchline, 'rulebook', 'check', 'rulebook'), /^No problems/);
}

/** Users' scripts name these files directly, without going through `bin` or `exports`. */
function checkEntryPoints(project, installed) {
  const command = join(installed, 'dist', 'src', 'cli', 'main.js');
  assert.equal(JSON.parse(run(project, process.execPath, command, ...SELECT)).recommended.chain, CHAIN);
  const script = `const { selectDrive } = await import('${pathToFileURL(join(installed, 'dist', 'src', 'index.js'))}');
    console.log((await selectDrive(${JSON.stringify(DUTY)})).recommended.chain);`;
  assert.equal(run(project, process.execPath, '--input-type=module', '--eval', script).trim(), CHAIN);
}

/** With no `skipLibCheck` and no @types of its own, the consumer shows any declaration that the package fails to bring. */
function checkLibrary(project, compiler) {
  const compilerOptions = { strict: true, module: 'NodeNext', target: 'ES2023', types: [], skipLibCheck: false };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['consumer.ts'] }));
  writeFileSync(join(project, 'consumer.ts'), CONSUMER);
  run(project, process.execPath, compiler);
  assert.equal(run(project, process.execPath, 'consumer.js').trim(), CHAIN);
}

async function checkInstall(project, source, compiler) {
  console.log(`Installing ${source}`);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);

  const pitchline = join(project, 'node_modules', '.bin', 'pitchline');
  const installed = join(project, 'node_modules', 'pitchline');
  const before = fingerprint(installed);
  const checks = {
    'serve gives the API, a DXF with an idler, and the web app': () => checkService(project, pitchline, 'serve'),
    'select answers, and init copies a valid rulebook': () => checkCommand(project, pitchline),
    'the library runs and is typed': () => checkLibrary(project, compiler),
    "dist/server.js serves, started as the package's systemd unit starts it": () =>
      checkService(project, ...unitCommand(project, installed)),
    'dist/src/cli/main.js and dist/src/index.js run by their paths': () => checkEntryPoints(project, installed),
    'nothing was written in the package folder': () => assert.deepEqual(fingerprint(installed), before),
  };
  for (const [claim, check] of Object.entries(checks)) {
    try {
      await check();
      console.log(`  ok      ${claim}`);
    } catch (error) {
      console.log(`  FAILED  ${claim}\n${error.message}`);
      process.exitCode = 1;
    }
  }
}

const scratch = mkdtempSync(join(tmpdir(), 'pitchline-install-'));
try {
  const clone = join(scratch, 'clone');
  run(scratch, 'git', 'clone', '--quiet', CHECKOUT, clone);
  const [{ filename }] = JSON.parse(run(clone, 'npm', 'pack', '--json', '--pack-destination', scratch));
  // Packing has installed the clone's tools. The compiler looks for types from the consumer's folder, not from its own.
  const compiler = join(clone, 'node_modules', 'typescript', 'bin', 'tsc');
  await checkInstall(join(scratch, 'from-pack'), join(scratch, filename), compiler);
  await checkInstall(join(scratch, 'from-git'), `git+${pathToFileURL(clone).href}`, compiler);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
