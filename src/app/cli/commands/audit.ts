import { resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { archiveLocation, archiveDecisions, verifyLog } from '../../../decisions/audit/archives.js';
import { decisionsCsv } from '../../../decisions/audit/export.js';
import { describeUnread } from '../../../decisions/audit/unread-archives.js';
import type { Decisions } from '../../../decisions/decisions.js';
import { presentLogged } from '../../../decisions/present-logged.js';
import { openArchive } from '../../library/log.js';
import { countText } from '../../../common/quantities/quote.js';
import { readSettings } from '../../settings.js';
import { copyStore } from '../../../store/copy-store.js';
import { damagedDecision } from '../../../store/errors.js';
import type { ArchiveEntry, DecisionSummary } from '../../../store/store.js';
import { readFields, subcommand, withFields, withUnits } from '../input.js';
import { withPublishedRevision } from '../open.js';
import { bullets, failIf, outputFlags, present, print, table, warn } from '../output.js';
import { aboutLogged, wordBy } from '../reader.js';

interface ArchiveFlag {
  readonly archive?: string;
}

const withArchiveFlag = (command: Command): Command =>
  command.option('--archive <file>', 'read this archive, not the log');

async function withDecisions({ archive }: ArchiveFlag, work: (decisions: Decisions) => Promise<void>): Promise<void> {
  if (archive === undefined) return withPublishedRevision(({ decisions }) => work(decisions));
  const opened = await openArchive(archive);
  try {
    if (outputFlags.lang !== undefined || outputFlags.units !== 'metric') wordBy(opened.decisions.revisions.active);
    await work(opened.decisions);
  } finally {
    await opened.close();
  }
}

async function warnOfArchives({ store }: Decisions): Promise<void> {
  const unread = describeUnread(await store.archives(), 'audit search');
  if (unread) warn(unread);
}

function reportDamage(found: readonly DecisionSummary[]): void {
  const damaged = found.filter((decision) => decision.damaged);
  for (const { id } of damaged) warn(damagedDecision(id).message);
  failIf(damaged.length > 0);
}

async function* reportingDamage(pages: AsyncIterable<DecisionSummary[]>): AsyncGenerator<DecisionSummary[]> {
  for await (const page of pages) {
    reportDamage(page);
    yield page;
  }
}

const decisionCount = ({ first, last }: ArchiveEntry): string => countText(last - first + 1, 'decision');

function summaryRow({ id, createdAt, result, reference, caller, orderedFrom }: DecisionSummary): string[] {
  const marks = [caller && `by ${caller}`, orderedFrom && `ordered from ${orderedFrom}`];
  return [id, createdAt, result, reference?.replace(/\s/g, ' ') ?? '', marks.filter(Boolean).join(', ')];
}

export function audit(group: Command): void {
  withArchiveFlag(withFields(group.command('search'), 'audit search --rule envelope --chain 60 --from 2026-01-01'))
    .description(
      'find decisions by chain, coupling, rule, reference, text (a part of it), revision, kind, caller, ordered, ordered-from, from and to',
    )
    .option('--csv', 'print every match as CSV')
    .action((args: string[], flags: ArchiveFlag & { csv?: boolean }) =>
      withDecisions(flags, async (decisions) => {
        const query = await readFields(args);
        await warnOfArchives(decisions);
        if (flags.csv) {
          return pipeline(decisionsCsv(reportingDamage(decisions.searchAll(query))), process.stdout, { end: false });
        }
        const page = await decisions.search(query);
        present(page, ({ decisions: found, next }) => [
          ...table(found.map(summaryRow)),
          next === undefined ? `${found.length} found.` : `There are more: add --before ${next}.`,
        ]);
        reportDamage(page.decisions);
      }),
    );

  withArchiveFlag(withFields(group.command('rules'), 'audit rules --from 2026-01-01'))
    .description('count in how many decisions each rule rejected something')
    .action((args: string[], flags: ArchiveFlag) =>
      withDecisions(flags, async (decisions) => {
        const counts = await decisions.countRules(await readFields(args));
        present(counts, () => table(counts.map(({ rule, decisions: count }) => [rule, `${count}`])));
      }),
    );

  withArchiveFlag(withUnits(group.command('show <id>')))
    .description('print a decision as it was answered, in JSON')
    .action((id: string, flags: ArchiveFlag) =>
      withDecisions(flags, async (decisions) => {
        const { answer } = await decisions.record(id);
        const parts = { decisions, revisions: decisions.revisions };
        const isOriginal = outputFlags.renderer.isOriginal;
        const text = isOriginal
          ? answer
          : JSON.stringify(await presentLogged(parts, id, outputFlags, JSON.parse(answer)));
        process.stdout.write(`${text}\n`);
        for await (const orders of decisions.searchAll({ orderedFrom: id }))
          for (const order of orders) warn(`Ordered at ${order.createdAt} as ${order.id}: ${order.result}`);
      }),
    );

  withUnits(group.command('replay <id>'))
    .description("say what today's rules would answer, and what a decision's parts cost today")
    .option('--json', 'print JSON')
    .action((id: string) =>
      withPublishedRevision(async (pitchline) =>
        present(await aboutLogged(pitchline, id, await pitchline.decisions.replay(id)), (replay) => [
          replay.changed ? `${replay.before} → ${replay.after}` : replay.before,
          replay.message,
          ...(replay.prices ? [replay.prices.message, ...bullets(replay.prices.lines)] : []),
        ]),
      ),
    );

  withArchiveFlag(group.command('verify'))
    .description('find a decision that was altered, damaged or removed, or whose revision or price list is gone')
    .option('--anchor <hash>', 'a head hash that an earlier run printed, which the log must still contain')
    .option('--with <files...>', 'earlier archives, to verify together with the log')
    .option('--json', 'print JSON')
    .action(async (flags: ArchiveFlag & { anchor?: string; with?: string[] }) => {
      const store = flags.archive === undefined ? readSettings() : archiveLocation(flags.archive);
      const report = await verifyLog(store, { anchor: flags.anchor, archives: flags.with });
      present(report, ({ faults, decisions, head, archives = [], redundant = [] }) => [
        ...(faults.length > 0 ? faults : [`The log is whole: ${countText(decisions, 'decision')}, head ${head}`]),
        ...archives.map((entry) => {
          const faulty = entry.faults > 0 ? ', archived with faults' : '';
          return `Not read: ${entry.file} (${decisionCount(entry)} from before ${entry.before}${faulty}).`;
        }),
        ...redundant.map((file) => `${file} is sound, and not needed: the chain holds its decisions without it.`),
      ]);
      failIf(report.faults.length > 0);
    });

  subcommand(group, 'archive', 'move old decisions to a file, while the service runs')
    .requiredOption('--before <date>', 'a day (UTC) such as 2026-01-01, or a moment with its zone')
    .option('--out <file>', 'the file to make (default: decisions-before-<day>.sqlite)')
    .option('--with-faults', 'move them even though they do not verify')
    .option('--json', 'print JSON')
    .action(async ({ before, out, withFaults }: { before: string; out?: string; withFaults?: boolean }) => {
      const entry = await archiveDecisions(readSettings(), { before, file: out, withFaults });
      if (!entry) return present(null, () => ['No decision in the log is that old. No file was made.']);
      present(entry, () => [
        `Moved ${decisionCount(entry)} to ${out ?? entry.file}, head ${entry.head}`,
        'Backups no longer hold them: keep this file safe.',
      ]);
    });

  subcommand(
    group,
    'unpack <archive> <folder>',
    'make a data folder of an archive, for every command and the web app to work on',
  ).action(async (archive: string, folder: string) => {
    const { decisions } = await copyStore(archiveLocation(archive), { dataFolder: resolve(folder) });
    print(`Unpacked ${countText(decisions, 'decision')}. Set PITCHLINE_DATA to ${folder} to use them.`);
  });
}
