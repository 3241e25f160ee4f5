import { RULEBOOK_LIMITS } from '../limits.js';
import { inFile, problem, within, type Place, type Problem } from '../problem.js';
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

const isEmpty = ({ facts = {}, ...rest }: Expectation): boolean => Object.keys({ ...facts, ...rest }).length === 0;

/** Finds expectations that any answer would meet. */
export function findScenarioMistakes(files: Files): Problem[] {
  const vacuous = (at: Place, advice: string): Problem =>
    problem(at, `This expects nothing, so it can never fail. ${advice}`);
  return scenariosIn(files).flatMap(({ expect, reasons = [], at }) => [
    ...(expect && isEmpty(expect)
      ? [vacuous(within(at, 'expect'), 'Name the parts, facts or verdict, or write null where nothing should fit.')]
      : []),
    ...reasons.flatMap(({ chain, strands, smallTeeth, coupling, ...claims }, index) =>
      isEmpty(claims) ? [vacuous(within(at, 'reasons', index), 'Add a verdict, facts, rejects or findings.')] : [],
    ),
  ]);
}
