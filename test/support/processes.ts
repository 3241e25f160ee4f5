import { spawn, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PACKAGE_FOLDER } from '../../src/rulebook/shipped.js';
import { scratchFolder } from './service.js';

export type Environment = Readonly<Record<string, string | undefined>>;

export interface RunOptions {
  readonly env?: Environment;
  /** By default a fresh folder, so that the default data folder is fresh too. */
  readonly cwd?: string;
  readonly input?: string | Uint8Array;
  /** Closes its standard output unread, as `head` does when it has enough. */
  readonly unread?: boolean;
  /** Another installation of the package, whose command is run. */
  readonly packageFolder?: string;
}

export interface Ended {
  /** Null if a signal ended the process. */
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Running {
  readonly pid: number;
  /** What it has written so far. */
  readonly output: { stdout: string; stderr: string };
  readonly ended: Promise<Ended>;
  /** Sends the signal and waits for the end. */
  stop(signal?: NodeJS.Signals): Promise<Ended>;
}

export interface ServiceProcess extends Running {
  readonly url: string;
}

const SERVER = join(PACKAGE_FOLDER, 'dist', 'server.js');
const COMMAND = join('dist', 'src', 'cli', 'main.js');
/** Nothing else is inherited, so that a developer's own settings can never point a test at a real store. */
const INHERITED = ['PATH', 'TMPDIR', 'SystemRoot'];
/** Below mocha's timeout, so that a failure says what was waited for. */
const WAIT_TIMEOUT_MS = 45_000;
const PROCESS_TIMEOUT_MS = 180_000;

const children = new Map<ChildProcess, Promise<Ended>>();
process.once('exit', () => children.forEach((_ended, child) => child.kill('SIGKILL')));

/** Starts Node with these arguments. */
export function launch(args: readonly string[], { env, cwd = scratchFolder(), input, unread }: RunOptions): Running {
  const child = spawn(process.execPath, args, {
    cwd,
    env: { ...Object.fromEntries(INHERITED.map((name) => [name, process.env[name]])), ...env },
    timeout: PROCESS_TIMEOUT_MS,
    killSignal: 'SIGKILL',
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text: string) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (output.stderr += text));
  if (unread) child.stdout.destroy();
  // A process may end without reading its input.
  child.stdin.on('error', () => undefined).end(input);
  const ended = new Promise<Ended>((resolve, reject) => {
    child.once('error', reject).once('close', (code) => resolve({ code, ...output }));
  }).finally(() => children.delete(child));
  children.set(child, ended);
  return {
    pid: child.pid!,
    output,
    ended,
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return ended;
    },
  };
}

/** Polls until the result is truthy, and returns it. */
export async function until<T>(what: string, poll: () => T | Promise<T>): Promise<NonNullable<T>> {
  const deadline = performance.now() + WAIT_TIMEOUT_MS;
  while (performance.now() < deadline) {
    const result = await poll();
    if (result) return result;
    await sleep(20);
  }
  throw new Error(`Gave up waiting until ${what}.`);
}

/** Runs the built `pitchline` command to its end. */
export function runCommand(args: string[], options: RunOptions = {}): Promise<Ended> {
  return launch([join(options.packageFolder ?? PACKAGE_FOLDER, COMMAND), ...args], options).ended;
}

/** Starts the built service on a free loopback port, without waiting for it: for a start that should fail. */
export function launchService(env: Environment = {}): Running {
  return launch([SERVER], { env: { PORT: '0', ...env } });
}

/** Starts the built service, and waits until it listens. The log level must be `info`, since the URL is read from the log. */
export async function startServiceProcess(env: Environment = {}): Promise<ServiceProcess> {
  const service = launchService(env);
  let hasEnded = false;
  const markEnded = (): boolean => (hasEnded = true);
  service.ended.then(markEnded, markEnded);
  const url = await until('the service listens', () => {
    if (hasEnded) throw new Error(`The service ended as it started:\n${service.output.stderr}`);
    return /"url":"([^"]+)"/.exec(service.output.stdout)?.[1];
  });
  return { ...service, url };
}

/** Kills every process started here that is still running. Meant for `afterEach`; it also happens at exit. */
export async function endProcesses(): Promise<void> {
  for (const child of children.keys()) child.kill('SIGKILL');
  await Promise.allSettled(children.values());
}
