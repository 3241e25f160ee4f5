/** Decisions from before 1.5.0 have sentences without codes, which cannot be translated as they are. */
import { worded, type Message } from '../../common/messages/message.js';
import { messageBehind, storesNoCodes } from '../../common/messages/present.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { isRecord } from '../../rulebook/merging/json.js';
import type { DecisionKind } from '../decision.js';
import { DECIDERS } from '../make-decision.js';
import type { StoredDecision } from './record.js';
import { orRefusal } from './replay.js';

/** The members that hold the user's own text, or the values of a message. */
const isOpaque = (name: string): boolean => /^(request|duty|facts|change|values)$|Values$/.test(name);

function* messagesIn(value: unknown): Generator<Message> {
  if (Array.isArray(value)) for (const item of value) yield* messagesIn(item);
  if (!isRecord(value)) return;
  for (const [name, member] of Object.entries(value)) {
    const message = typeof member === 'string' && messageBehind(name, value);
    if (message) yield message;
    else if (!isOpaque(name)) yield* messagesIn(member);
  }
}

function withCodes(value: unknown, known: ReadonlyMap<string, Message>): unknown {
  if (Array.isArray(value)) return value.map((item) => withCodes(item, known));
  if (!isRecord(value)) return value;
  const members = Object.entries(value).flatMap(([name, member]): [string, unknown][] => {
    const message = typeof member === 'string' && !messageBehind(name, value) && known.get(member);
    if (message) return Object.entries(name === 'message' ? message : worded(name, message));
    return [[name, isOpaque(name) ? member : withCodes(member, known)]];
  });
  return Object.fromEntries(members);
}

export const lacksCodes = ({ decision }: StoredDecision): boolean => storesNoCodes(decision.programVersion);

/**
 * Decides again by the decision's own revision, and gives each stored sentence the code and values of the message that
 * reads the same, word for word. Any other sentence stays as it is, so nothing is said that the decision did not say.
 */
export async function recoverCodes<T>(
  answer: T,
  { decision, request }: StoredDecision,
  rulebook: Rulebook,
): Promise<T> {
  const decide: (...args: Parameters<(typeof DECIDERS)[DecisionKind]>) => Promise<{ answer: unknown }> =
    DECIDERS[decision.kind];
  // The request as it was sent gives the notes on its words. The parsed one does even if those are read otherwise now.
  const replays = [
    await orRefusal(decide(rulebook, request)),
    await orRefusal(decide(rulebook, decision.request, decision.sheet)),
  ];
  const messages = replays.flatMap((replay) => ('answer' in replay ? [...messagesIn(replay.answer)] : []));
  return withCodes(answer, new Map(messages.map((message) => [message.message, message]))) as T;
}
