import { dirname } from 'node:path/posix';
import type { Problem } from '../problem.js';
import { filesIn, TOPIC_FOLDERS, type Files } from '../schemas/files.js';

type Named = Partial<Record<'id' | 'fact' | 'field', string>>;

function namesIn(content: object): Set<string> {
  const entries = Object.values(content).flatMap((list: unknown) => (Array.isArray(list) ? (list as Named[]) : []));
  return new Set(entries.flatMap(({ id, fact, field }: Named) => id ?? field ?? fact ?? []));
}

/** Reports a file that mostly repeats another as one problem, and not as one for each duplicated rule. */
export function checkCopies(files: Files): Problem[] {
  const namesByFile = [...TOPIC_FOLDERS, 'rules/scenarios/' as const]
    .flatMap((folder) => filesIn(files, folder))
    .map(({ path, content }) => ({ path, names: namesIn(content) }))
    .sort((a, b) => a.path.length - b.path.length);
  return namesByFile.flatMap(({ path, names }, index) => {
    const original = namesByFile.slice(0, index).find((other) => {
      const shared = [...names].filter((name) => other.names.has(name)).length;
      return dirname(other.path) === dirname(path) && 2 * shared > Math.max(names.size, other.names.size);
    });
    if (original === undefined) return [];
    const message = `This looks like a copy of ${original.path}: most of what it holds stands there too. Keep one, and move the other out of the folder.`;
    return [{ file: path, place: '', message }];
  });
}
