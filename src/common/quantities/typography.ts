/** No real value is longer. The limit bounds the work of every pattern that runs afterwards. */
const MAX_TEXT_LENGTH = 120;

/** The zero of each run of ten digits: Arabic-Indic, Persian, Devanagari, Bengali, Thai, Lao, Burmese, Khmer. */
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50, 0xed0, 0x1040, 0x17e0];

/**
 * Full-width forms, one-character units (㎾, ℃) and №. NFKC is safe for these alone: on a whole value it would
 * turn 1½ into 11/2, 10² into 102 and 1① into 11.
 */
const WIDE_FORMS = /[\uff01-\uff65\u3380-\u33df℃℉№\u212aµ]/g;

/** For a character class: the scripts that put no space between words. */
export const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}ー`;

/** Text that does not match this is already plain. */
const NOT_PLAIN = /[^ -~]|''| {2}/;

const FRACTIONS = /[¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]+[⁄/][₀-₉]+/g;
const SUPERSCRIPTS = /[⁺⁻]?[⁰¹²³⁴-⁹]+/g;

function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  const zero = ZEROS.find((start) => code >= start && code <= start + 9);
  return zero === undefined ? digit : String(code - zero);
}

/**
 * The text as it would be typed on a plain keyboard, with single spaces and its letter case kept.
 * Undefined when it is too long to be one value.
 */
export function plainText(typed: string): string | undefined {
  const text = typed.trim();
  if (text.length > MAX_TEXT_LENGTH) return undefined;
  if (!NOT_PLAIN.test(text)) return text;
  return (
    text
      .replace(/\p{Cf}/gu, '')
      .replace(WIDE_FORMS, (form) => form.normalize('NFKC'))
      .replace(FRACTIONS, (fraction) => ` ${fraction.normalize('NFKC')} `)
      .replace(SUPERSCRIPTS, (power) => `^${power.normalize('NFKC')}`)
      .replace(/(?![0-9])\p{Nd}/gu, asciiDigit)
      .replace(/[\u2010-\u2015\u2212\ufe63]/g, '-')
      .replace(/[⁄∕]/g, '/')
      .replace(/∶/g, ':')
      .replace(/[‘’′´\u02bc\u066c]/g, "'")
      .replace(/[“”″]|''/g, '"')
      .replace(/[º˚]/g, '°')
      .replace(/[⋅∙•・]/g, '·')
      // Digits on two lines of a cell are two values, not groups of thousands.
      .replace(/(?<=\d)\s+(?=\d)/g, (gap) => (/[\t-\r\u2028\u2029]/.test(gap) ? '; ' : ' '))
      .replace(/\s+/g, ' ')
      .trim()
  );
}
