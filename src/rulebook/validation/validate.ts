import { readCatalog, type Catalog } from '../catalog/catalog.js';
import { documentOf, type RulebookDocument } from '../document.js';
import { locate } from '../files/locate.js';
import { problem, refuseRulebook, type Problem } from '../problem.js';
import { compileRulebook, declarationsIn, type FolderDeclarations, type Rulebook } from '../rulebook.js';
import type { Files } from '../schemas/files.js';
import { checkProductNames } from './absent-products.js';
import { checkArticles, findUnreadArticles } from './check-articles.js';
import { checkCatalog } from './check-catalog.js';
import { findChainMistakes } from './check-chains.js';
import { checkCopies, checkFormat, checkShape, checkSize, checkTableRows } from './check-shape.js';
import { checkGuard } from './check-guard.js';
import { checkLogic, findOptionalInputMistakes } from './check-logic.js';
import { checkPartNumbers, findSingleStrandTemplates } from './check-part-numbers.js';
import { checkRules } from './check-rules.js';
import { checkScenarios, findScenarioMistakes } from './check-scenarios.js';
import { checkSources } from './check-sources.js';
import { checkTranslations } from './check-translations.js';
import { checkWords } from './check-words.js';
import { findFormulaMistakes } from './formula-mistakes.js';
import { findTranslationWarnings } from './translation-warnings.js';

/** One mistake can cause hundreds of problems, and the first few are enough to find it. */
const MAX_PROBLEMS = 100;

export interface ValidationResult {
  readonly problems: readonly Problem[];
  /** Translations that need attention, names of products that the catalog lacks, doubtful part numbers and articles, and the mistakes that format 1 tolerates and format 2 refuses. */
  readonly warnings: readonly Problem[];
  /** Absent only if the files exceed the size limits. */
  readonly document?: RulebookDocument;
  /** Present only if there are no problems. */
  readonly rulebook?: Rulebook;
}

function checkReferences(files: Files, catalog: Catalog, declarations: FolderDeclarations): Problem[] {
  const { drive, coupling } = declarations;
  const clashingChecks = coupling.checks.filter(({ id, title }) =>
    drive.checks.some((check) => check.id === id && check.title !== title),
  );
  return [
    ...Object.values(declarations).flatMap(checkRules),
    // The audit log counts and searches by id alone, so an id must mean one thing.
    ...clashingChecks.map(({ at, id }) => problem(at, `A drive check with another title already has the id "${id}".`)),
    ...checkSources(files),
    ...checkCatalog(files, catalog, drive),
    ...checkScenarios(files),
    ...checkTranslations(files),
  ];
}

/** Finds all but the warnings about translations. Each stage assumes that the earlier ones passed. */
export function validate(files: Files): ValidationResult {
  const tooLarge = checkSize(files);
  if (tooLarge.length > 0) return { problems: tooLarge, warnings: [] };
  const document = documentOf(files);
  const located = (found: readonly Problem[]): Problem[] =>
    found.slice(0, MAX_PROBLEMS).map((entry) => locate(document.files, entry));
  for (const stage of [checkShape, checkFormat, checkTableRows, checkCopies]) {
    const problems = stage(document.files);
    if (problems.length > 0) return { problems: located(problems), warnings: [], document };
  }
  const catalog = readCatalog(document.files);
  const declarations = declarationsIn(document.files, catalog);
  const badReferences = checkReferences(document.files, catalog, declarations);
  if (badReferences.length > 0) return { problems: located(badReferences), warnings: [], document };
  const names = checkProductNames(Object.values(declarations), catalog);
  if (names.problems.length > 0) return { problems: located(names.problems), warnings: [], document };
  const rulebook = compileRulebook(document, catalog, declarations);
  const ruleSets = [rulebook.drive, rulebook.coupling, rulebook.path, rulebook.wear].filter(
    (rules) => rules !== undefined,
  );
  const ofArticles = checkArticles(catalog);
  const found = [
    ...(ofArticles.length > 0 ? ofArticles : checkPartNumbers(document.files, catalog)),
    ...checkWords(rulebook),
    ...checkGuard(rulebook),
    ...ruleSets.flatMap(checkLogic),
  ];
  // Likely mistakes are problems in format 2, and only warnings in format 1.
  const mistakes = [
    ...findChainMistakes(catalog),
    ...findScenarioMistakes(document.files),
    ...ruleSets.flatMap((rules) => [...findFormulaMistakes(rules), ...findOptionalInputMistakes(rules)]),
  ];
  const doubts = [
    ...findUnreadArticles(catalog, declarations.drive),
    ...findSingleStrandTemplates(document.files, catalog),
    ...names.warnings,
  ];
  const [problems, warnings] =
    document.format === 1 ? [found, [...mistakes, ...doubts]] : [[...found, ...mistakes], doubts];
  return {
    problems: located(problems),
    warnings: located(warnings),
    document,
    ...(problems.length === 0 && { rulebook }),
  };
}

/** This is a step of its own, since a program that only answers by the rulebook has no use for it. */
export function withTranslationWarnings(result: ValidationResult, files: Files): ValidationResult {
  const found = result.rulebook ? findTranslationWarnings(result.rulebook).slice(0, MAX_PROBLEMS) : [];
  return { ...result, warnings: [...result.warnings, ...found.map((warning) => locate(files, warning))] };
}

/** Validates a rulebook from any origin. */
// eslint-disable-next-line @typescript-eslint/require-await -- the library's callers expect a promise
export async function checkRulebook(files: Files): Promise<ValidationResult> {
  return withTranslationWarnings(validate(files), files);
}

/** The rulebook in these files, or a refusal that lists its problems. */
// eslint-disable-next-line @typescript-eslint/require-await -- the library's callers expect a promise
export async function requireValidRulebook(files: Files): Promise<Rulebook> {
  const { problems, rulebook } = validate(files);
  if (rulebook === undefined) throw refuseRulebook(problems);
  return rulebook;
}
