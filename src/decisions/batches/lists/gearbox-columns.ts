/**
 * Settles which shaft each column is about in a list with gearboxes. A heading such as "n2" or "i" is the chain's in a
 * list of drives, and the gearbox's in a table of gearmotors, so only the columns together can tell.
 */
import type { Code } from '../../../common/messages/english.js';
import { say } from '../../../common/messages/say.js';
import type { Message } from '../../../common/messages/message.js';
import type { SheetRow } from '../../../common/sheets/sheet.js';
import type { Field } from '../../../rulebook/topics/fields.js';
import { caseMember } from '../kinds.js';
import type { CellReader } from './cell-reader.js';
import type { HeadedColumns } from './classify-columns.js';
import { aboutColumn, givesField, sampleValues, type Column, type FieldColumn } from './table.js';

/** Enough rows to tell what a column holds. */
const MAX_ROWS_COMPARED = 200;

class GearboxColumns {
  readonly notes: Message[] = [];
  readonly #columns: readonly Column[];
  readonly #isMakers: boolean;

  constructor(
    private readonly headed: HeadedColumns,
    private readonly rows: readonly SheetRow[],
    private readonly reader: CellReader,
    private readonly motor: Field,
    private readonly gearbox: Field,
  ) {
    this.#columns = [...headed.keys()];
    this.#isMakers = this.#isMakersTable();
  }

  /** The columns of a field that have any value. */
  #giving(name: string): FieldColumn[] {
    return this.#columns
      .filter(givesField)
      .filter((column) => column.field.field === name && sampleValues(column, this.rows, this.reader, 1).length > 0);
  }

  #mentions({ heading }: Column, term: 'motor' | 'output' | 'gearbox' | 'chain-side'): boolean {
    return this.reader.caution.mentions(heading, term);
  }

  /** The columns of a field that neither the mapping nor their heading ties to the chain. */
  #open(name: string): FieldColumn[] {
    return this.#giving(name).filter((column) => !column.mapped && !this.#mentions(column, 'chain-side'));
  }

  #shaftOf(column: Column): Column['shaft'] {
    const alone = this.reader.heading(column.heading);
    const isOutput = alone.kind === 'field' && ['drivenSpeed', 'drivenTorque'].includes(alone.field.field);
    if (isOutput || this.#mentions(column, 'output') || this.#mentions(column, 'gearbox')) return 'sprocket';
    return !column.mapped && this.#mentions(column, 'motor') ? 'motor' : undefined;
  }

  /** For each row that has all three, whether the first column's value over the second's is the third's. */
  #areQuotients(...columns: readonly (FieldColumn | undefined)[]): boolean[] {
    const { pairPercent = 0 } = this.reader.caution.nameplate('driverSpeed') ?? {};
    return this.rows.slice(0, MAX_ROWS_COMPARED).flatMap(({ cells }) => {
      const [dividend = NaN, divisor = NaN, quotient = NaN] = columns.map((column) =>
        Number(column && this.reader.valueOf(cells[column.index] ?? null, column.field, { bareUnit: column.unit })),
      );
      const percent = 100 * Math.abs(dividend / divisor / quotient - 1);
      return Number.isNaN(percent) ? [] : [percent <= pairPercent];
    });
  }

  #differ(a: FieldColumn, b: FieldColumn): boolean {
    const pairs = this.rows
      .slice(0, MAX_ROWS_COMPARED)
      .map(({ cells }) => [a, b].map(({ index, field }) => this.reader.valueOf(cells[index] ?? null, field)));
    const filled = pairs.filter((pair) => !pair.includes(undefined));
    return filled.filter(([first, second]) => first !== second).length > filled.length / 2;
  }

  #factors(): Column[] {
    return this.#columns.filter(
      ({ role, heading }) => role === 'unused' && this.reader.caution.consistsOf(heading, 'gearbox-factor'),
    );
  }

  /** Whether the columns are those that makers print for gearmotors, which a list of drives would not have together. */
  #isMakersTable(): boolean {
    const [speed, ratio, torque] = ['drivenSpeed', 'ratio', 'drivenTorque'].map((name) => this.#open(name).length > 0);
    const drivers = this.#giving('driverSpeed');
    if (drivers.some((column) => this.#mentions(column, 'chain-side')) || !(speed || ratio)) return false;
    const radial = this.#giving('allowedOverhungLoad');
    const hasOutput = torque || (speed && (ratio || drivers.length === 0));
    if (radial.some((column) => hasOutput || this.#mentions(column, 'output'))) return true;
    const mayBeGearboxRatio = ratio && this.#giving(this.gearbox.field).length === 0;
    if (this.#factors().length > 0 && (mayBeGearboxRatio || hasOutput || radial.length > 0)) return true;
    // A sheet of calculations for chains may have these columns too, but then with a driver's speed and lower ratios.
    const isRedundant = speed && ratio && torque && this.#giving('power').length > 0;
    const { upTo = Infinity } = this.reader.caution.nameplate('ratio') ?? {};
    const isBeyondChains = (column: FieldColumn): boolean =>
      sampleValues(column, this.rows, this.reader).some(
        (cell) => Number(this.reader.valueOf(cell, column.field)) > upTo,
      );
    return isRedundant === true && (drivers.length === 0 || this.#open('ratio').some(isBeyondChains));
  }

  /** Whether an open column contradicts another that is clearly the chain's, as "i" does "Chain ratio". */
  #contradictsChain(name: string): boolean {
    const open = this.#open(name);
    const [ofChain] = this.#giving(name).filter((column) => !open.includes(column));
    return ofChain !== undefined && open.some((column) => this.#differ(column, ofChain));
  }

  /** A "Gear ratio" that the two speeds of the chain do not give is that of a gearbox. */
  #hasGearRatio(): boolean {
    const ratio = this.#open('ratio').find((column) => this.#mentions(column, 'gearbox'));
    const agree = this.#areQuotients(this.#giving('driverSpeed')[0], ratio, this.#giving('drivenSpeed')[0]);
    return agree.length > 0 && !agree.includes(true);
  }

  #reassign(columns: readonly FieldColumn[], name: string, note: Code): void {
    for (const column of columns) {
      column.field = this.reader.field(name) ?? column.field;
      this.notes.push(say(note, aboutColumn(column)));
    }
  }

  /** Takes the open ratio, output speed and output torque for the gearbox's, as far as the other columns show that. */
  #findGearmotor(): void {
    const hasRatio = this.#giving(this.gearbox.field).length > 0;
    const isTable = this.#isMakers;
    const hasTwoOutputs = this.#contradictsChain('drivenSpeed');
    if (!hasRatio && (isTable || hasTwoOutputs || this.#contradictsChain('ratio') || this.#hasGearRatio()))
      this.#reassign(this.#open('ratio').slice(0, 1), this.gearbox.field, 'list.note.gearbox-ratio');

    const [[ratio], [input]] = [
      this.#giving(this.gearbox.field),
      [this.motor.field, 'driverSpeed'].flatMap((name) => this.#giving(name)),
    ];
    const isOutput = (column: FieldColumn): boolean => {
      const agree = this.#areQuotients(input, ratio, column);
      if (agree.length > 0) return agree.filter(Boolean).length > agree.length / 2;
      return isTable || hasTwoOutputs || (ratio !== undefined && !input);
    };
    this.#reassign(this.#open('drivenSpeed').filter(isOutput), 'driverSpeed', 'list.note.gearbox-speed');
    if (this.#isGeared() && this.#open('drivenSpeed').length === 0)
      this.#reassign(this.#open('drivenTorque'), 'torque', 'list.note.gearbox-torque');
  }

  #isGeared(): boolean {
    const isOutput = (column: Column): boolean => this.#shaftOf(column) === 'sprocket';
    const isListed = [this.gearbox, this.motor].some(({ field }) => this.#giving(field).length > 0);
    return isListed || this.#giving('driverSpeed').some(isOutput);
  }

  /** The speed before the gearbox is the motor's. If its heading does not say that it is before, the user must. */
  #findMotorSpeed(): void {
    const speeds = this.#giving('driverSpeed');
    const [ratio] = this.#giving(this.gearbox.field);
    const hasOutput = speeds.some(({ shaft }) => shaft === 'sprocket');
    const isInput = (column: Column): boolean =>
      column.shaft === 'motor' ||
      ((hasOutput || this.#isMakers) && !column.shaft && !column.mapped && !this.#mentions(column, 'chain-side'));
    for (const column of ratio || hasOutput ? speeds.filter(isInput) : [])
      Object.assign(column, { field: this.motor, shaft: 'motor' });
    const [unclear] = this.#giving('driverSpeed');
    if (!ratio || !unclear || hasOutput || this.#giving(this.motor.field).length > 0) return;
    ratio.question ??= say('list.column.gearbox-side', { column: unclear.letter, field: this.motor.field });
  }

  /** A gearbox's own service factor is its reserve, and says nothing about the shocks that the chain takes. */
  #setFactorsAside(): void {
    const unusedBecause = 'list.unused.gearbox-factor';
    const reason = say('list.column.gearbox-factor');
    // Among the user's own columns, "fs" may be meant for the chain.
    const isMakers = this.#isMakers || this.#giving('driverSpeed').length > 0;
    for (const column of this.#factors().filter(({ mapped }) => !mapped)) {
      if (isMakers || this.#mentions(column, 'gearbox')) Object.assign(column, { mapped: true, unusedBecause });
      else this.headed.set(column, { kind: 'ambiguous', fields: [], reason });
    }
    for (const column of this.#open('serviceFactor')) column.question ??= reason;
    for (const [column, reading] of this.headed) {
      if (reading.kind === 'ambiguous' && reading.fields[0]?.field === 'serviceFactor')
        this.headed.set(column, { kind: 'ambiguous', fields: [], reason });
    }
  }

  /** A question on an unclear ratio, such as "Total ratio", suggests the gearbox's while that has no column. */
  #suggestRatio(): void {
    for (const [column, reading] of this.#giving(this.gearbox.field).length > 0 ? [] : this.headed) {
      if (reading.kind === 'ambiguous' && reading.fields.includes(this.gearbox))
        this.headed.set(column, { ...reading, fields: [this.gearbox] });
    }
  }

  /** A motor's torque that is taken for the gearbox's would make the chain too weak by the ratio. */
  #askAboutTorques(): void {
    const [ratio] = this.#giving(this.gearbox.field);
    const powers = this.#giving('power');
    const lacksPower = ({ index }: Column): boolean =>
      this.rows.some(
        ({ cells }) =>
          !this.reader.isBlank(cells[index]) && powers.every((power) => this.reader.isBlank(cells[power.index])),
      );
    for (const column of ratio ? this.#columns.filter(givesField) : []) {
      const { field, shaft, mapped } = column;
      const governs = caseMember(field.field)?.member === 'torque' || (field.field === 'torque' && lacksPower(column));
      if (governs && !shaft && !mapped) column.question ??= say('list.column.whose-torque');
    }
  }

  /** A column "Gearbox" beside the motor's speed is read as though the mapping said "gearbox", unless it may hold sizes. */
  #readGearboxTexts(): void {
    const isMotors = this.#giving('driverSpeed').map((column) => this.#shaftOf(column) === 'motor');
    const isBareNumber = (cell: unknown): boolean => /^[\d.,\s]+$/.test(String(cell));
    for (const column of this.#columns) {
      const { role, mapped, heading } = column;
      if (role !== 'unused' || mapped || !this.reader.caution.consistsOf(heading, 'gearbox')) continue;
      if (sampleValues(column, this.rows, this.reader).some(isBareNumber)) {
        const reason = say('list.column.ratio-or-size');
        this.headed.set(column, { kind: 'ambiguous', fields: [this.gearbox], reason });
      } else if (isMotors.length > 0 && isMotors.every(Boolean) && this.#giving('power').length > 0) {
        const unusedBecause = 'list.unused.gearbox-texts';
        Object.assign(column, { mapped: true, remarkAnswer: { role: 'field', field: 'gearbox' }, unusedBecause });
      }
    }
  }

  settle(): void {
    this.#findGearmotor();
    if (!this.#isGeared()) return this.#readGearboxTexts();
    for (const column of this.#columns.filter(givesField)) {
      const name = caseMember(column.field.field)?.member ?? column.field.field;
      // A name of the request, or an answer, means the shaft that a request has it at.
      const isAtSprocket = name !== column.field.field || column.field.role?.endsWith('DriverSpeed');
      const isRequests = isAtSprocket && (column.mapped || this.#mentions(column, 'chain-side'));
      column.shaft = column.field === this.motor ? 'motor' : isRequests ? 'sprocket' : this.#shaftOf(column);
    }
    this.#findMotorSpeed();
    this.#setFactorsAside();
    this.#askAboutTorques();
    this.#suggestRatio();
  }
}

/** Changes the fields of the columns that are about a gearbox, and returns the notes that say so. */
export function settleGearboxColumns(headed: HeadedColumns, rows: readonly SheetRow[], reader: CellReader): Message[] {
  const [motor, gearbox] = [reader.fieldWith('motorSpeed'), reader.fieldWith('gearboxRatio')];
  if (!motor || !gearbox) return [];
  const columns = new GearboxColumns(headed, rows, reader, motor, gearbox);
  columns.settle();
  return columns.notes;
}
