/** Brings the shipped translations to a folder of one's own, which no upgrade of the program changes. */
import { matchTranslations } from '../editing/translations.js';
import { readFolder, writeRulebookFile, writeSchemaOf } from '../files/folder.js';
import { filesIn } from '../schemas/files.js';
import type { Translation } from '../schemas/translation.js';
import { PACKAGE_FOLDER } from '../shipped.js';
import { translatableTextsOf } from '../texts/translatable.js';
import { requireValidRulebook } from '../validation/validate.js';

export interface AddedTranslations {
  readonly file: string;
  readonly count: number;
}

/**
 * Adds the shipped translation of each text that has none, where its English is the shipped English. A translation that
 * is in use stays as it is.
 */
export async function addShippedTranslations(folder: string): Promise<AddedTranslations[]> {
  const rulebook = await requireValidRulebook(await readFolder(folder));
  const [{ files }, texts] = [rulebook.document, translatableTextsOf(rulebook)];
  const added: AddedTranslations[] = [];
  for (const { path: file, content: shipped } of filesIn(await readFolder(PACKAGE_FOLDER), 'rules/translations/')) {
    const shippedText = new Map(shipped.texts.map(({ english, text }) => [english, text]));
    const gaps = matchTranslations(files, file, texts).flatMap(({ state, isProgram, code, english, index }) => {
      const text = state === 'translated' || isProgram ? undefined : shippedText.get(english);
      return text === undefined ? [] : [{ entry: { code, english, text }, replaces: index }];
    });
    if (gaps.length === 0) continue;
    const own = (files[file] as Translation | undefined) ?? { ...shipped, texts: [] };
    const kept = own.texts.filter((_, index) => !gaps.some(({ replaces }) => replaces === index));
    await writeRulebookFile(folder, file, { ...own, texts: [...kept, ...gaps.map(({ entry }) => entry)] });
    await writeSchemaOf(folder, file);
    added.push({ file, count: gaps.length });
  }
  return added;
}
