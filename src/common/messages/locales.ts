/** Reads program text from a folder that has a subfolder of JSON files for each language. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';

type Texts = Readonly<Record<string, string>>;

export class Locales {
  #languages: readonly string[] | undefined;
  readonly #texts = new LRUCache<string, Texts>({ max: 50, memoMethod: (language) => this.#read(language) });

  constructor(private readonly folder: string) {}

  get languages(): readonly string[] {
    return (this.#languages ??= readdirSync(this.folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => name));
  }

  /** By code. It is empty for a language that has no folder. */
  textsOf(language: string): Texts {
    return this.languages.includes(language) ? this.#texts.memo(language) : {};
  }

  #read(language: string): Texts {
    const folder = join(this.folder, language);
    const files = readdirSync(folder).filter((name) => name.endsWith('.json'));
    const contents = files.map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')) as Texts);
    return Object.fromEntries(contents.flatMap((content) => Object.entries(content)));
  }
}
