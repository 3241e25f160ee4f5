/** What the inspections return, and how they reduce many failing test cases to one objection for each edit. */
import type { Place } from '../../rulebook/problem.js';
import { keyOfSubstance, type Substance } from './digests.js';

/** A refusal, a question or a warning, with the place in the draft that it is about. */
export interface Objection {
  readonly at: Place;
  readonly message: string;
}

export interface Question extends Objection {
  readonly substance: Substance;
}

/** A part of a question. */
export interface Reason {
  readonly text: string;
  readonly substance: Substance;
}

export const reason = (code: string, text: string, about?: object): Reason => ({ text, substance: { code, ...about } });

export const placeKey = ({ file, place }: Place): string => `${file} ${place}`;

/** More objections of one kind than this are given as one, so that an imported list cannot bury the others. */
const MAX_ALIKE = 10;

/** `entries` names what they are about, such as "articles". */
export function abridgedRefusals(objections: readonly Objection[], entries: string): Objection[] {
  const [first] = objections;
  if (first === undefined || objections.length <= MAX_ALIKE) return [...objections];
  return [{ at: first.at, message: `${first.message} The like holds for ${objections.length - 1} more ${entries}.` }];
}

/** The one question has the substance of them all, so accepting it covers exactly those. */
export function abridged(questions: readonly Question[], entries: string): Question[] {
  if (questions.length <= MAX_ALIKE) return [...questions];
  const substance = { code: 'several', all: questions.map((question) => keyOfSubstance(question.substance)).sort() };
  return abridgedRefusals(questions, entries).map((objection) => ({ ...objection, substance }));
}

export interface CaseGroup<Detail> {
  readonly productIds: Set<string>;
  minRatio: number;
  maxRatio: number;
  /** Describes the first test case that reached `maxRatio`. */
  worst: Detail;
}

/** Groups failing test cases by a key that identifies the edit behind them. */
export class CaseGroups<Detail> {
  readonly byKey = new Map<string, CaseGroup<Detail>>();

  /** `ratio` says how bad the case is. `describe` is called at once, and only if the case is the worst so far. */
  add(key: string, productId: string, describe: () => Detail, ratio = 1): void {
    const group = this.byKey.get(key) ?? { productIds: new Set(), minRatio: ratio, maxRatio: ratio, worst: describe() };
    if (ratio > group.maxRatio * (1 + 1e-4)) [group.maxRatio, group.worst] = [ratio, describe()];
    group.minRatio = Math.min(group.minRatio, ratio);
    group.productIds.add(productId);
    this.byKey.set(key, group);
  }

  merge(other: CaseGroups<Detail>): void {
    for (const [key, { productIds, minRatio, maxRatio, worst }] of other.byKey) {
      for (const id of productIds) for (const ratio of [maxRatio, minRatio]) this.add(key, id, () => worst, ratio);
    }
  }
}
