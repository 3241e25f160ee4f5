/** The problems of translation files. Each lies within one file, so that no edit of a rule can cause one. */
import { icuBranchesIn, icuPlaceholdersIn } from '../../common/messages/icu.js';
import { placeholdersIn } from '../../common/messages/placeholders.js';
import { languageTagFault, type TranslationEntry } from '../editing/translations.js';
import { isRuleCode } from '../merging/parts.js';
import { inFile, problem, type Problem } from '../problem.js';
import { filesIn, type Files } from '../schemas/files.js';

const ANY_BRACE = /[{}｛｝]/;

const onlyIn = (these: readonly string[], those: readonly string[]): string[] =>
  [...new Set(these)].filter((name) => !those.includes(name));

function placeholderFault(english: readonly string[], translated: readonly string[], text: string): string | undefined {
  const inBraces = (names: readonly string[]): string => names.map((name) => `{${name}}`).join(', ');
  const [lost, unknown] = [onlyIn(english, translated), onlyIn(translated, english)];
  if (lost.length > 0 && /[｛｝]/.test(text))
    return `lacks ${inBraces(lost)}, because full-width braces ｛｝ make no placeholder. Type { and }.`;
  if (unknown.length === 0) return lost.length > 0 ? `lacks ${inBraces(lost)}, which its English has.` : undefined;
  const advice = english.length === 0 ? 'Its English has none.' : `Keep those of its English: ${inBraces(english)}.`;
  return `has the unknown placeholder ${inBraces(unknown)}. ${advice}`;
}

function ruleTextFault({ english, text }: TranslationEntry): string | undefined {
  return placeholderFault(placeholdersIn(english), placeholdersIn(text), text);
}

function isIcu(template: string): boolean {
  try {
    return Array.isArray(icuPlaceholdersIn(template));
  } catch {
    return false;
  }
}

function programTextFault({ english, text }: TranslationEntry): string | undefined {
  const wanted = icuPlaceholdersIn(english);
  if (!isIcu(text)) {
    const cause = /[｛｝]/.test(text) ? 'Full-width braces ｛｝ do not count: type { and }.' : undefined;
    return `is not valid ICU MessageFormat. ${cause ?? 'Keep the braces, names and keywords of its English.'}`;
  }
  const fault = placeholderFault(wanted, icuPlaceholdersIn(text), text);
  if (fault) return text.includes("'{") ? `${fault} An apostrophe before a brace quotes it: write ’ or ''.` : fault;
  const [inEnglish, inText] = [icuBranchesIn(english), icuBranchesIn(text)];
  const [lost] = onlyIn(inEnglish, inText);
  return lost && `lacks the branch "${lost}" of a select. The names of branches are not translated.`;
}

function faultOf(entry: TranslationEntry): string | undefined {
  const { code, english, text } = entry;
  if (text.trim() === '') return 'is blank. Remove it, so that the English is shown.';
  if (!ANY_BRACE.test(english) && !ANY_BRACE.test(text)) return undefined;
  return !isRuleCode(code) && isIcu(english) ? programTextFault(entry) : ruleTextFault(entry);
}

export function checkTranslations(files: Files): Problem[] {
  return filesIn(files, 'rules/translations/').flatMap(({ path, name, content }) => {
    const tagFault = languageTagFault(name);
    const problems = tagFault ? [problem(inFile(path), tagFault)] : [];
    content.texts.forEach((entry, index) => {
      const fault = faultOf(entry);
      if (fault)
        problems.push(problem(inFile(path, 'texts', index, 'text'), `The translation of ${entry.code} ${fault}`));
    });
    return problems;
  });
}
