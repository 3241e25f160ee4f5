import { say } from '../../../common/messages/say.js';
import { fieldName, type MessageValue } from '../../../common/messages/message.js';
import type { Literal } from '../../../engine/operators.js';
import type { ReadOptions } from '../../../common/quantities/read-quantity.js';
import type { Field } from '../../../rulebook/topics/fields.js';
import type { InputRole } from '../../../rulebook/facts/roles.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { cautionWordsOf, type CautionWords } from '../../../rulebook/words/caution-words.js';
import { listWordsOf, type HeadingReading, type ListWords } from '../../../rulebook/words/list-words.js';
import { isBlank } from '../../../common/sheets/pages.js';
import type { Cell } from '../../../common/sheets/sheet.js';
import { readValue } from '../../../rulebook/words/read-value.js';
import { columnFields, fieldFor, listKind, type BatchKind, type ListKind } from '../kinds.js';
import { splitAnswer } from '../../../rulebook/records/mapping.js';

/** The field that names a row, and has no effect on its duty. */
export const REFERENCE_FIELD = 'reference';

/** Removes the apostrophe that our CSV files put before text that would otherwise run as a formula. */
export const withoutFormulaEscape = (cell: Cell): Cell =>
  typeof cell === 'string' && cell.startsWith("'") ? cell.replace(/^'(?=\s*[-+=@＝＋－＠])/, '') : cell;

/** A cross ticks a box as often as it says no. */
export const isCross = (cell: Cell): boolean => /^\s*[xX×ｘＸvV*+•■☒]\s*$/.test(String(cell));

const MAX_CACHED_HEADINGS = 5000;

/** Interprets the cells of a list with the synonyms and fields of one rulebook. */
export class CellReader {
  readonly kind: ListKind;
  /** The fields that a column can give. */
  readonly fields: readonly Field[];
  readonly words: ListWords<Field>;
  readonly caution: CautionWords;
  readonly #byRole: ReadonlyMap<InputRole | undefined, Field>;
  readonly #headings = new Map<string, HeadingReading<Field>>();

  constructor(
    readonly rulebook: Rulebook,
    kind: BatchKind,
  ) {
    this.kind = listKind(rulebook, kind);
    this.fields = columnFields(this.kind);
    this.#byRole = new Map(this.kind.fields.map((field) => [field.role, field]));
    this.words = listWordsOf(rulebook.catalog, this.kind.fields);
    const { words } = this;
    this.caution = cautionWordsOf(rulebook.catalog, this.kind.rules.inputs, (text) => words.heading(text));
  }

  field(name: string): Field | undefined {
    return this.fields.find(({ field }) => field === name);
  }

  /** A field's name as the value of a message, which a translation shows with its label. */
  named(name: string): MessageValue {
    return fieldName(this.field(name) ?? { field: name });
  }

  fieldWith(role: InputRole): Field | undefined {
    return this.#byRole.get(role);
  }

  /** Reads a heading such as "Case 2 power (kW)", or the name that a mapping has for it, `cases.1.power`. */
  #caseHeading(text: string): HeadingReading<Field> | undefined {
    const list = fieldFor(this.kind, 'cases');
    if (list === undefined || !/\d/.test(text.normalize('NFKC'))) return undefined;
    const [, index, typed] = (text.startsWith(list) && /^\.(\d+)\.(.*)/.exec(text.slice(list.length))) || [];
    const { number, rest } = this.caution.caseIn(text) ?? { number: Number(index) + 1, rest: typed };
    if (rest === undefined) return undefined;
    const reading = this.words.heading(rest);
    const member = reading.kind === 'field' ? reading.field.field : /^(?:label|name)$/i.test(rest) && 'label';
    const field = this.field(`${list}.${number - 1}.${member}`);
    if (field) return { ...(reading.kind === 'field' && reading), kind: 'field', field };
    return reading.kind === 'field' && member !== REFERENCE_FIELD
      ? {
          kind: 'ambiguous',
          fields: [],
          reason: say('list.heading.not-in-case', { number, field: fieldName(reading.field) }),
        }
      : undefined;
  }

  /** A maintenance list may give the duty too, which says nothing about a chain's size or wear. */
  #plainHeading(text: string): HeadingReading<Field> {
    const reading = this.words.heading(text);
    if (this.kind.name !== 'chains' || reading.kind === 'field') return reading;
    const inDriveList = listWordsOf(this.rulebook.catalog, listKind(this.rulebook, 'drives').fields).heading(text);
    return inDriveList.kind === 'field' ? { kind: 'foreign' } : reading;
  }

  heading(cell: Cell | undefined): HeadingReading<Field> {
    if (typeof cell !== 'string' || !/\p{L}|[°℃℉%#]/u.test(cell)) return { kind: 'unknown' };
    const reading = this.#headings.get(cell) ?? this.#caseHeading(cell) ?? this.#plainHeading(cell);
    if (this.#headings.size < MAX_CACHED_HEADINGS) this.#headings.set(cell, reading);
    return reading;
  }

  countFieldHeadings(cells: readonly Cell[]): number {
    const namesField = (cell: string): boolean =>
      this.heading(cell).kind === 'field' || splitAnswer(cell) !== undefined;
    return cells.filter((cell) => typeof cell === 'string' && namesField(cell)).length;
  }

  /** Whether the text is a known heading, unit or value, which suggests that it was decoded correctly. */
  knows(text: string): boolean {
    const heading = this.heading(text);
    // An unknown unit in a known heading may be a garbled one.
    if (heading.kind === 'field') return !heading.unit || this.symbolOf(heading.unit, heading.field) !== undefined;
    const isWord = heading.kind === 'foreign' || heading.kind === 'unit' || this.words.isTotal(text);
    if (isWord || this.isUnit(text) || this.words.fieldsOfValue(text).length > 0) return true;
    return this.words.unitsIn(text).some(({ unit }) => /\p{Lo}/u.test(unit)) || this.yesOrNo(text) !== undefined;
  }

  isUnit(cell: Cell | undefined): cell is string {
    return typeof cell === 'string' && cell.length < 40 && this.words.fieldsOfUnit(cell.trim()).length > 0;
  }

  /** The standard symbol of a unit, or undefined if the field cannot be measured in it. */
  symbolOf(unit: string, field: Field): string | undefined {
    const reading = this.words.checkUnit(unit, field);
    return 'value' in reading ? reading.value : undefined;
  }

  /** Placeholders such as "N/A" count as blank, except in a reference. */
  isBlank(cell: Cell | undefined, field?: Field): boolean {
    if (cell === undefined || isBlank(cell)) return true;
    if (typeof cell !== 'string' || field?.field === REFERENCE_FIELD || /^\d/.test(cell)) return false;
    return this.words.isBlank(withoutFormulaEscape(cell), field);
  }

  /** Whether the cell starts with a number. The unit "1/min" does not count. */
  isNumberLike(cell: Cell | undefined): boolean {
    if (typeof cell !== 'string') return typeof cell === 'number';
    return /^[^\p{L}\p{N}]{0,3}\p{N}/u.test(cell) && !(/^\W?1 ?\/\D/.test(cell) && this.isUnit(cell));
  }

  valueOf(cell: Cell, field: Field, options: ReadOptions = {}): Literal | undefined {
    const reading = readValue(withoutFormulaEscape(cell), field, this.kind.fields, options);
    return 'value' in reading ? reading.value : undefined;
  }

  /** Undefined for a cell that is neither. */
  yesOrNo(cell: Cell): boolean | undefined {
    // A coupling's duty has no such field, so a drive's lends its words.
    const field = this.rulebook.drive.inputs.find(({ type }) => type === 'boolean');
    const value = field ? this.valueOf(cell, field) : cell;
    return typeof value === 'boolean' ? value : undefined;
  }
}
