/** Pitchline as a library. Its plain functions need no store and log nothing; `openPitchline` gives those that do. */
export * from './library/batches.js';
export * from './library/layout.js';
export * from './library/log.js';
export * from './library/publishing.js';
export * from './library/recall.js';
export * from './library/selecting.js';
export * from './library/units.js';
export * from './library/workbook.js';

export { startService, type Service } from './http/serve.js';
export { Refusal, type FieldError } from './problems/refusal.js';
export { checkRulebook } from './rulebook/gate/gate.js';
export { loadRulebook } from './rulebook/load-rulebook.js';
export { upgradeFolder, type FolderUpgrade } from './rulebook/upgrade/upgrade-folder.js';
export { runScenarios, type ScenarioReport } from './scenarios/run-scenarios.js';
export { openPitchline, type Pitchline, type PitchlineOptions } from './service/pitchline.js';
export { readSettings, type Settings } from './settings/settings.js';

export type { Decision } from './audit/decision.js';
export type { Options } from './library/options.js';
export type { Rulebook } from './rulebook/rulebook.js';
