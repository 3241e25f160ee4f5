import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { loggedParts } from '../../../decisions/decision-parts.js';
import { partsFile } from '../../../selection/cad/parts-list.js';
import type { PartsList } from '../../../selection/parts/parts-answer.js';
import { formatFromExtension, readFields, withFields } from '../input.js';
import { withPublishedRevision } from '../open.js';
import { failIf, outputFlags, present, section, warn } from '../output.js';
import { aboutLogged } from '../reader.js';
import { findingRows, words } from '../render-facts.js';
import { renderParts } from '../render-parts.js';

function renderPartsList(list: PartsList): string[] {
  const { findings, decision, revision } = list;
  return [
    ...renderParts(list),
    ...section(words('command.findings'), findingRows(findings)),
    ...(decision === null ? [] : ['', words('command.decision', { id: decision, revision })]),
  ];
}

export function parts(command: Command): void {
  withFields(command.argument('<id>', "a decision's id"), 'parts <id> --chain 60 --strands 2 --out parts.csv')
    .option('--out <file>', 'write the list to a .csv or .xlsx file too')
    .action((id: string, args: string[], { out }: { out?: string }) =>
      withPublishedRevision(async (pitchline) => {
        const format = out === undefined ? undefined : formatFromExtension(out, ['csv', 'xlsx']);
        const list = await aboutLogged(pitchline, id, await loggedParts(pitchline, id, await readFields(args)));
        present(list, renderPartsList);
        failIf(list.verdict === 'rejected');
        if (out === undefined || format === undefined) return;
        await writeFile(out, (await partsFile(list, format, outputFlags.renderer)).bytes);
        warn(words('command.wrote-file', { path: out }));
      }),
    );
}
