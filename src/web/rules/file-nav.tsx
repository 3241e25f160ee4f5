import type { VNode } from 'preact';
import type { Files } from '../../rulebook/schemas/files.js';
import { linkTo } from '../state/route.js';
import { problemsWithin, useEditor } from './draft/editor.js';
import { alike, baseName, valueAt } from './draft/places.js';

/** The first folder that holds a file names its group. */
const GROUPS = [
  ['rules/drive/', 'Drive rules'],
  ['rules/coupling/', 'Coupling rules'],
  ['catalog/ratings/', 'Rating tables'],
  ['catalog/', 'Catalog'],
  ['rules/scenarios/', 'Scenarios'],
  ['', 'Other'],
] as const;

export const groupOf = (file: string): string => GROUPS.find(([folder]) => file.startsWith(folder))?.[1] ?? '';
export const isTopic = (file: string): boolean => /^rules\/(drive|coupling)\//.test(file);
export const isRatingTable = (file: string): boolean => file.startsWith('catalog/ratings/');
export const fileLink = (file: string): string => linkTo('rules', { file });

export function fileTitle(files: Files, file: string): string {
  const title = valueAt(files, [file, 'title']);
  return typeof title === 'string' && title !== ''
    ? title
    : baseName(file)
        .replace(/-/g, ' ')
        .replace(/^./, (first) => first.toUpperCase());
}

/** A list on a wide screen and a drop-down on a narrow one. */
export function FileNav({ current }: { current?: string }): VNode {
  const { files, baseFiles, problems } = useEditor();
  const groups = GROUPS.map(([, name]) => ({
    name,
    members: Object.keys(files)
      .filter((file) => groupOf(file) === name)
      .sort(),
  }));
  const markOf = (file: string): string => {
    if (problemsWithin(problems, [file]).length > 0) return 'problem';
    return alike(files[file], baseFiles[file]) ? '' : 'edited';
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
                {fileTitle(files, file)} {markOf(file) && `(${markOf(file)})`}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
      {groups.map(({ name, members }) => (
        <div key={name} role="group" aria-label={name}>
          <p class="lead">{name}</p>
          {members.map((file) => (
            <a key={file} href={fileLink(file)} aria-current={file === current ? 'page' : undefined}>
              {fileTitle(files, file)}{' '}
              {markOf(file) && (
                <span class={markOf(file) === 'problem' ? 'badge bad' : 'badge info'}>{markOf(file)}</span>
              )}
            </a>
          ))}
        </div>
      ))}
    </nav>
  );
}
