import { rulebookFolder } from '../../support/rulebooks.js';

const SCENARIOS = 'rules/scenarios/';

/** Leaves one scenario, so that a test which publishes often does not spend its time on the rest. */
export function keepOneScenario(files) {
  for (const path of Object.keys(files).filter((one) => one.startsWith(SCENARIOS))) {
    files[path].scenarios = files[path].scenarios.filter(({ id }) => id === 'compressor');
    if (files[path].scenarios.length === 0) delete files[path];
  }
}

export const oneScenarioFolder = (edit = (_files) => {}) =>
  rulebookFolder((files) => [keepOneScenario, edit].forEach((one) => one(files)));
