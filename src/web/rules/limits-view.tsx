import type { VNode } from 'preact';
import { topicFolderOf } from '../../rulebook/editing/facts.js';
import type { Grid } from '../../rulebook/editing/grid.js';
import { limitGrid } from '../../rulebook/editing/limit-grid.js';
import { textAt, withValue, type RulebookPath, type Files } from '../../rulebook/editing/paths.js';
import { Select } from '../components/controls.js';
import { useEditor } from './draft/editor.js';
import { GridPanel } from './grid/grid-panel.js';
import { locationLink } from './links.js';
import { allRules, titleOf, type Rule } from './rules.js';

/** Collects the names in a rule's conditions, cells and formulas, and the placeholders in its messages. */
function namesIn(rule: Rule): Set<string> {
  const { source, label, title, id, fact, message, advice, whenMissing, ...logic } = rule as Record<string, unknown>;
  const placeholders = [message, advice, whenMissing].flatMap(
    (text) => (typeof text === 'string' && text.match(/\{\w+\}/g)) || [],
  );
  return new Set(
    JSON.stringify([logic, placeholders])
      .replace(/"\w+":/g, '')
      .match(/\w+/g),
  );
}

function rulesUsingLimits(files: Files, { rows, placeOf }: Grid): { at: RulebookPath; title: string }[][] {
  const rules = allRules(files).map(({ at, rule }) => ({ at, title: titleOf(rule), names: namesIn(rule) }));
  return rows.map((limit, row) =>
    rules.filter(
      ({ at, names }) =>
        topicFolderOf(at[0]) === topicFolderOf(placeOf(row)[0]) && names.has(textAt(limit, ['fact']) ?? ''),
    ),
  );
}

function TopicSelect({ grid: { rows, columns, write }, row }: { grid: Grid; row: number }): VNode {
  const { change } = useEditor();
  return (
    <Select
      label="Topic of the limit"
      disabled={row >= rows.length}
      value={textAt(rows, [row, 'topic'])}
      options={columns.find(({ movesRow: places }) => places)?.suggestions ?? []}
      onChange={(topic) => change((files) => write(files, withValue(rows, [row, 'topic'], topic)))}
    />
  );
}

export function LimitsView(): VNode {
  const { files, schemas } = useEditor();
  const users = rulesUsingLimits(files, limitGrid(files, schemas));
  return (
    <section class="card stack">
      <h2>Named limits</h2>
      <p class="muted">A figure that several rules share stands here once, and the rules name it.</p>
      <GridPanel
        gridIn={(version) => limitGrid(version, schemas)}
        tools={({ row }, grid) => <TopicSelect grid={grid} row={row} />}
        linkColumn={{
          title: 'Used by',
          linksOf: (row) => (users[row] ?? []).map(({ at, title }) => ({ text: title, href: locationLink(at) })),
        }}
      />
    </section>
  );
}
