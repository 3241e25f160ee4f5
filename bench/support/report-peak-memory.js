// Loaded with --import into a process under measurement. At exit it writes the peak resident bytes to descriptor 3.
import { existsSync, readFileSync, writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

const STATUS = '/proc/self/status';

function reportPeakMemory() {
  // On Linux, maxRSS starts from the size of the parent at the fork, and VmHWM does not.
  const [, highWater] = (existsSync(STATUS) && /^VmHWM:\s*(\d+)/m.exec(readFileSync(STATUS, 'utf8'))) || [];
  writeSync(3, String(1024 * Number(highWater ?? process.resourceUsage().maxRSS)));
}

if (isMainThread) process.once('exit', reportPeakMemory);
