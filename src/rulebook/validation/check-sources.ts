import { isRecord } from '../merging/json.js';
import { inFile, placed, problem, within, type Place, type Placed, type Problem } from '../problem.js';
import type { NamedSource } from '../schemas/catalog.js';
import { fixedFile, type Files } from '../schemas/files.js';
import { checkName, checkUnique } from './check-names.js';

const FILE = 'catalog/sources.json';

type Check = (citation: unknown, at: Place) => Problem[];

/** A source stands under `source`, as a member of `sources`, or at the end of a table's row. */
function eachCitation(value: unknown, at: Place, check: Check): Problem[] {
  if (Array.isArray(value)) {
    return value.flatMap((item, index) =>
      typeof item === 'object' ? eachCitation(item, within(at, index), check) : [],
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
    // What a scenario asks and expects is in the words of a request, not of a rulebook.
    return key === 'duty' || key === 'facts' || key === 'aliases' || key === 'attested'
      ? []
      : eachCitation(member, within(at, key), check);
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

/** Every source that a figure cites is known, and says how far the figure can be trusted. */
export function checkSources(files: Files): Problem[] {
  const sources = placed(FILE, 'sources', fixedFile(files, FILE).sources);
  const ids = sources.map(({ id }) => id);
  const publications = sources.filter(({ title }) => title !== undefined).map(({ id }) => id);
  const check: Check = (citation, at) => {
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
    ...Object.entries(files).flatMap(([file, content]) => eachCitation(content, inFile(file), check)),
  ];
}
