import { invalid, type FieldError } from '../problems/refusal.js';
import { foldName, nearestName } from '../quantities/names.js';
import { checkUnit } from '../quantities/read-quantity.js';
import type { Field } from '../rulebook/declarations.js';
import { isNumeric } from '../rulebook/facts/declaration.js';
import { columnLetter, type Cell, type Sheet } from '../sheets/sheet.js';

export interface Column {
  readonly index: number;
  /** As the user's spreadsheet shows it. */
  readonly letter: string;
  readonly heading: string;
  readonly field: string;
  /** The unit in the heading, as typed. */
  readonly unit: string | undefined;
}

export interface UnusedColumn {
  readonly column: string;
  readonly heading: string;
  readonly message: string;
}

/** No heading that names a field is longer, and longer ones would be slow to take apart. */
const LONGEST_HEADING = 100;

const namesOf = ({ field, label, fact }: Field): string[] => [field, field.replace(/^.*\./, ''), label, fact];

/** Finds the field that a heading names, as in `driver speed`, `Power (hp)`, `Power [kW]` or `power_kw`. */
export function headingMatcher(
  fields: readonly Field[],
): (heading: Cell) => { field: Field; unit?: string } | undefined {
  // A field's own name goes in last, so that it wins over another field's label.
  const named = [
    ...fields.flatMap((field) => namesOf(field).map((name) => [name, field] as const)),
    ...fields.map((field) => [field.field, field] as const),
  ];
  const byName = new Map(named.map(([name, field]) => [foldName(name), field]));
  return (heading) => {
    if (typeof heading !== 'string' || heading.length > LONGEST_HEADING) return undefined;
    const text = heading.normalize('NFKC').replace(/[\s*:?]+$/, '');
    const whole = byName.get(foldName(text));
    if (whole) return { field: whole };
    const [, name = '', bracketed] = /^(.*?)[([](.*)[)\]]$/s.exec(text) ?? [];
    const field = byName.get(foldName(name));
    if (field) return { field, unit: isNumeric(field) && !/^\s*-?\s*$/.test(bracketed ?? '') ? bracketed : undefined };
    for (let cut = text.length - 1; cut > 0; cut -= 1) {
      const stem = byName.get(foldName(text.slice(0, cut).replace(/[\s,/]+$/, '')));
      const unit = text.slice(cut).replace(/^in\s+(?=\S)/i, '');
      if (stem?.unit && 'value' in checkUnit(unit, stem.unit)) return { field: stem, unit };
    }
    return undefined;
  };
}

function unused(letter: string, heading: string, fields: readonly Field[]): UnusedColumn {
  const nearest = nearestName(
    heading.slice(0, LONGEST_HEADING).replace(/[([].*/s, ''),
    fields.map(({ field }) => field),
  );
  const hint = nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
  return { column: letter, heading, message: `Column ${letter}, "${heading}", names no field and is not used.${hint}` };
}

/** Refuses the whole file where a heading could be misread, or where every row would lack the same field. */
export function matchColumns(
  sheet: Sheet,
  fields: readonly Field[],
): { columns: Column[]; unusedColumns: UnusedColumn[] } {
  const match = headingMatcher(fields);
  const columns: Column[] = [];
  const unusedColumns: UnusedColumn[] = [];
  const errors: FieldError[] = [];
  sheet.header.forEach((heading, index) => {
    const letter = columnLetter(sheet.firstColumn + index);
    const { field, unit } = match(heading) ?? {};
    if (field === undefined) return void unusedColumns.push(unused(letter, heading, fields));
    const twin = columns.find((column) => column.field === field.field);
    const reading = unit === undefined ? undefined : checkUnit(unit, field.unit ?? '');
    const fault = twin
      ? `Column ${twin.letter} gives ${field.field} too. Keep one.`
      : reading && 'error' in reading && reading.error;
    if (fault) errors.push({ field: `column ${letter}, "${heading}"`, message: fault });
    columns.push({ index, letter, heading, field: field.field, unit });
  });

  const hints = unusedColumns.map(({ message }) => message).filter((message) => message.endsWith('?'));
  for (const choices of [['power', 'torque'], ['driverSpeed'], ['drivenSpeed', 'ratio']]) {
    if (columns.some(({ field }) => choices.includes(field))) continue;
    const message = [`Row ${sheet.headerRow} has no heading for ${choices.join(' or ')}.`, ...hints.splice(0)].join(
      ' ',
    );
    errors.push({ field: choices.join(' or '), message });
  }
  if (errors.length > 0) throw invalid(errors);
  return { columns, unusedColumns };
}
