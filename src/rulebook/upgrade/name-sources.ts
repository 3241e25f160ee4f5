import { isRecord } from '../merging/json.js';
import type { NamedSource } from '../schemas/catalog.js';
import type { Source } from '../schemas/common.js';
import { fixedFile, type Files } from '../schemas/files.js';

const FILE = 'catalog/sources.json';

const isSource = (value: unknown): value is Source =>
  isRecord(value) && typeof value.ref === 'string' && typeof value.standing === 'string';

const says = (entry: NamedSource, { ref, standing, note }: Source): boolean =>
  (entry.ref ?? entry.id) === ref && entry.standing === standing && entry.note === note;

function nameFor({ ref, standing, note }: Source, taken: (id: string) => boolean): string {
  const words = (note ?? '')
    .toLowerCase()
    .match(/[a-z]{4,}/g)
    ?.slice(0, 3) ?? [standing];
  const stem = [ref, ...words].join('-').slice(0, 55);
  let id = stem;
  for (let count = 2; taken(id); count += 1) id = `${stem}-${count}`;
  return id;
}

/**
 * Gives each source that is written out a name, and cites it by that. A source that `usual` has keeps the name that it
 * has there, so that an upgraded rulebook differs from the shipped one only where its owner changed it.
 */
export function nameSources(files: Files, usual: readonly NamedSource[]): Files {
  const entries = new Map(fixedFile(files, FILE).sources.map((entry) => [entry.id, entry]));
  const nameOf = (source: Source): string => {
    const known = [...entries.values()].find((entry) => says(entry, source));
    if (known) return known.id;
    const { ref, ...standing } = source;
    const own = entries.get(ref);
    const isFree = (id: string): boolean => !entries.has(id) || (id === ref && own?.standing === undefined);
    const id =
      usual.find((entry) => says(entry, source) && isFree(entry.id))?.id ??
      (isFree(ref) && source.note === undefined && !usual.some((entry) => entry.id === ref)
        ? ref
        : nameFor(source, (name) => entries.has(name) || usual.some((entry) => entry.id === name)));
    entries.set(id, id === ref ? { ...own, id, ...standing } : { id, ...source });
    return id;
  };
  const rewrite = (value: unknown): unknown => {
    if (isSource(value)) return nameOf(value);
    if (Array.isArray(value)) return value.map(rewrite);
    return isRecord(value)
      ? Object.fromEntries(Object.entries(value).map(([key, member]) => [key, rewrite(member)]))
      : value;
  };
  const { [FILE]: sources, ...others } = files;
  const rewritten = rewrite(others) as Files;
  const place = ({ id }: NamedSource): number => usual.findIndex((entry) => entry.id === id) + 1 || usual.length + 1;
  return { ...rewritten, [FILE]: { sources: [...entries.values()].sort((a, b) => place(a) - place(b)) } };
}
