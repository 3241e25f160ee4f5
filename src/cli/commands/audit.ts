import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { decisionsCsv } from '../../audit/export.js';
import { readSettings } from '../../settings/settings.js';
import { openStore } from '../../store/open-store.js';
import { readFields, withFields } from '../input.js';
import { withPitchline } from '../open.js';
import { failIf, present, table } from '../output.js';

export function addAudit(program: Command): void {
  const audit = program.command('audit').description('search and verify the decision log');

  withFields(audit.command('search'), 'audit search --rule envelope --chain 60 --from 2026-01-01')
    .description('find decisions by chain, coupling, rule, reference, text (a part of it), revision, kind, from and to')
    .option('--csv', 'print every match as CSV')
    .action((words: string[], { csv }: { csv?: boolean }, self: Command) =>
      withPitchline(async ({ decisions }) => {
        const query = await readFields(words);
        if (csv) return pipeline(decisionsCsv(decisions.searchAll(query)), process.stdout, { end: false });
        present(await decisions.search(query), self, ({ decisions: found, next }) => [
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
      }),
    );

  withFields(audit.command('rules'), 'audit rules --from 2026-01-01')
    .description('count in how many decisions each rule rejected something')
    .action((words: string[], _flags: unknown, self: Command) =>
      withPitchline(async ({ decisions }) => {
        const counts = await decisions.countRules(await readFields(words));
        present(counts, self, () => table(counts.map(({ rule, decisions: count }) => [rule, `${count}`])));
      }),
    );

  audit
    .command('verify')
    .description('find a decision that was altered or removed')
    .option('--anchor <hash>', 'a head that an earlier run printed, which the log must still hold')
    .option('--json', 'print JSON')
    .action(async ({ anchor }: { anchor?: string }, self: Command) => {
      const store = await openStore(readSettings(), { create: false });
      const report = await store.decisions.verify(anchor).finally(() => store.close());
      present(report, self, ({ faults, decisions, head }) =>
        faults.length > 0 ? faults : [`The log is whole: ${decisions} decisions, head ${head}`],
      );
      failIf(report.faults.length > 0);
    });
}
