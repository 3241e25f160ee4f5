export { openBatch, type Batch, type BatchRow } from '../batches/batch.js';
