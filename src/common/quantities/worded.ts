import { inchSentence, type SentenceContext } from './inch-sentence.js';
import type { System } from './systems.js';

type Members = Readonly<Record<string, unknown>>;

/** The members that hold sentences of ours. A `note` is one only beside a `standing`; elsewhere a user wrote it. */
const SENTENCES = new Set(['message', 'detail', 'advice', 'ranking', 'reason', 'title', 'summary']);

/** The members that hold values, what a user sent, or what is said of a rulebook's own figures, which are metric. */
const UNTOUCHED = new Set([
  ...['request', 'duty', 'facts', 'change', 'cells', 'sheet'],
  ...['files', 'diff', 'problems', 'warnings', 'questions'],
]);

const isMembers = (value: unknown): value is Members => typeof value === 'object' && value !== null;

function contextOf({ actual, limit, value, change }: Members, duty: Members): SentenceContext {
  const advised = Object.entries(isMembers(change) ? change : {}).flatMap(([field, to]) => {
    const from = duty[field];
    return typeof to === 'number' ? [{ to, from: typeof from === 'number' ? from : undefined }] : [];
  });
  return {
    exact: [actual, limit, value].filter((one) => typeof one === 'number'),
    advised,
    own: typeof duty.reference === 'string' ? duty.reference : undefined,
  };
}

function inInches(value: unknown, outerDuty: Members): unknown {
  if (Array.isArray(value)) return value.map((one) => inInches(one, outerDuty));
  if (!isMembers(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  const duty = isMembers(value.duty) ? value.duty : outerDuty;
  return Object.fromEntries(
    Object.entries(value).map(([name, member]) => {
      if (typeof member !== 'string') return [name, UNTOUCHED.has(name) ? member : inInches(member, duty)];
      const isSentence = SENTENCES.has(name) || (name === 'note' && 'standing' in value);
      return [name, isSentence ? inchSentence(member, contextOf(value, duty)) : member];
    }),
  );
}

/**
 * An answer, or one sentence, worded in a system of units. Facts, figures and what the user sent stay as they are.
 * Answers are made and stored in metric, and reworded on their way out, so that the log never depends on the reader.
 */
export function wordedIn<T>(system: System | undefined, answer: T): T {
  if (system !== 'inch') return answer;
  return (typeof answer === 'string' ? inchSentence(answer) : inInches(answer, {})) as T;
}
