import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { EditorFacts } from '../../rulebook/editing/facts.js';
import { isWithin, listAt, textAt, type RulebookPath, type Files } from '../../rulebook/editing/paths.js';
import { jsonEqual } from '../../rulebook/merging/json.js';
import { tableGrid, withConditions } from '../../rulebook/editing/table-grid.js';
import type { Lookup } from '../../rulebook/schemas/topic.js';
import { Badge } from '../components/badge.js';
import { QuietButton, Select } from '../components/controls.js';
import { DiagnosticsAt } from './diagnostic-list.js';
import { diagnosticsWithin, highestLevel } from './draft/diagnostics.js';
import { knownFacts, useEditor, useKnownFacts } from './draft/editor.js';
import { factOptions } from './forms/comparison-form.js';
import { CheckForm, FormulaForm, LookupForm, TableForm } from './forms/rule-forms.js';
import { GridPanel, type GridIn } from './grid/grid-panel.js';
import { useLinkedLocation } from './links.js';
import { conditionText, formatExact, idOf, rulesIn, sentenceOf, titleOf, type Rule, type RuleAt } from './rules.js';
import { SourceForm } from './sources/source-form.js';
import { SourcePrompt } from './sources/source-prompt.js';
import { SourceLine, Standing } from './sources/standing.js';

function ConditionTools({ at, column }: { at: RulebookPath; column: number }): VNode {
  const editor = useEditor();
  const { files, change } = editor;
  const columns = listAt(files, [...at, 'columns']).map((fact, from) => ({ fact: String(fact), from }));
  const taken = [textAt(files, [...at, 'fact']), ...columns.map(({ fact }) => fact)];
  const others = factOptions(knownFacts(editor, at[0])).filter(([name]) => !taken.includes(name));
  const setColumns = (next: typeof columns): void => change((current) => withConditions(current, at, next));
  const add = (fact: string): void => setColumns([...columns, { fact, from: -1 }]);
  const remove = (): void => setColumns(columns.toSpliced(column, 1));
  const canRemove = columns.length > 1 && column < columns.length;
  return (
    <>
      <Select label="Add a condition" value="" options={[['', 'Add a condition…'], ...others]} onChange={add} />
      <QuietButton text="Remove the condition" disabled={!canRemove} onClick={remove} />
    </>
  );
}

function TableView({ at }: { at: RulebookPath }): VNode {
  const editor = useEditor();
  const [file] = at;
  const fact = textAt(editor.files, [...at, 'fact']);
  // In the active revision, the table may have another index in its file.
  const indexIn = (files: Files): number =>
    listAt(files, [file, 'tables']).findIndex((table) => textAt(table, ['fact']) === fact);
  const gridIn: GridIn = (files) => {
    const index = files === editor.baseFiles ? indexIn(files) : Number(at[2]);
    return index < 0 ? undefined : tableGrid(files, [file, 'tables', index], knownFacts(editor, file));
  };
  return <GridPanel gridIn={gridIn} tools={({ column }) => <ConditionTools at={at} column={column} />} />;
}

function LookupRows({
  at,
  lookup: { rows, unit },
  facts,
}: {
  at: RulebookPath;
  lookup: Lookup;
  facts: EditorFacts;
}): VNode {
  return (
    <dl class="lookup-rows">
      {rows.map(({ when, value, expression }, index) => (
        <div>
          <dt>{conditionText(when, facts)}</dt>
          <dd>
            {expression ?? formatExact(value ?? 'no figure', unit)} <Standing at={[...at, 'rows', index, 'value']} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

interface Props {
  readonly at: RuleAt;
  readonly rule: Rule;
  readonly startsOpen?: boolean;
  readonly onToggle?: () => void;
}

function RuleForm({ at, rule }: { at: RulebookPath; rule: Rule }): VNode {
  if ('require' in rule) return <CheckForm at={at} check={rule} />;
  if ('columns' in rule) return <TableForm at={at} when={rule.when} />;
  return 'rows' in rule ? <LookupForm at={at} lookup={rule} /> : <FormulaForm at={at} formula={rule} />;
}

export function RuleCard({ at, rule, startsOpen = false, onToggle }: Props): VNode {
  const { baseFiles, diagnostics, canEdit, edit } = useEditor();
  const facts = useKnownFacts(at[0]);
  const [open, setOpen] = useState(startsOpen);
  const before = rulesIn(baseFiles[at[0]], at[1]).find((other) => idOf(other) === idOf(rule));
  const changed = !jsonEqual(before, rule);
  const isTable = 'columns' in rule;
  const isInGrid = (place: RulebookPath): boolean => isTable && place[3] === 'rows' && place.length > 4;
  const card = useRef<HTMLElement>(null);
  const linked = useLinkedLocation();
  useEffect(() => {
    if (!linked || !isWithin(linked, at)) return;
    card.current?.scrollIntoView({ block: 'nearest' });
    if (canEdit && !isInGrid(linked) && highestLevel(diagnosticsWithin(diagnostics, linked)) === 'problem')
      setOpen(true);
  }, [linked]);
  const toggle = (opened: boolean): void => {
    setOpen(opened);
    onToggle?.();
  };
  const retire = (): void => {
    toggle(false);
    edit(at, undefined);
  };
  return (
    <article
      ref={card}
      class="rule"
      data-level={highestLevel(diagnosticsWithin(diagnostics, at))}
      aria-label={titleOf(rule)}
    >
      <header class="row centered">
        <h4>{titleOf(rule) || 'Untitled'}</h4>
        {'severity' in rule && <Badge kind={rule.severity} />}
        <code class="grow">{idOf(rule)}</code>
        {changed && <Badge kind={before ? 'changed' : 'added'} />}
        {canEdit && (
          <button aria-expanded={open} onClick={() => toggle(!open)}>
            {open ? 'Done' : isTable ? 'Settings' : 'Edit'}
          </button>
        )}
      </header>
      <p>{sentenceOf(rule, facts)}</p>
      {!open && !isTable && 'rows' in rule && <LookupRows at={at} lookup={rule} facts={facts} />}
      {!open && !isTable && (
        <p class="muted">
          {'message' in rule && <q>{rule.message}</q>} <SourceLine at={at} />
        </p>
      )}
      {open && (
        <div class="stack rule-form">
          <RuleForm at={at} rule={rule} />
          <SourceForm at={[...at, 'source']} />
          <div class="row">
            <button class="danger" onClick={retire}>
              Retire this rule
            </button>
            {before && changed && <button onClick={() => edit(at, before)}>Undo my changes to it</button>}
          </div>
        </div>
      )}
      {isTable && <TableView at={at} />}
      {!isTable && <SourcePrompt within={[at]} />}
      <DiagnosticsAt at={at} exclude={isInGrid} />
    </article>
  );
}
