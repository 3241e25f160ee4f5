/** Finds the metric quantities in a finished sentence, in English, Chinese or Thai. */
import { CONVERTED_UNITS } from './systems.js';
import { UNSPACED } from './typography.js';

/** Chinese and Thai put no space between words, so their letters do not make a figure part of a name such as CHE40. */
const LETTER = String.raw`(?![${UNSPACED}])\p{L}`;
const NUMBER = String.raw`(?:(?<!${LETTER}|\d)[-−])?(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d+)?(?:e[-+]?\d+)?`;
const UNIT = [...CONVERTED_UNITS, '℃'].sort((a, b) => b.length - a.length).join('|');

const ITEM = String.raw`${NUMBER}(?:(?: to | - |-| ?(?:[–×~～〜至到]|ถึง) ?)${NUMBER})*`;
const THAI_CONJUNCTION = ' ?(?:หรือ|และ) ?';
const CONJUNCTION = `(?: and | or | ?(?:或者|以及|[或和及與与、]) ?|${THAI_CONJUNCTION})`;
const COMMA = '(?:, |， ?)';

/** A comma alone may end a clause, as in "No. 40, 12.7 mm", so it takes a conjunction or a third item to make a list. */
const LIST = [
  `${ITEM}(?:${COMMA}${ITEM})+(?:[,，]?${CONJUNCTION}${ITEM})+`,
  `${ITEM}(?:${COMMA}${ITEM}){2,}`,
  `${ITEM}(?: ${ITEM})+${THAI_CONJUNCTION}${ITEM}`,
].join('|');

/** After these a number is a name, and shares no unit with the next. */
const NAME_MARK = String.raw`\b(?:[Nn]os?\.|ANSI|ISO|DIN|JIS) ?|(?:第|型號|型号|เบอร์) ?|\d-`;
/** After these it is a name if a list seems to start with it, as in "In case 2, 100 or 200 mm". */
const NUMBERED_THING = String.raw`(?:\b(?:[Cc]ase|[Cc]hain|[Ff]igure|[Pp]age|[Rr]ow|[Ss]procket|[Ss]tage|[Tt]able)|情況|工况|กรณีที่|ขั้นที่) ?`;

/** One unit may serve several numbers, as in "−10 to 60 °C" and "100, 200 or 300 mm". */
const NUMBERS = `(?<!${NAME_MARK})(?:(?<!${NUMBERED_THING})(?:${LIST})|${ITEM}(?:${CONJUNCTION}${ITEM})*)|${NUMBER}`;
const QUANTITY = String.raw`(?<!${LETTER}|[\d./#]|\d,)(${NUMBERS})([ \u00a0]?)(${UNIT})(?!${LETTER}|[\d/·²³])`;

const BEFORE_QUOTATION = String.raw`[\s([（：，、。${UNSPACED}]`;
/** A straight quotation ends at the last mark before the next one opens, since what is quoted may hold an inch sign. */
const STRAIGHT_QUOTATION = String.raw`(?<=^|${BEFORE_QUOTATION})"[^]*?"(?=[^"]*(?:$|${BEFORE_QUOTATION}"\S))`;
export const QUOTATION = `${STRAIGHT_QUOTATION}|「[^」]*」|“[^”]*”`;
const QUOTATION_OR_QUANTITY = new RegExp(`${QUOTATION}|${QUANTITY}`, 'gu');

const EACH_NUMBER = new RegExp(NUMBER, 'gu');
const UNSPACED_LETTER = new RegExp(`[${UNSPACED}]`, 'u');

export interface ProseQuantity {
  /** Its numbers as they are written, with the words that join them. */
  readonly numbers: string;
  readonly unit: string;
  readonly before: string;
  readonly after: string;
}

export const replaceNumbers = (numbers: string, replace: (written: string) => string): string =>
  numbers.replace(EACH_NUMBER, replace);

/** Replaces each quantity with its unit, except in quotations, which hold users' text. */
export function replaceQuantities(sentence: string, replace: (found: ProseQuantity) => string): string {
  return sentence.replace(
    QUOTATION_OR_QUANTITY,
    (piece: string, numbers: string | undefined, space: string, unit: string, at: number) => {
      if (numbers === undefined) return piece;
      // Chinese and Thai often write "100mm". In English that is more likely a name, and "40N" is one in any language.
      if (space === '' && (unit === 'N' || !UNSPACED_LETTER.test(sentence))) return piece;
      const [before, after] = [sentence.slice(0, at), sentence.slice(at + piece.length)];
      // Only lengths share a unit across a ×. In "2 × 7.5 kW" the 2 is a count.
      const count = unit === 'mm' || unit === 'm' ? '' : (/^.*× ?/.exec(numbers)?.[0] ?? '');
      return count + replace({ numbers: numbers.slice(count.length), unit: unit.replace('℃', '°C'), before, after });
    },
  );
}
