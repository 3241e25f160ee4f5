/** Makes messages. Each is rendered in English and metric units at once, since the log keeps that wording for ever. */
import { ENGLISH, type Code } from './english.js';
import { sentences, type Message, type MessageValue, type MessageValues } from './message.js';
import { lowerFirst, Renderer } from './renderer.js';

/** Renders in English and metric units. */
export const ORIGINAL = new Renderer({ english: ENGLISH });

/** Drops the sentences of the messages in a value. They would stay English and metric in a translated answer. */
function asInner(value: MessageValue): MessageValue {
  if (typeof value !== 'object' || 'unit' in value) return value;
  if ('list' in value) return { ...value, list: value.list.map(asInner) };
  if ('metric' in value) return { metric: asInner(value.metric), inch: asInner(value.inch) };
  if (!('message' in value)) return value;
  const { message: english, code, values } = value;
  return Object.hasOwn(ENGLISH, code) ? { code, values } : { code, values, english };
}

function made(message: string, code: string, given: MessageValues): Message {
  const values: Record<string, MessageValue> = {};
  for (const name in given) values[name] = asInner(given[name] as MessageValue);
  return { message, code, values };
}

/** Program text, from locales/. */
export const say = (code: Code, values: MessageValues = {}): Message => made(ORIGINAL.say(code, values), code, values);

/** Rule text, from the rulebook. Without values, braces in it are plain text. */
export const sayRule = (code: string, template: string, values?: MessageValues): Message =>
  made(values ? ORIGINAL.fill(template, values) : template, code, values ?? {});

/** Puts words such as "At 2900 r/min" before a message. It keeps its code, and its other members. */
export function inContext<M extends Message>(context: Message, inner: M): M {
  const { _context } = inner.values;
  return {
    ...inner,
    message: say('join.context', { context, text: inner.message }).message,
    values: {
      ...inner.values,
      _context: asInner(_context ? say('join.context', { context, text: _context }) : context),
    },
  };
}

/** For the middle of a sentence, where the English starts with a small letter. */
export const lowered = <M extends Message>(inner: M): M => ({
  ...inner,
  message: lowerFirst(inner.message),
  values: { ...inner.values, _lower: true },
});

/** As `inContext`, where the English goes on with a small letter. */
export const continuing = <M extends Message>(context: Message, inner: M): M => inContext(context, lowered(inner));

/** Puts further sentences, such as hints, after a message. It keeps its code, and its other members. */
export function followedBy<M extends Message>(inner: M, more: readonly Message[]): M {
  if (more.length === 0) return inner;
  return {
    ...inner,
    message: ORIGINAL.show(sentences(inner.message, ...more)),
    values: { ...inner.values, _more: asInner(sentences(inner.values._more, ...more)) },
  };
}

/** Text for maintainers and operators, which is not translated. */
export const inEnglish = (text: string): Message => ({ message: text, code: 'english', values: {} });
