import { Refusal } from '../refusal.js';
import { quote } from '../quantities/quote.js';

/** Matched against the first bytes, read as Latin-1. */
const BINARY_FORMATS: readonly (readonly [string, string])[] = [
  ['\xd0\xcf\x11\xe0', 'an old Excel workbook (.xls), or a workbook with a password'],
  ['%PDF-', 'a PDF'],
  ['\x89PNG', 'a picture'],
  ['\xff\xd8\xff', 'a picture'],
  ['\x1f\x8b', 'a compressed archive'],
];

const TEXT_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^\s*<(?:\?xml|!doctype|html|head|meta|table|workbook)\b/i, 'a web page or XML'],
  [/^\s*(?:\[\s*)?\{\s*"/, 'JSON'],
  [/^\{\\rtf/, 'a word processor document'],
];

/** Each format is recognized by a file inside the archive. */
const ZIP_FORMATS: readonly (readonly [string, string])[] = [
  ['content.xml', 'an OpenDocument file (.ods)'],
  ['xl/workbook.bin', 'a binary Excel workbook (.xlsb)'],
  ['word/document.xml', 'a Word document'],
  ['index/document.iwa', 'an Apple Numbers document'],
];

function unsupported(format: string): Refusal {
  return new Refusal('unsupported', `The file is ${format}, which is not read. Save the table as .xlsx or CSV.`);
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
  if (controls > 2 + start.length / 50) throw unsupported('binary data');
  const zero = text.indexOf('\0');
  if (zero < 0) return;
  const before = quote(text.slice(Math.max(0, zero - 30), zero));
  throw new Refusal('malformed', `The file holds a zero byte, which is not text, after ${before}. Remove it.`);
}

/** For a zip file that holds no workbook. */
export function unsupportedZip(hasPart: (name: string) => boolean): Refusal {
  return unsupported(ZIP_FORMATS.find(([part]) => hasPart(part))?.[1] ?? 'a zip archive');
}
