import { statSync } from 'node:fs';
import { invalid, Refusal } from '../../common/refusal.js';
import { archiveLog } from '../../store/archive-log.js';
import { openStore, type StoreLocation } from '../../store/open-store.js';
import type { ArchiveEntry, AuditReport } from '../../store/store.js';
import { DATE_ADVICE, DAY_MS, parseTimeRange } from './search-query.js';

export interface ArchiveRequest {
  /** A day (UTC) or a moment with its zone. Decisions made before its start are moved. */
  readonly before: string;
  /** The file to create; by default `decisions-before-<day>.sqlite` in the working folder. */
  readonly file?: string;
  /** Moves the decisions even if they fail verification. The archive then shows the same faults. */
  readonly withFaults?: boolean;
}

/** Moves old decisions to a file, even while the store is in use. Returns undefined if none is old enough. */
export async function archiveDecisions(
  store: StoreLocation,
  request: ArchiveRequest,
): Promise<ArchiveEntry | undefined> {
  const [before] = parseTimeRange(request.before) ?? [];
  if (before === undefined) throw invalid([{ field: 'before', message: DATE_ADVICE }]);
  // A mistyped year would empty the log.
  if (Date.parse(before) > Date.now() + DAY_MS) {
    throw invalid([{ field: 'before', message: 'This lies in the future. To move every decision, give tomorrow.' }]);
  }
  const { file = `decisions-before-${before.slice(0, 10)}.sqlite`, withFaults } = request;
  return archiveLog(store, { before, file, withFaults });
}

/** The location that opens an archive file as a read-only store. */
export function archiveLocation(file: string): { dataFolder: string } {
  if (statSync(file, { throwIfNoEntry: false })?.isFile()) return { dataFolder: file };
  throw new Refusal('not-found', `There is no file ${file}.`);
}

export interface VerifyOptions {
  /** The `head` of an earlier report. The hash chain must still contain it. */
  readonly anchor?: string;
  /** Archive files, in any order. They are verified together with the log, as one hash chain. */
  readonly archives?: readonly string[];
}

async function verifyStore(location: StoreLocation, anchor?: string): Promise<AuditReport> {
  const store = await openStore(location, { create: false });
  return store.decisions.verify(anchor).finally(() => store.close());
}

/** The report's `archives` are those that were not given, and so not read. */
export async function verifyLog(
  store: StoreLocation,
  { anchor, archives = [] }: VerifyOptions = {},
): Promise<AuditReport> {
  const unused = new Map<string, AuditReport>();
  for (const file of archives) unused.set(file, await verifyStore(archiveLocation(file), anchor));
  let combined = await verifyStore(store, anchor);
  for (;;) {
    const previousHead = combined.archives?.at(-1)?.head;
    const [file, earlier] = [...unused].find(([, { head }]) => head === previousHead) ?? [];
    if (file === undefined || earlier === undefined) break;
    unused.delete(file);
    combined = combineReports(file, earlier, combined);
  }
  const chain = [store, ...archives.filter((file) => !unused.has(file)).map(archiveLocation)];
  const [faults, redundant]: [string[], string[]] = [[...combined.faults], []];
  for (const [file, report] of unused) {
    // An interrupted run leaves a sound file whose decisions are still in the log, or by now in another archive.
    if (breaksOf(report).length === 0 && (await containsHash(chain, report.head))) redundant.push(file);
    else
      faults.push(
        `${file} does not join this chain: it is another log's, it was altered, or a later archive was not given.`,
      );
  }
  return { ...combined, faults, ...(redundant.length > 0 && { redundant }) };
}

async function containsHash(locations: readonly StoreLocation[], hash: string): Promise<boolean> {
  for (const location of locations) if ((await verifyStore(location, hash)).anchored) return true;
  return false;
}

const breaksOf = ({ faults, anchored }: AuditReport): string[] => (anchored === false ? faults.slice(0, -1) : faults);

/** A report that lacks the anchor says so in its last fault. That fault counts only if both reports lack it. */
function combineReports(file: string, earlier: AuditReport, later: AuditReport): AuditReport {
  const anchored = earlier.anchored || later.anchored;
  return {
    decisions: earlier.decisions + later.decisions,
    head: later.head,
    faults: [
      ...breaksOf(earlier).map((fault) => `${file}: ${fault}`),
      ...breaksOf(later),
      ...(anchored === false ? earlier.faults.slice(-1) : []),
    ],
    anchored,
    archives: earlier.archives,
  };
}
