import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { countText } from '../../common/quantities/quote.js';
import type { Grid } from '../../rulebook/editing/grid.js';
import { baseName, isTranslationFile, textAt, type Files } from '../../rulebook/editing/paths.js';
import { confirmed, translationGrid, type TranslationRow } from '../../rulebook/editing/translation-grid.js';
import { isWanted, matchTranslations } from '../../rulebook/editing/translations.js';
import type { TranslatableTexts, TranslationMatch } from '../../rulebook/editing/translations.js';
import { useFetch } from '../api/use-fetch.js';
import { QuietButton, SelectField, TextField } from '../components/controls.js';
import { Loaded } from '../components/error-notice.js';
import { DiagnosticsAt } from './diagnostic-list.js';
import { useEditor } from './draft/editor.js';
import { GridPanel } from './grid/grid-panel.js';
import { useLinkedLocation } from './links.js';

/** The grid is drawn again at each keystroke, so it shows this many rows until the user asks for more. */
const ROWS_AT_A_TIME = 100;

type Filter = (match: TranslationMatch & { readonly isWanted: boolean }) => boolean;

const FILTERS: Readonly<Record<string, Filter>> = {
  'Rule text': ({ isProgram }) => !isProgram,
  'Program text': ({ isProgram }) => isProgram,
  Missing: (match) => match.state === 'missing' && match.isWanted,
  Outdated: ({ state }) => state === 'outdated',
  Unused: ({ state }) => state === 'unused',
};

const keyOf = ({ code, english }: TranslationMatch): string => `${code} ${english}`;

function TranslationGrid({ file, texts }: { file: string; texts: TranslatableTexts }): VNode {
  const { files, change, canEdit } = useEditor();
  const matches = matchTranslations(files, file, texts).map((match) => ({
    ...match,
    isWanted: isWanted(match, baseName(file), texts),
  }));
  const linkedIndex = useLinkedLocation()?.[2];
  const atLink = matches.filter(({ index }) => index !== undefined && index === linkedIndex);
  const linked = atLink.find(({ state }) => state === 'outdated') ?? atLink[0];
  const [shown, setShown] = useState(
    () => Object.keys(FILTERS).findLast((name) => linked && FILTERS[name]?.(linked)) ?? 'Rule text',
  );
  const [search, setSearch] = useState('');
  const [limit, setLimit] = useState(ROWS_AT_A_TIME);
  // The rows are chosen only when the user asks, or one would vanish as soon as it is translated.
  const { keys, more, hasEarlier } = useMemo(() => {
    const keywords = search.toLowerCase().split(/\s+/);
    const found = matches.filter((match) => {
      const text = `${keyOf(match)} ${match.entry?.text ?? ''}`.toLowerCase();
      return FILTERS[shown]?.(match) && keywords.every((keyword) => text.includes(keyword));
    });
    const chosen = [...found.slice(0, limit), ...found.filter((match) => match === linked)];
    return {
      keys: new Set(chosen.map(keyOf)),
      more: found.length - limit,
      hasEarlier: chosen.some(({ state }) => state === 'outdated' || state === 'unused'),
    };
  }, [shown, search, limit, linkedIndex, texts]);

  const gridIn = (version: Files): Grid => {
    const grid = translationGrid(version, file, texts, (match) => keys.has(keyOf(match)));
    return hasEarlier ? grid : { ...grid, columns: grid.columns.filter(({ id }) => !id.startsWith('earlier')) };
  };
  const confirm = ({ rows, write }: Grid, row: number): void =>
    change((version) => write(version, rows.with(row, confirmed(rows[row] as TranslationRow))));
  const removeUnused = (): void =>
    change((version) => translationGrid(version, file, texts, ({ state }) => state === 'unused').write(version, []));
  const unusedCount = matches.filter(({ state }) => state === 'unused').length;
  const options = Object.entries(FILTERS).map(
    ([name, filter]) => [name, `${name} (${matches.filter(filter).length})`] as const,
  );
  return (
    <>
      <div class="row">
        <SelectField label="Show" value={shown} options={options} onChange={setShown} />
        <TextField label="Search the texts" type="search" value={search} onChange={setSearch} />
        {canEdit && unusedCount > 0 && (
          <button onClick={removeUnused}>Remove {countText(unusedCount, 'unused translation')}</button>
        )}
      </div>
      {keys.size === 0 ? (
        <p class="muted">There is no such text.</p>
      ) : (
        <GridPanel
          key={shown}
          gridIn={gridIn}
          tools={({ row }, grid) =>
            hasEarlier && (
              <QuietButton
                text="Confirm the earlier translation"
                title="It is shown again, as the translation of the present English."
                disabled={textAt(grid.rows, [row, 'state']) !== 'outdated'}
                onClick={() => confirm(grid, row)}
              />
            )
          }
        />
      )}
      {more > 0 && (
        <p>
          {countText(more, 'further text')}.{' '}
          <QuietButton text="Show more" onClick={() => setLimit(limit + ROWS_AT_A_TIME)} />
        </p>
      )}
    </>
  );
}

export function TranslationView({ file }: { file: string }): VNode {
  const { files, edit, canEdit } = useEditor();
  // Without the translations, so that typing one does not ask again.
  const others = Object.fromEntries(Object.entries(files).filter(([path]) => !isTranslationFile(path)));
  const texts = useFetch<TranslatableTexts>({ path: 'v1/rulebook/texts', body: { files: others } });
  const member = (name: string, label: string): VNode => (
    <TextField
      label={label}
      value={textAt(files, [file, name]) ?? ''}
      onChange={(value) => edit([file, name], value || undefined, name)}
    />
  );
  return (
    <>
      <p class="muted">
        Where a translation is missing or outdated, readers get the English. {textAt(files, [file, 'description'])}
      </p>
      <DiagnosticsAt at={[file]} exclude={(at) => at[1] === 'texts'} />
      <Loaded answer={texts}>{(data) => <TranslationGrid file={file} texts={data} />}</Loaded>
      {canEdit && (
        <details>
          <summary>Describe or remove this language</summary>
          <div class="row">
            {member('title', 'Its name for itself')}
            {member('description', 'Who wrote and checked the translations')}
            <button class="danger" onClick={() => edit([file], undefined)}>
              Remove this language
            </button>
          </div>
        </details>
      )}
    </>
  );
}
