/** Asks about words that lose or change their meaning, and about new words that contradict the known ones. */
import { quote } from '../../../common/quantities/quote.js';
import { capitalize } from '../../../rulebook/editing/paths.js';
import { inFile } from '../../../rulebook/problem.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { changedDefinitions, choiceNames, inputsOf, phraseKey, type Definition } from '../changes/definitions.js';
import type { RulebookPair } from '../changes/edits.js';
import { describeMeaning, isAtLeastAsHeavy } from '../changes/meanings.js';
import type { Objection } from '../objections.js';
import { shortList } from '../wording.js';
import { Contradictions } from './contradictions.js';

const MAX_QUESTIONS = 12;

/** One sentence for each group of phrases that have the same `claim` in one place. */
function grouped(findings: readonly (Pick<Definition, 'phrase' | 'at'> & { claim: string })[]): Objection[] {
  const groups = new Map<string, { first: (typeof findings)[number]; phrases: Set<string> }>();
  for (const finding of findings) {
    const key = `${finding.at.file} ${finding.claim}`;
    groups.set(key, groups.get(key) ?? { first: finding, phrases: new Set() });
    groups.get(key)?.phrases.add(quote(finding.phrase));
  }
  const objections = Array.from(groups.values(), ({ first: { at, claim }, phrases }) => ({
    at,
    message: `${capitalize(`${phrases.size > 1 ? 'each of ' : ''}${shortList([...phrases])}`)} ${claim}.`,
  }));
  const [first, ...rest] = objections.slice(MAX_QUESTIONS);
  if (first === undefined || rest.length === 0) return objections;
  const message = `${rest.length + 1} further groups of words are read differently. The list of changes shows them.`;
  return [...objections.slice(0, MAX_QUESTIONS), { at: inFile(first.at.file), message }];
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

export function inspectWords(rulebooks: RulebookPair): Record<'change' | 'addition', Objection[]> {
  const { active, draft } = rulebooks;
  const { removed, added } = changedDefinitions(rulebooks);
  const addedByWord = new Map(added.map((definition) => [phraseKey(definition.word ?? ''), definition]));
  const addedByPhrase = new Map(added.map((definition) => [phraseKey(definition.phrase), definition]));
  const successors = new Set<Definition>();
  const changes = removed.flatMap(({ phrase, meaning, at }) => {
    // A word may have moved to a row in which it needs a partner.
    const next = addedByPhrase.get(phraseKey(phrase)) ?? addedByWord.get(phraseKey(phrase));
    const was = `was ${describeMeaning(active, meaning)}`;
    if (next === undefined) return [{ phrase, at: inFile(at.file), claim: `${was}, and no longer is` }];
    successors.add(next);
    const { list, field = '', value, open } = next.meaning;
    const isSameKind = list === 'values' && meaning.list === list && meaning.field === field && !open;
    if (isSameKind && value !== meaning.value && isAtLeastAsHeavy(draft, field, value, meaning.value)) return [];
    const now = describeMeaning(draft, next.meaning);
    const claim = was.endsWith(now) ? `is still ${now}, but its row has other settings` : `${was}, and is now ${now}`;
    return [{ phrase, at: next.at, claim }];
  });
  const contradictions = new Contradictions(rulebooks);
  const additions = [...added.filter((word) => !successors.has(word)), ...addedNames(rulebooks)].flatMap((word) => {
    const reason = contradictions.of(word);
    return reason ? [{ ...word, claim: `is now ${describeMeaning(draft, word.meaning)}, but ${reason}` }] : [];
  });
  return { change: grouped(changes), addition: grouped(additions) };
}
