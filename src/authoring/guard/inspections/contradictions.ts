/** Finds what a new word contradicts: a refusal, a question, a heavier meaning, or a heading for another field. */
import { quote } from '../../../common/quantities/quote.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import type { Field } from '../../../rulebook/topics/fields.js';
import { listWordsOf, type HeadingReading } from '../../../rulebook/words/list-words.js';
import { lazy, memoizeByText } from '../../../common/memoize.js';
import { readValue } from '../../../rulebook/words/read-value.js';
import { inputsOf, phraseKey, wordFinder, type Definition, type Meaning } from '../changes/definitions.js';
import type { RulebookPair } from '../changes/edits.js';
import { describeMeaning, gistOf, isAtLeastAsHeavy, isLoadField } from '../changes/meanings.js';
import { reason, type Reason } from '../objections.js';

const SUBJECTS = ['drive', 'coupling'] as const;

/** The terms whose words can only raise a question. */
const QUESTIONING_TERMS = ['doubtful', 'not', 'gearbox', 'extreme', 'nameplate', 'output', 'frequency'];

/** The terms that give their words a meaning. Any other term makes a reader pass over its words. */
const MEANINGFUL_TERMS = ['yes', 'no', 'percent', 'pitches', 'minus', 'range', 'unit', 'inch-units', 'label', 'ditto'];

function speaksOfDuty({ list, field, means }: Meaning): boolean {
  return list === 'terms' ? QUESTIONING_TERMS.includes(String(means)) : field !== 'reference' && list !== 'numbers';
}

/** Compares new words with what the active revision makes of them, as a whole or in part. */
export class Contradictions {
  readonly #finderFor = memoizeByText((field) =>
    wordFinder(this.rulebooks.active, ({ list, field: other }) =>
      other === field
        ? /^(values|questions|refusals|numbers)$/.test(list)
        : list === 'values' && [field, other].every(isLoadField),
    ),
  );
  readonly #dutyWords = lazy(() => wordFinder(this.rulebooks.active, speaksOfDuty));

  constructor(private readonly rulebooks: RulebookPair) {}

  /** Completes "the new word is …, but …". Undefined if it contradicts nothing. */
  of({ phrase, meaning }: Definition): Reason | undefined {
    if (meaning.list === 'values') return this.#ofValue(phrase, meaning);
    if (speaksOfDuty(meaning)) return meaning.list === 'headings' ? this.#ofHeading(phrase, meaning) : undefined;
    const known = this.#dutyWords()(phrase).find(
      (word) => phraseKey(word.phrase) === phraseKey(phrase) || /^(values|questions|refusals)$/.test(word.meaning.list),
    );
    const isAboutColumns = meaning.list === 'headings' || meaning.field === undefined;
    const isPassedOver = meaning.list === 'terms' && !MEANINGFUL_TERMS.includes(String(meaning.means));
    return (
      (meaning.list === 'numbers' ? this.#ofValue(phrase, meaning) : undefined) ??
      (isPassedOver
        ? reason('passed-over', 'a duty that has this word would then be sized as if it were not there')
        : undefined) ??
      (known && this.#until(phrase, known)) ??
      (isAboutColumns ? this.#ofHeading(phrase, meaning) : undefined)
    );
  }

  #until(phrase: string, known: Omit<Definition, 'at'>): Reason {
    const { active } = this.rulebooks;
    const part = phraseKey(known.phrase) === phraseKey(phrase) ? undefined : known.phrase;
    const text = `until now ${part === undefined ? 'it' : quote(part)} was ${describeMeaning(active, known.meaning)}`;
    return reason('known-word', text, { part, was: gistOf(active, known.meaning) });
  }

  #ofHeading(phrase: string, { list, field }: Meaning): Reason | undefined {
    const { active, draft } = this.rulebooks;
    const isNewField = list === 'headings' && !inputsOf(active).some((input) => input.field === field);
    for (const subject of SUBJECTS) {
      const read = (rulebook: Rulebook): HeadingReading =>
        listWordsOf(rulebook.catalog, rulebook[subject].inputs).heading(phrase);
      const [was, is] = [read(active), read(draft)];
      // A new input may make a heading ambiguous. That raises a question in a list, which is safe.
      if (is.kind === 'ambiguous' && (was.kind !== 'field' || isNewField)) continue;
      const now = is.kind === 'field' ? is.field.field : undefined;
      if (was.kind === 'field' && was.field.field !== 'reference' && was.field.field !== now)
        return this.#until(phrase, { phrase, meaning: { list: 'headings', field: was.field.field } });
      const isOffered = was.kind === 'ambiguous' && was.fields.some((offered) => offered.field === now);
      const isOpen = was.kind === 'ambiguous' && was.fields.length === 0 && now !== undefined && now !== 'reference';
      if (was.kind === 'ambiguous' && !isNewField && !isOffered && !isOpen)
        return reason('ambiguous-heading', 'until now a column with that heading raised a question');
    }
    const [gearbox] = isNewField ? [] : this.#dutyWords()(phrase).filter(({ meaning }) => meaning.means === 'gearbox');
    if (gearbox === undefined) return undefined;
    const text = `${quote(gearbox.phrase)} is a word for a gearbox, which raised a question until now`;
    return reason('gearbox', text, { part: gearbox.phrase });
  }

  #ofValue(phrase: string, { field = '', value, open }: Meaning): Reason | undefined {
    const { active, draft } = this.rulebooks;
    for (const subject of SUBJECTS) {
      const inputIn = (rulebook: Rulebook): Field | undefined =>
        rulebook[subject].inputs.find((input) => input.field === field);
      const [before, after] = [active, draft].map((rulebook) => {
        const input = inputIn(rulebook);
        const reading = input && readValue(phrase, input, rulebook[subject].inputs);
        return reading && 'value' in reading ? reading : undefined;
      });
      if (before?.implies && after && !after.implies)
        return reason('implied', `until now it set ${before.implies.field} too`, { field: before.implies.field });
      // A word that contradicts a known one may be read as before, or not at all, so its declared value counts.
      const isOffered = inputIn(draft)?.values?.includes(String(value));
      const [was, is] = [before?.value, isOffered ? value : after?.value];
      if (is === undefined || inputIn(active) === undefined) continue;
      const whole: Omit<Definition, 'at'> = {
        phrase,
        meaning: { list: 'values', field, value: typeof was === 'number' ? String(was) : was },
      };
      const known = (was === undefined ? this.#finderFor(field)(phrase) : [whole]).find(({ meaning }) => {
        if (meaning.list === 'refusals') return true;
        if (meaning.list === 'numbers') return meaning.number !== is;
        // A question offers its heaviest choice first.
        const candidates = meaning.choices ?? [was ?? meaning.value, meaning.orElse];
        const offered = inputsOf(active).find((input) => input.field === meaning.field)?.values;
        const heaviest = candidates.find((choice) => offered?.includes(String(choice)) ?? true);
        return heaviest !== undefined && !isAtLeastAsHeavy(draft, field, is, heaviest);
      });
      if (known) return this.#until(phrase, known);
      if (open && !this.#finderFor(field)(String(is)).some(({ meaning }) => meaning.open))
        return reason('open', 'it is open, so that unknown words beside it would raise no question');
    }
    return undefined;
  }
}
