// Puts the shipped rulebook through the gate and the guard, and notes that it passed; see src/rulebook/gate/proven.ts.
import { rmSync, writeFileSync } from 'node:fs';
import { Refusal } from '../dist/src/common/refusal.js';
import { reviewDraft } from '../dist/src/authoring/publishing/review.js';
import { readFolder } from '../dist/src/rulebook/folder.js';
import { PROOF_FILE, proofOf } from '../dist/src/rulebook/validation/proven.js';
import { PACKAGE_FOLDER } from '../dist/src/rulebook/shipped.js';

rmSync(PROOF_FILE, { force: true });
try {
  const { rulebook, warnings } = await reviewDraft(undefined, await readFolder(PACKAGE_FOLDER));
  if (rulebook && warnings.length === 0) writeFileSync(PROOF_FILE, JSON.stringify(proofOf(rulebook.document.files)));
} catch (error) {
  // A slip in the rules fails no build. The program names it as it starts, and goes on with the revision that it has.
  if (!(error instanceof Refusal)) throw error;
}
