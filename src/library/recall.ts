export { countRecalls } from '../recall/count-recalls.js';
export { recallCsv } from '../recall/recall-csv.js';
export { recallAll, recallPage } from '../recall/recall.js';
export type { RecallCount, Recalled, RecallPage, Unjudged } from '../recall/schemas.js';
