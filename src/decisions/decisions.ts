import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Decided } from './decided.js';
import type { Decision, DecisionKind } from './decision.js';
import { attempt, type CallerOptions } from './idempotency.js';
import { asDuty } from './make-decision.js';
import { filterFor } from './audit/product-names.js';
import { parseRecord } from './audit/record.js';
import { replayToday, type Replay } from './audit/replay-today.js';
import { explainDecision, type DecisionExplanation } from './audit/replay.js';
import { readSearch, type LogSearch, type Query } from './audit/search-query.js';
import { mapDrives, type DriveMap } from '../selection/drives/explain-drive.js';
import { say } from '../common/messages/say.js';
import { messageOf, Refusal } from '../common/refusal.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import type { SheetOrigin, StagePlace } from '../selection/answer.js';
import type {
  AuditReport,
  DecisionFilter,
  DecisionPage,
  DecisionRecord,
  DecisionStore,
  DecisionSummary,
} from '../store/store.js';
import type { RulebookSource } from './rulebook-source.js';
import { nextTurn } from '../common/turns.js';
import { Scheduler, type SchedulerOptions } from './workers/scheduler.js';
import type { Task, TaskResult } from './workers/task.js';

export interface DecideOptions extends CallerOptions, Pick<Task, 'marks'> {
  /** Fixes the revision and the prices, as a batch does for all its rows. Calls with this option are logged in call order. */
  readonly rulebook?: Rulebook;
  readonly sheet?: SheetOrigin;
  readonly stage?: StagePlace;
  /** With the same key, the same request to the same revision and prices is logged once. A repeat gets that decision. */
  readonly key?: string;
  /** From an `attempt`: with the same seed, one decision is logged, whatever the revision. */
  readonly seed?: string;
  /** Sees the answer, as JSON, before it is logged. If it throws, nothing is logged. */
  readonly review?: (json: string) => void;
  /** Once it is aborted, a decision that is not being stored yet is dropped. */
  readonly signal?: AbortSignal;
}

const EXPORT_PAGE_SIZE = 500;
/** The rows of a batch that are decided within this time reach the store together, and so share one commit. */
const GROUP_COMMIT_MS = 20;

/** A UUID of version 8, which RFC 9562 leaves for ids that are made from a hash. */
function idFrom(...parts: unknown[]): string {
  const hex = createHash('sha256').update(JSON.stringify(parts)).digest('hex');
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');
}

/** The id that a repeat of this request gets too. Undefined where it is to be random. */
function repeatableId(
  kind: DecisionKind,
  request: unknown,
  { revision, prices }: Rulebook,
  options: DecideOptions,
): string | undefined {
  const { seed, key, sheet, caller } = options;
  if (seed !== undefined) return idFrom(seed);
  const scope = caller === undefined ? [] : [caller];
  return key ? idFrom(key, kind, revision + (prices?.version ?? ''), request, sheet, ...scope) : undefined;
}

/** Makes decisions, logs them, and later finds, explains and replays them. */
export class Decisions {
  readonly #scheduler: Scheduler;
  /** Settles once every row so far has been decided. */
  #lastRow: Promise<unknown> = Promise.resolve();
  #nextCommit: Promise<unknown> | undefined;

  constructor(
    readonly store: DecisionStore,
    readonly revisions: RulebookSource,
    private readonly options?: SchedulerOptions,
  ) {
    this.#scheduler = new Scheduler(options);
  }

  /** How many calls of `decide` a batch should have pending, to use every core. */
  get inFlight(): number {
    return this.#scheduler.inFlight;
  }

  /** The number of running worker threads. */
  get workers(): number {
    return this.#scheduler.pool.running;
  }

  /** Unless it is a trial, the decision is durable before it is returned. `json` is the text that was stored. */
  async decide<K extends DecisionKind>(kind: K, request: unknown, options: DecideOptions = {}): Promise<Decided<K>> {
    if (options.idempotencyKey === undefined) return this.#decide(kind, request, options);
    return attempt(this, options, [kind, request], ({ seed }) => this.#decide(kind, request, { ...options, seed }));
  }

  async #decide<K extends DecisionKind>(kind: K, request: unknown, options: DecideOptions): Promise<Decided<K>> {
    const { trial, sheet, stage, caller, signal, rulebook = this.revisions.active } = options;
    const queue = options.rulebook ? 'rows' : 'singles';
    const id = trial ? undefined : repeatableId(kind, request, rulebook, options);
    const marks = { ...(caller !== undefined && !trial && { caller }), ...options.marks };
    let logged: DecisionRecord | undefined;
    const running = (async (): Promise<TaskResult> => {
      if (id !== undefined) logged = await this.store.get(id);
      const task = { kind, request, sheet, stage, marks, trial, id };
      const made = logged ?? (await this.#scheduler.run(task, rulebook, queue, signal));
      options.review?.(typeof made === 'string' ? made : made.answer);
      return made;
    })();
    const result = await (queue === 'rows' ? this.#afterEarlierRows(running) : running).catch((error: unknown) => {
      if (!(error instanceof Refusal) && error !== signal?.reason) {
        this.options?.log?.error('A decision failed', { kind, revision: rulebook.revision, reason: messageOf(error) });
      }
      throw error;
    });
    if (queue === 'rows' && !trial)
      await (this.#nextCommit ??= sleep(GROUP_COMMIT_MS).then(() => (this.#nextCommit = undefined)));
    signal?.throwIfAborted();
    if (typeof result === 'string') return new Decided(result, null, rulebook.revision);
    const stored = logged ?? (await this.#append(result, rulebook, id !== undefined));
    return new Decided(stored.answer, stored.id, stored.revision, stored !== result || logged !== undefined);
  }

  /** Returns what the log then holds. A request at the same moment may have logged a repeatable id first. */
  async #append(
    record: DecisionRecord,
    { document, prices }: Rulebook,
    isRepeatable: boolean,
  ): Promise<DecisionRecord> {
    try {
      await this.store.append(record, document, prices);
      return record;
    } catch (error) {
      const first = isRepeatable ? await this.store.get(record.id).catch(() => undefined) : undefined;
      if (first) return first;
      throw error;
    }
  }

  /** Ends the worker threads. */
  close(): Promise<void> {
    return this.#scheduler.pool.close();
  }

  #afterEarlierRows(running: Promise<TaskResult>): Promise<TaskResult> {
    const settled = Promise.allSettled([this.#lastRow, running]).then(() => undefined);
    this.#lastRow = settled;
    return settled.then(() => running);
  }

  /** With `caller`, a decision that another one made is refused as if it did not exist. */
  async record(id: string, { caller }: Pick<CallerOptions, 'caller'> = {}): Promise<DecisionRecord> {
    const record = /^[0-9a-f-]{36}$/i.test(id) ? await this.store.get(id.toLowerCase()) : undefined;
    if (record && (caller === undefined || record.caller === caller)) return record;
    throw new Refusal('not-found', say('decision.unknown', { hasArchive: (await this.store.span()).first > 1 }));
  }

  async get(id: string): Promise<Decision> {
    return parseRecord(await this.record(id)).decision;
  }

  /** `pick` holds any of `chain`, `strands` and `smallTeeth`, or `coupling`. */
  async explain(id: string, pick: Query = {}): Promise<DecisionExplanation> {
    const stored = parseRecord(await this.record(id));
    const rulebook = await this.revisions.rulebookOf(stored.decision);
    await nextTurn();
    return explainDecision(stored, rulebook, pick);
  }

  async map(id: string, pick: Query = {}): Promise<DriveMap> {
    const { decision, request } = parseRecord(await this.record(id));
    if (decision.kind === 'coupling-selection') throw new Refusal('not-found', say('decision.no-map'));
    const rulebook = await this.revisions.rulebookOf(decision);
    await nextTurn();
    return mapDrives(rulebook, asDuty(decision.kind, request), pick);
  }

  /** What today's rules would say to the same request, and what its parts cost today. */
  async replay(id: string): Promise<Replay> {
    const stored = parseRecord(await this.record(id));
    const [original, active] = [await this.revisions.rulebookOf(stored.decision), this.revisions.active];
    await nextTurn();
    return replayToday(stored, original, active);
  }

  #filterFor(search: LogSearch): Promise<DecisionFilter> {
    return filterFor(this.store, this.revisions.active, search);
  }

  async search(query: Query = {}): Promise<DecisionPage> {
    const search = readSearch(query);
    return this.store.search(await this.#filterFor(search), search.page);
  }

  /** Every match, a page at a time, regardless of `limit`. */
  async *searchAll(query: Query = {}): AsyncGenerator<DecisionSummary[]> {
    const filter = await this.#filterFor(readSearch(query));
    let before: number | undefined;
    do {
      await nextTurn();
      const page = await this.store.search(filter, { before, limit: EXPORT_PAGE_SIZE });
      yield page.decisions;
      before = page.next;
    } while (before !== undefined);
  }

  async countRules(query: Query = {}): Promise<{ rule: string; decisions: number }[]> {
    return this.store.countRules(await this.#filterFor(readSearch(query)));
  }

  verify(anchor?: string): Promise<AuditReport> {
    return this.store.verify(anchor);
  }
}
