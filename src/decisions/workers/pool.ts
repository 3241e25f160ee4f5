import { Worker } from 'node:worker_threads';
import type { Rulebook } from '../rulebook/rulebook.js';
import type { Task } from './task.js';
import type { Order, Reply } from './worker-main.js';

/** A selection's garbage dies young, so a small young generation costs little time and saves much memory. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 6, maxOldGenerationSizeMb: 256 };
/** The active one, and an earlier one that a batch holds on to. */
const REVISIONS_HELD = 2;

function startThread(): Worker {
  // The process's own flags, such as --import or --input-type, are not meant for this thread.
  const options = { execArgv: [], resourceLimits: RESOURCE_LIMITS };
  if (!import.meta.url.endsWith('.ts')) return new Worker(new URL('./worker-main.js', import.meta.url), options);
  // Run from the sources, a thread has to load the TypeScript hooks itself.
  const main = JSON.stringify(new URL('./worker-main.ts', import.meta.url));
  const script = `import('@oxc-node/core/register').then(() => import(${main}))`;
  return new Worker(script, { ...options, eval: true });
}

/** One worker thread. It keeps the process alive only while it has tasks. */
export class DecidingWorker {
  readonly #thread = startThread();
  readonly #waiting: ((reply: Reply) => void)[] = [];
  /** Least recently used first. */
  #held: string[] = [];
  #ready = false;

  /** `ended` is called once, with the error where the thread failed. */
  constructor(started: () => void, ended: (error?: unknown) => void) {
    let failure: unknown;
    this.#thread.on('error', (error) => (failure = error));
    this.#thread.on('message', (reply: Reply) => {
      if (this.#waiting.length <= 1) this.#thread.unref();
      if (this.#ready) return this.#waiting.shift()?.(reply);
      this.#ready = true;
      started();
    });
    this.#thread.once('exit', () => {
      this.#ready = false;
      ended(failure);
      for (const settle of this.#waiting.splice(0)) settle(null);
    });
    this.#thread.unref();
  }

  /** The tasks that it has not answered yet; infinite while it can take none. */
  get load(): number {
    return this.#ready ? this.#waiting.length : Infinity;
  }

  /** Never rejects. Null means that the task has to be done elsewhere. */
  perform(task: Task, { revision, document }: Rulebook): Promise<Reply> {
    const held = [...this.#held.filter((other) => other !== revision), revision];
    const forget = held.length > REVISIONS_HELD ? held.shift() : undefined;
    const order: Order = { task, revision, forget, document: this.#held.includes(revision) ? undefined : document };
    try {
      this.#thread.postMessage(order);
    } catch {
      // A program's request may hold what cannot be sent, such as a function.
      return Promise.resolve(null);
    }
    this.#held = held;
    this.#thread.ref();
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  async stop(): Promise<void> {
    this.#thread.ref();
    await this.#thread.terminate();
  }
}
