/** Finds the columns that an earlier run added, in whatever language it wrote them. */
import { ENGLISH } from '../../../common/messages/english.js';
import { memoizeByRevision } from '../../../rulebook/memoize-by-revision.js';
import { Renderer } from '../../../common/messages/renderer.js';
import type { SheetRow } from '../../../common/sheets/sheet.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { languagesOf, textsIn } from '../../../rulebook/texts/renderers.js';
import type { BatchKind } from '../kinds.js';
import { resultIds } from '../result-columns.js';
import { headingCode, statusCode, STATUSES, type ResultId } from '../result-names.js';
import type { CellReader } from './cell-reader.js';

type Found = Map<number, ResultId>;

/** The result columns whose headings users are unlikely to give to columns of their own. */
const DISTINCTIVE: readonly (ResultId | undefined)[] = [
  'actual-centers',
  'actual-driven-speed',
  'capacity-used',
  'duty-as-understood',
  'sizes-that-fit',
  'columns-not-used',
];

/** A result heading's unit depends on the unit system of the earlier run. */
const withoutUnit = (heading: unknown): string =>
  String(heading)
    .normalize('NFKC')
    .trim()
    .replace(/\([^(]*\)$/, '')
    .trim();

/** A rulebook may reword the program's text, and a file may be older than that, so both wordings count. */
const wordingsOf = memoizeByRevision((rulebook: Rulebook): Renderer[] =>
  languagesOf(rulebook)
    .flatMap((language) => [textsIn(language, rulebook), textsIn(language)])
    .map((translation) => new Renderer({ english: ENGLISH, translation })),
);

/** The results of one run are all in one wording, so a column with a result's name in another is the user's own. */
function resultsIn(wording: Renderer, names: readonly string[], body: readonly SheetRow[], kind: BatchKind): Found {
  const headingOf = (id: ResultId): string => withoutUnit(wording.say(headingCode(id)));
  if (!['result' as const, ...DISTINCTIVE].some((id) => id && names.includes(headingOf(id)))) return new Map();
  const ids = resultIds(kind);
  const headings = ids.map(headingOf);
  const rank = (index: number): number => headings.indexOf(names[index] ?? '');
  const statuses = new Set<unknown>(STATUSES[kind].map((status) => wording.say(statusCode(status))));
  const holdsStatuses = (index: number): boolean => {
    const values = body.flatMap(({ cells }) => cells[index] ?? []);
    const count = values.filter((value) => statuses.has(value)).length;
    // Away from the other results, a "Result" with further words in it is the user's own.
    return count > 0 && (rank(index + 1) > 0 || count === values.length);
  };
  const starts = [...names.keys()].filter((index) => ids[rank(index)] === 'result' && holdsStatuses(index));
  let start = starts.find((index) => rank(index + 1) > 0) ?? starts.at(-1);
  if (start === undefined) {
    const distinctive = [...names.keys()].filter((index) => DISTINCTIVE.includes(ids[rank(index)]));
    const isCertain = distinctive.length > 1 || distinctive.some((index) => ids[rank(index)] === 'duty-as-understood');
    // The "Result" column was deleted or emptied, but the others are still in order.
    start = isCertain ? Math.min(...distinctive) : names.length;
    while (rank(start - 1) >= 0 && rank(start - 1) < rank(start)) start -= 1;
  }
  const found: Found = new Map();
  // A run writes each heading once, so the user has added a second column of that name.
  const seen = new Set<ResultId>();
  for (let index = start; index < names.length; index += 1) {
    if (starts.includes(index)) seen.clear();
    const id = ids.find((each, at) => headings[at] === names[index] && !seen.has(each));
    if (id === undefined) continue;
    found.set(index, id);
    seen.add(id);
  }
  return found;
}

/**
 * By index, the columns that an earlier run added. They must not be read, because "Chain" and "Strands" would force the
 * earlier selection. The user's own columns of those names are further left.
 */
export function previousResultColumns({ cells }: SheetRow, body: readonly SheetRow[], reader: CellReader): Found {
  const names = cells.map(withoutUnit);
  return new Map(
    wordingsOf(reader.rulebook).flatMap((wording) => [...resultsIn(wording, names, body, reader.kind.name)]),
  );
}
