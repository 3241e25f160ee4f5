/** What the program says, as data. Everything here is plain JSON, since answers carry it and the log stores it. */
import { roundBound, toDigits, type Rounding } from '../quantities/format.js';
import type { System } from '../quantities/systems.js';

/** A number in one of the API's metric units. The reader's unit system decides how it is shown. */
export interface Quantity {
  readonly value: number;
  readonly unit: string;
  /** Significant digits, if not three. */
  readonly digits?: number;
  /** For a bound: its safe side. */
  readonly rounding?: Rounding;
  /** The reader is advised to enter it, so a conversion keeps more digits. */
  readonly advised?: true;
  /** It only shows how to write a value, so a conversion gives a round figure. */
  readonly example?: true;
  /** Shown without its unit, which stands elsewhere in the sentence. */
  readonly bare?: true;
}

/** Words from the rulebook, such as a label, in English. They are translated where the rulebook has a translation. */
export interface Phrase {
  readonly text: string;
  /** In the middle of an English sentence, it starts with a small letter. */
  readonly lower?: true;
}

/** A value that the reader may enter. Its translation is shown with it. */
export interface Choice {
  readonly choice: string;
  /** For the name of a field: its label, which is then what is translated. */
  readonly label?: string;
}

/** The name of a metric unit, or of its inch counterpart. */
export interface UnitName {
  readonly unitName: string;
}

/** What differs between the unit systems by more than a conversion, such as a formula with its constants. */
interface BySystem {
  readonly metric: MessageValue;
  /** Its quantities are in inch units already. */
  readonly inch: MessageValue;
}

/** `or` gives "a, b or c", `alternatives` gives "a or b or c", and `none` puts nothing between them. */
export const JOINS = ['and', 'or', 'comma', 'alternatives', 'semicolon', 'sentences', 'none'] as const;

export interface ValueList {
  readonly list: readonly MessageValue[];
  readonly join: (typeof JOINS)[number];
}

/** A message as the value of another. Its sentence is part of that one's, so it has none of its own. */
export interface InnerMessage extends Omit<Message, 'message'> {
  /** For rule text, whose template may not be at hand: how it reads in English and metric units. */
  readonly english?: string;
}

/** A string is shown as it is, so users' text and names are safe in one. A boolean only selects among wordings. */
export type MessageValue =
  string | number | boolean | Quantity | Phrase | Choice | UnitName | BySystem | ValueList | Message | InnerMessage;

/**
 * A message under `_context` is put before the sentence, as "At 2900 r/min" is, and with `_lower` an English sentence
 * goes on from it with a small letter. Sentences under `_more` follow it. No fact can have these names.
 */
export interface MessageValues {
  readonly [name: string]: MessageValue;
}

export interface Message {
  /** In English and metric units, until it is presented to a reader. */
  readonly message: string;
  readonly code: string;
  readonly values: MessageValues;
}

type QuantityOptions = Omit<Quantity, 'value' | 'unit'>;

const STORED_DIGITS = 7;

/** Seven digits, as facts have, unless the figure would then read otherwise. More digits compress badly in the log. */
function shortened(value: number, { digits = 3, rounding }: QuantityOptions = {}): number {
  if (rounding || digits > STORED_DIGITS - 2) return value;
  const short = toDigits(value, STORED_DIGITS);
  return toDigits(short, digits) === toDigits(value, digits) && Math.round(short) === Math.round(value) ? short : value;
}

/** JSON has no infinite or undefined number, so one becomes text. */
export const quantity = (value: number, unit: string, options?: QuantityOptions): Quantity | string =>
  Number.isFinite(value) ? { value: shortened(value, options), unit, ...options } : `${value} ${unit}`.trim();

/** A limit, rounded to its safe side in either unit system, so that the figure shown passes its own check. */
export const bound = (value: number, unit: string, rounding: Rounding, digits = 3): Quantity | string =>
  quantity(roundBound(value, digits, rounding), unit, { digits, rounding });

export const phrase = (text: string): Phrase => ({ text });
export const lowerPhrase = (text: string): Phrase => ({ text, lower: true });
export const choice = (value: string): Choice => ({ choice: value });
export const fieldName = ({ field, label }: { field: string; label?: string }): Choice => ({ choice: field, label });
export const unitName = (unit: string): UnitName => ({ unitName: unit });
export const listOf = (join: ValueList['join'], list: readonly MessageValue[]): ValueList => ({ list, join });

export function bySystem(valueIn: (system: System) => MessageValue): MessageValue {
  const [metric, inch] = [valueIn('metric'), valueIn('inch')];
  return JSON.stringify(metric) === JSON.stringify(inch) ? metric : { metric, inch };
}

/** Sentences one after the other, without those that are absent. */
export const sentences = (...parts: readonly (MessageValue | undefined)[]): ValueList =>
  listOf(
    'sentences',
    parts.filter((part): part is MessageValue => part !== undefined && part !== false && part !== ''),
  );

/** The message alone, out of a finding, an error or anything else that is one. */
export const messageIn = ({ message, code, values }: Message): Message => ({ message, code, values });

/** A text member that is not called `message`, with its code and values beside it. */
export type Worded<Name extends string> = Record<Name | `${Name}Code`, string> & Record<`${Name}Values`, MessageValues>;

export const worded = <Name extends string>(name: Name, { message, code, values }: Message): Worded<Name> =>
  ({ [name]: message, [`${name}Code`]: code, [`${name}Values`]: values }) as Worded<Name>;

/** Sentences as a list of strings, with their codes and values beside it. */
export interface Notes {
  readonly notes: readonly string[];
  readonly noteMessages: readonly Message[];
}

export const asNotes = (noteMessages: readonly Message[]): Notes => ({
  notes: noteMessages.map(({ message }) => message),
  noteMessages,
});

/** The reverse of `worded`. */
export function messageAt<Name extends string>(name: Name, members: Worded<Name>): Message {
  const of = members as Readonly<Record<string, unknown>>;
  return { message: of[name], code: of[`${name}Code`], values: of[`${name}Values`] } as Message;
}
