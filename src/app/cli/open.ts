import type { Command } from 'commander';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { describeField, type FieldError } from '../../common/refusal.js';
import type { Log } from '../../common/log.js';
import { openPitchline, type Pitchline } from '../pitchline.js';
import { readSettings } from '../settings.js';
import { readArguments } from './input.js';
import { withCases } from './load-cases.js';
import { outputFlags, warn } from './output.js';
import { wordBy } from './reader.js';

function logToTerminal(message: string, { errors = [] }: { errors?: readonly FieldError[] } = {}): void {
  warn(`${message}.`, ...errors.map((error) => `  ${describeField(error)}`));
}

const terminalLog: Log = { error: logToTerminal, warn: logToTerminal, info: () => undefined };

interface OpenOptions {
  readonly leaveFolder?: boolean;
  /** Runs before `--lang` is read. */
  readonly beforeWording?: (active: Rulebook) => void;
}

/** Opens the service's store with the service's settings. Edits in the rulebook folder apply, but are not published. */
export async function withPitchline<Result>(
  work: (pitchline: Pitchline) => Promise<Result> | Result,
  { leaveFolder = false, beforeWording }: OpenOptions = {},
): Promise<Result> {
  const pitchline = await openPitchline({ ...readSettings(), leaveFolder, answerByFolder: true, log: terminalLog });
  try {
    beforeWording?.(pitchline.revisions.active);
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
): (args: string[], flags: Flags, command: Command) => Promise<void> {
  return async (args, flags, command) => {
    const fields = await readArguments(args);
    // A rulebook's own input called lang keeps its flag. The language then comes from the environment alone.
    const beforeWording = ({ drive, coupling, wear }: Rulebook): void => {
      const inputs = [drive, coupling, wear].flatMap((rules) => rules?.inputs ?? []);
      if (command.getOptionValueSource('lang') !== 'cli' || !inputs.some(({ field }) => field === 'lang')) return;
      fields.push({ name: 'lang', value: outputFlags.lang, form: 'flag' });
      outputFlags.lang = process.env.PITCHLINE_LANG;
    };
    await withPitchline((pitchline) => work(pitchline, withCases(fields, pitchline.revisions.active), flags), {
      beforeWording,
    });
  };
}
