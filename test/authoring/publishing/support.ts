import { rulebookFolder } from '../../support/rulebooks.js';

const SCENARIOS = 'rules/scenarios/';

/** Keeps only one scenario, so that tests which publish often stay quick. */
export function keepOneScenario(files) {
  for (const path of Object.keys(files).filter((file) => file.startsWith(SCENARIOS))) {
    files[path].scenarios = files[path].scenarios.filter(({ id }) => id === 'compressor');
    if (files[path].scenarios.length === 0) delete files[path];
  }
}

export const oneScenarioFolder = (edit = (_files) => {}) =>
  rulebookFolder((files) => [keepOneScenario, edit].forEach((apply) => apply(files)));
