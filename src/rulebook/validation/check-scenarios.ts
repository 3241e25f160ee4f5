import { RULEBOOK_LIMITS } from '../limits.js';
import { inFile, problem, problemIf, within, type Place, type Problem } from '../problem.js';
import { scenariosIn } from '../scenarios.js';
import type { Files } from '../schemas/files.js';
import type { Expectation } from '../schemas/scenarios.js';
import { checkUnique } from './check-names.js';

/** Names in an expectation are not checked here. A stale one fails the scenario, which the author may accept. */
export function checkScenarios(files: Files): Problem[] {
  const scenarios = scenariosIn(files);
  if (scenarios.length <= RULEBOOK_LIMITS.scenarios) return checkUnique('id', scenarios, ({ id }) => id);
  return [problem(inFile('rules/scenarios/'), `There may be ${RULEBOOK_LIMITS.scenarios} scenarios at most.`)];
}

function checkExpectation({ facts = {}, ...rest }: Expectation, at: Place, advice: string): Problem[] {
  const isEmpty = Object.keys({ ...facts, ...rest }).length === 0;
  return problemIf(isEmpty, at, `This expects nothing, so it can never fail. ${advice}`);
}

/** Finds expectations that any answer would meet. */
export function findScenarioMistakes(files: Files): Problem[] {
  const advice = 'Name the parts, facts or verdict, or write null where nothing should fit.';
  return scenariosIn(files).flatMap(({ expect, reasons = [], at }) => [
    ...(expect ? checkExpectation(expect, within(at, 'expect'), advice) : []),
    ...reasons.flatMap(({ chain, strands, smallTeeth, coupling, ...claims }, index) =>
      checkExpectation(claims, within(at, 'reasons', index), 'Add a verdict, facts, rejects or findings.'),
    ),
  ]);
}
