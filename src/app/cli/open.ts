import { describeField, type FieldError } from '../../common/refusal.js';
import type { Log } from '../../common/log.js';
import { openPitchline, type Pitchline } from '../pitchline.js';
import { readSettings } from '../settings.js';
import { warn } from './output.js';

function tell(message: string, { errors = [] }: { errors?: readonly FieldError[] } = {}): void {
  warn(`${message}.`, ...errors.map((error) => `  ${describeField(error)}`));
}

const terminalLog: Log = { error: tell, warn: tell, info: () => undefined };

/** Opens the same store as the service, by the same settings, and answers by the rulebook folder. It publishes nothing. */
export async function withPitchline(
  work: (pitchline: Pitchline) => Promise<void> | void,
  { leaveFolder = false } = {},
): Promise<void> {
  const pitchline = await openPitchline({ ...readSettings(), leaveFolder, answerByFolder: true, log: terminalLog });
  try {
    await work(pitchline);
  } finally {
    await pitchline.close();
  }
}
