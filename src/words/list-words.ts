import { foldName } from '../quantities/names.js';
import { checkUnit } from '../quantities/read-quantity.js';

export interface Named {
  readonly field: string;
  readonly fact: string;
  readonly label: string;
  readonly type: string;
  readonly unit?: string;
}

export type HeadingReading<F> =
  /** `unit` is as typed, and may still be of the wrong kind. */
  | { readonly kind: 'field'; readonly field: F; readonly unit?: string }
  /** Looks like part of a duty, but is not settled. `reason` is a sentence, and `fields` may be empty. */
  | { readonly kind: 'ambiguous'; readonly fields: readonly F[]; readonly unit?: string; readonly reason: string }
  /** Heads a column of units. `fields` holds those that the heading names, as "Torque unit" does. */
  | { readonly kind: 'unit'; readonly fields: readonly F[] }
  | { readonly kind: 'foreign' }
  | { readonly kind: 'unknown' };

export interface UnitInText<F> {
  /** As typed. */
  readonly unit: string;
  /** The fields that are measured in it. */
  readonly fields: readonly F[];
}

/** What the words in a list of duties mean. */
export interface ListWords<F> {
  heading(text: unknown): HeadingReading<F>;
  /** "-", "N/A" and the like. Give the field, since "none" is an answer in a column of yes and no. */
  isBlank(cell: unknown, field?: F): boolean;
  isTotal(cell: unknown): boolean;
  /** The fields that are measured in a unit, such as "°F" or "(kgf·m)". */
  fieldsOfUnit(unit: string): F[];
  /** The fields that a cell plainly speaks of, as "heavy", "diesel" and "220 °C" do. A bare number speaks of none. */
  fieldsOfValue(cell: unknown): F[];
  /** The units that a title or a note names. */
  unitsIn(text: string): UnitInText<F>[];
}

export function listWords<F extends Named>(fields: readonly F[]): ListWords<F> {
  const fieldsOfUnit = (unit: string): F[] =>
    fields.filter((one) => unit.trim() !== '' && one.unit && 'value' in checkUnit(unit, one.unit));
  const named = (text: string): F | undefined =>
    fields.find(({ field, label, fact }) =>
      [field, field.replace(/^.*\./, ''), label, fact].some((name) => foldName(name) === foldName(text)),
    );
  return {
    heading(text) {
      if (typeof text !== 'string' || text.length > 100) return { kind: 'unknown' };
      const [, name = text, unit] = /^(.*?)[([](.*)[)\]]$/s.exec(text) ?? [];
      const field = named(name);
      return field ? { kind: 'field', field, unit } : { kind: 'unknown' };
    },
    isBlank: (cell) => typeof cell === 'string' && /^(-|n\/a)?$/i.test(cell.trim()),
    isTotal: (cell) => typeof cell === 'string' && /^total/i.test(cell),
    fieldsOfUnit,
    fieldsOfValue: () => [],
    unitsIn: (text) =>
      text
        .split(/[\s;,()]+/)
        .map((unit) => ({ unit, fields: fieldsOfUnit(unit) }))
        .filter((one) => one.fields.length > 0 && one.unit !== 'in'),
  };
}
