/** Finds the column that says whose chain or coupling is wanted. In a list of drives, "Maker" is mostly the motor's. */
import { say } from '../../../common/messages/say.js';
import { foldName } from '../../../common/quantities/names.js';
import { shorten } from '../../../common/quantities/quote.js';
import type { SheetRow } from '../../../common/sheets/sheet.js';
import type { CellReader } from './cell-reader.js';
import { sampleValues, type Column } from './table.js';

/** A shorter text may be the start of a maker's name by chance. */
const MIN_PREFIX_LENGTH = 3;

/** Takes a column whose heading and values leave no doubt, and asks about any other that holds a maker of the catalog. */
export function readMakerColumn(
  column: Column,
  rows: readonly SheetRow[],
  reader: CellReader,
): Pick<Column, 'role' | 'field' | 'question'> | undefined {
  const field = reader.fieldWith('maker');
  const makers = (field?.values ?? []).map((maker) => foldName(String(maker)));
  if (field === undefined || makers.length === 0) return undefined;
  const heading = foldName(column.heading);
  const texts = sampleValues(column, rows, reader, rows.length).map(String);
  const holdsOnlyMakers = texts.length > 0 && texts.every((text) => makers.includes(foldName(text)));
  if (heading === foldName(field.label) || (heading === foldName(field.field) && holdsOnlyMakers))
    return { role: 'field', field };
  const mayBeMaker = (name: string): boolean =>
    makers.some((maker) => maker === name || (name.length >= MIN_PREFIX_LENGTH && maker.startsWith(name)));
  const text = texts.find((each) => mayBeMaker(foldName(each)));
  if (text === undefined) return undefined;
  return { role: 'unused', field, question: say('list.column.may-be-maker', { text: shorten(text) }) };
}
