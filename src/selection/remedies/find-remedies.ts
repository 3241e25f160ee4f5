import type { Literal } from '../../engine/operators.js';
import { Refusal } from '../../common/refusal.js';
import { messageIn, phrase, quantity, sentences, type MessageValue } from '../../common/messages/message.js';
import { say, sayRule } from '../../common/messages/say.js';
import type { Field } from '../../rulebook/topics/fields.js';
import { isNumeric } from '../../rulebook/facts/fact.js';
import { ruleCode } from '../../rulebook/texts/rule-codes.js';
import type { Check, RemedyRule } from '../../rulebook/schemas/topic.js';
import type { Remedy } from '../answer.js';
import { Assessment } from '../assessment.js';
import { isAccepted, type Candidate } from '../candidate.js';
import type { Duty } from '../duty.js';
import { adviceOf } from '../findings.js';
import { releaseParts } from './release-parts.js';
import { groupFamilies } from '../family-groups.js';
import { leastChange } from './least-change.js';
import { whyNothingIsOffered } from './nothing-offered.js';
import { bestOf } from '../ranking.js';
import { nest, readRequest } from '../read-request.js';
import { givesReasons, mainBlockers, nearestMissOf } from '../reasons.js';
import { Search } from '../search.js';
import { asValue } from '../wording.js';
import type { FailedSearch } from './failed-search.js';

interface Change {
  readonly from: Literal;
  readonly to: Literal;
}

/** Enough to show any step of a remedy exactly. */
const REMEDY_DIGITS = 6;

/** Reads and searches the changed request afresh. Where a candidate is expected to pass, only its family is searched. */
function changeWorks({ space, duty }: FailedSearch, field: string, value: Literal, expected?: Candidate): boolean {
  try {
    const { facts } = space.understand(readRequest(nest({ ...duty.given, [field]: value }), space.fields));
    const search = new Search(space.rules, facts, { ranked: false });
    const families = expected ? [expected.family.withDuty(facts)] : space.families(facts);
    for (const group of groupFamilies(families)) if (search.searchBest(group).some(isAccepted)) return true;
    return false;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

function findChange(failed: FailedSearch, lever: RemedyRule, field: Field): Change | undefined {
  if (isNumeric(field)) {
    const change = leastChange(failed, lever, field);
    return change && changeWorks(failed, field.field, change.to, change.candidate) ? change : undefined;
  }
  const from = failed.duty.understood[field.field];
  const choices: readonly Literal[] = lever.to === undefined ? (field.values ?? [true, false]) : [lever.to];
  const to = choices.find((value) => from !== undefined && value !== from && changeWorks(failed, field.field, value));
  return from === undefined || to === undefined ? undefined : { from, to };
}

/** What to merge into the request, as it was written, to give the field this value. */
function asPatch({ given, impliedBy }: Duty, { field, unit }: Field, value: Literal): Record<string, unknown> {
  // A group is replaced as a whole when it is merged, so the change carries its other members too.
  const [group = ''] = field.split('.');
  // Text that implied the old value, such as a range of speeds or "30 pitches", would contradict the new one.
  const source = impliedBy?.[field];
  return {
    [group]: nest({ ...given, [field]: value })[group],
    ...(source && { [source]: given[source] ?? `${value} ${unit}` }),
  };
}

/** The new value. In other units it is rounded away from the one that failed, so that the remedy still works. */
function adviseValue({ from, to }: Change, field: Field, isGiven: boolean): MessageValue {
  if (typeof from !== 'number' || typeof to !== 'number') return asValue(to, field);
  const rounding = to > from ? 'ceil' : 'floor';
  return quantity(to, field.unit ?? '', { digits: REMEDY_DIGITS, advised: true, ...(isGiven && { rounding }) });
}

function remedyFor(failed: FailedSearch, lever: RemedyRule): Remedy[] {
  const field = failed.space.rules.inputs.find((input) => input.field === lever.field);
  const change = field && findChange(failed, lever, field);
  if (!field || !change) return [];
  const to = adviseValue(change, field, field.field in failed.duty.understood);
  const code = ruleCode(failed.space.rules.folder, 'remedy', field.field);
  const values = { from: asValue(change.from, field, REMEDY_DIGITS), to };
  return [{ change: asPatch(failed.duty, field, change.to), ...sayRule(code, lever.message, values) }];
}

function describeBlocker({ space, search, candidates }: FailedSearch, check: Check): Remedy {
  const { rules } = space;
  const blocked = candidates.filter(({ rejecting }) => rejecting.includes(check));
  const nearest = bestOf(blocked);
  const advice = nearest && adviceOf(check, rules, new Assessment(search, nearest).evaluatorFor(check));
  const route = check.offer && { route: `/v1/drives/${check.offer}` };
  const miss = givesReasons(rules) && nearestMissOf(space, search, check, blocked);
  const figures =
    miss && say('remedy.nearest-miss', { candidate: space.describe(miss.identity), finding: messageIn(miss.finding) });
  const counts = { blocked: blocked.length, total: candidates.length };
  const message = say('remedy.blocker', { title: phrase(check.title), ...counts, details: sentences(figures, advice) });
  return { ...message, rule: check.id, candidates: blocked.length, ...route };
}

/** For a duty that no candidate meets: each input that alone would help, or else the rules that block most. */
export function findRemedies(failed: FailedSearch): Remedy[] {
  const nothingOffered = failed.candidates.length === 0 && whyNothingIsOffered(failed.space);
  if (nothingOffered) return [nothingOffered];
  const { levers, checks } = failed.space.rules;
  const remedies = [...releaseParts(failed), ...levers.flatMap((lever) => remedyFor(failed, lever))];
  const blocksMost = (check: Check): boolean =>
    2 * failed.candidates.filter(({ rejecting }) => rejecting.includes(check)).length > failed.candidates.length;
  const offering = checks.filter((check) => check.offer !== undefined && blocksMost(check));
  const blockers = new Set([
    ...(remedies.length > 0 ? [] : mainBlockers(failed.space.rules, failed.candidates)),
    ...offering,
  ]);
  return [...remedies, ...Array.from(blockers, (check) => describeBlocker(failed, check))];
}
