import { availableParallelism } from 'node:os';
import type { Log } from '../../common/log.js';
import { nextTurn } from '../../common/turns.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { TASKS_PER_WORKER, WorkerPool } from './pool.js';
import { runTask, type Task, type TaskResult } from './task.js';

export interface SchedulerOptions {
  /** The number of worker threads beside the main one. The default is one for each further core, up to three. */
  readonly workers?: number;
  readonly log?: Pick<Log, 'warn' | 'error'>;
}

/** Batch rows and single requests wait in separate queues, served alternately, so that neither starves the other. */
type QueueName = 'rows' | 'singles';

interface Job {
  readonly task: Task;
  readonly rulebook: Rulebook;
  readonly signal?: AbortSignal;
  readonly resolve: (result: TaskResult) => void;
  readonly reject: (error: unknown) => void;
}

const DEFAULT_MAX_WORKERS = 3;
/** Starting a worker takes about as long as this many selections, so a shorter burst does not start one. */
const OVERLAPS_BEFORE_START = 40;
/** For this long after two tasks overlapped, the process counts as busy. */
const BUSY_PERIOD_MS = 250;

/** Shares tasks between the main thread and the worker pool, which it starts only once tasks queue up. */
export class Scheduler {
  readonly pool: WorkerPool;
  readonly #queues: Record<QueueName, Job[]> = { rows: [], singles: [] };
  #lastQueue: QueueName = 'rows';
  #mainThreadBusy = false;
  #jobsInPool = 0;
  #unfinishedJobs = 0;
  #overlaps = 0;
  #lastOverlapAt = -Infinity;

  constructor({ workers = Math.min(availableParallelism() - 1, DEFAULT_MAX_WORKERS), log }: SchedulerOptions = {}) {
    this.pool = new WorkerPool(workers, log);
  }

  /** How many tasks a batch should keep unfinished, so that every thread has work and rows share commits. */
  get inFlight(): number {
    return 2 * TASKS_PER_WORKER * (this.pool.size + 1);
  }

  /** A task whose signal is aborted while it waits is rejected without being run. */
  run(task: Task, rulebook: Rulebook, queue: QueueName, signal?: AbortSignal): Promise<TaskResult> {
    if (this.#unfinishedJobs++ > 0) {
      this.#lastOverlapAt = performance.now();
      if (++this.#overlaps % OVERLAPS_BEFORE_START === 0) void this.pool.start().then(() => this.#dispatch());
    }
    return new Promise<TaskResult>((resolve, reject) => {
      this.#queues[queue].push({ task, rulebook, signal, resolve, reject });
      this.#dispatch();
    }).finally(() => this.#unfinishedJobs--);
  }

  #dispatch(): void {
    // A lone request is quickest on the main thread. Under load, that thread has I/O to do, so idle workers go first.
    if (performance.now() - this.#lastOverlapAt < BUSY_PERIOD_MS) this.#fillPool(1);
    const job = this.#mainThreadBusy ? undefined : this.#nextJob();
    if (job) {
      this.#mainThreadBusy = true;
      void runOnMainThread(job)
        .then(job.resolve, job.reject)
        .then(() => {
          this.#mainThreadBusy = false;
          this.#dispatch();
        });
    }
    this.#fillPool(TASKS_PER_WORKER);
  }

  #fillPool(jobsPerWorker: number): void {
    while (this.#jobsInPool < jobsPerWorker * this.pool.running) {
      const job = this.#nextJob();
      if (!job) return;
      this.#jobsInPool++;
      this.pool
        .run(job.task, job.rulebook)
        .finally(() => {
          this.#jobsInPool--;
          this.#dispatch();
        })
        .then((result) => result ?? runOnMainThread(job))
        .then(job.resolve, job.reject);
    }
  }

  #nextJob(): Job | undefined {
    for (;;) {
      const otherQueue = this.#lastQueue === 'rows' ? 'singles' : 'rows';
      if (this.#queues[otherQueue].length > 0) this.#lastQueue = otherQueue;
      const job = this.#queues[this.#lastQueue].shift();
      if (!job?.signal?.aborted) return job;
      job.reject(job.signal.reason);
    }
  }
}

async function runOnMainThread({ task, rulebook }: Job): Promise<TaskResult> {
  await nextTurn();
  return runTask(task, rulebook);
}
