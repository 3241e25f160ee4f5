export { listWordsOf } from './words/list-words.js';
