import { readCatalog } from '../catalog.js';
import { documentOf, type RulebookDocument } from '../document.js';
import { refuseRulebook, type Problem } from '../problem.js';
import { compileRulebook, declarationsIn, type Rulebook } from '../rulebook.js';
import { scenariosIn } from '../scenarios.js';
import type { Files } from '../schemas/files.js';
import { checkCatalog } from './check-catalog.js';
import { checkUnique } from './check-condition.js';
import { checkGuard } from './check-guard.js';
import { checkLogic } from './check-logic.js';
import { checkRules } from './check-rules.js';
import { checkShape, checkSize, RULEBOOK_LIMITS } from './check-shape.js';
import { checkWords } from './check-words.js';

/** One slip can break hundreds of places, and the first ones show it. */
const MOST_PROBLEMS = 100;

export interface GateResult {
  readonly problems: readonly Problem[];
  /** Absent only where the files are too large to look at. */
  readonly document?: RulebookDocument;
  /** Present only where there are no problems. */
  readonly rulebook?: Rulebook;
}

/** What a scenario expects is not checked here: a name that is gone makes it fail, which is the author's to accept. */
function checkScenarios(files: Files): Problem[] {
  const scenarios = scenariosIn(files);
  if (scenarios.length <= RULEBOOK_LIMITS.scenarios) return checkUnique('id', scenarios, ({ id }) => id);
  return [
    { file: 'rules/scenarios/', place: '', message: `There may be ${RULEBOOK_LIMITS.scenarios} scenarios at most.` },
  ];
}

function checkNames(files: Files): Problem[] {
  const catalog = readCatalog(files);
  const { drive, coupling } = declarationsIn(files, catalog);
  const sharedIds = coupling.checks.filter(({ id }) => drive.checks.some((check) => check.id === id));
  return [
    ...checkRules(drive),
    ...checkRules(coupling),
    // The audit log counts and searches by id alone.
    ...sharedIds.map(({ at, id }) => ({ ...at, message: `A drive check already has the id "${id}".` })),
    ...checkCatalog(files, catalog, drive),
    ...checkScenarios(files),
  ];
}

/** The one gate that every rulebook passes, from files or over the API. Each stage counts on the one before. */
export async function checkRulebook(files: Files): Promise<GateResult> {
  const tooLarge = checkSize(files);
  if (tooLarge.length > 0) return { problems: tooLarge };
  const document = documentOf(files);
  for (const stage of [checkShape, checkNames]) {
    const problems = stage(document.files);
    if (problems.length > 0) return { problems: problems.slice(0, MOST_PROBLEMS), document };
  }
  const rulebook = compileRulebook(document);
  const problems = [...checkWords(rulebook), ...checkGuard(rulebook)];
  for (const rules of [rulebook.drive, rulebook.coupling]) problems.push(...(await checkLogic(rules, rules.program)));
  return problems.length > 0
    ? { problems: problems.slice(0, MOST_PROBLEMS), document }
    : { problems, document, rulebook };
}

/** The rulebook in these files, or a refusal that lists its problems. */
export async function admitRulebook(files: Files): Promise<Rulebook> {
  const { problems, rulebook } = await checkRulebook(files);
  if (rulebook === undefined) throw refuseRulebook(problems);
  return rulebook;
}
