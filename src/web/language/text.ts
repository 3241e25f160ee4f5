/** The wording of the pages. `App` renders again when the language or the units change, so none of this is a hook. */
import type { ComponentChild } from 'preact';
import core from '../../../locales/en/core.json' with { type: 'json' };
import batch from '../../../locales/en/web-batch.json' with { type: 'json' };
import layout from '../../../locales/en/web-layout.json' with { type: 'json' };
import select from '../../../locales/en/web-select.json' with { type: 'json' };
import sheet from '../../../locales/en/web-sheet.json' with { type: 'json' };
import whyNot from '../../../locales/en/web-why-not.json' with { type: 'json' };
import web from '../../../locales/en/web.json' with { type: 'json' };
import { listOf, sentences, type MessageValue, type MessageValues } from '../../common/messages/message.js';
import { Renderer, type LanguageTexts } from '../../common/messages/renderer.js';
import type { System } from '../../common/quantities/systems.js';
import { createStore } from '../state/store.js';

/** English is compiled in, so that a wrong code is a type error, and a page can say that the service is down. */
const PAGE_ENGLISH = { ...core, ...web, ...select, ...sheet, ...layout, ...batch, ...whyNot };

export type TextCode = keyof typeof PAGE_ENGLISH;

/** The texts from the service add the codes of its own messages, which a page may word again with its labels. */
export function rendererOf(texts?: LanguageTexts, units?: System): Renderer {
  const translation = texts?.language === 'en' ? undefined : texts;
  return new Renderer({ english: { ...texts?.messages, ...PAGE_ENGLISH }, translation, units });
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

/** A noncharacter, which no text holds. */
const MARK = '\uFDD0';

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
