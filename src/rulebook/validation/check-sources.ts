import { isRecord } from '../merging/json.js';
import { inFile, placed, problem, within, type Place, type Placed, type Problem } from '../problem.js';
import type { NamedSource } from '../schemas/catalog.js';
import { fixedFile, type Files } from '../schemas/files.js';
import { checkName, checkUnique } from './check-names.js';

const FILE = 'catalog/sources.json';

type CitationCheck = (citation: unknown, at: Place) => Problem[];

/** Checks every citation in a value: under `source`, as members of `sources`, and at the end of table rows. */
function checkCitations(value: unknown, at: Place, check: CitationCheck): Problem[] {
  if (Array.isArray(value)) {
    return value.flatMap((item, index) =>
      typeof item === 'object' ? checkCitations(item, within(at, index), check) : [],
    );
  }
  if (!isRecord(value)) return [];
  const { columns } = value;
  return Object.entries(value).flatMap(([key, member]) => {
    if (key === 'source') return check(member, within(at, key));
    if (key === 'sources' && isRecord(member)) {
      return Object.entries(member).flatMap(([name, citation]) => check(citation, within(at, key, name)));
    }
    if (key === 'rows' && Array.isArray(columns) && Array.isArray(member)) {
      const end = columns.length + 1;
      return member.flatMap((row: unknown[], index) => check(row[end], within(at, key, index, end)));
    }
    // The keys inside these members are users' names, so a "source" among them is no citation.
    if (['duty', 'facts', 'aliases', 'attested'].includes(key)) return [];
    return checkCitations(member, within(at, key), check);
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
  const check: CitationCheck = (citation, at) => {
    if (isRecord(citation)) return checkName('source', String(citation.ref), publications, within(at, 'ref'));
    if (typeof citation !== 'string') return [];
    const named = sources.find(({ id }) => id === citation);
    if (named === undefined) return checkName('source', citation, ids, at);
    return named.standing
      ? []
      : [problem(at, `Give "${citation}" a "standing" in ${FILE}, or cite a source that has one.`)];
  };
  return [
    ...checkUnique('id', sources, ({ id }) => id),
    ...sources.flatMap((entry) => checkEntry(entry, publications)),
    ...Object.entries(files).flatMap(([file, content]) => checkCitations(content, inFile(file), check)),
  ];
}
