import { checkUnit, readQuantity } from '../quantities/read-quantity.js';
import type { Field } from '../rulebook/declarations.js';
import type { Cell, Sheet } from '../sheets/sheet.js';
import { headingMatcher } from './columns.js';

const unitIn = (cell: Cell | undefined): string =>
  typeof cell === 'string' ? cell.replace(/^[\s([]+|[\s)\]]+$/g, '') : '';

/**
 * Moves a row of units, under the header, into the headings. As a mere bad row it would leave the rows below to be
 * read in default units.
 */
export function withUnitsRow(sheet: Sheet, fields: readonly Field[]): Sheet {
  const [first, ...rows] = sheet.rows;
  const match = headingMatcher(fields);
  const measured = sheet.header.flatMap((heading, index) => {
    const { field, unit: stated } = match(heading) ?? {};
    const cell = first?.cells[index];
    return field?.unit === undefined ? [] : [{ index, stated, kind: field.unit, cell, unit: unitIn(cell) }];
  });
  const units = measured.filter(({ unit }) => /\p{L}|[°%"″]/u.test(unit));
  // "1/min" reads as a speed of one, too.
  const sound = units.filter(({ unit, kind }) => 'value' in checkUnit(unit, kind));
  const holdsValue = measured.some((one) => !sound.includes(one) && 'value' in readQuantity(one.cell, one.kind));
  if (!first || holdsValue || sound.length === 0) return sheet;

  const header = [...sheet.header];
  // Where the heading states another unit, the two together are no unit, and the file is refused.
  for (const { index, stated, unit } of units) if (unit !== stated) header[index] = `${header[index]} (${unit})`;
  return {
    ...sheet,
    header,
    rows,
    notes: [...sheet.notes, `Row ${first.number} was read as the units of the columns.`],
  };
}
