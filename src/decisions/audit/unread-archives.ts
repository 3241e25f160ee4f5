import { countText } from '../../common/quantities/quote.js';
import type { ArchiveEntry } from '../../store/store.js';

/** Says what a search or a recall of the log leaves out, and how to reach it. Undefined where nothing was archived. */
export function describeUnread(
  archives: readonly ArchiveEntry[],
  command: 'recall' | 'audit search',
): string | undefined {
  const latest = archives.at(-1);
  if (latest === undefined) return undefined;
  const files = archives.map(({ file, before }) => `${file} (before ${before.slice(0, 10)})`).join(', ');
  const advice = `Run "pitchline ${command} --archive FILE" on ${archives.length > 1 ? 'each of ' : ''}${files}.`;
  return `Not looked at: ${countText(latest.last, 'decision')} in archives. ${advice}`;
}
