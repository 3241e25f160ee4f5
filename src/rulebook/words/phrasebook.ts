import { UNSPACED } from '../../common/quantities/typography.js';

/** A word of a spaced script, a character of an unspaced one, a number with its inner marks, or a sign. */
const TOKEN = new RegExp(
  String.raw`[${UNSPACED}]\p{M}*|(?:(?![${UNSPACED}])[\p{L}\p{M}])+|\d+(?:-\d+)*|[\p{S}%#]`,
  'gu',
);
const SPELT_OUT: Readonly<Record<string, string>> = { ä: 'ae', ö: 'oe', ü: 'ue', ß: 'ss' };

/** Longer text is no name, and would be slow to take apart. */
export const LONGEST_PHRASE = 120;
/** Shorter words turn up by chance inside others, and before an ending. */
const SHORTEST_PART = 3;
const UNKNOWN_COST = 100;

/** The tokens of a text, without what varies freely: case, width, punctuation, umlauts and katakana's long mark. */
export function tokensOf(text: string): string[] {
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
  /** Empty for a token that the phrasebook does not know. */
  readonly meanings: readonly M[];
}

interface Entry<M> {
  readonly meaning: M;
  readonly endings: readonly string[];
}

/** Words and phrases with their meanings. It finds them in any order, and in compounds whose every part it knows. */
export class Phrasebook<M> {
  private readonly entries = new Map<string, Entry<M>[]>();
  private readonly endings = new Set<string>();
  /** By its first characters, how long a word can be. Most places in a text begin none. */
  private readonly reach = new Map<string, number>();

  add(words: readonly string[], meaning: M, endings: readonly string[] = []): void {
    for (const ending of endings) this.endings.add(ending);
    const longestEnding = Math.max(0, ...endings.map(({ length }) => length));
    for (const key of new Set(words.map(keyOf))) {
      const start = key.slice(0, SHORTEST_PART);
      this.reach.set(start, Math.max(this.reach.get(start) ?? 0, key.length + longestEnding));
      this.entries.set(key, [...(this.entries.get(key) ?? []), { meaning, endings }]);
    }
  }

  keys(): string[] {
    return [...this.entries.keys()];
  }

  /** The meanings of a key as it stands, or else of the word that it is with an ending. */
  meaningsOf(key: string, mayEnd = (_ending: string): boolean => true): M[] {
    const exact = this.entries.get(key);
    if (exact) return exact.map(({ meaning }) => meaning);
    return [...this.endings]
      .filter((ending) => key.endsWith(ending) && key.length - ending.length >= SHORTEST_PART && mayEnd(ending))
      .flatMap((ending) =>
        (this.entries.get(key.slice(0, -ending.length)) ?? [])
          .filter(({ endings }) => endings.includes(ending))
          .map(({ meaning }) => meaning),
      );
  }

  /**
   * The text as the fewest phrases that leave least unknown. A token is unknown as a whole, so that "snowblower"
   * holds no "blower", while "Motorleistung" is two known words.
   */
  split(text: string): Segment<M>[] {
    const tokens = tokensOf(text.slice(0, LONGEST_PHRASE));
    const joined = tokens.join('');
    const tokenAt = new Map<number, string>([[joined.length, '']]);
    tokens.reduce((start, token) => (tokenAt.set(start, token), start + token.length), 0);

    const best = new Map([[joined.length, { cost: 0, segments: [] as Segment<M>[] }]]);
    for (let start = joined.length - 1; start >= 0; start -= 1) {
      const offer = (key: string, meanings: M[], cost: number): void => {
        const rest = best.get(start + key.length);
        if (!rest || rest.cost + cost >= (best.get(start)?.cost ?? Infinity)) return;
        best.set(start, { cost: rest.cost + cost, segments: [{ key, meanings }, ...rest.segments] });
      };
      const reach = this.reach.get(joined.slice(start, start + SHORTEST_PART)) ?? SHORTEST_PART - 1;
      for (let end = Math.min(joined.length, start + reach); end > start; end -= 1) {
        const whole = tokenAt.has(start) && tokenAt.has(end);
        if (!best.has(end) || (!whole && end - start < SHORTEST_PART)) continue;
        const key = joined.slice(start, end);
        const meanings = this.meaningsOf(key, (ending) => !tokenAt.has(end - ending.length));
        if (meanings.length > 0) offer(key, meanings, this.entries.has(key) ? 1 : 1.1);
      }
      const token = tokenAt.get(start);
      if (token) offer(token, [], UNKNOWN_COST * token.length);
    }
    return best.get(0)?.segments ?? [];
  }
}

export const isNumber = ({ key }: Segment<unknown>): boolean => /^[\d-]+$/.test(key);
