import { shorten } from '../quantities/quote.js';
import { say } from '../messages/say.js';
import { Refusal } from '../refusal.js';

/** Matched against the first bytes, read as Latin-1. */
const BINARY_FORMATS: readonly (readonly [string, string])[] = [
  ['\xd0\xcf\x11\xe0', 'xls'],
  ['%PDF-', 'pdf'],
  ['\x89PNG', 'picture'],
  ['\xff\xd8\xff', 'picture'],
  ['\x1f\x8b', 'gzip'],
];

const TEXT_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^\s*<(?:\?xml|!doctype|html|head|meta|table|workbook)\b/i, 'xml'],
  [/^\s*(?:\[\s*)?\{\s*"/, 'json'],
  [/^\{\\rtf/, 'rtf'],
];

/** Each format is recognized by a file inside the archive. */
const ZIP_FORMATS: readonly (readonly [string, string])[] = [
  ['content.xml', 'ods'],
  ['xl/workbook.bin', 'xlsb'],
  ['word/document.xml', 'docx'],
  ['index/document.iwa', 'numbers'],
];

function unsupported(format: string): Refusal {
  return new Refusal('unsupported', say('file.other-format', { format }));
}

export function refuseBinaryFormats(bytes: Buffer): void {
  const start = bytes.toString('latin1', 0, 8);
  const format = BINARY_FORMATS.find(([signature]) => start.startsWith(signature));
  if (format) throw unsupported(format[1]);
}

export function refuseTextFormats(text: string): void {
  const start = text.slice(0, 4096);
  const format = TEXT_FORMATS.find(([pattern]) => pattern.test(start));
  if (format) throw unsupported(format[1]);
  // Text from other systems may hold a few control characters, but never many.
  const controls = start.match(/(?![\t-\r\x80-\x9f])\p{Cc}/gu)?.length ?? 0;
  if (controls > 2 + start.length / 50) throw unsupported('binary');
  const zero = text.indexOf('\0');
  if (zero < 0) return;
  const before = shorten(text.slice(Math.max(0, zero - 30), zero));
  throw new Refusal('malformed', say('file.zero-byte', { before }));
}

/** For a zip file that holds no workbook. */
export function unsupportedZip(hasPart: (name: string) => boolean): Refusal {
  return unsupported(ZIP_FORMATS.find(([part]) => hasPart(part))?.[1] ?? 'zip');
}
