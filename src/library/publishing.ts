export { previewDraft, type Preview } from '../previews/preview.js';
