import { listOf } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { invalid } from '../../common/refusal.js';

/** A caller without types may name any format. */
export function validFormat<F extends string>(format: F, formats: readonly F[]): F {
  if (formats.includes(format)) return format;
  throw invalid([
    { field: 'format', ...say('layout.unknown-format', { formats: listOf('comma', formats) }), choices: formats },
  ]);
}
