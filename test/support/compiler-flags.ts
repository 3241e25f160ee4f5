import { setFlagsFromString } from 'node:v8';

/**
 * V8 optimizes code on a second core, which a test run has no more of to spare, and most of that work is lost when the
 * process or the test ends. With these it does so later and more simply. Later versions of Node have other flags.
 */
export const COMPILER_FLAGS = process.version.startsWith('v20.')
  ? ['--interrupt-budget=700000', '--max-inlined-bytecode-size-cumulative=200']
  : [];

COMPILER_FLAGS.forEach((flag) => setFlagsFromString(flag));
