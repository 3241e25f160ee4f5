/** Warns of a cell that has lost its figure. That is safe, since a missing figure fails, but it is seldom meant. */
import { isNumeric } from '../../../rulebook/facts/fact.js';
import { rowInWords } from '../../../rulebook/merging/row-conditions.js';
import { placeOfResult } from '../../../rulebook/topics/derived-facts.js';
import type { SubjectDiff } from '../changes/subject-diff.js';
import type { Objection } from '../objections.js';
import { labelOf } from '../wording.js';

export function findNewBlanks({ before, after }: SubjectDiff): Objection[] {
  return after.builder.rules.derived.flatMap((table) => {
    const old = before.graph.derived.get(table.fact);
    if (!isNumeric(table) || !after.graph.checkedFacts.has(table.fact)) return [];
    const blanksOf = (rows: typeof table.rows): number[] =>
      rows.flatMap(({ value }, row) => (value === null ? row : []));
    const oldRows = old?.rows ?? [];
    // A table that says why it may have no figure has blanks on purpose, whose conditions may be edited.
    if (table.whenMissing && (!old || blanksOf(table.rows).length <= blanksOf(oldRows).length)) return [];
    const conditionsOf = (rows: typeof table.rows, row: number): string =>
      rows[row]?.when ? rowInWords({ when: rows[row].when }) : 'in any other case';
    const known = blanksOf(oldRows).map((row) => conditionsOf(oldRows, row));
    return blanksOf(table.rows)
      .filter((row) => !known.includes(conditionsOf(table.rows, row)))
      .map((row) => ({
        at: placeOfResult(table, row),
        message: `The ${labelOf(table)} is blank ${conditionsOf(table.rows, row)}. A check that needs it there rejects every ${after.builder.kind}.`,
      }));
  });
}
