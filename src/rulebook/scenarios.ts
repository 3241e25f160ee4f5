import { readChainName } from '../common/quantities/read-chain-name.js';
import type { Catalog } from './catalog/catalog.js';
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

/** The chains and couplings that a scenario names and the catalog lacks. Such a scenario cannot pass. */
export function missingProductsOf({ duty, expect, reasons = [] }: Scenario, catalog: Catalog): unknown[] {
  const parts: readonly { chain?: unknown; coupling?: unknown }[] = [duty, expect ?? {}, ...reasons];
  const isChain = (name: unknown): boolean => 'value' in readChainName(name, catalog.naming);
  const isCoupling = (name: unknown): boolean => catalog.couplings.couplings.some(({ id }) => id === String(name));
  return parts.flatMap(({ chain, coupling }) => [
    ...(chain === undefined || isChain(chain) ? [] : [chain]),
    ...(coupling === undefined || isCoupling(coupling) ? [] : [coupling]),
  ]);
}
