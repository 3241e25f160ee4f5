import { existsSync, readdirSync } from 'node:fs';
import { countText } from '../../../common/quantities/quote.js';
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
import { coverageOf, translatableTextsOf } from '../../../rulebook/texts/translatable.js';
import { readSettings } from '../../settings.js';
import { indented, print, section } from '../output.js';
import { withPublishedRevision } from '../open.js';
import { readSource } from './input.js';
import { renderProblems } from './render.js';

interface Comparison extends Pick<PassedReview, 'warnings'> {
  readonly remarks: readonly string[];
}

function hasStore(): boolean {
  const { databaseUrl, dataFolder } = readSettings();
  return databaseUrl !== undefined || (existsSync(dataFolder) && readdirSync(dataFolder).length > 0);
}

/** Throws a refusal if the service would refuse the draft, or hold it for acceptance. */
async function compareWithActive(source: DiskSource): Promise<Comparison> {
  return withPublishedRevision(async (pitchline) => {
    const { files, conflicts, inFolder, review } = await proposalOf(pitchline, source);
    const { revisions: history } = pitchline;
    const { questions, warnings } = requirePassed(review ?? (await reviewDraft(history.published, files, { history })));
    const pending = { conflicts, questions };
    if (questionErrors(pending).length === 0) return { warnings, remarks: [] };
    const command = inFolder ? '"pitchline rulebook accept"' : '"pitchline rulebook publish"';
    const message = `Against the active revision, this needs a maintainer's acceptance, which ${command} asks for.`;
    throw new Refusal('conflict', `${summarizeQuestions(pending)} ${message}`, questionErrors(pending));
  });
}

/** Without a store the shipped rulebook stands in for the active one, and differences are reported but not refused. */
async function compareWithShipped({ rulebook }: PassedReview): Promise<Comparison> {
  const shipped = await loadRulebook().catch(() => undefined);
  const active = shipped?.document.format === rulebook.document.format ? shipped : undefined;
  const { problems, questions, warnings } = await reviewDraft(active, rulebook.document.files);
  if (problems.length > 0) requirePassed(await reviewDraft(undefined, rulebook.document.files));
  const heading = 'There is no store here. Against the shipped rulebook, the guard says:';
  return { warnings, remarks: section(heading, renderProblems([...problems, ...questions])) };
}

function renderCoverage({ rulebook }: PassedReview): string[] {
  const { rules, program, programLanguages } = translatableTextsOf(rulebook);
  const lines = coverageOf(rulebook).flatMap(({ language, lacking }) => {
    const counts = [
      ...(lacking.rules > 0 ? [`${lacking.rules} of ${countText(rules.length, 'rule text')}`] : []),
      ...(lacking.program > 0 ? [`${lacking.program} of ${countText(program.length, 'program text')}`] : []),
    ];
    const isShipped = lacking.rules === rules.length && programLanguages.includes(language);
    const advice = isShipped ? ' "pitchline rulebook upgrade" adds the shipped translations.' : '';
    return counts.length === 0 ? [] : [`${language} lacks ${counts.join(' and ')}.${advice}`];
  });
  return section('Shown in English', indented(lines));
}

/** `pitchline rulebook check`. It does not create a store. */
export async function checkDraftCommand(path?: string): Promise<void> {
  const source = await readSource(path);
  const validated = requirePassed(await reviewDraft(undefined, source.files, { guard: false }));
  const { warnings, remarks } = hasStore() ? await compareWithActive(source) : await compareWithShipped(validated);
  const { revision, drive, coupling, catalog } = validated.rulebook;
  const size = `Revision ${revision} has ${countText(drive.checks.length + coupling.checks.length, 'check')} and ${countText(catalog.chains.length, 'chain')}.`;
  const verdict = remarks.length > 0 ? 'It is valid.' : 'No problems.';
  print(
    `${verdict} ${size}`,
    ...section('Warnings', renderProblems(warnings)),
    ...renderCoverage(validated),
    ...remarks,
  );
}
