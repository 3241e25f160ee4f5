import { groupsOf } from './groups.js';
import { enter, type Finalists } from './ranking.js';
import { isAccepted, type Candidate, type Search } from './search.js';
import type { Family } from './subject.js';

/** A search that is under way. What it found before it met a new pattern still holds when it is run again. */
export class Round {
  count = 0;
  readonly finalists: Finalists = new Map();
  /** Only remedies need every candidate. Once one is accepted, only the best of each member of each product is kept. */
  misses: Candidate[] | undefined = [];
  readonly #groups: ReturnType<typeof groupsOf>;
  #next: IteratorResult<[Family, ...Family[]]>;

  constructor(families: Iterable<Family>) {
    this.#groups = groupsOf(families);
    this.#next = this.#groups.next();
  }

  /** False if it had to stop for the engine to be asked: verdicts that it has yet to give read as rejections. */
  finish(search: Search): boolean {
    for (; this.#next.done !== true; this.#next = this.#groups.next()) {
      const group = this.#next.value;
      const candidates = this.misses ? search.judgeAll(group) : search.judgeBest(group);
      this.count += group.length * group[0].members.length;
      enter(this.finalists, candidates);
      if (this.misses && candidates.some(isAccepted)) this.misses = undefined;
      this.misses?.push(...candidates);
    }
    return true;
  }
}
