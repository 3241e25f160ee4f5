/** Chooses the products that each scenario runs with. In an own range, the shipped scenarios keep the shipped products. */
import { readChainName } from '../../common/quantities/read-chain-name.js';
import { factsOf } from '../../engine/conditions.js';
import { readCatalog, type Catalog } from '../../rulebook/catalog/catalog.js';
import { withProductsOf } from '../../rulebook/catalog/products.js';
import { documentOf } from '../../rulebook/document.js';
import { withValue } from '../../rulebook/editing/paths.js';
import { memoizeByRevision } from '../../rulebook/memoize-by-revision.js';
import { jsonEqual } from '../../rulebook/merging/json.js';
import { entriesIn, namesIn, type Json } from '../../rulebook/renaming/names.js';
import { compileRulebook, declarationsIn, type Rulebook } from '../../rulebook/rulebook.js';
import { scenariosIn, type ListedScenario } from '../../rulebook/scenarios.js';
import { isOwnRange, type Files } from '../../rulebook/schemas/files.js';
import type { Scenario } from '../../rulebook/schemas/scenarios.js';
import type { Check } from '../../rulebook/schemas/topic.js';
import { factsBehind } from '../../rulebook/topics/declarations.js';
import { nearestRelease } from '../../rulebook/upgrade/releases.js';

/** Gives each shipped product the values that the own product of the nearest pitch has in these columns. */
function withBorrowedValues(files: Files, own: Files, list: 'chains' | 'couplings', columns: readonly string[]): Files {
  const file = `catalog/${list}.json`;
  const products = entriesIn(files, file, list).map((product) => {
    const distance = ({ id, pitchMm = Infinity }: Json): number =>
      id === product.id ? -1 : Math.abs(Number(pitchMm) - Number(product.pitchMm ?? 0));
    const lenders = entriesIn(own, file, list).sort((a, b) => distance(a) - distance(b));
    const values = columns.map((fact): [string, unknown] => [fact, lenders.find((lender) => fact in lender)?.[fact]]);
    return { ...Object.fromEntries(values), ...product };
  });
  return withValue(files, [file, list], products);
}

/**
 * An own range's rules with the shipped products, which have no values in the firm's own columns. So the firm's checks
 * on those columns, or on its products by name, are left out. A shipped check that now reads one gets a borrowed value.
 */
export function withShippedProducts(own: Files, shipped: Files): Files {
  const shippedNames = namesIn(shipped);
  const isShipped = (space: string, name: string): boolean =>
    shippedNames.some((item) => item.space === space && item.name === name);
  let files = withProductsOf(own, shipped);
  const declarations = declarationsIn(files, readCatalog(files));
  for (const [list, rules] of [
    ['chains', declarations.drive],
    ['couplings', declarations.coupling],
  ] as const) {
    const shippedColumns = entriesIn(shipped, `catalog/${list}.json`, 'columns').map(({ fact }) => fact);
    const columnsBehind = (check: Check): string[] =>
      factsBehind(check, rules).filter(
        (fact) => rules.facts.get(fact)?.origin === 'catalog' && !shippedColumns.includes(fact),
      );
    const namesProduct = ({ require }: Check): boolean =>
      factsOf(require).some((fact) => rules.facts.get(fact)?.product && rules.facts.get(fact)?.type === 'choice');
    const leftOut = rules.checks.filter(
      (check) => !isShipped('check', check.id) && (columnsBehind(check).length > 0 || namesProduct(check)),
    );
    for (const { id, at } of leftOut) {
      const others = entriesIn(files, at.file, 'checks').filter((check) => check.id !== id);
      files = withValue(files, [at.file, 'checks'], others);
    }
    const needed = rules.checks.filter((check) => !leftOut.includes(check)).flatMap(columnsBehind);
    if (needed.length > 0) files = withBorrowedValues(files, own, list, needed);
  }
  return files;
}

/** For each chain and coupling that a scenario names, whether the catalog has it. */
function productsFound({ duty, expect, reasons = [] }: Scenario, catalog: Catalog): boolean[] {
  const parts: readonly { chain?: unknown; coupling?: unknown }[] = [duty, expect ?? {}, ...reasons];
  return parts.flatMap(({ chain, coupling }) => [
    ...(chain === undefined ? [] : ['value' in readChainName(chain, catalog.naming)]),
    ...(coupling === undefined
      ? []
      : [catalog.couplings.couplings.some(({ id }) => id === coupling || Number(id) === coupling)]),
  ]);
}

export interface ScenarioRun extends ListedScenario {
  /** The rulebook that it runs on: the scenario's own, or else its rules with the shipped products. */
  readonly rulebook: Rulebook;
  readonly withShippedProducts: boolean;
}

const claimsOf = ({ duty, expect, reasons = [] }: Scenario): unknown => [duty, expect, reasons];

/** Makes a function that gives the rulebook on which a scenario runs. */
const rulebookChooser = memoizeByRevision(async (own: Rulebook): Promise<(scenario: Scenario) => Rulebook> => {
  if (!isOwnRange(own.document.files)) return () => own;
  const { files } = await nearestRelease(own.document.files);
  const standIn = compileRulebook(documentOf(withShippedProducts(own.document.files, files)));
  const shipped = scenariosIn(files);
  return (scenario) => {
    const original = shipped.find(({ id }) => id === scenario.id);
    if (original === undefined) return own;
    // A shipped scenario that was rewritten for products of the range has become the firm's own.
    const found = productsFound(scenario, own.catalog);
    const isRewritten = !jsonEqual(claimsOf(original), claimsOf(scenario));
    return isRewritten && found.length > 0 && !found.includes(false) ? own : standIn;
  };
});

export async function scenarioRunsOf(own: Rulebook): Promise<ScenarioRun[]> {
  const rulebookFor = await rulebookChooser(own);
  return scenariosIn(own.document.files).map((scenario) => {
    const rulebook = rulebookFor(scenario);
    return { ...scenario, rulebook, withShippedProducts: rulebook.drive !== own.drive };
  });
}

/** The scenarios of `author` that cannot pass on `target`, because they name a product which they would not find there. */
export async function orphanedScenarios(author: Rulebook, target: Rulebook): Promise<ListedScenario[]> {
  const rulebookFor = await rulebookChooser(target);
  return scenariosIn(author.document.files).filter((scenario) =>
    productsFound(scenario, rulebookFor(scenario).catalog).includes(false),
  );
}
