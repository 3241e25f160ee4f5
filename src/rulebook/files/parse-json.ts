import { printParseErrorCode, visit, type ParseErrorCode } from 'jsonc-parser';
import type { Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { decodeUnicode } from '../../common/unicode.js';
import { RULEBOOK_LIMITS } from '../limits.js';
import { rememberSourceText } from './line-numbers.js';

type SyntaxFault = Message & { readonly place: string };
type ParseResult = { readonly value: unknown } | SyntaxFault;

const SYNTAX_MESSAGES: Readonly<Record<string, Parameters<typeof say>>> = {
  CommaExpected: ['json-syntax.comma-missing'],
  ColonExpected: ['json-syntax.colon-missing'],
  CloseBraceExpected: ['json-syntax.bracket-missing', { bracket: '}' }],
  CloseBracketExpected: ['json-syntax.bracket-missing', { bracket: ']' }],
  EndOfFileExpected: ['json-syntax.text-after-end'],
  InvalidSymbol: ['json-syntax.bad-symbol'],
  InvalidCommentToken: ['json-syntax.comment'],
  UnexpectedEndOfString: ['json-syntax.quote-missing'],
};

const DECIMAL_COMMA = /:\s*(-?\d+),(\d+)$/;

/** The parser expects a value or a name in many of these cases, so the text around the error has to tell them apart. */
function describeSyntaxError(code: ParseErrorCode, text: string, offset: number, length: number): Message {
  const [, whole, decimals = ''] = DECIMAL_COMMA.exec(text.slice(Math.max(0, offset - 20), offset + length)) ?? [];
  if (whole !== undefined) return say('json-syntax.decimal-comma', { whole, decimals });
  const name = printParseErrorCode(code);
  if (name !== 'ValueExpected' && name !== 'PropertyNameExpected')
    return say(...(SYNTAX_MESSAGES[name] ?? ['json-syntax.invalid']));
  const [before, after] = [text.slice(0, offset).trimEnd(), text.slice(offset).trimStart()];
  if (after === '') return say(before === '' ? 'json-syntax.empty' : 'json-syntax.cut-off');
  const afterLastComma = before.endsWith(',') && /^[}\]]/.test(after);
  return say(name === 'ValueExpected' ? 'json-syntax.value-missing' : 'json-syntax.name-missing', { afterLastComma });
}

/** Throws at the first error. `JSON.parse` gives no line number, and silently accepts duplicate members. */
function throwFirstError(text: string): void {
  const errorAt = (message: Message, line: number, column: number): Error =>
    Object.assign(new Error(message.message), {
      fault: { place: `line ${line + 1}, column ${column + 1}`, ...message },
    });
  const memberNames: Set<string>[] = [];
  const enter = (_offset: number, _length: number, line: number, column: number): void => {
    if (memberNames.push(new Set()) > RULEBOOK_LIMITS.nesting) throw errorAt(say('json-syntax.too-deep'), line, column);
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
        if (memberNames.at(-1)?.has(name)) throw errorAt(say('json-syntax.repeated-name', { name }), line, column);
        memberNames.at(-1)?.add(name);
      },
      onError(code, offset, length, line, column): void {
        throw errorAt(describeSyntaxError(code, text, offset, length), line, column);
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
    if (text === undefined) return { place: '', ...say('json-syntax.code-page') };
    const parsed = parseIfValid(text);
    if (!parsed) throwFirstError(text);
    const value = parsed ? parsed.value : (JSON.parse(text) as unknown);
    rememberSourceText(value, text);
    return { value };
  } catch (error) {
    return (error as { fault?: SyntaxFault }).fault ?? { place: '', ...say('json-syntax.invalid') };
  }
}
