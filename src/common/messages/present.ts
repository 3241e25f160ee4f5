/** Words a whole answer for its reader. Answers are stored in English and metric, whoever asked for them. */
import { roundingByWords, type SentenceContext } from '../quantities/inch-sentence.js';
import type { Message } from './message.js';
import type { Renderer } from './renderer.js';

type Members = Readonly<Record<string, unknown>>;

/** The members that hold rule text, or the sentences of a decision that was stored without codes. */
const PHRASE_MEMBERS = new Set(['message', 'detail', 'advice', 'ranking', 'reason', 'title', 'summary']);

/** These are ours only beside a `standing`. Elsewhere a user wrote them. */
const SOURCE_MEMBERS = new Set(['note', 'short']);

/** The members that hold values, the user's input, or messages about a rulebook's own numbers, which are metric. */
const UNWORDED_MEMBERS = new Set([
  ...['request', 'duty', 'facts', 'change', 'cells', 'sheet', 'values'],
  ...['files', 'diff', 'problems', 'warnings'],
]);

const isMembers = (value: unknown): value is Members => typeof value === 'object' && value !== null;

/** The message behind a text member: `code` and `values` for `message`, and `xCode` and `xValues` for any other `x`. */
export function messageBehind(name: string, members: Members): Message | undefined {
  const [code, values] =
    name === 'message' ? [members.code, members.values] : [members[`${name}Code`], members[`${name}Values`]];
  return typeof code === 'string' && isMembers(values)
    ? ({ message: members[name], code, values } as Message)
    : undefined;
}

/** The messages behind a list of sentences: `noteMessages` for `notes`, and `missingMessages` for `missing`. */
function messagesBehind(name: string, members: Members): readonly Message[] | undefined {
  const messages = members[`${name.replace(/s$/, '')}Messages`];
  return Array.isArray(messages) ? (messages as Message[]) : undefined;
}

function contextOf({ actual, limit, value, change }: Members, duty: Members, isError: boolean): SentenceContext {
  const advised = Object.entries(isMembers(change) ? change : {}).flatMap(([field, to]) => {
    const from = duty[field];
    return typeof to === 'number' ? [{ to, from: typeof from === 'number' ? from : undefined }] : [];
  });
  return {
    exact: [actual, limit, value].filter((member) => typeof member === 'number'),
    advised,
    rounding: isError ? roundingByWords : undefined,
    userText: typeof duty.reference === 'string' ? duty.reference : undefined,
  };
}

/** Releases before 1.5.0 stored sentences without codes. */
export function storesNoCodes(programVersion: string): boolean {
  const [major = 0, minor = 0] = programVersion.split('.').map(Number);
  return major === 1 && minor < 5;
}

/** Whether an answer explains a decision of such a release. Its English inch figures must stay as they were. */
function explainsUncoded(answer: unknown): boolean {
  if (!isMembers(answer) || answer.noteCode !== 'decision.other-version') return false;
  return storesNoCodes((answer.noteValues as { made: string }).made);
}

interface Wording {
  readonly renderer: Renderer;
  /** False rewrites finished sentences, as those releases did. */
  readonly usesCodes: boolean;
}

function presentValue(value: unknown, wording: Wording, outerDuty: Members, isError = false): unknown {
  const { renderer, usesCodes } = wording;
  if (Array.isArray(value)) return value.map((item) => presentValue(item, wording, outerDuty, isError));
  if (!isMembers(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  const duty = isMembers(value.duty) ? value.duty : outerDuty;
  const presentMember = (name: string, member: unknown): unknown => {
    if (typeof member !== 'string') {
      const messages = Array.isArray(member) ? messagesBehind(name, value) : undefined;
      if (messages) return messages.map((message) => renderer.render(message));
      const isUnworded = UNWORDED_MEMBERS.has(name) || name.endsWith('Values');
      return isUnworded ? member : presentValue(member, wording, duty, name === 'errors');
    }
    const message = usesCodes && messageBehind(name, value);
    if (message) return renderer.render(message);
    const isPhrase = PHRASE_MEMBERS.has(name) || (SOURCE_MEMBERS.has(name) && 'standing' in value);
    return isPhrase ? renderer.phrase(member, contextOf(value, duty, isError)) : member;
  };
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, presentMember(name, member)]));
}

/** Renders every message in an answer. Facts, codes, values and the user's input stay as they are. */
export function present<T>(renderer: Renderer, answer: T): T {
  if (renderer.isOriginal) return answer;
  const usesCodes = renderer.language !== 'en' || !explainsUncoded(answer);
  return presentValue(answer, { renderer, usesCodes }, {}) as T;
}
