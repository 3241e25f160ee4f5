import type { Placed } from './declarations.js';
import { filesIn, type Files } from './schemas/files.js';
import type { Scenario } from './schemas/scenarios.js';

export type ListedScenario = Placed<Scenario> & { readonly tolerancePercent: number };

export function scenariosIn(files: Files): ListedScenario[] {
  return filesIn(files, 'rules/scenarios/').flatMap(({ path, content }) =>
    content.scenarios.map((scenario, index) => ({
      ...scenario,
      tolerancePercent: scenario.tolerancePercent ?? content.tolerancePercent,
      at: { file: path, place: `scenarios[${index}]` },
    })),
  );
}
