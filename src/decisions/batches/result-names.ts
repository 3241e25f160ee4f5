/** What a result file calls its columns and the outcomes of its rows. */
import type { Code } from '../../common/messages/english.js';
import type { BatchKind } from './kinds.js';

const HEADING = 'result-file.heading.';

type IdIn<C> = C extends `${typeof HEADING}${infer Id}` ? Id : never;

/** Names a result column in any language. */
export type ResultId = IdIn<Code>;

export const headingCode = (id: ResultId): Code => `${HEADING}${id}`;

const SELECTION_STATUSES = ['selected', 'nothing-fits', 'error'] as const;
export const STATUSES = {
  drives: SELECTION_STATUSES,
  couplings: SELECTION_STATUSES,
  chains: ['replace', 'within-limit', 'wear-not-judged', 'nothing-fits', 'error'],
} as const;
export type Status = (typeof STATUSES)[BatchKind][number];

export const statusCode = (status: Status): Code => `result-file.status.${status}`;
