import { archiveLocation } from '../../decisions/audit/archives.js';
import { openPitchline, type Pitchline } from '../pitchline.js';

export { archiveDecisions, verifyLog } from '../../decisions/audit/archives.js';
export type { ArchiveRequest, VerifyOptions } from '../../decisions/audit/archives.js';
export type { ArchiveEntry, AuditReport } from '../../store/store.js';

/** Opens an archive to read: its `decisions` can be searched, fetched, explained and verified. */
export async function openArchive(file: string): Promise<Pitchline> {
  return openPitchline({ ...archiveLocation(file), leaveFolder: true });
}
