import type { VNode } from 'preact';
import type { Terms } from '../api/answers.js';
import { QuietButton } from '../components/controls.js';
import { DefinitionList } from '../components/lists.js';
import { useFormat } from '../units/format.js';
import { driveValues, type LayoutState } from './layout-values.js';

/** Shows the duty that came with a drive, since the verdict rests on it. */
export function LayoutDuty({ state: { layout, commit }, terms }: { state: LayoutState; terms?: Terms }): VNode | null {
  const [format, values] = [useFormat(), driveValues(layout)];
  if (values === undefined) return null;
  const entries = (terms?.inputs ?? []).flatMap(({ field, label, unit }) => {
    const text = values[field];
    const isNumber = unit !== undefined && Number.isFinite(Number(text));
    return text === undefined ? [] : [[label, isNumber ? format(Number(text), unit) : text] as const];
  });
  return (
    <details class="layout-duty">
      <summary>The duty that it is checked for</summary>
      <DefinitionList class="facts" entries={entries} />
      <QuietButton
        text="Drop the duty, and judge only the geometry"
        onClick={() => commit({ ...layout, origin: {} })}
      />
    </details>
  );
}
