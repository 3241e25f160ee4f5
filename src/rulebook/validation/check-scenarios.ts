import { problem, within, type Problem } from '../problem.js';
import { scenariosIn } from '../scenarios.js';
import type { Files } from '../schemas/files.js';
import type { Expectation } from '../schemas/scenarios.js';
import { checkUnique } from './check-condition.js';
import { RULEBOOK_LIMITS } from './check-shape.js';

/** What a scenario expects is not checked here: a name that is gone makes it fail, which is the author's to accept. */
export function checkScenarios(files: Files): Problem[] {
  const scenarios = scenariosIn(files);
  if (scenarios.length <= RULEBOOK_LIMITS.scenarios) return checkUnique('id', scenarios, ({ id }) => id);
  return [
    { file: 'rules/scenarios/', place: '', message: `There may be ${RULEBOOK_LIMITS.scenarios} scenarios at most.` },
  ];
}

const isEmpty = ({ facts = {}, ...rest }: Expectation): boolean => Object.keys({ ...facts, ...rest }).length === 0;

/** Expectations that any answer would meet. */
export function findScenarioSlips(files: Files): Problem[] {
  const empty = 'This expects nothing, so it can never fail.';
  return scenariosIn(files).flatMap(({ expect, reasons = [], at }) => [
    ...(expect && isEmpty(expect)
      ? [
          problem(
            within(at, 'expect'),
            `${empty} Name the parts, facts or verdict, or write null where nothing should fit.`,
          ),
        ]
      : []),
    ...reasons.flatMap(({ chain, strands, smallTeeth, coupling, ...claims }, index) =>
      isEmpty(claims)
        ? [problem(within(at, 'reasons', index), `${empty} Add a verdict, facts, rejects or findings.`)]
        : [],
    ),
  ]);
}
