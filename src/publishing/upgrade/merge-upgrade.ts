import type { Versions } from '../../merging/merge.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { carryOver } from '../carry-over.js';

export function mergeUpgrade(versions: Versions<Files>): Promise<{ files: Files; kept: string[] }> {
  const { files, conflicts } = carryOver(versions);
  return Promise.resolve({ files, kept: conflicts.map(({ place }) => place) });
}
