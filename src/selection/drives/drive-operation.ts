import { memoizeByRevision } from '../../rulebook/memoize-by-revision.js';
import { say } from '../../common/messages/say.js';
import { invalid } from '../../common/refusal.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Assumption } from '../answer.js';
import { inputFor, type Duty } from '../duty.js';
import { RUNNING_FACTS, withOperation, type Operation } from '../operating-points.js';
import { RUNNING_COLUMNS } from './drive-rows.js';
import { factMembersOf, readLoadCases, serviceFactorOverride } from './load-cases.js';
import { readSpeedRange } from './speed-range.js';

type PointFacts = Pick<Operation, 'varyingFacts' | 'reportedFacts' | 'worstOf'>;

const pointFactsOf = memoizeByRevision(({ drive: rules }: Rulebook): PointFacts => {
  const list = inputFor(rules, 'cases');
  const ofCases = list ? [...factMembersOf(list).map(({ fact }) => fact), serviceFactorOverride(rules) ?? []] : [];
  const varyingFacts = [...new Set([...RUNNING_FACTS, ...ofCases.flat()])];
  const { slots } = rules.program.affectedBy([...varyingFacts, ...RUNNING_COLUMNS]);
  const reported = [...rules.facts.values()].filter(({ internal }, slot) => !internal && slots.has(slot));
  return { varyingFacts, reportedFacts: reported.map(({ name }) => name), worstOf: rules.search.worstOf ?? [] };
});

/** Adds its speed range and its load cases to a duty that is otherwise understood. Throws a refusal for their errors. */
export function withOperatingPoints(rulebook: Rulebook, duty: Duty): Duty {
  const list = inputFor(rulebook.drive, 'cases');
  const speeds = readSpeedRange(rulebook.drive, duty.given, Number(duty.facts.driverSpeedRpm));
  const cases = list ? readLoadCases(rulebook, duty, list) : [];
  const errors = [speeds, ...cases].flatMap((reading) => reading.errors ?? []);
  if (errors.length > 0) throw invalid(errors);
  const { range } = speeds;
  if (range === undefined && cases.length === 0) return duty;

  const notes: Assumption[] = [speeds, ...cases].flatMap((reading) => reading.notes ?? []);
  const counted = list && cases.length > 0 && { [list.fact]: cases.length };
  if (counted && range) notes.push({ field: list.field, ...say('assumed.range-of-main-duty') });
  const operation = { ...pointFactsOf(rulebook), range, cases: cases.map(({ loadCase }) => loadCase) };
  return {
    ...duty,
    assumptions: [...duty.assumptions, ...notes],
    facts: withOperation({ ...duty.facts, ...counted }, operation),
  };
}
