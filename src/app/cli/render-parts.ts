import { formatMoney } from '../../common/quantities/format-money.js';
import type { PartLine, PartsList } from '../../selection/parts/parts-answer.js';
import { outputFlags, table } from './output.js';
import { words } from './render-facts.js';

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
