import type { Program } from '../../engine/program.js';
import { readCatalog, type Catalog } from '../catalog.js';
import type { Declarations } from '../declarations.js';
import { documentOf, type RulebookDocument } from '../document.js';
import { locate } from '../locate.js';
import { refuseRulebook, type Problem } from '../problem.js';
import { compileDeclarations, declarationsIn, type FolderDeclarations, type Rulebook } from '../rulebook.js';
import type { Files } from '../schemas/files.js';
import { checkCatalog } from './check-catalog.js';
import { findChainSlips } from './check-chains.js';
import { checkCopies } from './check-copies.js';
import { checkGuard } from './check-guard.js';
import { checkLogic } from './check-logic.js';
import { checkRules } from './check-rules.js';
import { checkScenarios, findScenarioSlips } from './check-scenarios.js';
import { checkFormat, checkShape, checkSize } from './check-shape.js';
import { checkSources } from './check-sources.js';
import { checkTableRows } from './check-tables.js';
import { checkWords } from './check-words.js';
import { findFormulaSlips } from './formula-slips.js';
import { findUnguardedInputs } from './optional-inputs.js';

/** One slip can break hundreds of places, and the first ones show it. */
const MOST_PROBLEMS = 100;

export interface GateResult {
  readonly problems: readonly Problem[];
  /** What format 2 refuses and format 1 let pass, in a rulebook of format 1. */
  readonly warnings: readonly Problem[];
  /** Absent only where the files are too large to look at. */
  readonly document?: RulebookDocument;
  /** Present only where there are no problems. */
  readonly rulebook?: Rulebook;
}

function checkReferences(files: Files, catalog: Catalog, { drive, coupling, path }: FolderDeclarations): Problem[] {
  const sharedIds = coupling.checks.filter(({ id, title }) =>
    drive.checks.some((check) => check.id === id && check.title !== title),
  );
  return [
    ...[drive, coupling, ...(path ? [path] : [])].flatMap(checkRules),
    // The audit log counts and searches by id alone, so an id must mean one thing.
    ...sharedIds.map(({ at, id }) => ({
      ...at,
      message: `A drive check with another title already has the id "${id}".`,
    })),
    ...checkSources(files),
    ...checkCatalog(files, catalog, drive),
    ...checkScenarios(files),
  ];
}

function ruleSetsOf({ drive, coupling, path }: Rulebook): (Declarations & { program: Program })[] {
  return [drive, coupling, ...(path ? [path] : [])];
}

function findSlips(rulebook: Rulebook): Problem[] {
  const slips = [...findChainSlips(rulebook.catalog), ...findScenarioSlips(rulebook.document.files)];
  for (const rules of ruleSetsOf(rulebook)) {
    slips.push(...findFormulaSlips(rules), ...findUnguardedInputs(rules, rules.program));
  }
  return slips;
}

/** The one gate that every rulebook passes, from files or over the API. Each stage counts on the one before. */
export async function checkRulebook(files: Files): Promise<GateResult> {
  const tooLarge = checkSize(files);
  if (tooLarge.length > 0) return { problems: tooLarge, warnings: [] };
  const document = documentOf(files);
  const named = (found: readonly Problem[]): Problem[] =>
    found.slice(0, MOST_PROBLEMS).map((one) => locate(document.files, one));
  for (const stage of [checkShape, checkFormat, checkTableRows, checkCopies]) {
    const problems = stage(document.files);
    if (problems.length > 0) return { problems: named(problems), warnings: [], document };
  }
  const catalog = readCatalog(document.files);
  const declarations = declarationsIn(document.files, catalog);
  const badReferences = checkReferences(document.files, catalog, declarations);
  if (badReferences.length > 0) return { problems: named(badReferences), warnings: [], document };
  const rulebook = compileDeclarations(document, catalog, declarations);
  const found = [...checkWords(rulebook), ...checkGuard(rulebook)];
  for (const rules of ruleSetsOf(rulebook)) found.push(...checkLogic(rules, rules.program));
  const slips = findSlips(rulebook);
  const [problems, warnings] = document.format === 1 ? [named(found), named(slips)] : [named([...found, ...slips]), []];
  return { problems, warnings, document, ...(problems.length === 0 && { rulebook }) };
}

/** The rulebook in these files, or a refusal that lists its problems. */
export async function admitRulebook(files: Files): Promise<Rulebook> {
  const { problems, rulebook } = await checkRulebook(files);
  if (rulebook === undefined) throw refuseRulebook(problems);
  return rulebook;
}
