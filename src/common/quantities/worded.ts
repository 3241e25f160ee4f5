import { inchSentence, roundingByWords, type SentenceContext } from './inch-sentence.js';
import type { System } from './systems.js';

type Members = Readonly<Record<string, unknown>>;

/** The members that hold our messages. A `note` is ours only beside a `standing`; elsewhere a user wrote it. */
const SENTENCE_MEMBERS = new Set(['message', 'detail', 'advice', 'ranking', 'reason', 'title', 'summary']);

/** The members that hold values, the user's input, or messages about a rulebook's own numbers, which are metric. */
const UNCONVERTED_MEMBERS = new Set([
  ...['request', 'duty', 'facts', 'change', 'cells', 'sheet'],
  ...['files', 'diff', 'problems', 'warnings', 'questions'],
]);

const isMembers = (value: unknown): value is Members => typeof value === 'object' && value !== null;

function contextOf(
  { actual, limit, value, change, limitedBy }: Members,
  duty: Members,
  isError: boolean,
): SentenceContext {
  const advised = Object.entries(isMembers(change) ? change : {}).flatMap(([field, to]) => {
    const from = duty[field];
    return typeof to === 'number' ? [{ to, from: typeof from === 'number' ? from : undefined }] : [];
  });
  return {
    exact: [actual, limit, value].filter((member) => typeof member === 'number'),
    advised,
    // A rating gives only maxima. A stored answer is neither a rating nor an error, and so keeps its wording.
    rounding: limitedBy !== undefined ? (): 'floor' => 'floor' : isError ? roundingByWords : undefined,
    userText: typeof duty.reference === 'string' ? duty.reference : undefined,
  };
}

function inInches(value: unknown, outerDuty: Members, isError = false): unknown {
  if (Array.isArray(value)) return value.map((item) => inInches(item, outerDuty, isError));
  if (!isMembers(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  const duty = isMembers(value.duty) ? value.duty : outerDuty;
  return Object.fromEntries(
    Object.entries(value).map(([name, member]) => {
      if (typeof member !== 'string')
        return [name, UNCONVERTED_MEMBERS.has(name) ? member : inInches(member, duty, name === 'errors')];
      const isSentence = SENTENCE_MEMBERS.has(name) || (name === 'note' && 'standing' in value);
      return [name, isSentence ? inchSentence(member, contextOf(value, duty, isError)) : member];
    }),
  );
}

/**
 * Converts the messages of an answer, or one sentence, to a unit system. Facts and the user's input stay as they are.
 * Answers are made and stored in metric and converted on output, so that the log never depends on who reads it.
 */
export function wordedIn<T>(system: System | undefined, answer: T): T {
  if (system !== 'inch') return answer;
  return (typeof answer === 'string' ? inchSentence(answer) : inInches(answer, {})) as T;
}
