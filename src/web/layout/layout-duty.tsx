import type { VNode } from 'preact';
import type { Literal } from '../../engine/operators.js';
import type { Terms } from '../api/answers.js';
import { QuietButton } from '../components/controls.js';
import { t } from '../language/text.js';
import { FactList, ListTables } from '../result/fact-list.js';
import { parseEntryName } from '../select/list-values.js';
import { driveValues, type LayoutState } from './layout-values.js';

/** Shows the duty that came with a drive, since the verdict rests on it. */
export function LayoutDuty({ state: { layout, commit }, terms }: { state: LayoutState; terms?: Terms }): VNode | null {
  const [texts, inputs] = [driveValues(layout), terms?.inputs ?? []];
  if (texts === undefined) return null;
  const valueOf = (name: string, text: string): Literal => {
    const input = inputs.find(({ field }) => field === (parseEntryName(name)?.member ?? name));
    if (input?.type === 'boolean' && (text === 'true' || text === 'false')) return text === 'true';
    return (input?.type === 'number' || input?.type === 'integer') && Number.isFinite(Number(text))
      ? Number(text)
      : text;
  };
  const values = Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, valueOf(name, text)]));
  return (
    <details class="layout-duty">
      <summary>{t('web.layout.duty')}</summary>
      <FactList
        declarations={inputs.map((input) => ({ ...input, name: input.field, isUserText: input.type === 'text' }))}
        facts={values}
      />
      <ListTables inputs={inputs} values={values} />
      <QuietButton text={t('web.layout.drop-duty')} onClick={() => commit({ ...layout, origin: {} })} />
    </details>
  );
}
