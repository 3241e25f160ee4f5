import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { openArchive } from '../../library/log.js';
import { countText } from '../../../common/quantities/quote.js';
import { present } from '../../../common/messages/present.js';
import { recallCsv } from '../../../decisions/recall/recall-csv.js';
import { recallAll, type RecallParts } from '../../../decisions/recall/recall.js';
import type { Recalled, RecallPage, Unjudged } from '../../../decisions/recall/schemas.js';
import { describeAlternatives, unlistedAlternatives } from '../../../decisions/recall/alternatives.js';
import { readFields, withFields } from '../input.js';
import { withPublishedRevision } from '../open.js';
import { outputFlags, print, warn } from '../output.js';

const UNPUBLISHED =
  'The rulebook folder has rules that are not published, as after an upgrade, and the recall does not use them. Start the service, or run "pitchline rulebook publish".';

const NO_TOTALS = {
  recalled: 0,
  ordered: 0,
  alternatives: 0,
  unlisted: 0,
  unjudged: 0,
  examined: 0,
  archived: 0,
  revision: '',
  unread: '',
};
type Totals = typeof NO_TOTALS;

/** Adds each page to `totals`, and reports progress on standard error after each tenth of the log. */
async function* withProgress(pages: AsyncIterable<RecallPage>, totals: Totals): AsyncGenerator<RecallPage> {
  let tenths = 0;
  for await (const page of pages) {
    totals.recalled += page.decisions.filter(({ alternative }) => !alternative).length;
    totals.ordered += page.decisions.filter(({ ordered }) => ordered).length;
    totals.alternatives += page.alternatives;
    totals.unlisted += unlistedAlternatives(page);
    totals.unjudged += page.unjudged.length;
    totals.examined += page.examined;
    Object.assign(totals, { archived: page.archived, revision: page.revision, unread: page.unread ?? '' });
    yield present(outputFlags.renderer, page);
    if (page.next === undefined || Math.floor(page.progressPercent / 10) === tenths) continue;
    tenths = Math.floor(page.progressPercent / 10);
    warn(`${Math.floor(page.progressPercent)} % of the log is done: ${totals.recalled} recalled so far.`);
  }
}

function entryHeading({ id, createdAt = '', reference, orderedFrom, alternative }: Unjudged): string {
  const marks = [
    ...(orderedFrom ? [`ORDERED from ${orderedFrom}`] : []),
    ...(alternative ? ['offered as an alternative'] : []),
  ];
  return [reference?.replace(/\s/g, ' ') ?? 'No reference', createdAt.slice(0, 10), id, ...marks].join('  ');
}

function recalledLines(entry: Recalled): string[] {
  const { result, overloadPercent, message, today } = entry;
  const overload = overloadPercent === null ? 'lacks a figure' : `is overloaded by ${overloadPercent} %`;
  return [entryHeading(entry), `  ${result} ${overload}. ${message}`, `  Today: ${today}`];
}

async function* asText(pages: AsyncIterable<RecallPage>): AsyncGenerator<string[]> {
  for await (const { decisions, unjudged } of pages) {
    yield* decisions.map(recalledLines);
    yield* unjudged.map((entry) => [entryHeading(entry), `  Cannot be judged. ${entry.message}`]);
  }
}

/** Streams one JSON object, so that a long list is never held in memory. */
async function* asJson(pages: AsyncIterable<RecallPage>, totals: Totals): AsyncGenerator<string> {
  const unjudged: Unjudged[] = [];
  let [opening, separator] = ['{"decisions":[', ''];
  for await (const page of pages) {
    yield opening;
    opening = '';
    unjudged.push(...page.unjudged);
    for (const entry of page.decisions) {
      yield `${separator}\n${JSON.stringify(entry)}`;
      separator = ',';
    }
  }
  const { revision, alternatives, examined, archived, unread } = totals;
  yield `\n],${JSON.stringify({ unjudged, revision, alternatives, examined, archived, ...(unread && { unread }) }).slice(1)}\n`;
}

function summaryOf(totals: Totals): string[] {
  const { recalled, ordered, alternatives, unlisted, unjudged, examined, unread, revision } = totals;
  return [
    `Recalled: ${recalled} of ${countText(examined, 'decision')}, by revision ${revision}.`,
    ...(ordered > 0 ? [`Among them: ${countText(ordered, 'order')}.`] : []),
    ...(alternatives > 0 ? [describeAlternatives(alternatives, unlisted > 0 ? 'Add --alternatives' : undefined)] : []),
    ...(unjudged > 0 ? [`${countText(unjudged, 'decision')} could not be judged.`] : []),
    ...(examined === 0 ? ['No decision in the log matches, so none was judged.'] : []),
    ...(unread ? [unread] : []),
  ];
}

interface Flags {
  readonly csv?: boolean;
  readonly json?: boolean;
  readonly archive?: string;
  readonly alternatives?: boolean;
}

async function printRecall(parts: RecallParts, args: string[], { csv, json, alternatives }: Flags): Promise<void> {
  const totals = { ...NO_TOTALS };
  const pages = withProgress(recallAll(parts, { alternatives, ...(await readFields(args)) }), totals);
  if (csv || json) await pipeline(csv ? recallCsv(pages) : asJson(pages, totals), process.stdout, { end: false });
  else for await (const lines of asText(pages)) print(...lines);
  (csv || json ? warn : print)(...summaryOf(totals));
}

export function recall(command: Command): void {
  withFields(command, 'recall --chain CHES80 --csv > recall.csv')
    .option('--csv', 'print CSV')
    .option('--alternatives', 'also list the offered alternatives that now fail')
    .option('--archive <file>', 'look through this archive, not the log')
    .action((args: string[], flags: Flags) =>
      withPublishedRevision(async (pitchline) => {
        if (await pitchline.folder.hasEdits()) warn(UNPUBLISHED);
        if (flags.archive === undefined) return printRecall(pitchline, args, flags);
        // An archive is judged by the store's active revision too, not by the last one that it holds.
        const archive = await openArchive(flags.archive);
        await printRecall({ ...pitchline, decisions: archive.decisions }, args, flags).finally(() => archive.close());
      }),
    );
}
