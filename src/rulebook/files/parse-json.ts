import { printParseErrorCode, visit, type ParseErrorCode } from 'jsonc-parser';
import { decodeUnicode } from '../../common/unicode.js';
import { RULEBOOK_LIMITS } from '../limits.js';
import { rememberSourceText } from './line-numbers.js';
import { describeDecimalComma } from '../problem.js';

type ParseResult = { readonly value: unknown } | { readonly place: string; readonly message: string };

const SYNTAX_MESSAGES: Readonly<Record<string, string>> = {
  CommaExpected: 'A comma is missing before this.',
  ColonExpected: 'A colon is missing before this.',
  ValueExpected: 'A value is missing here.',
  PropertyNameExpected: 'A name in double quotes is missing here.',
  CloseBraceExpected: 'A closing } is missing here.',
  CloseBracketExpected: 'A closing ] is missing here.',
  EndOfFileExpected: 'The file goes on after its last closing bracket.',
  InvalidSymbol: 'This is not JSON. Text goes in straight double quotes, and numbers take a decimal point.',
  InvalidCommentToken: 'JSON has no comments.',
  UnexpectedEndOfString: 'This text has no closing quote.',
};

const DECIMAL_COMMA = /:\s*(-?\d+),(\d+)$/;

/** The parser expects a value or a name in all of these cases, so the text around the error has to tell them apart. */
function describeSyntaxError(code: ParseErrorCode, text: string, offset: number): string {
  const name = printParseErrorCode(code);
  const message = SYNTAX_MESSAGES[name] ?? 'This is not valid JSON.';
  if (name !== 'ValueExpected' && name !== 'PropertyNameExpected') return message;
  const [before, after] = [text.slice(0, offset).trimEnd(), text.slice(offset).trimStart()];
  if (after === '') return before === '' ? 'This is empty.' : 'This ends too early; the rest may have been cut off.';
  const isTrailingComma = before.endsWith(',') && /^[}\]]/.test(after);
  return isTrailingComma ? message.replace(/\.$/, '; a comma may not follow the last entry.') : message;
}

/** Throws at the first error. `JSON.parse` gives no line number, and silently accepts duplicate members. */
function throwFirstError(text: string): void {
  const errorAt = (message: string, line: number, column: number): Error =>
    Object.assign(new Error(message), { place: `line ${line + 1}, column ${column + 1}` });
  const memberNames: Set<string>[] = [];
  const enter = (_offset: number, _length: number, line: number, column: number): void => {
    if (memberNames.push(new Set()) > RULEBOOK_LIMITS.nesting) throw errorAt('This nests too deeply.', line, column);
  };
  const leave = (): void => void memberNames.pop();
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty(name, _offset, _length, line, column): void {
        if (memberNames.at(-1)?.has(name)) throw errorAt(`"${name}" stands twice in this object.`, line, column);
        memberNames.at(-1)?.add(name);
      },
      onError(code, offset, length, line, column): void {
        const decimalComma = describeDecimalComma(text.slice(Math.max(0, offset - 20), offset + length), DECIMAL_COMMA);
        throw errorAt(decimalComma ?? describeSyntaxError(code, text, offset), line, column);
      },
    },
    { disallowComments: true },
  );
}

/** Counts the object members at every depth. Returns Infinity if the value nests deeper than `levels`. */
function countMembers(value: unknown, levels: number): number {
  if (typeof value !== 'object' || value === null) return 0;
  if (levels === 0) return Infinity;
  const members = Object.values(value);
  let count = Array.isArray(value) ? 0 : members.length;
  for (const member of members) count += countMembers(member, levels - 1);
  return count;
}

/** Spares valid text the slow scan. JSON has one colon per member, so a duplicate shows as a surplus colon. */
function parseIfValid(text: string): { value: unknown } | undefined {
  try {
    const value = JSON.parse(text) as unknown;
    const colons = text.replace(/\\./g, '').replace(/"[^"]*"|[^":]+/g, '').length;
    return countMembers(value, RULEBOOK_LIMITS.nesting) === colons ? { value } : undefined;
  } catch {
    return undefined;
  }
}

/** Reads JSON as editors save it: with or without a BOM, as UTF-8 or UTF-16, with any line ending. */
export function parseJson(bytes: Uint8Array): ParseResult {
  try {
    const text = decodeUnicode(bytes);
    if (text === undefined)
      return { place: '', message: 'This is in a code page, which cannot be told for sure. Save it as UTF-8.' };
    const parsed = parseIfValid(text);
    if (!parsed) throwFirstError(text);
    const value = parsed ? parsed.value : (JSON.parse(text) as unknown);
    rememberSourceText(value, text);
    return { value };
  } catch (error) {
    const { place = '', message } = error as Error & { place?: string };
    return { place, message };
  }
}
