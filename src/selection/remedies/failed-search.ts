import type { Candidate } from '../candidate.js';
import type { Duty } from '../duty.js';
import type { SearchSpace } from '../search-space.js';
import type { Search } from '../search.js';

/** A search in which every candidate was rejected. */
export interface FailedSearch<Identity = unknown> {
  readonly space: SearchSpace<Identity>;
  readonly duty: Duty;
  readonly search: Search;
  readonly candidates: readonly Candidate[];
}
