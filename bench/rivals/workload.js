// What the rivals are handed, and what they must answer. None of this is in their time.
import { driveFamilies } from '../../dist/src/selection/drives/candidates.js';
import { readDuty } from '../../dist/src/selection/drives/explain-drive.js';
import { factsOf } from '../../dist/src/engine/conditions.js';
import { Search } from '../../dist/src/selection/search.js';

const bare = (condition) => (condition.all?.length === 1 ? bare(condition.all[0]) : condition);

/** A check as one condition that holds when it is broken, with no more nesting than it needs. */
export function breachOf({ when, require }) {
  const scope = when === undefined ? [] : (when.all ?? [when]);
  return { all: [...scope, { not: bare(require) }] };
}

/**
 * For each candidate, the facts that checks read and Pitchline's verdict. Where Pitchline tries several sprockets or
 * lengths for a candidate, a rival gets only the one that it chose. `shared` holds the facts that all candidates have alike.
 */
export function workloadOf(rulebook, request) {
  const { checks } = rulebook.drive;
  const names = factsOf(...checks.map(breachOf));
  const duty = readDuty(rulebook, request).facts;
  const search = new Search(rulebook.drive, duty);
  const candidates = search.searchAll(driveFamilies(rulebook, duty)).map((candidate) => {
    const evaluator = search.evaluate(candidate);
    const known = names.map((name) => [name, evaluator.get(name)]).filter(([, value]) => value !== undefined);
    return {
      facts: Object.fromEntries(known),
      rejecting: candidate.rejecting.map(({ id }) => id),
      broken: checks
        .filter((_, index) => ['failed', 'unknown'].includes(evaluator.outcomes[index]))
        .map(({ id }) => id),
    };
  });
  const shared = Object.fromEntries(names.filter((name) => name in duty).map((name) => [name, duty[name]]));
  return { request, shared, candidates, facts: candidates.map(({ facts }) => facts) };
}

/** `answers` holds, for each candidate, the ids of the checks that a rival found broken. Gives a line a difference. */
export function disagreements(checks, { request, candidates }, answers) {
  return candidates.flatMap(({ broken }, index) => {
    const theirs = checks.map(({ id }) => id).filter((id) => answers[index].includes(id));
    return `${theirs}` === `${broken}`
      ? []
      : [`${request.reference}, candidate ${index}: breaks ${theirs}, not ${broken}`];
  });
}
