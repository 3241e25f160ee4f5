// Loaded with --import into a command under measurement. Writes its peak resident bytes to descriptor 3.
import { existsSync, readFileSync, writeSync } from 'node:fs';

const STATUS = '/proc/self/status';

process.once('exit', () => {
  // On Linux, maxRSS starts from the size of the parent at the fork, and VmHWM does not.
  const [, highWater] = (existsSync(STATUS) && /^VmHWM:\s*(\d+)/m.exec(readFileSync(STATUS, 'utf8'))) || [];
  writeSync(3, String(1024 * Number(highWater ?? process.resourceUsage().maxRSS)));
});
