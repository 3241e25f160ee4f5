import { statSync } from 'node:fs';
import { invalid, Refusal } from '../../common/refusal.js';
import { archiveLog } from '../../store/archive-log.js';
import { openStore, type StoreLocation } from '../../store/open-store.js';
import type { ArchiveEntry, AuditReport } from '../../store/store.js';
import { DATE_ADVICE, DAY_MS, readSpan } from './search-query.js';

export interface ArchiveRequest {
  /** A day (UTC) or a moment with its zone. Decisions made before its start are moved. */
  readonly before: string;
  /** The file to make; by default `decisions-before-<day>.sqlite` in the working folder. */
  readonly file?: string;
  /** Move them even though they do not verify. The archive then shows the same faults. */
  readonly withFaults?: boolean;
}

/** Moves old decisions to a file, also while the store is in use. Gives undefined where none is that old. */
export async function archiveDecisions(
  store: StoreLocation,
  request: ArchiveRequest,
): Promise<ArchiveEntry | undefined> {
  const [before] = readSpan(request.before) ?? [];
  if (before === undefined) throw invalid([{ field: 'before', message: DATE_ADVICE }]);
  // A slip in the year would empty the log.
  if (Date.parse(before) > Date.now() + DAY_MS) {
    throw invalid([{ field: 'before', message: 'This lies in the future. To move every decision, give tomorrow.' }]);
  }
  const { file = `decisions-before-${before.slice(0, 10)}.sqlite`, withFaults } = request;
  return archiveLog(store, { before, file, withFaults });
}

/** Where to open an archive, as a store that can only be read. */
export function archiveAt(file: string): { dataFolder: string } {
  if (statSync(file, { throwIfNoEntry: false })?.isFile()) return { dataFolder: file };
  throw new Refusal('not-found', `There is no file ${file}.`);
}

export interface VerifyOptions {
  /** A head that an earlier run gave, which the chain must still hold. */
  readonly anchor?: string;
  /** Files of the archives that come before, in any order. They are verified with it as one chain. */
  readonly archives?: readonly string[];
}

async function verifyOne(location: StoreLocation, anchor?: string): Promise<AuditReport> {
  const store = await openStore(location, { create: false });
  return store.decisions.verify(anchor).finally(() => store.close());
}

/** The report's `archives` are those that were not given, and so not read. */
export async function verifyLog(
  store: StoreLocation,
  { anchor, archives = [] }: VerifyOptions = {},
): Promise<AuditReport> {
  const unused = new Map<string, AuditReport>();
  for (const file of archives) unused.set(file, await verifyOne(archiveAt(file), anchor));
  let whole = await verifyOne(store, anchor);
  for (;;) {
    const link = whole.archives?.at(-1)?.head;
    const [file, earlier] = [...unused].find(([, { head }]) => head === link) ?? [];
    if (file === undefined || earlier === undefined) break;
    unused.delete(file);
    whole = joined(file, earlier, whole);
  }
  const strays = [...unused.keys()].map(
    (file) =>
      `${file} does not join this chain: it is another log's, it was altered, or a later archive was not given.`,
  );
  return { ...whole, faults: [...whole.faults, ...strays] };
}

/** The last fault of a part that lacks the anchor says so, and is one only if no part has it. */
function joined(file: string, earlier: AuditReport, later: AuditReport): AuditReport {
  const breaks = ({ faults, anchored }: AuditReport): string[] => (anchored === false ? faults.slice(0, -1) : faults);
  const anchored = earlier.anchored || later.anchored;
  return {
    decisions: earlier.decisions + later.decisions,
    head: later.head,
    faults: [
      ...breaks(earlier).map((fault) => `${file}: ${fault}`),
      ...breaks(later),
      ...(anchored === false ? earlier.faults.slice(-1) : []),
    ],
    anchored,
    archives: earlier.archives,
  };
}
