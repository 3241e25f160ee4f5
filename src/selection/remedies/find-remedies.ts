import type { Literal } from '../../engine/operators.js';
import { Refusal } from '../../common/refusal.js';
import type { Field } from '../../rulebook/declarations.js';
import { isNumeric } from '../../rulebook/facts/declaration.js';
import { fillIn } from '../../rulebook/placeholders.js';
import type { Check, Lever } from '../../rulebook/schemas/topic.js';
import type { Remedy } from '../answer.js';
import type { Duty } from '../duty.js';
import { adviceOf } from '../findings.js';
import { freeParts } from './release-parts.js';
import { groupsOf } from '../groups.js';
import { leastChange } from './least-change.js';
import { bestOf } from '../ranking.js';
import { nest, readRequest } from '../read-request.js';
import { isAccepted, Search, type Candidate } from '../search.js';
import { showValue } from '../wording.js';
import type { Subject } from '../subject.js';

export interface Impasse<Identity = unknown> {
  readonly subject: Subject<Identity>;
  readonly duty: Duty;
  readonly search: Search;
  readonly candidates: readonly Candidate[];
}

/** Runs the changed request from its first step. With `hope`, only that candidate's family needs to be judged. */
function proves({ subject, duty }: Impasse, field: string, value: Literal, hope?: Candidate): boolean {
  try {
    const { facts } = subject.understand(readRequest(nest({ ...duty.given, [field]: value }), subject.fields));
    const search = new Search(subject.rules, facts, { ranks: false });
    const families = hope ? [hope.family.under(facts)] : subject.families(facts);
    for (const group of groupsOf(families)) if (search.judgeBest(group).some(isAccepted)) return true;
    return false;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

function findChange(impasse: Impasse, lever: Lever, field: Field): { from: Literal; to: Literal } | undefined {
  if (isNumeric(field)) {
    const change = leastChange(impasse.subject, impasse.search, impasse.candidates, lever, field);
    return change && proves(impasse, field.field, change.to, change.candidate) ? change : undefined;
  }
  const from = impasse.duty.understood[field.field];
  const choices: readonly Literal[] = lever.to === undefined ? (field.values ?? [true, false]) : [lever.to];
  const to = choices.find((value) => from !== undefined && value !== from && proves(impasse, field.field, value));
  return from === undefined || to === undefined ? undefined : { from, to };
}

function pullLever(impasse: Impasse, lever: Lever): Remedy[] {
  const field = impasse.subject.rules.inputs.find((input) => input.field === lever.field);
  const change = field && findChange(impasse, lever, field);
  if (!field || !change) return [];
  // A group is replaced as a whole when it is merged, so the change carries its other members too.
  const [group = ''] = field.field.split('.');
  return [
    {
      change: { [group]: nest({ ...impasse.duty.given, [field.field]: change.to })[group] },
      message: fillIn(lever.message, (name) => showValue(name === 'from' ? change.from : change.to, field.unit, 6)),
    },
  ];
}

/** The rule that blocks most, then the one that blocks most of the rest, so that together they tell the whole story. */
function worstBlockers({ subject: { rules }, candidates }: Impasse): Check[] {
  const blockers: Check[] = [];
  for (let left = candidates; left.length > 0 && blockers.length < rules.blockersNamed;) {
    const counts = new Map<Check, number>();
    for (const { rejecting } of left) for (const check of rejecting) counts.set(check, (counts.get(check) ?? 0) + 1);
    const most = Math.max(...counts.values());
    blockers.push(...rules.checks.filter((check) => counts.get(check) === most));
    left = left.filter(({ rejecting }) => !blockers.some((check) => rejecting.includes(check)));
  }
  return blockers;
}

function nameBlocker({ subject: { rules }, search, candidates }: Impasse, check: Check): Remedy {
  const blocked = candidates.filter(({ rejecting }) => rejecting.includes(check));
  const nearest = bestOf(blocked);
  const advice = nearest && adviceOf(check, rules, search.evaluate(nearest));
  const count = `"${check.title}" rejects ${blocked.length} of ${candidates.length} candidates.`;
  const route = check.offer && { route: `/v1/drives/${check.offer}` };
  return { message: advice ? `${count} ${advice}` : count, rule: check.id, candidates: blocked.length, ...route };
}

/** For a duty that no candidate meets: each input that alone would help, or else the rules that block most. */
export function findRemedies(impasse: Impasse): Remedy[] {
  const { levers, checks } = impasse.subject.rules;
  const remedies = [...freeParts(impasse), ...levers.flatMap((lever) => pullLever(impasse, lever))];
  const blocksMost = (check: Check): boolean =>
    2 * impasse.candidates.filter(({ rejecting }) => rejecting.includes(check)).length > impasse.candidates.length;
  const offering = checks.filter((check) => check.offer !== undefined && blocksMost(check));
  const blockers = new Set([...(remedies.length > 0 ? [] : worstBlockers(impasse)), ...offering]);
  return [...remedies, ...Array.from(blockers, (check) => nameBlocker(impasse, check))];
}
