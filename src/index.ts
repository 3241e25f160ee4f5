/** Pitchline as a library. Its plain functions need no store and log nothing; `openPitchline` gives those that do. */
export * from './app/library/batches.js';
export * from './app/library/catalog.js';
export * from './app/library/layout.js';
export * from './app/library/log.js';
export * from './app/library/orders.js';
export * from './app/library/parts.js';
export * from './app/library/prices.js';
export * from './app/library/publishing.js';
export * from './app/library/recall.js';
export * from './app/library/selecting.js';
export * from './app/library/units.js';
export * from './app/library/wear.js';
export * from './app/library/why-not.js';
export * from './app/library/workbook.js';

export { startService, type Service } from './app/http/serve.js';
export { Refusal, type FieldError } from './common/refusal.js';
export { checkRulebook } from './rulebook/validation/validate.js';
export { loadRulebook } from './rulebook/load-rulebook.js';
export { addShippedTranslations, type AddedTranslations } from './rulebook/upgrade/add-translations.js';
export { upgradeFolder, type FolderUpgrade } from './rulebook/upgrade/upgrade-folder.js';
export { runScenarios, type ScenarioReport } from './authoring/publishing/run-scenarios.js';
export { createEngine } from './selection/create-engine.js';
export { openPitchline, type Pitchline, type PitchlineOptions } from './app/pitchline.js';
export { readSettings, type Settings } from './app/settings.js';

export type { Decision } from './decisions/decision.js';
export type { Options } from './app/library/options.js';
export type { Rulebook } from './rulebook/rulebook.js';
