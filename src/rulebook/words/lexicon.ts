import { UNSPACED } from '../../common/quantities/typography.js';

/** Matches one token: a word, one character of a script without spaces, a number with its separators, or a symbol. */
const TOKEN = new RegExp(
  String.raw`[${UNSPACED}]\p{M}*|(?:(?![${UNSPACED}])[\p{L}\p{M}])+|\d+(?:-\d+)*|[\p{S}%#]`,
  'gu',
);
const SPELT_OUT: Readonly<Record<string, string>> = { ä: 'ae', ö: 'oe', ü: 'ue', ß: 'ss' };

/** Longer text is not a name, and would be slow to split. */
export const MAX_PHRASE_LENGTH = 120;
/** A part of a compound, or a stem before an ending, must be this long. Shorter ones match by chance. */
const MIN_PART_LENGTH = 3;
const UNKNOWN_COST = 100;

/** Splits text into tokens, ignoring case, character width, punctuation, umlaut spelling and katakana's long mark. */
function tokensOf(text: string): string[] {
  if (/^[a-z -]*\d*$/i.test(text)) return text.toLowerCase().match(/[a-z]+|\d+/g) ?? [];
  const plain = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[äöüß]/g, (letter) => SPELT_OUT[letter] ?? letter)
    .replace(/(?<=\d) ?[-.,/~–〜] ?(?=\d)/g, '-')
    .replace(/[\p{Cf}\ufe0f]|[ー・、。「」=^|]/gu, (mark) => (/[ー\p{Cf}\ufe0f]/u.test(mark) ? '' : ' '));
  return plain.match(TOKEN) ?? [];
}

/** Two spellings of one word have the same key. */
export const keyOf = (text: string): string => tokensOf(text).join('');

export interface Segment<M> {
  readonly key: string;
  /** Empty for a token that the lexicon does not know. */
  readonly meanings: readonly M[];
}

interface Entry<M> {
  readonly meaning: M;
  readonly endings: readonly string[];
}

/** Words and phrases with their meanings. It finds them in any order, and in compounds whose every part it knows. */
export class Lexicon<M> {
  private readonly entries = new Map<string, Entry<M>[]>();
  private readonly endings = new Set<string>();
  /** The length of the longest word with each prefix. It bounds the search in `split`. */
  private readonly maxLengthByPrefix = new Map<string, number>();

  add(words: readonly string[], meaning: M, endings: readonly string[] = []): void {
    for (const ending of endings) this.endings.add(ending);
    const longestEnding = Math.max(0, ...endings.map(({ length }) => length));
    for (const key of new Set(words.map(keyOf))) {
      const start = key.slice(0, MIN_PART_LENGTH);
      this.maxLengthByPrefix.set(start, Math.max(this.maxLengthByPrefix.get(start) ?? 0, key.length + longestEnding));
      this.entries.set(key, [...(this.entries.get(key) ?? []), { meaning, endings }]);
    }
  }

  keys(): string[] {
    return [...this.entries.keys()];
  }

  /** The meanings of a key. If it has none, those of its stem without an ending such as a plural s. */
  meaningsOf(key: string, mayEnd = (_ending: string): boolean => true): M[] {
    const exact = this.entries.get(key);
    if (exact) return exact.map(({ meaning }) => meaning);
    return [...this.endings]
      .filter((ending) => key.endsWith(ending) && key.length - ending.length >= MIN_PART_LENGTH && mayEnd(ending))
      .flatMap((ending) =>
        (this.entries.get(key.slice(0, -ending.length)) ?? [])
          .filter(({ endings }) => endings.includes(ending))
          .map(({ meaning }) => meaning),
      );
  }

  /**
   * Splits text into the fewest phrases that leave the least unknown. A token is split only if every part is known:
   * "Motorleistung" is two known words, but "snowblower" does not match "blower".
   */
  split(text: string): Segment<M>[] {
    const tokens = tokensOf(text.slice(0, MAX_PHRASE_LENGTH));
    const joined = tokens.join('');
    const tokenAt = new Map<number, string>([[joined.length, '']]);
    tokens.reduce((start, token) => (tokenAt.set(start, token), start + token.length), 0);

    const best = new Map([[joined.length, { cost: 0, segments: [] as Segment<M>[] }]]);
    for (let start = joined.length - 1; start >= 0; start -= 1) {
      const consider = (key: string, meanings: M[], cost: number): void => {
        const rest = best.get(start + key.length);
        if (!rest || rest.cost + cost >= (best.get(start)?.cost ?? Infinity)) return;
        best.set(start, { cost: rest.cost + cost, segments: [{ key, meanings }, ...rest.segments] });
      };
      const maxLength = this.maxLengthByPrefix.get(joined.slice(start, start + MIN_PART_LENGTH)) ?? MIN_PART_LENGTH - 1;
      for (let end = Math.min(joined.length, start + maxLength); end > start; end -= 1) {
        const whole = tokenAt.has(start) && tokenAt.has(end);
        if (!best.has(end) || (!whole && end - start < MIN_PART_LENGTH)) continue;
        const key = joined.slice(start, end);
        const meanings = this.meaningsOf(key, (ending) => !tokenAt.has(end - ending.length));
        if (meanings.length > 0) consider(key, meanings, this.entries.has(key) ? 1 : 1.1);
      }
      const token = tokenAt.get(start);
      if (token) consider(token, [], UNKNOWN_COST * token.length);
    }
    return best.get(0)?.segments ?? [];
  }
}

export const isNumber = ({ key }: Segment<unknown>): boolean => /^[\d-]+$/.test(key);
