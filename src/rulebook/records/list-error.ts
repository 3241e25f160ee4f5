import { worded, type Message } from '../../common/messages/message.js';
import type { FieldError } from '../../common/refusal.js';

export type ListError = FieldError & Message;

/** An error about a place in a file. Its `field` is that place in English, whatever the reader's language. */
export const errorAt = (place: Message, message: Message): ListError => ({
  field: place.message,
  ...message,
  ...worded('place', place),
});
