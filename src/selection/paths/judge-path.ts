import { Evaluator } from '../../engine/evaluator.js';
import type { Loop } from '../../mechanics/path-loop.js';
import { STATION_FACTS } from '../../rulebook/facts/path-facts.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { findingOf } from '../findings.js';
import { lowerFirst } from '../wording.js';
import { loopFacts, stationFacts, travelsOf, type Travel } from './measure.js';
import type { PathFinding } from './path-answer.js';
import type { PathInput } from './read-layout.js';

type PathRules = NonNullable<Rulebook['path']>;

export interface JudgedPath {
  readonly travels: readonly (Travel | undefined)[];
  readonly findings: readonly PathFinding[];
}

const UNCHECKED: PathFinding = {
  rule: 'path-unchecked',
  severity: 'reject',
  message:
    'The path was measured but not checked, since the rulebook has no checks in rules/path/. Copy that folder from the rulebook that "pitchline init" makes, and publish it.',
};

/** A check that reads nothing of one sprocket is about the whole path, and is named once. */
function findingsOn(rules: PathRules, loop: Loop, travels: JudgedPath['travels'], sheet: Evaluator): PathFinding[] {
  const ofOneSprocket = rules.program.requirementsAffectedBy(Object.keys(STATION_FACTS));
  return loop.stations.flatMap((_, index) => {
    sheet.write('member', stationFacts(loop, index, travels[index]));
    sheet.update();
    return rules.checks.flatMap((check, place) => {
      const [outcome, own] = [sheet.outcomes[place], ofOneSprocket.has(place)];
      if ((outcome !== 'failed' && outcome !== 'unknown') || (!own && index > 0)) return [];
      return [{ ...findingOf(check, outcome, rules, sheet), ...(own && { sprocket: index + 1 }) }];
    });
  });
}

/** The path as it is given, and as it lies at either end of each sliding sprocket's travel. */
function stancesOf(loop: Loop, travels: JudgedPath['travels']): { loop: Loop; when?: string }[] {
  const slid = travels.flatMap((travel, index) => [
    { loop: travel?.taut?.loop, when: `With sprocket ${index + 1} at its taut place` },
    { loop: travel?.takeUp?.loop, when: `With sprocket ${index + 1} at the end of its take-up` },
  ]);
  return [{ loop }, ...slid.flatMap((stance) => (stance.loop ? [{ ...stance, loop: stance.loop }] : []))];
}

/** Runs the rulebook's checks on a loop that a chain can follow. */
export async function judgePath({ path }: Rulebook, layout: PathInput, loop: Loop, links: number): Promise<JudgedPath> {
  if (!path?.checks.length) return { travels: travelsOf(layout, loop, links), findings: [UNCHECKED] };
  const { program } = path;
  const sheetFor = (one: Loop): Evaluator => {
    const sheet = new Evaluator(program);
    sheet.write('duty', loopFacts(layout, one, links));
    sheet.update();
    return sheet;
  };
  const takeUpLinks = sheetFor(loop).get('takeUpLinks');
  const travels = travelsOf(layout, loop, links, typeof takeUpLinks === 'number' ? takeUpLinks : undefined);
  return Promise.resolve().then(() => {
    const findings = new Map<string, PathFinding>();
    for (const { loop: lying, when } of stancesOf(loop, travels)) {
      for (const finding of findingsOn(path, lying, travels, sheetFor(lying))) {
        const key = `${finding.rule} ${finding.sprocket} ${finding.severity}`;
        const message = when === undefined ? finding.message : `${when}: ${lowerFirst(finding.message)}`;
        if (!findings.has(key)) findings.set(key, { ...finding, message });
      }
    }
    return { travels, findings: [...findings.values()] };
  });
}
