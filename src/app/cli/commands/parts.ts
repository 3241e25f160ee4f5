import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { formatMoney } from '../../../common/quantities/format-money.js';
import { loggedParts } from '../../../decisions/decision-parts.js';
import { partsFile } from '../../../selection/cad/parts-list.js';
import type { PartLine, PartsList } from '../../../selection/parts/parts-answer.js';
import { formatFromExtension, readFields, withFields } from '../input.js';
import { withPublishedRevision } from '../open.js';
import { failIf, outputFlags, present, section, table, warn } from '../output.js';
import { aboutLogged } from '../reader.js';
import { findingRows, words } from '../render-facts.js';

export function renderParts({ name, notes, lines, total, currency }: PartsList): string[] {
  const money = (amount: number | null): string =>
    amount === null || currency === null
      ? words('bill.open')
      : formatMoney(amount, currency, outputFlags.renderer.language);
  const hasNumbers = lines.some(({ partNumber }) => partNumber !== null);
  const row = (quantity: string, partNumber: string, price: string, description: string): string[] => [
    quantity,
    ...(hasNumbers ? [partNumber] : []),
    ...(currency === null ? [] : [price]),
    description,
  ];
  const rowsOf = ({ kind, quantity, unit, partNumber, price, description, notes: remarks }: PartLine): string[][] => [
    row(
      unit === 'link' ? outputFlags.renderer.withUnit(String(quantity), 'links') : String(quantity),
      partNumber ?? '',
      money(price),
      kind.endsWith('sprocket')
        ? words('join.context', { context: words(`parts.${kind}`), text: description })
        : description,
    ),
    ...remarks.map((remark) => row('', '', '', `  ${remark}`)),
  ];
  return [
    words('bill.title', { name }),
    ...notes,
    '',
    ...table([
      row(
        words('parts.column.quantity'),
        words('parts.column.part-number'),
        words('parts.column.price'),
        words('parts.column.description'),
      ),
      ...lines.flatMap(rowsOf),
      ...(currency === null ? [] : [row(words('bill.total'), '', money(total), '')]),
    ]),
  ];
}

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
