/** The source that imported figures cite. */
import { isDeepStrictEqual } from 'node:util';
import { didYouMean, foldName } from '../../common/quantities/names.js';
import { quote } from '../../common/quantities/quote.js';
import { Refusal } from '../../common/refusal.js';
import { listAt, withValue } from '../../rulebook/editing/paths.js';
import type { NamedSource } from '../../rulebook/schemas/catalog.js';
import type { Citation, Source } from '../../rulebook/schemas/common.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { keyOfSubstance } from '../guard/digests.js';

export interface ImportSource {
  /** An id from catalog/sources.json, or the title of a publication. By default, changed figures keep their own. */
  readonly source?: string;
  /** What the figures count as. By default, changed ones are assumed. */
  readonly standing?: Source['standing'];
}

/** Keeps a firm's sources apart from the shipped ones, which have the names of makers that it may sell too. */
export const OWN_SOURCE = 'own-';

const AT = ['catalog/sources.json', 'sources'];
const MAX_SLUG_LENGTH = 40;

export const SOURCE_ADVICE =
  '--source: an id from catalog/sources.json, or the title of a new publication, such as "Acme catalog 2026".';

const sourcesIn = (files: Files): readonly NamedSource[] => listAt(files, AT) as NamedSource[];

/** An id of letters and digits. A name in another script gets a digest in their place. */
export const idFrom = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g)
    ?.join('-')
    .slice(0, MAX_SLUG_LENGTH) ?? keyOfSubstance({ code: text }).slice(0, 8);

/** Finds the source by its id or title, or adds it as a new publication. */
export function withSource(files: Files, typed: string): { files: Files; id: string; note?: string } {
  const sources = sourcesIn(files);
  const known =
    sources.find(({ id }) => id === typed) ??
    sources.find(({ id, title = '' }) => id === OWN_SOURCE + typed || foldName(title) === foldName(typed));
  if (known) return { files, id: known.id };
  const ids = sources.map(({ id }) => id);
  // One word is more likely a mistyped id than a title.
  if (/^[\w.-]*$/.test(typed.trim()))
    throw new Refusal('invalid', `There is no source ${quote(typed)}.${didYouMean(typed, ids)} Use ${SOURCE_ADVICE}`);
  let id = OWN_SOURCE + idFrom(typed);
  for (let count = 2; ids.includes(id); count++) id = `${OWN_SOURCE}${idFrom(typed)}-${count}`;
  const entry = { id, title: typed.trim(), standing: 'assumed' };
  return { files: withValue(files, AT, [entry, ...sources]), id, note: `${quote(typed)} is a new source, ${id}.` };
}

export const publicationOf = (files: Files, citation: Citation): string =>
  typeof citation === 'string' ? (sourcesIn(files).find(({ id }) => id === citation)?.ref ?? citation) : citation.ref;

/** Cites a publication with a standing, by its name alone where that says the same. */
export function citationOf(files: Files, cited: Citation, standing: Source['standing'] = 'assumed'): Citation {
  const ref = publicationOf(files, cited);
  return sourcesIn(files).find(({ id }) => id === ref)?.standing === standing ? ref : { ref, standing };
}

type Figures = Readonly<Record<string, unknown>>;

/**
 * Gives a product the sources of its imported figures. `groups` are the members that share a source, and `defaults` the
 * sources that the product has without its own. A stated standing holds only for a group that is all from the file.
 */
export function withCitations(
  { entry, old, given }: { readonly entry: Figures; readonly old: Figures | undefined; readonly given: Figures },
  groups: Readonly<Record<string, readonly string[]>>,
  defaults: Readonly<Record<string, Citation | undefined>>,
  { files, from }: { readonly files: Files; readonly from: ImportSource },
): Figures {
  const { sources: own, ...figures } = entry;
  const sources = { ...(own as Record<string, Citation> | undefined) };
  for (const [group, members] of Object.entries(groups)) {
    const present = members.filter((member) => entry[member] !== undefined);
    const isChanged = present.some((member) => !isDeepStrictEqual(entry[member], old?.[member]));
    const standing = present.every((member) => member in given) ? from.standing : undefined;
    const cited = from.source ?? sources[group] ?? defaults[group];
    if (present.length === 0 || cited === undefined || !(isChanged || standing)) continue;
    sources[group] = citationOf(files, cited, standing);
    if (isDeepStrictEqual(sources[group], defaults[group])) delete sources[group];
  }
  return Object.keys(sources).length > 0 ? { ...figures, sources } : figures;
}
