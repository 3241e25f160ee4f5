import { existsSync, readdirSync } from 'node:fs';
import { Refusal } from '../../../common/refusal.js';
import { proposalOf, type DiskSource } from '../../../authoring/publishing/from-disk.js';
import { admit, errorsOf, reviewDraft, summaryOf, type Admitted } from '../../../authoring/publishing/review.js';
import { loadRulebook } from '../../../rulebook/load-rulebook.js';
import { readSettings } from '../../settings.js';
import { print, section } from '../output.js';
import { readSource, withStore } from './input.js';
import { renderPlaced } from './render.js';

function hasStore(): boolean {
  const { databaseUrl, dataFolder } = readSettings();
  return databaseUrl !== undefined || (existsSync(dataFolder) && readdirSync(dataFolder).length > 0);
}

/** Refuses with what the service would refuse or hold. */
async function againstActive(source: DiskSource): Promise<string[]> {
  await withStore(async (pitchline) => {
    const { files, conflicts, inFolder, review } = await proposalOf(pitchline, source);
    const active = pitchline.revisions.published;
    const asked = { conflicts, questions: admit(review ?? (await reviewDraft(active, files))).questions };
    if (errorsOf(asked).length === 0) return;
    const way = inFolder ? '"pitchline rulebook accept"' : '"pitchline rulebook publish"';
    const message = `Against the active revision, this needs a maintainer's acceptance, which ${way} asks for.`;
    throw new Refusal('conflict', `${summaryOf(asked)} ${message}`, errorsOf(asked));
  });
  return [];
}

/** Where no store says what is active, the shipped rulebook is the nearest thing, and what differs is only told. */
async function againstShipped({ rulebook }: Admitted): Promise<string[]> {
  const shipped = await loadRulebook().catch(() => undefined);
  const active = shipped?.document.format === rulebook.document.format ? shipped : undefined;
  const { problems, questions } = await reviewDraft(active, rulebook.document.files);
  if (problems.length > 0) admit(await reviewDraft(undefined, rulebook.document.files));
  return section(
    'There is no store here. Against the shipped rulebook, the guard says:',
    renderPlaced([...problems, ...questions]),
  );
}

/** Makes no store where there is none. */
export async function checkAgainstStore(path?: string): Promise<void> {
  const source = await readSource(path);
  const gated = admit(await reviewDraft(undefined, source.files, { guard: false }));
  const remarks = hasStore() ? await againstActive(source) : await againstShipped(gated);
  const { revision, drive, coupling, catalog } = gated.rulebook;
  const size = `Revision ${revision} has ${drive.checks.length + coupling.checks.length} checks and ${catalog.chains.length} chains.`;
  const verdict = remarks.length > 0 ? 'It passes the gate.' : 'No problems.';
  print(`${verdict} ${size}`, ...section('Warnings', renderPlaced(gated.warnings)), ...remarks);
}
