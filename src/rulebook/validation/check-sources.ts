import { isTranslationFile } from '../editing/paths.js';
import { isRecord } from '../merging/json.js';
import { inFile, placed, problem, problemIf, within, type Place, type Placed, type Problem } from '../problem.js';
import type { NamedSource } from '../schemas/catalog.js';
import { fixedFile, type Files } from '../schemas/files.js';
import { checkName, checkUnique } from './check-names.js';

const FILE = 'catalog/sources.json';

/** Every citation in a value: under `source`, as members of `sources`, and at the end of table rows. */
function citationsIn(value: unknown, at: Place): [citation: unknown, at: Place][] {
  if (Array.isArray(value)) return value.flatMap((item, index) => citationsIn(item, within(at, index)));
  if (!isRecord(value)) return [];
  const { columns } = value;
  return Object.entries(value).flatMap(([key, member]): [unknown, Place][] => {
    if (key === 'source') return [[member, within(at, key)]];
    if (key === 'sources' && isRecord(member)) {
      return Object.entries(member).map(([name, citation]) => [citation, within(at, key, name)]);
    }
    if (key === 'rows' && Array.isArray(columns) && Array.isArray(member)) {
      const end = columns.length + 1;
      return member.map((row: unknown[], index) => [row[end], within(at, key, index, end)]);
    }
    // The keys inside these members are users' names, so a "source" among them is no citation.
    return ['duty', 'facts', 'aliases', 'attested'].includes(key) ? [] : citationsIn(member, within(at, key));
  });
}

function checkEntry({ title, ref, standing, at }: Placed<NamedSource>, publications: readonly string[]): Problem[] {
  if ((title === undefined) === (ref === undefined)) {
    return [problem(at, 'A source has a "title", or else the "ref" of a source that has one.')];
  }
  if (ref === undefined) return [];
  if (standing === undefined) return [problem(within(at, 'standing'), 'This is missing.')];
  return checkName('publication', ref, publications, within(at, 'ref'));
}

/** Checks that every cited source exists and has a standing. */
export function checkSources(files: Files): Problem[] {
  const sources = placed(FILE, 'sources', fixedFile(files, FILE).sources);
  const ids = sources.map(({ id }) => id);
  const publications = sources.filter(({ title }) => title !== undefined).map(({ id }) => id);
  const checkCitation = ([citation, at]: [unknown, Place]): Problem[] => {
    if (isRecord(citation)) return checkName('source', String(citation.ref), publications, within(at, 'ref'));
    if (typeof citation !== 'string') return [];
    const named = sources.find(({ id }) => id === citation);
    if (named === undefined) return checkName('source', citation, ids, at);
    return problemIf(!named.standing, at, `Give "${citation}" a "standing" in ${FILE}, or cite a source that has one.`);
  };
  return [
    ...checkUnique('id', sources, ({ id }) => id),
    ...sources.flatMap((entry) => checkEntry(entry, publications)),
    ...Object.entries(files)
      .filter(([file]) => !isTranslationFile(file))
      .flatMap(([file, content]) => citationsIn(content, inFile(file)).flatMap(checkCitation)),
  ];
}
