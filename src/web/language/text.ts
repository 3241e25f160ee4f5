/** The wording of the pages. `App` renders again when the language or the units change, so none of this is a hook. */
import type { ComponentChild } from 'preact';
import { listOf, sentences, type MessageValue, type MessageValues } from '../../common/messages/message.js';
import { Renderer, type LanguageTexts } from '../../common/messages/renderer.js';
import type { System } from '../../common/quantities/systems.js';
import { createStore } from '../state/store.js';
import { ENGLISH } from './page-english.js';

export type TextCode = keyof typeof ENGLISH;

/** The texts from the service add the codes of its own messages, which a page may word again. */
export function rendererOf(texts?: LanguageTexts, units?: System): Renderer {
  const translation = texts?.language === 'en' ? undefined : texts;
  return new Renderer({ english: { ...texts?.messages, ...ENGLISH }, translation, units });
}

/** The renderer for the page on show. */
export const renderer = createStore(rendererOf());

export const t = (code: TextCode, values?: MessageValues): string => renderer.get().say(code, values);

/** Words of the rulebook that an answer gives in English, such as a choice. Never pass a user's text. */
export const translated = (english: string): string => renderer.get().phrase(english);

/** A value on its own, such as a list that is joined as the language joins it. */
export const shown = (value: MessageValue): string => renderer.get().show(value);

/** Names with commas between them. */
export const joinNames = (names: readonly string[]): string => shown(listOf('comma', names));

/** Sentences one after the other, without those that are absent. Chinese puts no space between them. */
export const joinSentences = (...texts: readonly (string | undefined)[]): string => shown(sentences(...texts));

/** A noncharacter, which no text holds. The renderer uses the one before it. */
const MARK = '\uFDD1';

/** A sentence in which some placeholders are elements, such as links. */
export function rich(
  code: TextCode,
  elements: Readonly<Record<string, ComponentChild>>,
  values?: MessageValues,
): ComponentChild[] {
  const marks = Object.fromEntries(Object.keys(elements).map((name) => [name, MARK + name + MARK]));
  const parts = t(code, { ...values, ...marks }).split(MARK);
  return parts.map((part, index) => (index % 2 === 1 && Object.hasOwn(elements, part) ? elements[part] : part));
}
