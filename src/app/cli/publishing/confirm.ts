import { createInterface } from 'node:readline/promises';
import { digestOfAll } from '../../../authoring/guard/digests.js';
import type { Acceptance, KeyedQuestion } from '../../../authoring/publishing/review.js';
import { Refusal } from '../../../common/refusal.js';
import { bullets, print, section } from '../output.js';

/** Asks a person at a terminal. A script must pass the digest of the questions that an earlier run printed. */
export async function confirmQuestions(
  questions: readonly KeyedQuestion[],
  { accept, acceptChanges }: Acceptance,
): Promise<void> {
  if (questions.length === 0) return;
  const digest = digestOfAll(questions);
  print(...section('Is this meant?', bullets(questions)), '');
  if (acceptChanges || accept === digest) return;
  if (accept === undefined && process.stdin.isTTY && process.stdout.isTTY) {
    const terminal = createInterface({ input: process.stdin, output: process.stdout });
    const answer = await terminal.question('Import it all the same? (yes/no) ').finally(() => terminal.close());
    if (/^y(?:es)?$/i.test(answer.trim())) return;
  }
  const stale = accept === undefined ? '' : 'These are other questions than the ones that --accept names. ';
  throw new Refusal(
    'conflict',
    `${stale}Nothing was written. If it is meant, run the command again with --accept ${digest}.`,
  );
}
