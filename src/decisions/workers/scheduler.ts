import { availableParallelism } from 'node:os';
import type { Log } from '../common/log.js';
import { messageOf } from '../common/refusal.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import { nextTurn } from '../common/turns.js';
import { perform, type Outcome, type Task } from './task.js';
import { DecidingWorker } from './worker.js';

export interface DeciderOptions {
  /** At most this many worker threads beside the main one. By default one for each further core, up to three. */
  readonly workers?: number;
  readonly log?: Pick<Log, 'warn'>;
}

/** Rows of batches and single requests wait apart and take turns, so that neither starves the other. */
export type Lane = 'rows' | 'singles';

interface Job {
  readonly task: Task;
  readonly rulebook: Rulebook;
  readonly signal?: AbortSignal;
  readonly resolve: (outcome: Outcome) => void;
  readonly reject: (error: unknown) => void;
}

const USUAL_MOST_WORKERS = 3;
/** A worker takes about as long to start as this many selections, so a short burst is not worth one. */
const BACKLOG_FOR_A_WORKER = 40;
/** A worker has its next tasks at hand, since the main thread may be deciding when it is done with one. */
const TASKS_PER_WORKER = 4;
/** For this long after two requests overlapped, more are expected. */
const CROWD_MS = 250;
const IDLE_MS = 5 * 60_000;
const PAUSE_AFTER_FAILURE_MS = 30_000;

/** Shares decisions between the main thread and worker threads, which it starts only once work queues up. */
export class Deciders {
  readonly #most: number;
  readonly #log: DeciderOptions['log'];
  readonly #workers = new Set<DecidingWorker>();
  readonly #lanes: Record<Lane, Job[]> = { rows: [], singles: [] };
  #lastLane: Lane = 'rows';
  #mainBusy = false;
  #open = 0;
  #backlog = 0;
  #overlappedAt = -Infinity;
  #noStartBefore = 0;
  #idle: NodeJS.Timeout | undefined;

  constructor({ workers = Math.min(availableParallelism() - 1, USUAL_MOST_WORKERS), log }: DeciderOptions = {}) {
    this.#most = workers;
    this.#log = log;
  }

  /** How many decisions a batch should keep open, to fill every thread and to share commits. */
  get inFlight(): number {
    return 2 * TASKS_PER_WORKER * (this.#most + 1);
  }

  /** The worker threads that have started and take tasks. */
  get running(): number {
    return [...this.#workers].filter(({ load }) => load < Infinity).length;
  }

  /** A task whose signal is aborted before its turn is dropped. */
  perform(task: Task, rulebook: Rulebook, lane: Lane, signal?: AbortSignal): Promise<Outcome> {
    if (this.#open++ > 0) this.#noteOverlap();
    return new Promise<Outcome>((resolve, reject) => {
      this.#lanes[lane].push({ task, rulebook, signal, resolve, reject });
      this.#dispatch();
    }).finally(() => this.#open--);
  }

  /** What the workers had in hand, and whatever comes later, is done by the main thread. */
  close(): Promise<void> {
    this.#noStartBefore = Infinity;
    return this.#stopWorkers();
  }

  #noteOverlap(): void {
    this.#overlappedAt = performance.now();
    this.#idle?.refresh();
    if (this.#workers.size >= this.#most || this.#overlappedAt < this.#noStartBefore) return;
    if (this.#open <= this.#workers.size + 1 || ++this.#backlog < BACKLOG_FOR_A_WORKER) return;
    this.#backlog = 0;
    this.#idle ??= setTimeout(() => void this.#stopWorkers(), IDLE_MS).unref();
    try {
      const worker: DecidingWorker = new DecidingWorker(
        () => this.#dispatch(),
        (error) => this.#workers.delete(worker) && this.#noteFailure(error),
      );
      this.#workers.add(worker);
    } catch (error) {
      this.#noteFailure(error);
    }
  }

  #noteFailure(error: unknown): void {
    this.#noStartBefore = performance.now() + PAUSE_AFTER_FAILURE_MS;
    this.#log?.warn('A worker thread failed, and the main thread does its work', { reason: messageOf(error) });
  }

  async #stopWorkers(): Promise<void> {
    clearTimeout(this.#idle);
    this.#idle = undefined;
    const workers = [...this.#workers];
    this.#workers.clear();
    await Promise.all(workers.map((worker) => worker.stop()));
  }

  #dispatch(): void {
    // Alone, a request is quickest on the main thread. In a crowd, that thread has connections to look after too.
    if (performance.now() - this.#overlappedAt < CROWD_MS) this.#feedWorkers(1);
    const job = this.#mainBusy ? undefined : this.#next();
    if (job) {
      this.#mainBusy = true;
      void this.#performHere(job).then(() => {
        this.#mainBusy = false;
        this.#dispatch();
      });
    }
    for (let load = 1; load <= TASKS_PER_WORKER; load++) this.#feedWorkers(load);
  }

  /** Gives one more task to each worker that has fewer than `load`. */
  #feedWorkers(load: number): void {
    for (const worker of this.#workers) {
      const job = worker.load < load ? this.#next() : undefined;
      if (!job) continue;
      void worker.perform(job.task, job.rulebook).then(async (made) => {
        this.#dispatch();
        if (made === null) await this.#performHere(job);
        else job.resolve({ made });
      });
    }
  }

  #performHere({ task, rulebook, resolve, reject }: Job): Promise<void> {
    return nextTurn()
      .then(() => perform(task, rulebook))
      .then(resolve, reject);
  }

  #next(): Job | undefined {
    for (;;) {
      const other = this.#lastLane === 'rows' ? 'singles' : 'rows';
      if (this.#lanes[other].length > 0) this.#lastLane = other;
      const job = this.#lanes[this.#lastLane].shift();
      if (!job?.signal?.aborted) return job;
      job.reject(job.signal.reason);
    }
  }
}
