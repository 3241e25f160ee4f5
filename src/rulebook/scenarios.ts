import { placed, type Placed } from './problem.js';
import { filesIn, type Files } from './schemas/files.js';
import type { Scenario } from './schemas/scenarios.js';

export type ListedScenario = Placed<Scenario> & { readonly tolerancePercent: number };

export function scenariosIn(files: Files): ListedScenario[] {
  return filesIn(files, 'rules/scenarios/').flatMap(({ path, content }) =>
    placed(path, 'scenarios', content.scenarios).map((scenario) => ({
      ...scenario,
      tolerancePercent: scenario.tolerancePercent ?? content.tolerancePercent,
    })),
  );
}
