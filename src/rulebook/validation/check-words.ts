import { correctSpelling } from '../../common/quantities/names.js';
import { keyOf } from '../words/lexicon.js';
import { lazy } from '../../common/memoize.js';
import type { WordFileRow, WordFile } from '../words/word-file.js';
import type { Field } from '../topics/fields.js';
import { inFile, problem, problemIf, type Place, type Problem } from '../problem.js';
import type { Rulebook } from '../rulebook.js';
import { filesIn, type FileIn } from '../schemas/files.js';
import { shippedWords } from '../words/catalog-words.js';

/** A row of a word file that gives its words one meaning throughout a scope, such as the headings or one field. */
interface Definition {
  readonly at: Place;
  readonly scope: string;
  readonly meaning: string;
  readonly words: readonly string[];
  readonly keys: readonly string[];
}

type PlacedFile = FileIn<'catalog/words/'>;

const ANSWERS: Readonly<Record<string, string>> = { true: 'yes', false: 'no' };

function definitionsIn({ path, content }: PlacedFile): Definition[] {
  const { headings = [], values = [], refusals = [], numbers = [], terms = [] } = content;
  // `meaningsOf` gives each scope in which a row applies, with the row's meaning there.
  const define = <R extends WordFileRow>(
    list: string,
    rows: readonly R[],
    meaningsOf: (row: R) => string[][],
  ): Definition[] =>
    rows.flatMap((row, index) => {
      // Rows with `with` are skipped, because a word such as "speed" may appear in many of them.
      if (row.with) return [];
      const shared = { at: inFile(path, list, index, 'words'), words: row.words, keys: row.words.map(keyOf) };
      return meaningsOf(row).map(([scope = '', meaning = '']) => ({ ...shared, scope, meaning }));
    });
  return [
    ...define('headings', headings, ({ field }) => [['a heading', field]]),
    ...define('values', values, ({ field, value }) => [[field, ANSWERS[String(value)] ?? String(value)]]),
    ...define('refusals', refusals, ({ fields }) => fields.map((field) => [field, 'a refusal'])),
    ...define('numbers', numbers, ({ fields, number }) => fields.map((field) => [field, `${number}`])),
    ...define('terms', terms, ({ means }) => (means === 'yes' || means === 'no' ? [['an answer', means]] : [])),
  ];
}

function checkConflicts(definitions: readonly Definition[]): Problem[] {
  const first = new Map<string, Definition>();
  return definitions.flatMap((definition) => {
    const { at, scope, meaning, words, keys } = definition;
    return keys.flatMap((key, index) => {
      if (key === '') return [problem(at, `"${words[index]}" has no letter, digit or sign to be known by.`)];
      const other = first.get(`${scope} ${key}`) ?? definition;
      first.set(`${scope} ${key}`, other);
      const elsewhere = `${other.at.file} has it for ${other.meaning}`;
      const message = `In ${scope}, "${words[index]}" stands for ${meaning} here, but ${elsewhere}. Keep one.`;
      return problemIf(other.meaning !== meaning, at, message);
    });
  });
}

/** A blank cell gets the default, so a word for a choice, such as a heavy load, must never also mean blank. */
function checkBlanks(files: PlacedFile[], fields: Field[], definitions: Definition[]): Problem[] {
  const choices = fields.filter(({ type }) => type === 'choice');
  const choiceKeys = choices.map(({ field, values = [] }) => {
    const keys = definitions.filter(({ scope }) => scope === field).flatMap((definition) => definition.keys);
    return { field, keys: new Set([...values.map(keyOf), ...keys]) };
  });
  return files.flatMap(({ path, content: { terms = [] } }) =>
    terms.flatMap(({ means, fields: scope, words }, index) =>
      (means === 'blank' ? words : []).flatMap((word) => {
        const key = keyOf(word);
        const clash = choiceKeys.find(({ field, keys }) => (scope?.includes(field) ?? true) && keys.has(key));
        const at = inFile(path, 'terms', index, 'words');
        return clash ? [problem(at, `"${word}" is a value of ${clash.field}, so it cannot be a blank.`)] : [];
      }),
    ),
  );
}

const namesIn = ({ headings = [], values = [] }: WordFile): string[] =>
  [...headings, ...values].flatMap((row) => [row.field, 'value' in row ? String(row.value) : row.field]);

/**
 * Reports a name that is one typo away from a real field or choice, unless a shipped file uses it. Other unknown names
 * are allowed, so that one set of words serves every rulebook.
 */
function checkSpelling({ path, content }: PlacedFile, fields: readonly Field[], shipped: () => Set<string>): Problem[] {
  const check = (name: unknown, names: readonly string[], ...steps: (string | number)[]): Problem[] => {
    if (typeof name !== 'string' || names.includes(name)) return [];
    const intended = names.find((known) => keyOf(known) === keyOf(name)) ?? correctSpelling(name, names);
    if (intended === undefined || shipped().has(name)) return [];
    return [problem(inFile(path, ...steps), `There is no "${name}". Did you mean "${intended}"?`)];
  };
  const names = fields.map(({ field }) => field);
  const valuesOf = (name: string): string[] =>
    fields.flatMap(({ field, values = [] }) => (field === name ? values : []));
  return [
    ...(content.headings ?? []).flatMap(({ field }, index) => check(field, names, 'headings', index, 'field')),
    ...(content.values ?? []).flatMap(({ field, value }, index) => [
      ...check(field, names, 'values', index, 'field'),
      ...check(value, valuesOf(field), 'values', index, 'value'),
    ]),
  ];
}

/** Unknown words next to a lighter load could describe a heavier one, as in "smooth, with jams". */
function checkOpen({ path, content: { values = [] } }: PlacedFile, loads: readonly string[]): Problem[] {
  return values.flatMap(({ field, value, open = false }, index) => {
    const isLighterLoad = field === 'load' && loads.slice(0, -1).includes(String(value));
    return problemIf(
      open && isLighterLoad,
      inFile(path, 'values', index, 'open'),
      'Only the heaviest load may be open.',
    );
  });
}

/** Checks the word files for words with two meanings in one scope, and for typos. */
export function checkWords({ document, drive, coupling, wear }: Rulebook): Problem[] {
  const files = filesIn(document.files, 'catalog/words/');
  const fields = [...drive.inputs, ...drive.parts, ...coupling.inputs, ...(wear?.inputs ?? [])];
  const loads = drive.inputs.find(({ field }) => field === 'load')?.values ?? [];
  const shipped = lazy(() => new Set(shippedWords().flatMap(namesIn)));
  const definitions = files.flatMap(definitionsIn);
  return [
    ...checkConflicts(definitions),
    ...checkBlanks(files, fields, definitions),
    ...files.flatMap((file) => [...checkSpelling(file, fields, shipped), ...checkOpen(file, loads)]),
  ];
}
