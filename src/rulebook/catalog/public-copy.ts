/** The copy of a rulebook that anyone may see: it lacks the catalog's internal columns, such as cost prices. */
import type { RulebookDocument } from '../document.js';
import { isList, isRecord } from '../merging/json.js';
import { inFile, problem, type Problem } from '../problem.js';
import { fixedFile, type Files } from '../schemas/files.js';

const FILES_WITH_COLUMNS = ['catalog/chains.json', 'catalog/couplings.json'] as const;

/** The member that marks each file from which columns were removed. It travels with the file through any edit or merge. */
const MARK = 'incomplete';
export const PUBLIC_COPY_NOTICE =
  "This copy lacks the catalog's internal columns, so it cannot be published. Fetch the rulebook again with a maintainer's token, and make the change there.";

const omit = (entry: object, names: readonly string[]): object =>
  Object.fromEntries(Object.entries(entry).filter(([name]) => !names.includes(name)));

/** Removes the columns' declarations, and their values and sources from each product and series. */
function withoutColumns(content: object, facts: readonly string[]): object {
  const strip = (entry: unknown): unknown[] => {
    if (!isRecord(entry)) return [entry];
    if (entry.internal === true && facts.includes(String(entry.fact))) return [];
    return [{ ...omit(entry, facts), ...(isRecord(entry.sources) && { sources: omit(entry.sources, facts) }) }];
  };
  const members = Object.entries(content).map(([name, value]: [string, unknown]) => [
    name,
    isList(value) ? value.flatMap(strip) : value,
  ]);
  return { [MARK]: PUBLIC_COPY_NOTICE, ...(Object.fromEntries(members) as object) };
}

/** The document itself where it has no internal column. A copy keeps the revision that it was made from. */
export function publicCopyOf(document: RulebookDocument): RulebookDocument {
  const stripped = FILES_WITH_COLUMNS.flatMap((file) => {
    const content = fixedFile(document.files, file);
    const facts = (content.columns ?? []).filter(({ internal }) => internal).map(({ fact }) => fact);
    return facts.length === 0 ? [] : [[file, withoutColumns(content, facts)] as const];
  });
  if (stripped.length === 0) return document;
  // A price can be found from its attested digest, by trying every amount.
  const files = omit(document.files, ['catalog/attested.json']);
  return { ...document, files: { ...files, ...Object.fromEntries(stripped) } };
}

export function checkNotPublicCopy(files: Files): Problem[] {
  return Object.entries(files).flatMap(([file, content]) =>
    isRecord(content) && MARK in content ? [problem(inFile(file, MARK), PUBLIC_COPY_NOTICE)] : [],
  );
}
