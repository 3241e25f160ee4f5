import { misspelt } from '../../common/quantities/names.js';
import { keyOf } from '../words/phrasebook.js';
import { lazily } from '../words/remembering.js';
import type { WordFile } from '../words/word-file.js';
import type { Field } from '../fields.js';
import { inFile, problem, type Place, type Problem } from '../problem.js';
import type { Rulebook } from '../rulebook.js';
import { filesIn } from '../schemas/files.js';
import { shippedWords } from '../words/catalog-words.js';

/** A row that gives its words one meaning wherever they stand in a scope, such as the headings or one field. */
interface Claim {
  readonly at: Place;
  readonly scope: string;
  readonly meaning: string;
  readonly words: readonly string[];
  readonly keys: readonly string[];
}

interface PlacedFile {
  readonly path: string;
  readonly content: WordFile;
}

const ANSWERS: Readonly<Record<string, string>> = { true: 'yes', false: 'no' };

function claimsIn({ path, content }: PlacedFile): Claim[] {
  const { headings = [], values = [], refusals = [], numbers = [], terms = [] } = content;
  const claim = (list: string, index: number, words: readonly string[], scope: string, meaning: string): Claim => ({
    at: inFile(path, list, index, 'words'),
    ...{ scope, meaning, words, keys: words.map(keyOf) },
  });
  return [
    // Words that need a partner may serve many rows, as "speed" does.
    ...headings.flatMap((row, at) => (row.with ? [] : claim('headings', at, row.words, 'a heading', row.field))),
    ...values.flatMap((row, at) =>
      row.with ? [] : claim('values', at, row.words, row.field, ANSWERS[String(row.value)] ?? String(row.value)),
    ),
    ...refusals.flatMap((row, at) => row.fields.map((field) => claim('refusals', at, row.words, field, 'a refusal'))),
    ...numbers.flatMap((row, at) => row.fields.map((field) => claim('numbers', at, row.words, field, `${row.number}`))),
    ...terms.flatMap(({ means, words }, at) =>
      means === 'yes' || means === 'no' ? claim('terms', at, words, 'an answer', means) : [],
    ),
  ];
}

function checkClaims(claims: readonly Claim[]): Problem[] {
  const first = new Map<string, Claim>();
  return claims.flatMap((claim) =>
    claim.keys.flatMap((key, index) => {
      const word = claim.words[index];
      if (key === '') return [problem(claim.at, `"${word}" has no letter, digit or sign to be known by.`)];
      const other = first.get(`${claim.scope} ${key}`) ?? claim;
      first.set(`${claim.scope} ${key}`, other);
      if (other.meaning === claim.meaning) return [];
      const there = `${other.at.file} has it for ${other.meaning}`;
      return [
        problem(claim.at, `In ${claim.scope}, "${word}" stands for ${claim.meaning} here, but ${there}. Keep one.`),
      ];
    }),
  );
}

/** A blank gets the default, so a word for a heavy load must never be one as well. */
function checkBlanks(files: readonly PlacedFile[], fields: readonly Field[], claims: readonly Claim[]): Problem[] {
  const choices = fields.filter(({ type }) => type === 'choice');
  const meant = choices.map(({ field, values = [] }) => {
    const keys = claims.filter(({ scope }) => scope === field).flatMap((claim) => claim.keys);
    return { field, keys: new Set([...values.map(keyOf), ...keys]) };
  });
  return files.flatMap(({ path, content: { terms = [] } }) =>
    terms.flatMap(({ means, fields: scope, words }, index) =>
      (means === 'blank' ? words : []).flatMap((word) => {
        const key = keyOf(word);
        const clash = meant.find(({ field, keys }) => (scope?.includes(field) ?? true) && keys.has(key));
        const at = inFile(path, 'terms', index, 'words');
        return clash ? [problem(at, `"${word}" is a value of ${clash.field}, so it cannot be a blank.`)] : [];
      }),
    ),
  );
}

const namesIn = ({ headings = [], values = [] }: WordFile): string[] =>
  [...headings, ...values].flatMap((row) => [row.field, 'value' in row ? String(row.value) : row.field]);

/**
 * A field or a choice that the rulebook lacks is harmless, so that one set of words serves every rulebook.
 * But a name that is one slip from a real one, and that no shipped file uses, is a slip.
 */
function checkSpelling({ path, content }: PlacedFile, fields: readonly Field[], shipped: () => Set<string>): Problem[] {
  const check = (name: unknown, names: readonly string[], ...steps: (string | number)[]): Problem[] => {
    if (typeof name !== 'string' || names.includes(name)) return [];
    const meant = names.find((one) => keyOf(one) === keyOf(name)) ?? misspelt(name, names);
    if (meant === undefined || shipped().has(name)) return [];
    return [problem(inFile(path, ...steps), `There is no "${name}". Did you mean "${meant}"?`)];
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

/** Unknown words beside a lighter load could hide a heavier one, as in "smooth, with jams". */
function checkOpen({ path, content: { values = [] } }: PlacedFile, loads: readonly string[]): Problem[] {
  return values.flatMap(({ field, value, open }, index) =>
    open && field === 'load' && loads.slice(0, -1).includes(String(value))
      ? [problem(inFile(path, 'values', index, 'open'), 'Only the heaviest load may be open.')]
      : [],
  );
}

/** No word has two meanings in one place, and no slip in a word file passes unseen. */
export function checkWords({ document, drive, coupling }: Rulebook): Problem[] {
  const files = filesIn(document.files, 'catalog/words/');
  const fields = [...drive.inputs, ...drive.parts, ...coupling.inputs];
  const loads = drive.inputs.find(({ field }) => field === 'load')?.values ?? [];
  const shipped = lazily(() => new Set(shippedWords().flatMap(namesIn)));
  const claims = files.flatMap(claimsIn);
  return [
    ...checkClaims(claims),
    ...checkBlanks(files, fields, claims),
    ...files.flatMap((file) => [...checkSpelling(file, fields, shipped), ...checkOpen(file, loads)]),
  ];
}
