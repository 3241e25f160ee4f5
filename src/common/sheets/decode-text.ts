import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { Refusal } from '../refusal.js';
import { quote } from '../quantities/quote.js';

export interface DecodedText {
  readonly text: string;
  readonly encoding: string;
  /** True where nothing showed the encoding, and a code page was assumed. */
  readonly guessed: boolean;
}

/** Whether a cell is a heading, a unit or a value that the caller reads. */
export type KnowsWord = (cell: string) => boolean;

export const WESTERN = 'windows-1252';
/** What spreadsheets save elsewhere, and as "CSV (MS-DOS)" and "CSV (Macintosh)". */
const CODE_PAGES = ['big5', 'gbk', 'shift_jis', 'windows-874', 'euc-kr', 'windows-1251', 'cp850', 'macintosh'];
const SAMPLE_BYTES = 16 * 1024;
const SAMPLE_CELLS = 100;

export const ENCODING_EXAMPLES = 'big5, gbk, shift_jis, windows-874 or windows-1251';

/** UTF-32 comes first, since its little-endian mark begins with that of UTF-16. */
const BYTE_ORDER_MARKS = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
] as const;

/** iconv-lite knows these names too, but they are not character sets. */
const NOT_CHARACTER_SETS = /^[\W_]*(?:hex|base[\W_]*64|binary|internal|sbcs|dbcs|constructor)(?![a-z])/;

const require = createRequire(import.meta.url);

/** Loaded on first use, so that the command starts quickly: nearly all that is read is UTF-8. */
const iconv = (): typeof Iconv => require('iconv-lite') as typeof Iconv;

function encodingRefusal(message: string): Refusal {
  return new Refusal('invalid', message, [{ field: 'encoding', message }]);
}

/** The name as it is reported, or a refusal where it is not the name of an encoding. */
export function knownEncoding(typed: string): string {
  const name = typed.trim().toLowerCase();
  if (!NOT_CHARACTER_SETS.test(name) && iconv().encodingExists(name)) return name;
  throw encodingRefusal(`${quote(typed)} is not a known encoding. Use a name such as utf-8, ${ENCODING_EXAMPLES}.`);
}

/** In any language digits, separators and line ends are ASCII, whose high byte in UTF-16 is zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, 4096);
  if (!start.includes(0)) return undefined;
  const zerosAt = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < Math.max(2, start.length / 16)) return undefined;
  if (odd > 4 * even) return 'utf-16le';
  return even > 4 * odd ? 'utf-16be' : undefined;
}

/** One stray byte must not turn every ° of a UTF-8 file into Â°. In a code page, few letters pass for UTF-8. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  if (isUtf8(bytes)) return true;
  const text = decode(bytes, 'utf-8');
  let lead = 0;
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) > 0x7f) lead += text[at] === '\ufffd' ? -2 : 1;
  }
  return lead >= 0;
}

function decode(bytes: Uint8Array, encoding: string): string {
  const text = encoding === 'utf-8' ? new TextDecoder().decode(bytes) : iconv().decode(bytes, encoding);
  // A file that passed through two programs may carry two marks.
  return text.replace(/^\ufeff+/, '');
}

/** The 1-based line of the first bytes that had no character, if any. */
function undecodedLine(text: string): number | undefined {
  const index = text.indexOf('\ufffd');
  if (index < 0) return undefined;
  let line = 1;
  for (let at = 0; at < index; at++) if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) line++;
  return line;
}

/** The code page in which the most cells are words that the caller knows, if that is more than in Windows-1252. */
function codePageByWords(bytes: Uint8Array, knows: KnowsWord): string | undefined {
  const scores = [WESTERN, ...CODE_PAGES].map((codePage) => {
    const cells = new Set(decode(bytes.subarray(0, SAMPLE_BYTES), codePage).split(/[\t\r\n,;|"]/));
    const foreign = [...cells].filter((cell) => /[^ -~]/.test(cell)).slice(0, SAMPLE_CELLS);
    return foreign.filter((cell) => !cell.includes('\ufffd') && knows(cell)).length;
  });
  return CODE_PAGES[scores.indexOf(Math.max(...scores)) - 1];
}

/** A byte-order mark wins over `encoding`, because it is the file's own word. */
export function decodeText(bytes: Uint8Array, encoding?: string, knows?: KnowsWord): DecodedText {
  const named = encoding ? knownEncoding(encoding) : undefined;
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0];
  const shown = marked ?? named ?? unmarkedUtf16(bytes) ?? (isMostlyUtf8(bytes) ? 'utf-8' : undefined);
  if (!shown) {
    const codePage = (knows && codePageByWords(bytes, knows)) ?? WESTERN;
    return { text: decode(bytes, codePage), encoding: codePage, guessed: true };
  }

  const text = decode(bytes, shown);
  // Sound Unicode may hold the replacement character itself, left there by an earlier program.
  const sound = /^utf-?8$/.test(shown) ? isUtf8(bytes) : /^utf-?(16|32)/.test(shown);
  const line = sound ? undefined : undecodedLine(text);
  if (line === undefined) return { text, encoding: shown, guessed: false };
  if (marked) throw new Refusal('malformed', `The file is marked as UTF-8, but line ${line} is not. Save it again.`);
  throw encodingRefusal(
    `Line ${line} is not ${shown} text. Retype that line, or name the encoding that the file was saved in.`,
  );
}
