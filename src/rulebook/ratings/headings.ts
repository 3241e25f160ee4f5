import { unitsInText } from '../../common/quantities/unit-spans.js';
import { plainText } from '../../common/quantities/typography.js';
import { kindOf } from '../../common/quantities/units.js';
import type { Cell } from '../../common/sheets/sheet.js';
import type { RatingGrid } from './grid.js';

const TEETH =
  /teeth|tooth|z(?:ä|ae?)hne|dents|dientes|denti|[歯齿齒][数數]|จำนวนฟัน|^(?:z ?[1₁]?|n ?1|t)(?![\p{L}\d])/iu;
const COUPLING = /coupling|kupplung|accouplement|カップリング|[聯联][軸轴]器|คัปปลิ้ง|^(?:size|model)\b/i;
const TORQUE = /torque|\b(?:k?n|kgf)[ ·.-]?m\b|\blbf\b/i;

const POWER_UNITS = {
  kW: /(?<![a-z])(?:kw|kilowatts?)(?![a-z])/i,
  hp: /(?<![a-z]|metric )(?:b?h\.? ?p|horse[ -]?power)(?![a-z])/i,
  PS: /(?<![a-z])(?:ps|cv|metric (?:hp|horse[ -]?power))(?![a-z])|[馬马]力/i,
  W: /[([] ?w ?[)\]]|(?<![a-z])(?:in w|watts?)(?![a-z])|[ _]w$/i,
};

export function textOf(cell: Cell | undefined): string {
  const text = String(cell ?? '');
  return plainText(text) ?? text.trim();
}

/** Whether the rows are tooth counts or couplings, judged by the table's first heading. */
export function rowsByOf(heading: Cell | undefined): RatingGrid['rowsBy'] | undefined {
  const text = textOf(heading);
  // "19 teeth" is a row label, and a table of torques is not a rating table.
  if (/^\d/.test(text) || TORQUE.test(text)) return undefined;
  if (COUPLING.test(text)) return 'coupling';
  return TEETH.test(text) ? 'teeth' : undefined;
}

/** The units of power that a heading or a title names. */
export function powerUnitsIn(cell: Cell | undefined): string[] {
  const text = textOf(cell);
  const spelt = Object.entries(POWER_UNITS).flatMap(([unit, pattern]) => (pattern.test(text) ? [unit] : []));
  if (spelt.some((unit) => unit !== 'kW')) return spelt;
  const inWords = unitsInText(text).flatMap(({ kind, unit }) => (kind === kindOf('kW') ? [unit.symbol] : []));
  return [...new Set([...spelt, ...inWords])];
}

/** Finds a few letters in brackets that look like a unit, but are neither a known unit nor a symbol for teeth. */
export function unknownUnitIn(heading: Cell | undefined): string | undefined {
  const [, letters] = /[([] ?([\p{L}\p{M}.]{2,4}) ?[)\]]/u.exec(textOf(heading)) ?? [];
  const isKnown = (text: string): boolean =>
    /^(?:no|nr|qty|pcs)\.?$/i.test(text) || unitsInText(`(${text})`).length > 0;
  return letters && !isKnown(letters) && !rowsByOf(letters) ? letters : undefined;
}

/** Scores a row as the table's header. A title may mention teeth or couplings too, but has no speeds next to it. */
export function headerScore(cells: readonly Cell[]): number {
  const [first, ...others] = cells.filter((cell) => cell !== null);
  if (!rowsByOf(first)) return 0;
  return 1 + Math.min(2, others.filter((cell) => /^\d/.test(textOf(cell))).length);
}
