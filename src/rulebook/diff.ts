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
      description: "The path into the later file's JSON. Absent for something that was removed.",
    }),
  ),
  before: Optional(Type.Unknown()),
  after: Optional(Type.Unknown()),
});
export type Difference = Change;

const MANIFEST = 'rules/rulebook.json';

/** Lists what changed between two rulebooks: one line for each figure, naming its rule, row or product. */
export function diffRulebooks(before: Files, after: Files): Difference[] {
  if (formatOf(before) === formatOf(after)) return diffFiles(before, after);
  // Both are upgraded first, so that a changed figure is not lost among those that the upgrade only rewrote.
  const comparable = (files: Files): Files => ({ ...(upgraded(files) ?? files), [MANIFEST]: files[MANIFEST] });
  const changes = diffFiles(comparable(before), comparable(after));
  return formatOf(after) > formatOf(before) ? changes : changes.map(({ path, ...change }) => change);
}
