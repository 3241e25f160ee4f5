/** Asks about words that lose or change their meaning, and about new words that contradict the known ones. */
import { quote } from '../../../common/quantities/quote.js';
import type { Literal } from '../../../engine/operators.js';
import { lineageOf } from '../../../rulebook/catalog/inheritance.js';
import { capitalize } from '../../../rulebook/editing/paths.js';
import { inFile } from '../../../rulebook/problem.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import type { Field } from '../../../rulebook/topics/fields.js';
import { listWordsOf, type HeadingReading } from '../../../rulebook/words/list-words.js';
import { lazy, memoize } from '../../../rulebook/words/memoize.js';
import { readValue } from '../../../rulebook/words/read-value.js';
import { changedDefinitions, choiceNames, inputsOf, phraseKey, wordFinder } from '../changes/definitions.js';
import type { Definition, Meaning } from '../changes/definitions.js';
import type { RulebookPair } from '../changes/edits.js';
import type { Objection } from '../objections.js';
import { labelOf, shortList, valueText } from '../wording.js';

const MAX_QUESTIONS = 12;
const SUBJECTS = ['drive', 'coupling'] as const;

/** The terms whose words can only raise a question. Those of any other term may make a reader pass over them. */
const QUESTIONING_TERMS = ['doubtful', 'not', 'gearbox', 'extreme', 'nameplate', 'output'];

function speaksOfDuty({ list, field, means }: Meaning): boolean {
  return list === 'terms' ? QUESTIONING_TERMS.includes(String(means)) : field !== 'reference' && list !== 'numbers';
}

/** Completes "the word is …". */
function describe(rulebook: Rulebook, { list, field, value, number, means }: Meaning): string {
  const input = inputsOf(rulebook).find((candidate) => candidate.field === field);
  const name = `the ${input ? labelOf(input) : field}`;
  const load = input?.valuesFrom === 'machines' && rulebook.catalog.loadOf.get(String(value));
  if (list === 'headings') return `a heading for ${name}`;
  if (list === 'values') return load ? `a machine with a ${load} load` : `read as ${name} "${valueText(value)}"`;
  if (means === 'blank') return `read as a blank${field === undefined ? '' : ` for ${name}`}`;
  if (list === 'questions') return `met with a question about ${name}`;
  if (list === 'refusals') return `refused as ${name}`;
  const scope = field === undefined ? '' : ` for ${name}`;
  return list === 'numbers' ? `read as ${number}${scope}` : `a word of the kind "${means}"${scope}`;
}

/** A machine stands for a load class, so the words of each field bear on the other. */
const isLoadField = (field: unknown): boolean => field === 'load' || field === 'machine';

/** Whether a duty with the value `is` can never get a lighter chain than one with the value `was`. */
export function isAtLeastAsHeavy({ catalog, drive }: Rulebook, field: string, is: unknown, was: unknown): boolean {
  const loads = drive.inputs.find((input) => input.field === 'load')?.values ?? [];
  const weightOf = (value: unknown): number => loads.indexOf(catalog.loadOf.get(String(value)) ?? String(value));
  if (isLoadField(field)) return weightOf(was) >= 0 && weightOf(is) >= weightOf(was);
  return is === was || (field === 'series' && lineageOf(String(is), catalog.series).some(({ id }) => id === was));
}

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

/** Compares new words with what the active revision makes of them, as a whole or in part. */
class Contradictions {
  readonly #finderFor = memoize((field) =>
    wordFinder(this.rulebooks.active, ({ list, field: other }) =>
      other === field
        ? /^(values|questions|refusals)$/.test(list)
        : list === 'values' && [field, other].every(isLoadField),
    ),
  );
  readonly #dutyWords = lazy(() => wordFinder(this.rulebooks.active, speaksOfDuty));

  constructor(private readonly rulebooks: RulebookPair) {}

  /** Completes "the new word is …, but …". Undefined if it contradicts nothing. */
  of({ phrase, meaning }: Definition): string | undefined {
    if (meaning.list === 'values') return this.#ofValue(phrase, meaning);
    if (speaksOfDuty(meaning)) return meaning.list === 'headings' ? this.#ofHeading(phrase, meaning) : undefined;
    if (meaning.means === 'blank' && meaning.field !== undefined)
      return 'a duty that gives it would then be sized for the default, with no question';
    const known = this.#dutyWords()(phrase).find(
      (word) => phraseKey(word.phrase) === phraseKey(phrase) || /^(values|questions|refusals)$/.test(word.meaning.list),
    );
    const isAboutColumns = meaning.list === 'headings' || meaning.field === undefined;
    const reread = meaning.list === 'numbers' ? this.#ofValue(phrase, meaning) : undefined;
    return (
      reread ?? (known && this.#until(phrase, known)) ?? (isAboutColumns ? this.#ofHeading(phrase, meaning) : undefined)
    );
  }

  #until(phrase: string, known: Omit<Definition, 'at'>): string {
    const subject = phraseKey(known.phrase) === phraseKey(phrase) ? 'it' : quote(known.phrase);
    return `until now ${subject} was ${describe(this.rulebooks.active, known.meaning)}`;
  }

  #ofHeading(phrase: string, { list, field }: Meaning): string | undefined {
    const { active, draft } = this.rulebooks;
    const isNewField = list === 'headings' && !inputsOf(active).some((input) => input.field === field);
    for (const subject of SUBJECTS) {
      const read = (rulebook: Rulebook): HeadingReading =>
        listWordsOf(rulebook.catalog, rulebook[subject].inputs).heading(phrase);
      const [was, is] = [read(active), read(draft)];
      if (is.kind === 'ambiguous') continue;
      const now = is.kind === 'field' ? is.field.field : undefined;
      if (was.kind === 'field' && was.field.field !== 'reference' && was.field.field !== now)
        return this.#until(phrase, { phrase, meaning: { list: 'headings', field: was.field.field } });
      const isOffered = was.kind === 'ambiguous' && was.fields.some((offered) => offered.field === now);
      const isOpen = was.kind === 'ambiguous' && was.fields.length === 0 && now !== undefined && now !== 'reference';
      if (was.kind === 'ambiguous' && !isNewField && !isOffered && !isOpen)
        return 'until now a column with that heading raised a question';
    }
    return undefined;
  }

  #ofValue(phrase: string, { field = '', open }: Meaning): string | undefined {
    const { active, draft } = this.rulebooks;
    for (const subject of SUBJECTS) {
      const inputIn = (rulebook: Rulebook): Field | undefined =>
        rulebook[subject].inputs.find((input) => input.field === field);
      const read = (rulebook: Rulebook): Literal | undefined => {
        const input = inputIn(rulebook);
        const reading = input && readValue(phrase, input, rulebook[subject].inputs);
        return reading && 'value' in reading ? reading.value : undefined;
      };
      const [was, is] = [read(active), read(draft)];
      if (is === undefined || inputIn(active) === undefined) continue;
      const whole: Omit<Definition, 'at'> = {
        phrase,
        meaning: { list: 'values', field, value: typeof was === 'number' ? String(was) : was },
      };
      const known = (was === undefined ? this.#finderFor(field)(phrase) : [whole]).find(({ meaning }) => {
        if (meaning.list === 'refusals') return true;
        // A question offers its heaviest choice first.
        const candidates = meaning.choices ?? [was ?? meaning.value, meaning.orElse];
        const offered = inputsOf(active).find((input) => input.field === meaning.field)?.values;
        const heaviest = candidates.find((choice) => offered?.includes(String(choice)) ?? true);
        return heaviest !== undefined && !isAtLeastAsHeavy(draft, field, is, heaviest);
      });
      if (known) return this.#until(phrase, known);
      if (open && !this.#finderFor(field)(String(is)).some(({ meaning }) => meaning.open))
        return 'it is open, so that unknown words beside it would raise no question';
    }
    return undefined;
  }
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
    const was = `was ${describe(active, meaning)}`;
    if (next === undefined) return [{ phrase, at: inFile(at.file), claim: `${was}, and no longer is` }];
    successors.add(next);
    const { list, field = '', value, open } = next.meaning;
    const isSameKind = list === 'values' && meaning.list === list && meaning.field === field && !open;
    if (isSameKind && value !== meaning.value && isAtLeastAsHeavy(draft, field, value, meaning.value)) return [];
    const now = describe(draft, next.meaning);
    const claim = was.endsWith(now) ? `is still ${now}, but its row has other settings` : `${was}, and is now ${now}`;
    return [{ phrase, at: next.at, claim }];
  });
  const contradictions = new Contradictions(rulebooks);
  const additions = [...added.filter((word) => !successors.has(word)), ...addedNames(rulebooks)].flatMap((word) => {
    const reason = contradictions.of(word);
    return reason ? [{ ...word, claim: `is now ${describe(draft, word.meaning)}, but ${reason}` }] : [];
  });
  return { change: grouped(changes), addition: grouped(additions) };
}
