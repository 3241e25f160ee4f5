import { existsSync, readdirSync } from 'node:fs';
import { Refusal } from '../../../common/refusal.js';
import { proposalOf, type DiskSource } from '../../../authoring/publishing/from-disk.js';
import {
  requirePassed,
  questionErrors,
  reviewDraft,
  summarizeQuestions,
  type PassedReview,
} from '../../../authoring/publishing/review.js';
import { loadRulebook } from '../../../rulebook/load-rulebook.js';
import { readSettings } from '../../settings.js';
import { print, section } from '../output.js';
import { withPublishedRevision } from '../open.js';
import { readSource } from './input.js';
import { renderProblems } from './render.js';

function hasStore(): boolean {
  const { databaseUrl, dataFolder } = readSettings();
  return databaseUrl !== undefined || (existsSync(dataFolder) && readdirSync(dataFolder).length > 0);
}

/** Throws a refusal if the service would refuse the draft, or hold it for acceptance. */
async function compareWithActive(source: DiskSource): Promise<string[]> {
  await withPublishedRevision(async (pitchline) => {
    const { files, conflicts, inFolder, review } = await proposalOf(pitchline, source);
    const active = pitchline.revisions.published;
    const pending = { conflicts, questions: requirePassed(review ?? (await reviewDraft(active, files))).questions };
    if (questionErrors(pending).length === 0) return;
    const command = inFolder ? '"pitchline rulebook accept"' : '"pitchline rulebook publish"';
    const message = `Against the active revision, this needs a maintainer's acceptance, which ${command} asks for.`;
    throw new Refusal('conflict', `${summarizeQuestions(pending)} ${message}`, questionErrors(pending));
  });
  return [];
}

/** Without a store the shipped rulebook stands in for the active one, and differences are reported but not refused. */
async function compareWithShipped({ rulebook }: PassedReview): Promise<string[]> {
  const shipped = await loadRulebook().catch(() => undefined);
  const active = shipped?.document.format === rulebook.document.format ? shipped : undefined;
  const { problems, questions } = await reviewDraft(active, rulebook.document.files);
  if (problems.length > 0) requirePassed(await reviewDraft(undefined, rulebook.document.files));
  return section(
    'There is no store here. Against the shipped rulebook, the guard says:',
    renderProblems([...problems, ...questions]),
  );
}

/** `pitchline rulebook check`. It does not create a store. */
export async function checkDraftCommand(path?: string): Promise<void> {
  const source = await readSource(path);
  const validated = requirePassed(await reviewDraft(undefined, source.files, { guard: false }));
  const remarks = hasStore() ? await compareWithActive(source) : await compareWithShipped(validated);
  const { revision, drive, coupling, catalog } = validated.rulebook;
  const size = `Revision ${revision} has ${drive.checks.length + coupling.checks.length} checks and ${catalog.chains.length} chains.`;
  const verdict = remarks.length > 0 ? 'It passes the gate.' : 'No problems.';
  print(`${verdict} ${size}`, ...section('Warnings', renderProblems(validated.warnings)), ...remarks);
}
