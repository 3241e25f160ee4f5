import { useEditor } from '../draft/editor.js';
import { valueAt, type At } from '../draft/places.js';
import { JSON_TEXT, listOf, NUMBER, orBlank, TEXT, type Codec } from './codecs.js';

function codecLike(samples: readonly unknown[]): Codec {
  const known = samples.filter((sample) => sample !== undefined && sample !== '');
  const all = (values: readonly unknown[], type: string): boolean =>
    values.length > 0 && values.every((one) => typeof one === type);
  if (all(known, 'string')) return TEXT;
  if (all(known, 'number')) return NUMBER;
  const items = known.every(Array.isArray) ? (known as unknown[][]).flat() : [];
  if (all(items, 'string')) return listOf(TEXT);
  return all(items, 'number') ? listOf(NUMBER) : JSON_TEXT;
}

/**
 * Reads text as the type that the place had before the draft, so that a slip such as "1,5" does not turn a number
 * into text for good. An emptied table cell leaves its member out; an emptied field stays, or it would vanish.
 */
export function useSettledCodec(at: At, samples: readonly unknown[]): Codec {
  const { baseFiles } = useEditor();
  const inTable = typeof at.at(-2) === 'number';
  const rows = valueAt(baseFiles, at.slice(0, -2));
  const before =
    inTable && Array.isArray(rows) ? rows.map((row) => valueAt(row, at.slice(-1))) : [valueAt(baseFiles, at)];
  const codec = codecLike(before.some((one) => one !== undefined) ? before : samples);
  return inTable ? orBlank(codec) : codec;
}
