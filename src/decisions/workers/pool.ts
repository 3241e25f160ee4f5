import { createRequire } from 'node:module';
import type { Piscina } from 'piscina';
import type { Log } from '../../common/log.js';
import { messageOf } from '../../common/refusal.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Task, TaskResult } from './task.js';
import type { WorkerReply, WorkerRequest } from './worker-main.js';

/** A worker is given tasks in advance, because the main thread may be busy deciding when the worker finishes one. */
export const TASKS_PER_WORKER = 4;

/** Limits keep a worker's heap small. A smaller young generation would promote the objects of each selection. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 24, maxOldGenerationSizeMb: 256 };
const IDLE_TIMEOUT_MS = 5 * 60_000;
const RESTART_DELAY_MS = 30_000;

/** A thread must not inherit flags such as --input-type. Run from the sources, it needs the TypeScript loader. */
const ENTRY = import.meta.url.endsWith('.ts')
  ? { filename: new URL('./worker-main.ts', import.meta.url).href, execArgv: ['--import', '@oxc-node/core/register'] }
  : { filename: new URL('./worker-main.js', import.meta.url).href, execArgv: [] };

/** Worker threads that start on request, and stop when they are idle or one of them fails. */
export class WorkerPool {
  #piscina: Piscina | undefined;
  #ready = false;
  #idleTimer: NodeJS.Timeout | undefined;
  #noStartBefore = 0;

  constructor(
    readonly size: number,
    private readonly log?: Pick<Log, 'warn'>,
  ) {}

  /** The number of threads that can take tasks now. */
  get running(): number {
    return this.#ready ? this.size : 0;
  }

  /** Does nothing while the threads run, or soon after a failure. Never rejects. */
  async start(): Promise<void> {
    if (this.size === 0 || this.#piscina || performance.now() < this.#noStartBefore) return;
    let piscina: Piscina | undefined;
    try {
      const created = createPiscina(this.size).on('error', (error) => this.#fail(piscina, error));
      piscina = this.#piscina = created;
      this.#idleTimer = setTimeout(() => void this.#stop(), IDLE_TIMEOUT_MS).unref();
      await Promise.all(Array.from({ length: this.size }, () => created.run(null, { name: 'ping' })));
      if (piscina === this.#piscina) this.#ready = true;
    } catch (error) {
      this.#fail(piscina, error);
    }
  }

  /** Returns undefined if the main thread must run the task: it was refused, could not be sent, or lost its worker. */
  async run(task: Task, { revision, document, prices }: Rulebook): Promise<TaskResult | undefined> {
    this.#idleTimer?.refresh();
    const request = { task, revision, priceList: prices?.version };
    let reply = await this.#send(request);
    if (reply === 'unknown-revision') reply = await this.#send({ ...request, document, prices });
    if (typeof reply !== 'object') return undefined;
    if ('error' in reply) throw reply.error;
    return reply.result;
  }

  close(): Promise<void> {
    this.#noStartBefore = Infinity;
    return this.#stop();
  }

  async #send(request: WorkerRequest): Promise<WorkerReply | undefined> {
    const piscina = this.#piscina;
    try {
      return (await piscina?.run(request)) as WorkerReply | undefined;
    } catch (error) {
      // A request from the library may hold a value that cannot be copied to a thread, such as a function.
      if (!(error instanceof DOMException && error.name === 'DataCloneError')) this.#fail(piscina, error);
      return undefined;
    }
  }

  #fail(piscina: Piscina | undefined, error: unknown): void {
    // Stopping a pool rejects its remaining tasks, which is not a further failure.
    if (piscina !== this.#piscina) return;
    this.#noStartBefore = performance.now() + RESTART_DELAY_MS;
    this.log?.warn('A worker thread failed, and the main thread does its work', { reason: messageOf(error) });
    void this.#stop();
  }

  async #stop(): Promise<void> {
    const piscina = this.#piscina;
    this.#piscina = undefined;
    this.#ready = false;
    clearTimeout(this.#idleTimer);
    await piscina?.destroy();
  }
}

function createPiscina(threads: number): Piscina {
  // Loaded on demand, so that a process which never needs workers starts quickly.
  const Pool = createRequire(import.meta.url)('piscina') as typeof Piscina;
  return new Pool({
    ...ENTRY,
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker: TASKS_PER_WORKER,
    // With atomics, a worker would begin all its tasks at once instead of finishing one before the next.
    atomics: 'disabled',
    recordTiming: false,
    resourceLimits: RESOURCE_LIMITS,
  });
}
