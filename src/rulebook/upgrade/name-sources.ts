import { isRecord } from '../merging/json.js';
import type { NamedSource } from '../schemas/catalog.js';
import type { Source } from '../schemas/common.js';
import { fixedFile, type Files } from '../schemas/files.js';

const FILE = 'catalog/sources.json';

const isSource = (value: unknown): value is Source =>
  isRecord(value) && typeof value.ref === 'string' && typeof value.standing === 'string';

const describesSource = (entry: NamedSource, { ref, standing, note }: Source): boolean =>
  (entry.ref ?? entry.id) === ref && entry.standing === standing && entry.note === note;

function nameFor({ ref, standing, note }: Source, isTaken: (id: string) => boolean): string {
  const noteWords = note?.toLowerCase().match(/[a-z]{4,}/g);
  const words = noteWords?.slice(0, 3) ?? [standing];
  const stem = [ref, ...words].join('-').slice(0, 55);
  let id = stem;
  for (let count = 2; isTaken(id); count += 1) id = `${stem}-${count}`;
  return id;
}

/**
 * Replaces each inline source with a named entry in catalog/sources.json. A source that is in `shipped` gets the same
 * name as there, so that an upgraded rulebook differs from the shipped one only where its owner changed it.
 */
export function nameSources(files: Files, shipped: readonly NamedSource[]): Files {
  const entries = new Map(fixedFile(files, FILE).sources.map((entry) => [entry.id, entry]));
  const nameOf = (source: Source): string => {
    const existing = [...entries.values()].find((entry) => describesSource(entry, source));
    if (existing) return existing.id;
    const { ref, ...standing } = source;
    const publication = entries.get(ref);
    const isFree = (id: string): boolean => !entries.has(id) || (id === ref && publication?.standing === undefined);
    const id =
      shipped.find((entry) => describesSource(entry, source) && isFree(entry.id))?.id ??
      (isFree(ref) && source.note === undefined && !shipped.some((entry) => entry.id === ref)
        ? ref
        : nameFor(source, (name) => entries.has(name) || shipped.some((entry) => entry.id === name)));
    entries.set(id, id === ref ? { ...publication, id, ...standing } : { id, ...source });
    return id;
  };
  const { [FILE]: sources, ...others } = files;
  const text = JSON.stringify(others, (_, value: unknown) => (isSource(value) ? nameOf(value) : value));
  const rewritten = JSON.parse(text) as Files;
  const sortPosition = ({ id }: NamedSource): number =>
    shipped.findIndex((entry) => entry.id === id) + 1 || shipped.length + 1;
  return { ...rewritten, [FILE]: { sources: [...entries.values()].sort((a, b) => sortPosition(a) - sortPosition(b)) } };
}
