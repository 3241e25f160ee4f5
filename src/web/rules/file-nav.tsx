import type { VNode } from 'preact';
import { fileTitle, isTopic, isTranslationFile, listAt, type Files } from '../../rulebook/editing/paths.js';
import { jsonEqual } from '../../rulebook/merging/json.js';
import { diagnosticsWithin, highestLevel } from './draft/diagnostics.js';
import { useEditor } from './draft/editor.js';
import { ATTESTED_FILE, fileLink, LIMITS_PAGE, NEW_LANGUAGE_PAGE } from './links.js';
import { hasTables } from './rules.js';

/** A file belongs to the group of the innermost folder that contains it. */
const GROUPS = [
  ['rules/drive/', 'Drive rules'],
  ['rules/coupling/', 'Coupling rules'],
  ['rules/path/', 'Layout rules'],
  ['rules/wear/', 'Rules for worn chains'],
  ['catalog/', 'Catalog'],
  ['catalog/ratings/', 'Rating tables'],
  ['catalog/words/', 'Words'],
  ['rules/translations/', 'Translations'],
  ['rules/scenarios/', 'Scenarios'],
  ['', 'Other'],
] as const;

export const groupOf = (file: string): string =>
  GROUPS.findLast(([folder]) => folder !== '' && file !== ATTESTED_FILE && file.startsWith(folder))?.[1] ?? 'Other';

const PAGE_TITLES = new Map([
  [LIMITS_PAGE, 'Named limits'],
  [NEW_LANGUAGE_PAGE, 'Add a language'],
]);

const BADGES = { problem: 'bad', question: 'warn', warning: 'warn', edited: 'info' };

const limitsIn = (files: Files): unknown[] =>
  Object.keys(files)
    .filter(isTopic)
    .sort()
    .flatMap((file) => listAt(files, [file, 'limits']));

const badge = (status?: keyof typeof BADGES): VNode | undefined =>
  status && <span class={`badge ${BADGES[status]}`}>{status}</span>;

/** Shows the files as a list on a wide screen, and as a drop-down on a narrow one. */
export function FileNav({ current }: { current?: string }): VNode {
  const { files, baseFiles, diagnostics, canEdit } = useEditor();
  const paths = Object.keys(files).sort((a, b) =>
    fileTitle(files, a).localeCompare(fileTitle(files, b), 'en', { numeric: true }),
  );
  const groups = [
    { name: 'All topics', members: hasTables(files) ? [LIMITS_PAGE] : [] },
    ...GROUPS.map(([folder, name]) => ({
      name,
      members: [
        ...paths.filter((file) => groupOf(file) === name),
        ...(canEdit && isTranslationFile(folder) ? [NEW_LANGUAGE_PAGE] : []),
      ],
    })),
  ].filter(({ members }) => members.length > 0);
  const titleOf = (file: string): string => PAGE_TITLES.get(file) ?? fileTitle(files, file);
  const statusOf = (file: string): keyof typeof BADGES | undefined => {
    const isLimits = file === LIMITS_PAGE;
    const unchanged = isLimits
      ? jsonEqual(limitsIn(files), limitsIn(baseFiles))
      : jsonEqual(files[file], baseFiles[file]);
    const found = isLimits
      ? diagnostics.filter(({ at }) => at[1] === 'limits')
      : diagnosticsWithin(diagnostics, [file]);
    return highestLevel(found) ?? (unchanged ? undefined : 'edited');
  };
  return (
    <nav class="file-nav" aria-label="Topics and tables">
      <select
        aria-label="Topic or table"
        value={current}
        onChange={(event) => (location.hash = fileLink(event.currentTarget.value))}
      >
        {groups.map(({ name, members }) => (
          <optgroup key={name} label={name}>
            {members.map((file) => (
              <option key={file} value={file}>
                {titleOf(file)} {statusOf(file) && `(${statusOf(file)})`}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
      {groups.map(({ name, members }) => (
        <div key={name} role="group" aria-label={name}>
          <p class="overline">{name}</p>
          {members.map((file) => (
            <a key={file} href={fileLink(file)} aria-current={file === current ? 'page' : undefined}>
              {titleOf(file)} {badge(statusOf(file))}
            </a>
          ))}
        </div>
      ))}
    </nav>
  );
}
