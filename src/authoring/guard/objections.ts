import type { Place } from '../../rulebook/problem.js';

/** A refusal or a question, before its place is named. */
export interface Remark {
  readonly at: Place;
  readonly message: string;
}

export const keyOfPlace = ({ file, place }: Place): string => `${file} ${place}`;

export interface Gathered<Told> {
  readonly articles: Set<string>;
  least: number;
  most: number;
  /** Of the first probe at which it was worst. */
  told: Told;
}

/** Many probes show one edit. This keeps one entry for each, with the articles that it touches and its worst case. */
export class Gathering<Told> {
  readonly entries = new Map<string, Gathered<Told>>();

  add(key: string, article: string, size: number, tell: () => Told): void {
    const entry = this.entries.get(key) ?? { articles: new Set<string>(), least: size, most: size, told: tell() };
    if (size > entry.most * (1 + 1e-4)) [entry.most, entry.told] = [size, tell()];
    entry.least = Math.min(entry.least, size);
    entry.articles.add(article);
    this.entries.set(key, entry);
  }

  /** A pass may be thrown away and run again, so it gathers on its own, and is taken in once it stands. */
  take(other: Gathering<Told>): void {
    for (const [key, { articles, least, most, told }] of other.entries) {
      for (const article of articles) for (const size of [most, least]) this.add(key, article, size, () => told);
    }
  }
}
