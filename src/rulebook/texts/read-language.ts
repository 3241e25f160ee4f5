/** Finds which of our languages a reader asks for. */
import { listOf } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { quote } from '../../common/quantities/quote.js';
import { invalid } from '../../common/refusal.js';

/** The language and its likely script, so that zh-TW is zh-Hant, and th-TH is th. It takes POSIX names too. */
function writtenForm(tag: string): string | undefined {
  try {
    const { language, script } = new Intl.Locale(
      tag
        .trim()
        .replace(/[.@].*/s, '')
        .replaceAll('_', '-'),
    ).maximize();
    return `${language}-${script}`;
  } catch {
    return undefined;
  }
}

function match(tag: string, languages: readonly string[]): string | undefined {
  const same = languages.find((language) => language.toLowerCase() === tag.toLowerCase());
  const form = same === undefined ? writtenForm(tag) : undefined;
  return same ?? (form && languages.find((language) => writtenForm(language) === form));
}

/** `auto` takes the first of the reader's `preferred` languages that there is, or else English. */
export function readLanguage(asked: unknown, languages: readonly string[], preferred: readonly string[] = []): string {
  if (asked === undefined || asked === '') return 'en';
  if (asked === 'auto') {
    for (const tag of preferred) {
      const language = match(tag, languages);
      if (language !== undefined) return language;
    }
    return 'en';
  }
  const language = typeof asked === 'string' ? match(asked, languages) : undefined;
  if (language !== undefined) return language;
  const choices = [...languages, 'auto'];
  const typed = quote(typeof asked === 'string' ? asked : JSON.stringify(asked));
  throw invalid([{ field: 'lang', choices, ...say('language.unknown', { typed, choices: listOf('or', choices) }) }]);
}
