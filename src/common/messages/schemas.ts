import { Type, type TArray, type TOptional, type TString, type TUnsafe } from '@sinclair/typebox';
import type { Message, MessageValues } from './message.js';

export const CodeSchema = Type.String({
  title: 'MessageCode',
  description: 'Names the message. It never changes with wording or language.',
});

export const ValuesSchema = Type.Unsafe<MessageValues>({
  title: 'MessageValues',
  type: 'object',
  description: 'What the message is filled with, by placeholder. Quantities are metric.',
});

/** The members of anything that is a message. */
export const MESSAGE_MEMBERS = { message: Type.String(), code: CodeSchema, values: ValuesSchema };

export const messageList = (description: string): TArray<TUnsafe<Message>> =>
  Type.Array(Type.Unsafe<Message>(Type.Object(MESSAGE_MEMBERS)), { description });

type WordedMembers<Name extends string> = Record<Name | `${Name}Code`, TString> &
  Record<`${Name}Values`, TUnsafe<MessageValues>>;

/** The members that `worded` gives. */
export const wordedMembers = <Name extends string>(name: Name, description?: string): WordedMembers<Name> =>
  ({
    [name]: Type.String(description === undefined ? {} : { description }),
    [`${name}Code`]: CodeSchema,
    [`${name}Values`]: ValuesSchema,
  }) as WordedMembers<Name>;

type OptionalWordedMembers<Name extends string> = Record<Name | `${Name}Code`, TOptional<TString>> &
  Record<`${Name}Values`, TOptional<TUnsafe<MessageValues>>>;

export const optionalWordedMembers = <Name extends string>(
  name: Name,
  description?: string,
): OptionalWordedMembers<Name> =>
  Type.Partial(Type.Object(wordedMembers(name, description))).properties as unknown as OptionalWordedMembers<Name>;
