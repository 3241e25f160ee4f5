/** The one place where a message becomes a sentence: language, units, plurals and lists. */
import { IntlMessageFormat } from 'intl-messageformat';
import { withUnit } from '../quantities/format.js';
import { inchSentence, type SentenceContext } from '../quantities/inch-sentence.js';
import { unitIn, type System } from '../quantities/systems.js';
import { extraDigitsFor, figureIn } from './figures.js';
import type { InnerMessage, Message, MessageValue, MessageValues, Phrase, Quantity, ValueList } from './message.js';
import { fillPlaceholders } from './placeholders.js';
import { fillClosingGaps, spaceJoiningWords } from './spacing.js';

type Texts = Readonly<Record<string, string>>;

/** All that is written in one language. It is plain JSON, so that the web app can fetch it. */
export interface LanguageTexts {
  /** A BCP 47 tag. */
  readonly language: string;
  /** Program text in ICU MessageFormat, by code. */
  readonly messages: Texts;
  /** Rule text, by its English. A translation of English that has changed since is therefore never shown. */
  readonly phrases: Texts;
}

export interface RendererOptions {
  /** Program text in English, which stands in for a missing or broken translation. */
  readonly english: Texts;
  readonly translation?: LanguageTexts;
  readonly units?: System;
  /** The English of the rule messages that have placeholders, by code, in each revision that a message may come from. */
  readonly ruleMessages?: readonly Texts[];
}

const LIST_OPTIONS = {
  and: { type: 'conjunction' },
  or: { type: 'disjunction' },
  comma: { type: 'conjunction', style: 'narrow' },
} as const;

/** This English puts no comma before the "or" of a list. */
const ENGLISH_LOCALE = 'en-GB';

const textAt = (texts: Texts | undefined, key: string): string | undefined =>
  texts && Object.hasOwn(texts, key) ? texts[key] : undefined;

export const lowerFirst = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);

function quantitiesIn(value: MessageValue): Quantity[] {
  if (typeof value !== 'object') return [];
  if ('code' in value) return Object.values(value.values).flatMap(quantitiesIn);
  return 'list' in value ? value.list.flatMap(quantitiesIn) : 'unit' in value ? [value] : [];
}

export class Renderer {
  readonly language: string;
  readonly units: System;
  /** True for English in metric units, in which messages are made and stored. */
  readonly isOriginal: boolean;
  readonly #formats = new Map<string, IntlMessageFormat>();
  readonly #lists = new Map<string, Intl.ListFormat>();
  #original: Renderer | undefined;
  #metric: Renderer | undefined;

  constructor(private readonly options: RendererOptions) {
    this.language = options.translation?.language ?? 'en';
    this.units = options.units ?? 'metric';
    this.isOriginal = options.translation === undefined && this.units === 'metric';
  }

  /** A message in this language and these units. One that cannot be rendered keeps its English. */
  render(shown: Message, extraDigits = 0): string {
    const { message, code, values } = shown;
    if (this.isOriginal) return message;
    if (Object.hasOwn(this.options.english, code)) {
      try {
        return this.say(code, values, extraDigits);
      } catch {
        // Another version of the program stored it, with other values.
        return this.phrase(message);
      }
    }
    const original = (this.#original ??= new Renderer({ english: this.options.english }));
    // A rule says different things in different revisions, so its template must reproduce the message.
    const template = this.options.ruleMessages
      ?.map((templates) => textAt(templates, code))
      .find((english) => english !== undefined && original.fill(english, values) === message);
    return template === undefined ? this.phrase(message) : this.fill(template, values, extraDigits);
  }

  /** Program text. */
  say(code: string, values: MessageValues = {}, extraDigits = 0): string {
    return this.#inContext(this.#format(code, this.#argumentsOf(values, extraDigits)), values);
  }

  /** Rule text with `{placeholders}`, given in English. */
  fill(template: string, values: MessageValues, extraDigits = 0): string {
    const texts = this.#argumentsOf(values, extraDigits);
    // A value in quotes repeats the request, as in `A shaft of "1.25 mm" … Were inches meant?`, so it is not converted.
    for (const name in this.units === 'inch' ? values : {}) {
      if (template.includes(`"{${name}}"`)) texts[name] = this.#inMetric().show(values[name] as MessageValue);
    }
    const fill = (shown: Readonly<Record<string, string | number>>): string =>
      fillPlaceholders(this.phrase(template), (name) =>
        Object.hasOwn(shown, name) ? String(shown[name]) : `{${name}}`,
      );
    const text = this.options.translation ? fillClosingGaps(texts, fill) : fill(texts);
    return this.#inContext(text.trim(), values);
  }

  /** Rule text, or a stored sentence, given in English. Figures that are typed into it are rewritten in inch units. */
  phrase(english: string, context?: SentenceContext): string {
    const text = textAt(this.options.translation?.phrases, english) ?? english;
    return this.units === 'inch' ? inchSentence(text, context) : text;
  }

  /** Any value of a message, on its own. */
  show(value: MessageValue, extraDigits = 0): string {
    if (typeof value !== 'object') return String(value);
    if ('unit' in value) return this.#showQuantity(value, extraDigits);
    if ('text' in value) return this.#showPhrase(value);
    if ('code' in value) return this.#showMessage(value, extraDigits);
    if ('list' in value) return this.#showList(value, extraDigits);
    if ('metric' in value) return this.show(value[this.units]);
    if ('unitName' in value) return this.withUnit('', unitIn(this.units, value.unitName)).trim();
    const name = textAt(this.options.translation?.phrases, value.label ?? value.choice) ?? value.choice;
    return name === value.choice ? name : this.#format('value.choice', { name, choice: value.choice });
  }

  /** A figure with its unit, which is translated if it is a word, such as "teeth". */
  withUnit(figure: string, unit: string): string {
    const code = `unit.${unit}`;
    return Object.hasOwn(this.options.english, code)
      ? this.#format(code, { figure, count: Number(figure) })
      : withUnit(figure, unit);
  }

  #inMetric(): Renderer {
    return (this.#metric ??= new Renderer({ ...this.options, units: 'metric' }));
  }

  #showMessage(shown: Message | InnerMessage, extraDigits: number): string {
    const { code, values } = shown;
    const message = 'message' in shown ? shown.message : shown.english;
    if (message !== undefined) return this.render({ message, code, values }, extraDigits);
    if (!Object.hasOwn(this.options.english, code)) throw new Error(`There is no text for ${code}.`);
    return this.say(code, values, extraDigits);
  }

  #showQuantity(shown: Quantity, extraDigits: number): string {
    const figure = figureIn(this.units, shown, extraDigits);
    return shown.bare ? figure : this.withUnit(figure, unitIn(this.units, shown.unit));
  }

  #showPhrase({ text, lower }: Phrase): string {
    const shown = this.phrase(text);
    return lower && textAt(this.options.translation?.phrases, text) === undefined ? lowerFirst(shown) : shown;
  }

  #showList({ list, join }: ValueList, extraDigits: number): string {
    const items = list.map((item) => this.show(item, extraDigits));
    if (items.length < 2 || join === 'none') return items.join('');
    if (join === 'sentences' || join === 'semicolon' || join === 'alternatives')
      return items.reduce((first, next) => this.#format(`join.${join}`, { first, next }));
    const { translation } = this.options;
    const locale = translation?.language ?? ENGLISH_LOCALE;
    const format = this.#lists.get(join) ?? new Intl.ListFormat(locale, LIST_OPTIONS[join]);
    this.#lists.set(join, format);
    return translation ? spaceJoiningWords(format.formatToParts(items)) : format.format(items);
  }

  /** A message inside another keeps the digits that tell its figures from the others there. */
  #argumentsOf(values: MessageValues, outerDigits: number): Record<string, string | number> {
    const quantities = this.units === 'metric' ? [] : Object.values(values).flatMap(quantitiesIn);
    const extraDigits =
      quantities.length > 1 ? Math.max(outerDigits, extraDigitsFor(this.units, quantities)) : outerDigits;
    const texts: Record<string, string | number> = {};
    for (const name in values) {
      const value = values[name] as MessageValue;
      texts[name] = typeof value === 'number' ? value : this.show(value, extraDigits);
    }
    return texts;
  }

  #inContext(sentence: string, { _context, _lower, _more }: MessageValues): string {
    const own = _lower && this.options.translation === undefined ? lowerFirst(sentence) : sentence;
    const text = _more ? this.#format('join.sentences', { first: own, next: this.show(_more) }) : own;
    return _context ? this.#format('join.context', { context: this.show(_context), text }) : text;
  }

  #format(code: string, texts: Readonly<Record<string, string | number>>): string {
    const { english, translation } = this.options;
    const translated = textAt(translation?.messages, code);
    try {
      if (translated !== undefined)
        return fillClosingGaps(texts, (shown) => this.#run(translated, this.language, shown));
    } catch {
      // A broken translation must not block an answer.
    }
    return this.#run(english[code] ?? code, ENGLISH_LOCALE, texts);
  }

  #run(template: string, locale: string, texts: Readonly<Record<string, string | number>>): string {
    let format = this.#formats.get(template);
    if (format === undefined)
      this.#formats.set(template, (format = new IntlMessageFormat(template, locale, undefined, { ignoreTag: true })));
    return (format.format(texts) as string).trim();
  }
}
