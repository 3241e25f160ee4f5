import { type Message } from '../../common/messages/message.js';
import { continuing, say } from '../../common/messages/say.js';
import { Evaluator } from '../../engine/evaluator.js';
import type { Loop } from '../../mechanics/path-loop.js';
import { STATION_FACTS } from '../../rulebook/facts/path-facts.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { findingOf } from '../findings.js';
import { judge } from '../judge.js';
import { loopFacts, stationFacts, travelsOf, type Travel } from './measure.js';
import type { PathFinding } from './path-answer.js';
import type { PathInput } from './read-path.js';

type PathRules = NonNullable<Rulebook['path']>;

export interface JudgedPath {
  readonly travels: readonly (Travel | undefined)[];
  readonly findings: readonly PathFinding[];
}

const unchecked = (): PathFinding => ({ rule: 'path-unchecked', severity: 'reject', ...say('path.unchecked') });

/** Judges each sprocket in turn. A check that reads no fact of a sprocket is about the whole path, and is reported once. */
async function findingsOn(
  rules: PathRules,
  loop: Loop,
  travels: JudgedPath['travels'],
  evaluator: Evaluator,
): Promise<PathFinding[]> {
  const perSprocket = rules.program.requirementsAffectedBy(Object.keys(STATION_FACTS));
  const findings: PathFinding[] = [];
  for (const index of loop.stations.keys()) {
    evaluator.write('member', stationFacts(loop, index, travels[index]));
    evaluator.update();
    for (const { check, outcome } of await judge(rules.checks, evaluator)) {
      const finding = findingOf(check, outcome, rules, evaluator);
      if (perSprocket.has(rules.checks.findIndex((other) => other === check)))
        findings.push({ ...finding, sprocket: index + 1 });
      else if (index === 0) findings.push(finding);
    }
  }
  return findings;
}

/** The path as it is given, and as it is at either end of each sliding sprocket's travel. */
function positionsOf(loop: Loop, travels: JudgedPath['travels']): { loop: Loop; when?: Message }[] {
  const slideEnds = travels.flatMap((travel, index) => [
    { loop: travel?.taut?.loop, when: say('path.when-taut', { sprocket: index + 1 }) },
    { loop: travel?.takeUp?.loop, when: say('path.when-taken-up', { sprocket: index + 1 }) },
  ]);
  return [{ loop }, ...slideEnds.flatMap((position) => (position.loop ? [{ ...position, loop: position.loop }] : []))];
}

/** Runs the rulebook's checks on a loop that a chain can follow. */
export async function judgePath({ path }: Rulebook, layout: PathInput, loop: Loop, links: number): Promise<JudgedPath> {
  if (!path?.checks.length) return { travels: travelsOf(layout, loop, links), findings: [unchecked()] };
  const { program } = path;
  const evaluatorFor = (moved: Loop): Evaluator => {
    const evaluator = new Evaluator(program);
    evaluator.write('duty', loopFacts(layout, moved, links));
    evaluator.update();
    return evaluator;
  };
  const takeUpLinks = evaluatorFor(loop).get('takeUpLinks');
  const travels = travelsOf(layout, loop, links, typeof takeUpLinks === 'number' ? takeUpLinks : undefined);
  const findings = new Map<string, PathFinding>();
  for (const { loop: moved, when } of positionsOf(loop, travels)) {
    for (const finding of await findingsOn(path, moved, travels, evaluatorFor(moved))) {
      const key = `${finding.rule} ${finding.sprocket} ${finding.severity}`;
      if (!findings.has(key)) findings.set(key, when ? continuing(when, finding) : finding);
    }
  }
  return { travels, findings: [...findings.values()] };
}
