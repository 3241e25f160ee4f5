import type { Literal } from '../../engine/operators.js';
import { fillIn } from '../../rulebook/placeholders.js';
import type { Lever } from '../../rulebook/schemas/topic.js';
import type { Remedy } from '../answer.js';
import { groupsOf } from '../groups.js';
import { bestOf } from '../ranking.js';
import type { Impasse } from './find-remedies.js';
import { reportMiss } from '../report.js';
import { isAccepted, Search } from '../search.js';
import { showValue } from '../wording.js';

/** By how much the best that the fixed parts allow falls short. */
function shortfall<I>({ subject, search, candidates }: Impasse<I>): string {
  const nearest = bestOf(candidates);
  if (nearest === undefined) return '';
  const miss = reportMiss(subject, search, nearest);
  const used = search.evaluator.get('capacityUsedPercent');
  const load = typeof used === 'number' ? `, at ${showValue(used, '%')} of its capacity` : '';
  return [
    `As it is fixed, the nearest is ${subject.describe(miss)}${load}.`,
    ...miss.findings.map(({ message }) => message),
  ].join(' ');
}

function remedyWithout<I>(impasse: Impasse<I>, levers: readonly Lever[], miss: string): Remedy[] {
  const { subject, duty } = impasse;
  const free = levers.map(({ field }) => field);
  const facts = subject.freed(duty.facts, free);
  const search = new Search(subject.rules, facts);
  const best = bestOf([...groupsOf(subject.families(facts))].flatMap((group) => search.judgeBest(group)));
  if (best === undefined || !isAccepted(best)) return [];
  const pick = subject.identify(search.evaluate(best));
  // The other fixed parts too, since a chain's name may have held the strands.
  const fixed = subject.rules.freeing.filter(({ field }) => field in duty.given);
  const change = Object.fromEntries(fixed.map(({ field }) => [field, subject.partOf(pick, field)]));
  const sentences = levers.map(({ field, message }, index) => {
    const last = index === levers.length - 1;
    const words: Record<string, Literal | undefined> = { from: duty.given[field], to: change[field] };
    const closing: Record<string, string> = { pick: `${subject.describe(pick)} would do.`, miss };
    return fillIn(message, (name) =>
      name in words ? showValue(words[name]) : last ? (closing[name] ?? '') : '',
    ).trim();
  });
  return [{ change, free, message: sentences.join(' ') }];
}

/** Each fixed part that alone stands in the way; else the fewest that do so together. */
export function freeParts<I>(impasse: Impasse<I>): Remedy[] {
  const levers = impasse.subject.rules.freeing.filter(({ field }) => field in impasse.duty.given);
  let sets: Lever[][] = [[]];
  for (const lever of levers) sets = [...sets, ...sets.map((set) => [...set, lever])];
  for (let size = 1; size <= levers.length; size += 1) {
    const remedies: Remedy[] = [];
    for (const set of sets.filter(({ length }) => length === size)) {
      // The shortfall is the same for all, so only the first tells it.
      remedies.push(...remedyWithout(impasse, set, remedies.length === 0 ? shortfall(impasse) : ''));
    }
    if (remedies.length > 0) return remedies;
  }
  return [];
}
