import { printParseErrorCode, visit } from 'jsonc-parser';
import { messageOf } from '../common/refusal.js';
import { decodeText } from '../common/sheets/decode-text.js';
import { RULEBOOK_LIMITS } from './limits.js';
import { noteLines } from './lines.js';
import { describeDecimalComma } from './problem.js';

type Parsed = { readonly value: unknown } | { readonly place: string; readonly message: string };

const SYNTAX_WORDS: Readonly<Record<string, string>> = {
  CommaExpected: 'A comma is missing before this.',
  ColonExpected: 'A colon is missing before this.',
  ValueExpected: 'A value is missing here; a comma may not follow the last entry.',
  PropertyNameExpected: 'A name in double quotes is missing here; a comma may not follow the last entry.',
  CloseBraceExpected: 'A closing } is missing here.',
  CloseBracketExpected: 'A closing ] is missing here.',
  EndOfFileExpected: 'The file goes on after its last closing bracket.',
  InvalidSymbol: 'This is not JSON. Text goes in straight double quotes, and numbers take a decimal point.',
  InvalidCommentToken: 'JSON has no comments.',
  UnexpectedEndOfString: 'This text has no closing quote.',
};

const DECIMAL_COMMA = /:\s*(-?\d+),(\d+)$/;

class Fault extends Error {
  constructor(
    readonly place: string,
    message: string,
  ) {
    super(message);
  }
}

/** Throws at the first fault. JSON.parse gives no line, and silently keeps the last of two members of one name. */
function scan(text: string): void {
  const fault = (message: string, line: number, column: number): Fault =>
    new Fault(`line ${line + 1}, column ${column + 1}`, message);
  const open: Set<string>[] = [];
  const enter = (_offset: number, _length: number, line: number, column: number): void => {
    if (open.push(new Set()) > RULEBOOK_LIMITS.nesting) throw fault('This nests too deeply.', line, column);
  };
  const leave = (): void => void open.pop();
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty(name, _offset, _length, line, column): void {
        if (open.at(-1)?.has(name)) throw fault(`"${name}" stands twice in this object.`, line, column);
        open.at(-1)?.add(name);
      },
      onError(code, offset, length, line, column): void {
        const decimalComma = describeDecimalComma(text.slice(Math.max(0, offset - 20), offset + length), DECIMAL_COMMA);
        throw fault(decimalComma ?? SYNTAX_WORDS[printParseErrorCode(code)] ?? 'This is not valid JSON.', line, column);
      },
    },
    { disallowComments: true },
  );
}

/** Infinite where the value nests too deeply. */
function membersIn(value: unknown, levels: number): number {
  if (typeof value !== 'object' || value === null) return 0;
  if (levels === 0) return Infinity;
  const members = Object.values(value);
  let count = Array.isArray(value) ? 0 : members.length;
  for (const member of members) count += membersIn(member, levels - 1);
  return count;
}

/** Outside its texts, JSON has one colon for each member. So where the value has as many, none stood twice. */
function parseIfSound(text: string): { value: unknown } | undefined {
  try {
    const value = JSON.parse(text) as unknown;
    const colons = text.replace(/\\./g, '').replace(/"[^"]*"|[^":]+/g, '').length;
    return membersIn(value, RULEBOOK_LIMITS.nesting) === colons ? { value } : undefined;
  } catch {
    return undefined;
  }
}

/** Reads JSON as editors save it: with or without a BOM, as UTF-8 or UTF-16, with any line ending. */
export function parseJson(bytes: Uint8Array): Parsed {
  try {
    const { text, guessed } = decodeText(bytes);
    if (guessed)
      return { place: '', message: 'This is in a code page, which cannot be told for sure. Save it as UTF-8.' };
    const sound = parseIfSound(text);
    if (!sound) scan(text);
    const value = sound ? sound.value : (JSON.parse(text) as unknown);
    noteLines(value, text);
    return { value };
  } catch (error) {
    return { place: error instanceof Fault ? error.place : '', message: messageOf(error) };
  }
}
