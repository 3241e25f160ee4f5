import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import type * as Jschardet from 'jschardet';
import { shorten } from '../quantities/quote.js';
import { say } from '../messages/say.js';
import { listOf, type Message, type MessageValue } from '../messages/message.js';
import { Refusal } from '../refusal.js';

export interface DecodedText {
  readonly text: string;
  readonly encoding: string;
  /** True where the file is in a code page that the caller did not name. */
  readonly guessed: boolean;
}

/** A list of encodings to suggest, which starts with these. */
export const encodingExamples = (...first: string[]): MessageValue =>
  listOf('or', [...first, 'big5', 'gbk', 'shift_jis', 'windows-874', 'windows-1251']);

/** The encodings that jschardet chooses from, each with its name in iconv-lite and in messages. */
const DETECTED_ENCODINGS: Readonly<Record<string, string>> = {
  ascii: 'utf-8',
  'utf-8': 'utf-8',
  'utf-8-sig': 'utf-8',
  'utf-16': 'utf-16',
  // iconv-lite finds the byte order itself. jschardet gets it wrong for some files with a single × or µ.
  'utf-16-le': 'utf-16',
  'utf-16-be': 'utf-16',
  'utf-32': 'utf-32',
  cp1252: 'windows-1252',
  cp1251: 'windows-1251',
  cp874: 'windows-874',
  big5hkscs: 'big5',
  gb18030: 'gbk',
  cp932: 'shift_jis',
  cp949: 'euc-kr',
  cp850: 'cp850',
  'mac-roman': 'macintosh',
};

/** What jschardet answers for a file with a byte-order mark. */
const MARKED_ENCODINGS = ['utf-8-sig', 'utf-16', 'utf-32'];

/** iconv-lite knows these names too, but they are not character sets. */
const NOT_CHARACTER_SETS = /^[\W_]*(?:hex|base[\W_]*64|binary|internal|sbcs|dbcs|constructor)(?![a-z])/;

// Both libraries are loaded on first use: jschardet takes 0.1 s and 50 MB, and most runs read no text file.
const require = createRequire(import.meta.url);
const iconv = (): typeof Iconv => require('iconv-lite') as typeof Iconv;
const jschardet = (): typeof Jschardet => require('jschardet') as typeof Jschardet;

export const isUnicode = (encoding: string): boolean => encoding.startsWith('utf');

export function encodingRefusal(message: Message): Refusal {
  return new Refusal('invalid', message, [{ field: 'encoding', ...message }]);
}

/** Normalizes the `encoding` option, and refuses a name that is not an encoding. */
export function knownEncoding(typed: string): string {
  const name = typed.trim().toLowerCase();
  if (!NOT_CHARACTER_SETS.test(name) && iconv().encodingExists(name)) return name;
  throw encodingRefusal(say('file.unknown-encoding', { text: shorten(typed), examples: encodingExamples('utf-8') }));
}

/** Decodes by the byte-order mark, or else by the `encoding` option, or else by jschardet's guess. */
export function decodeText(bytes: Uint8Array, option?: string): DecodedText {
  const named = option ? knownEncoding(option) : undefined;
  const includeEncodings = Object.keys(DETECTED_ENCODINGS);
  const result = jschardet().chardet.detect(bytes, {
    includeEncodings,
    compatNames: false,
    maxBytes: bytes.length + 1,
  });
  // jschardet names no encoding for binary data, which is refused later by its control characters.
  const detected = DETECTED_ENCODINGS[result.encoding ?? 'cp1252'] as string;
  const encoding = named && !MARKED_ENCODINGS.includes(result.encoding ?? '') ? named : detected;
  // A file that passed through two programs may carry two byte-order marks.
  const text = iconv()
    .decode(bytes, encoding)
    .replace(/^\ufeff+/, '');

  // Valid Unicode may hold the replacement character itself, left there by an earlier program.
  const isValid = /^utf-?8$/.test(encoding) ? isUtf8(bytes) : isUnicode(encoding);
  const undecoded = isValid ? -1 : text.indexOf('\ufffd');
  if (undecoded < 0) return { text, encoding, guessed: !named && !isUnicode(encoding) };
  const line = text.slice(0, undecoded).split(/\r\n?|\n/).length;
  throw encodingRefusal(say('file.wrong-encoding', { line, encoding }));
}
