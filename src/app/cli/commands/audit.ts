import { resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { archiveAt, archiveDecisions, verifyLog } from '../../../decisions/audit/archives.js';
import { decisionsCsv } from '../../../decisions/audit/export.js';
import type { Decisions } from '../../../decisions/decisions.js';
import { openArchive } from '../../library/log.js';
import { countText } from '../../../common/quantities/quote.js';
import { readSettings } from '../../settings.js';
import { copyStore } from '../../../store/copy-store.js';
import { damagedDecision } from '../../../store/failures.js';
import type { ArchiveEntry, DecisionSummary } from '../../../store/store.js';
import { readFields, withFields } from '../input.js';
import { withPitchline } from '../open.js';
import { failIf, present, print, table, warn } from '../output.js';

interface Source {
  readonly archive?: string;
}

const reading = (command: Command): Command => command.option('--archive <file>', 'read this archive, not the log');

async function withDecisions({ archive }: Source, work: (decisions: Decisions) => Promise<void>): Promise<void> {
  if (archive === undefined) return withPitchline(({ decisions }) => work(decisions), { leaveFolder: true });
  const opened = await openArchive(archive);
  await work(opened.decisions).finally(() => opened.close());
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

const sizeOf = ({ first, last }: ArchiveEntry): string => countText(last - first + 1, 'decision');

function addSearching(audit: Command): void {
  reading(withFields(audit.command('search'), 'audit search --rule envelope --chain 60 --from 2026-01-01'))
    .description('find decisions by chain, coupling, rule, reference, text (a part of it), revision, kind, from and to')
    .option('--csv', 'print every match as CSV')
    .action((words: string[], flags: Source & { csv?: boolean }, self: Command) =>
      withDecisions(flags, async (decisions) => {
        const query = await readFields(words);
        if (flags.csv) {
          return pipeline(decisionsCsv(reportingDamage(decisions.searchAll(query))), process.stdout, { end: false });
        }
        const page = await decisions.search(query);
        present(page, self, ({ decisions: found, next }) => [
          ...table(
            found.map(({ id, createdAt, result, reference }) => [
              id,
              createdAt,
              result,
              reference?.replace(/\s/g, ' ') ?? '',
            ]),
          ),
          next === undefined ? `${found.length} found.` : `There are more: add --before ${next}.`,
        ]);
        reportDamage(page.decisions);
      }),
    );

  reading(withFields(audit.command('rules'), 'audit rules --from 2026-01-01'))
    .description('count in how many decisions each rule rejected something')
    .action((words: string[], flags: Source, self: Command) =>
      withDecisions(flags, async (decisions) => {
        const counts = await decisions.countRules(await readFields(words));
        present(counts, self, () => table(counts.map(({ rule, decisions: count }) => [rule, `${count}`])));
      }),
    );

  reading(audit.command('show'))
    .description('print a decision as it was answered, in JSON')
    .argument('<id>')
    .action((id: string, flags: Source) =>
      withDecisions(flags, async (decisions) => void process.stdout.write(`${(await decisions.record(id)).answer}\n`)),
    );
}

function addVerify(audit: Command): void {
  reading(audit.command('verify'))
    .description('find a decision that was altered, damaged or removed, or whose revision is gone')
    .option('--anchor <hash>', 'a head that an earlier run printed, which the log must still hold')
    .option('--with <files...>', 'the archives that come before, to verify with it as one chain')
    .option('--json', 'print JSON')
    .action(async (flags: Source & { anchor?: string; with?: string[] }, self: Command) => {
      const store = flags.archive === undefined ? readSettings() : archiveAt(flags.archive);
      const report = await verifyLog(store, { anchor: flags.anchor, archives: flags.with });
      present(report, self, ({ faults, decisions, head, archives = [] }) => [
        ...(faults.length > 0 ? faults : [`The log is whole: ${decisions} decisions, head ${head}`]),
        ...archives.map((entry) => {
          const faulty = entry.faults > 0 ? ', archived with faults' : '';
          return `Not read: ${entry.file} (${sizeOf(entry)} from before ${entry.before}${faulty}).`;
        }),
      ]);
      failIf(report.faults.length > 0);
    });
}

function addArchiving(audit: Command): void {
  audit
    .command('archive')
    .description('move old decisions to a file, while the service runs')
    .requiredOption('--before <date>', 'a day (UTC) such as 2026-01-01, or a moment with its zone')
    .option('--out <file>', 'the file to make (default: decisions-before-<day>.sqlite)')
    .option('--with-faults', 'move them even though they do not verify')
    .option('--json', 'print JSON')
    .action(
      async ({ before, out, withFaults }: { before: string; out?: string; withFaults?: boolean }, self: Command) => {
        const entry = await archiveDecisions(readSettings(), { before, file: out, withFaults });
        present(entry ?? null, self, () =>
          entry
            ? [
                `Moved ${sizeOf(entry)} to ${out ?? entry.file}, head ${entry.head}`,
                'Backups no longer hold them: keep this file safe.',
              ]
            : ['No decision in the log is that old. No file was made.'],
        );
      },
    );

  audit
    .command('unpack')
    .description('make a data folder of an archive, for every command and the web app to work on')
    .argument('<archive>')
    .argument('<folder>')
    .action(async (archive: string, folder: string) => {
      const { decisions } = await copyStore(archiveAt(archive), { dataFolder: resolve(folder) });
      print(`Unpacked ${countText(decisions, 'decision')}. Set PITCHLINE_DATA to ${folder} to use them.`);
    });
}

export function addAudit(program: Command): void {
  const audit = program.command('audit').description('search, verify and archive the decision log');
  for (const add of [addSearching, addVerify, addArchiving]) add(audit);
}
