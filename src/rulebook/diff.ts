import { Type } from '@sinclair/typebox';
import { diffFiles, type Change } from './merging/diff.js';
import { formatOf } from './document.js';
import { oneOf } from '../common/schema.js';
import type { Files } from './schemas/files.js';
import { upgraded } from './upgrade/upgrade.js';

export { upgraded };

const { Optional, String: Text } = Type;

export const Difference = Type.Object({
  file: Text(),
  kind: oneOf(['added', 'removed', 'changed']),
  text: Text({ description: 'Such as "wrap-angle: 120 → 150".' }),
  entry: Optional(Text({ description: 'The rule or product.' })),
  row: Optional(Text({ description: 'The row of a table, in words.' })),
  path: Optional(
    Type.Array(Type.Unsafe<string | number>({ type: ['string', 'integer'] }), {
      description: "Steps into the later file's JSON, for what stands in it.",
    }),
  ),
  before: Optional(Type.Unknown()),
  after: Optional(Type.Unknown()),
});
export type Difference = Change;

const MANIFEST = 'rules/rulebook.json';

/** What changed between two rulebooks, a line for each figure, in words that name the rule, row or product. */
export function diffRulebooks(before: Files, after: Files): Difference[] {
  if (formatOf(before) === formatOf(after)) return diffFiles(before, after);
  // Compared in one format, so that a figure that changed is not lost among those that were only rewritten.
  const comparable = (files: Files): Files => ({ ...(upgraded(files) ?? files), [MANIFEST]: files[MANIFEST] });
  const changes = diffFiles(comparable(before), comparable(after));
  return formatOf(after) > formatOf(before) ? changes : changes.map(({ path, ...change }) => change);
}
