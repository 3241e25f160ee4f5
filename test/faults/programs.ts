import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Skips the running test where a program is not on PATH, or fails it if PITCHLINE_NO_SKIP=1. */
export function needProgram(test: Mocha.Context, program: string): void {
  if ((process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, program)))) return;
  const reason = `${program} is not on PATH`;
  if (process.env.PITCHLINE_NO_SKIP === '1') throw new Error(`PITCHLINE_NO_SKIP is set, but ${reason}.`);
  console.log(`    Skipping the next test: ${reason}.`);
  test.skip();
}
