/** Asks about words that lose or change their meaning, and about new words that contradict the known ones. */
import { quote } from '../../../common/quantities/quote.js';
import { capitalize } from '../../../rulebook/editing/paths.js';
import { fingerprint } from '../../../rulebook/merging/json.js';
import { inFile } from '../../../rulebook/problem.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { changedDefinitions, choiceNames, inputsOf, phraseKey, type Definition } from '../changes/definitions.js';
import type { RulebookPair } from '../changes/edits.js';
import { describeMeaning, gistOf, isAtLeastAsHeavy } from '../changes/meanings.js';
import type { Substance } from '../digests.js';
import type { Question } from '../objections.js';
import { shortList } from '../wording.js';
import { Contradictions } from './contradictions.js';

const MAX_QUESTIONS = 12;

interface Finding extends Pick<Definition, 'phrase' | 'at'> {
  readonly claim: string;
  readonly substance: Substance;
}

/** One sentence for each group of phrases in a file that have the same substance. */
function grouped(findings: readonly Finding[]): Question[] {
  const groups = new Map<string, { first: Finding; phrases: Set<string> }>();
  for (const finding of findings) {
    const key = `${finding.at.file} ${fingerprint(finding.substance)}`;
    groups.set(key, groups.get(key) ?? { first: finding, phrases: new Set() });
    groups.get(key)?.phrases.add(finding.phrase);
  }
  const objections = Array.from(groups.values(), ({ first: { at, claim, substance }, phrases }) => ({
    at,
    substance: { ...substance, phrases: [...phrases].sort() },
    message: `${capitalize(`${phrases.size > 1 ? 'each of ' : ''}${shortList([...phrases].map(quote))}`)} ${claim}.`,
  }));
  const [first, ...rest] = objections.slice(MAX_QUESTIONS);
  if (first === undefined || rest.length === 0) return objections;
  const message = `${rest.length + 1} further groups of words are read differently. The list of changes shows them.`;
  const substance = { code: 'further-words', groups: [first, ...rest].map((group) => group.substance) };
  return [...objections.slice(0, MAX_QUESTIONS), { at: inFile(first.at.file), message, substance }];
}

/** The choices, aliases and labels that the draft's inputs have, and the active revision's do not. */
function addedNames({ active, draft }: RulebookPair): Definition[] {
  const namesIn = (rulebook: Rulebook): Definition[] =>
    inputsOf(rulebook).flatMap((input) => {
      const { field, label, at } = input;
      const headings = [field, label].map((phrase) => ({ phrase, meaning: { list: 'headings', field }, at }));
      return [...headings, ...choiceNames(rulebook, input)];
    });
  const keyOf = ({ phrase, meaning }: Definition): string => `${meaning.list} ${meaning.field} ${phrase}`;
  const known = new Set(namesIn(active).map(keyOf));
  return namesIn(draft).filter((name) => !known.has(keyOf(name)));
}

export function inspectWords(rulebooks: RulebookPair): Record<'change' | 'addition', Question[]> {
  const { active, draft } = rulebooks;
  const { removed, added } = changedDefinitions(rulebooks);
  const addedByWord = new Map(added.map((definition) => [phraseKey(definition.word ?? ''), definition]));
  const addedByPhrase = new Map(added.map((definition) => [phraseKey(definition.phrase), definition]));
  const successors = new Set<Definition>();
  const changes = removed.flatMap(({ phrase, meaning, at }): Finding[] => {
    // A word may have moved to a row in which it needs a partner.
    const next = addedByPhrase.get(phraseKey(phrase)) ?? addedByWord.get(phraseKey(phrase));
    const was = `was ${describeMeaning(active, meaning)}`;
    const substance = { code: 'word-changed', was: gistOf(active, meaning), is: next && gistOf(draft, next.meaning) };
    if (next === undefined) return [{ phrase, at: inFile(at.file), claim: `${was}, and no longer is`, substance }];
    successors.add(next);
    const { list, field = '', value, open } = next.meaning;
    const isSameKind = list === 'values' && meaning.list === list && meaning.field === field && !open;
    if (isSameKind && value !== meaning.value && isAtLeastAsHeavy(draft, field, value, meaning.value)) return [];
    const now = describeMeaning(draft, next.meaning);
    const claim =
      fingerprint(substance.was) === fingerprint(substance.is)
        ? `is still ${now}, but its row has other settings`
        : `${was}, and is now ${now}`;
    return [{ phrase, at: next.at, claim, substance }];
  });
  const contradictions = new Contradictions(rulebooks);
  const additions = [...added.filter((word) => !successors.has(word)), ...addedNames(rulebooks)].flatMap((word) => {
    const reason = contradictions.of(word);
    if (reason === undefined) return [];
    const substance = { code: 'word-contradicts', is: gistOf(draft, word.meaning), reason: reason.substance };
    return [{ ...word, claim: `is now ${describeMeaning(draft, word.meaning)}, but ${reason.text}`, substance }];
  });
  return { change: grouped(changes), addition: grouped(additions) };
}
