/** Carries a language's translations along when facts and rules are renamed. */
import { fillPlaceholders, placeholdersIn } from '../../common/messages/placeholders.js';
import type { TranslationEntry } from '../editing/translations.js';
import { isRuleCode } from '../merging/parts.js';
import type { DeclaredName } from './names.js';

type Space = DeclaredName['space'];
type RenameName = (space: Space, folder: string, name: string) => string;

/** The namespace of the name in a code, by the part of the code before it. */
const SPACE_OF_PART = new Map<string, Space>([
  ...['check', 'title', 'advice'].map((part) => [part, 'check'] as const),
  ...['input', 'help', 'left-out', 'remedy', 'idle'].map((part) => [part, 'input'] as const),
  ...['label', 'missing', 'value'].map((part) => [part, 'fact'] as const),
  ['source', 'source'],
  ['series', 'series'],
]);

const CODE = /^(rule\.(\w+)\.([\w-]+)\.|(source)\.\w+\.|catalog\.(series)\.)(.+)$/;

function renameCode(code: string, rename: RenameName): string {
  const [, start, subject, part, source, series, rest = ''] = CODE.exec(code) ?? [];
  const space = SPACE_OF_PART.get(part ?? source ?? series ?? '');
  if (space === undefined) return code;
  const renamed = (name: string): string => rename(space, `rules/${subject}/`, name);
  // A field may have a dot in it, and so may stand before a last part, such as a number.
  return `${start}${renamed(rest) === rest ? rest.replace(/^.+(?=\.)/, renamed) : renamed(rest)}`;
}

/**
 * `successors` has what each message became. Rules of two folders may share a message, of which only one is reworded by
 * the rename, and then each gets an entry.
 */
export function renameTranslations(
  entries: readonly TranslationEntry[],
  successors: ReadonlyMap<string, ReadonlySet<string>>,
  rename: RenameName,
): TranslationEntry[] {
  return entries.flatMap((entry) => {
    if (!isRuleCode(entry.code)) return [entry];
    const oldNames = placeholdersIn(entry.english);
    return Array.from(successors.get(entry.english) ?? [entry.english], (english) => {
      const newNames = placeholdersIn(english);
      const text = fillPlaceholders(entry.text, (name) => `{${newNames[oldNames.indexOf(name)] ?? name}}`);
      return { code: renameCode(entry.code, rename), english, text };
    });
  });
}
