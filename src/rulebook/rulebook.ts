import { Program, type Slice } from '../engine/program.js';
import { readCatalog, type Catalog } from './catalog/catalog.js';
import type { PriceList } from './catalog/price-list.js';
import { gatherDeclarations, type Declarations } from './topics/declarations.js';
import type { RulebookDocument } from './document.js';
import { COUPLING_CONTRACT } from './facts/coupling-facts.js';
import { DRIVE_CONTRACT } from './facts/drive-facts.js';
import { PATH_CONTRACT } from './facts/path-facts.js';
import { WEAR_CONTRACT } from './facts/wear-facts.js';
import type { Files } from './schemas/files.js';
import type { Criterion, SingleSections } from './schemas/topic.js';
import { placeholdersIn } from '../common/messages/placeholders.js';
import { memoize, memoizeByText } from '../common/memoize.js';

export type CompiledRules = Declarations & { readonly program: Program };

/** The compiled rules for drives, or for couplings. */
export interface RuleSet extends CompiledRules, Omit<SingleSections, 'search'> {
  /** The parts of the program that a search runs, so that it derives nothing that only answers show. */
  readonly slices: {
    /** Every check, and what ranks the accepted candidates: under the preference with this id, or under none for "". */
    readonly verdict: (preference: string) => Slice;
    readonly nearestMiss: Slice;
    /** One check, and the facts that its message names. */
    readonly finding: (id: string) => Slice;
    readonly fact: (fact: string) => Slice;
  };
}

/** One compiled revision of the rules and the catalog. It is immutable. */
export interface Rulebook {
  readonly revision: string;
  readonly document: RulebookDocument;
  readonly catalog: Catalog;
  readonly drive: RuleSet & Pick<SingleSections, 'search'>;
  readonly coupling: RuleSet;
  /** Absent where the rulebook has no rules/path/. */
  readonly path?: CompiledRules;
  /** Absent where the rulebook has no rules/wear/. */
  readonly wear?: CompiledRules;
  /** The price list that answers are made with. It is no part of the revision: see `withPrices`. */
  readonly prices?: PriceList;
}

const pricedCopies = memoize((rulebook: Rulebook) => memoize((prices: PriceList) => ({ ...rulebook, prices })));

/** The same revision with a price list, or with none. A list always gives the same object, so caches are kept. */
export function withPrices(rulebook: Rulebook, prices: PriceList | undefined): Rulebook {
  if (prices === rulebook.prices) return rulebook;
  return prices === undefined ? { ...rulebook, prices } : pricedCopies(rulebook)(prices);
}

export type FolderDeclarations = {
  drive: Declarations;
  coupling: Declarations;
  path?: Declarations;
  wear?: Declarations;
};

export function declarationsIn(files: Files, catalog: Catalog): FolderDeclarations {
  const drive = gatherDeclarations(files, 'rules/drive/', DRIVE_CONTRACT, catalog);
  const coupling = gatherDeclarations(files, 'rules/coupling/', COUPLING_CONTRACT, catalog);
  const path = gatherDeclarations(files, 'rules/path/', PATH_CONTRACT, catalog);
  const wear = gatherDeclarations(files, 'rules/wear/', WEAR_CONTRACT, catalog);
  return { drive, coupling, ...(path.topics.length > 0 && { path }), ...(wear.topics.length > 0 && { wear }) };
}

function section<S extends keyof SingleSections>({ topics, folder }: Declarations, name: S): SingleSections[S] {
  const found = topics.find((topic) => topic[name] !== undefined);
  if (found === undefined) throw new Error(`No file in ${folder} has "${name}".`);
  return (found as SingleSections)[name];
}

export function compileRuleSet(declarations: Declarations): RuleSet {
  const { facts, derived, checks } = declarations;
  const ranking = section(declarations, 'ranking');
  const factsIn = (criteria: readonly Criterion[]): string[] => criteria.map(({ fact }) => fact);
  const program = new Program([...facts.values()], derived, checks);
  return {
    ...declarations,
    agreementPercent: section(declarations, 'agreementPercent'),
    ranking,
    blockersNamed: section(declarations, 'blockersNamed'),
    program,
    slices: {
      verdict: memoizeByText((preference) => {
        const preferred = ranking.preferences?.find(({ id }) => id === preference)?.accepted ?? [];
        return program.sliceFor(factsIn([...preferred, ...ranking.accepted]), [...checks.keys()]);
      }),
      nearestMiss: program.sliceFor(factsIn(ranking.nearestMiss), []),
      finding: memoizeByText((id) => {
        const index = checks.findIndex((check) => check.id === id);
        return program.sliceFor(placeholdersIn(checks[index]?.message ?? ''), [index]);
      }),
      fact: memoizeByText((fact) => program.sliceFor([fact], [])),
    },
  };
}

/** Compiles a folder whose rules judge what they are given, and rank nothing. */
function compileChecks(declarations: Declarations): CompiledRules {
  const { facts, derived, checks } = declarations;
  return { ...declarations, program: new Program([...facts.values()], derived, checks) };
}

/**
 * Compiles a document that has passed validation at some time. A stored revision is not validated again, so that a
 * validation step added later cannot stop an old decision from being explained.
 */
export function compileRulebook(
  document: RulebookDocument,
  catalog = readCatalog(document.files),
  { drive, coupling, path, wear } = declarationsIn(document.files, catalog),
): Rulebook {
  return {
    revision: document.revision,
    document,
    catalog,
    drive: { ...compileRuleSet(drive), search: section(drive, 'search') },
    coupling: compileRuleSet(coupling),
    path: path && compileChecks(path),
    wear: wear && compileChecks(wear),
  };
}
