import { describeField, type FieldError } from '../../common/refusal.js';
import type { Log } from '../../common/log.js';
import { openPitchline, type Pitchline } from '../pitchline.js';
import { readSettings } from '../settings.js';
import { readArguments } from './input.js';
import { withCases } from './load-cases.js';
import { warn } from './output.js';
import { wordBy } from './reader.js';

function logToTerminal(message: string, { errors = [] }: { errors?: readonly FieldError[] } = {}): void {
  warn(`${message}.`, ...errors.map((error) => `  ${describeField(error)}`));
}

const terminalLog: Log = { error: logToTerminal, warn: logToTerminal, info: () => undefined };

/** Opens the service's store with the service's settings. Edits in the rulebook folder apply, but are not published. */
export async function withPitchline<Result>(
  work: (pitchline: Pitchline) => Promise<Result> | Result,
  { leaveFolder = false } = {},
): Promise<Result> {
  const pitchline = await openPitchline({ ...readSettings(), leaveFolder, answerByFolder: true, log: terminalLog });
  try {
    wordBy(pitchline.revisions.active);
    return await work(pitchline);
  } finally {
    await pitchline.close();
  }
}

/** As `withPitchline`, but it ignores edits in the rulebook folder. */
export const withPublishedRevision = <Result>(
  work: (pitchline: Pitchline) => Promise<Result> | Result,
): Promise<Result> => withPitchline(work, { leaveFolder: true });

/** The action of a command that takes a request. The request is read first, so a malformed one opens no store. */
export function requestAction<Flags>(
  work: (pitchline: Pitchline, request: object, flags: Flags) => Promise<void> | void,
): (args: string[], flags: Flags) => Promise<void> {
  return async (args, flags) => {
    const fields = await readArguments(args);
    await withPitchline((pitchline) => work(pitchline, withCases(fields, pitchline.revisions.active), flags));
  };
}
