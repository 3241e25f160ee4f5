import { isDeepStrictEqual } from 'node:util';
import { Type, type Static } from '@sinclair/typebox';
import { readPick } from '../../selection/drives/explain-drive.js';
import { messageIn, sentences, worded, type Message, type Worded } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { MESSAGE_MEMBERS, wordedMembers } from '../../common/messages/schemas.js';
import { Refusal } from '../../common/refusal.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { PROGRAM_VERSION } from '../../rulebook/shipped.js';
import type { Explanation, Finding, Report } from '../../selection/answer.js';
import { judgePick, type Assessed } from '../calculation/judge-pick.js';
import {
  pickOf,
  describeCandidate,
  describeResult,
  nameOfCandidate,
  resultOf,
  type Decision,
  type Identity,
} from '../decision.js';
import { DECIDERS, explainCandidate } from '../make-decision.js';
import type { StoredDecision } from './record.js';

/** The note is present if the decision was made by another version of the program. */
export interface DecisionExplanation extends Partial<Worded<'note'>> {
  readonly decision: string | null;
  readonly revision: string;
  readonly drive: Identity & Explanation;
}

export function versionNote({ programVersion: made }: Decision): Partial<Worded<'note'>> {
  if (made === PROGRAM_VERSION) return {};
  return worded('note', say('decision.other-version', { made, replayed: PROGRAM_VERSION }));
}

/** Explains a candidate by the decision's own revision, which `rulebook` must be. */
export async function explainDecision(
  { decision, request }: StoredDecision,
  rulebook: Rulebook,
  pick: unknown,
): Promise<DecisionExplanation> {
  const header = { decision: decision.id, revision: decision.revision };
  if (decision.kind === 'drive-check') {
    const { drive } = decision;
    const { chain, ...picked } = readPick(rulebook, pick, request);
    const { strands = drive.strands, smallTeeth = drive.smallTeeth, largeTeeth = drive.largeTeeth } = picked;
    const same =
      describeCandidate({ chain: chain?.id ?? drive.chain, strands, smallTeeth, largeTeeth }) ===
      describeCandidate(drive);
    if (same) return { ...header, drive };
  }
  const drive = await explainCandidate(rulebook, decision.kind, request, pick);
  return { ...header, ...versionNote(decision), drive };
}

export const AnswerChange = Type.Object({
  ...wordedMembers('before', 'The answer that was given.'),
  ...wordedMembers('after', 'The answer that the other rulebook gives.'),
  rules: Type.Array(Type.String(), { description: 'The checks through which it changes.' }),
  ...MESSAGE_MEMBERS,
});
export type AnswerChange = Static<typeof AnswerChange>;

/** Decides a stored request again. Returns the refusal if the rulebook's inputs no longer accept the request. */
export async function decideAgain(
  { decision, request }: StoredDecision,
  rulebook: Rulebook,
): Promise<Decision | Refusal> {
  return orRefusal(DECIDERS[decision.kind](rulebook, request).then(({ answer }) => answer));
}

/** Returns a refusal instead of throwing it. */
export function orRefusal<T>(work: Promise<T>): Promise<T | Refusal> {
  return work.catch((error: unknown) => (error instanceof Refusal ? error : Promise.reject(error as Error)));
}

const findingKey = ({ rule, severity }: Finding): string => `${rule} ${severity}`;

/** Two answers are the same if they name the same parts, with the same lubrication and the same findings. */
export function sameAnswer(a: Decision | Refusal, b: Decision | Refusal): boolean {
  const essentials = (answer: Decision | Refusal): unknown => {
    if (answer instanceof Refusal) return 'refused';
    const pick = pickOf(answer);
    return (
      pick && [describeResult(answer), pick.facts.links, pick.facts.lubrication, pick.findings.map(findingKey).sort()]
    );
  };
  return isDeepStrictEqual(essentials(a), essentials(b));
}

/** The findings that `to` has and `from` lacks. */
function addedFindings(from: readonly Finding[], to: readonly Finding[]): Finding[] {
  return to.filter((finding) => !from.some((other) => findingKey(other) === findingKey(finding)));
}

type Cause = Pick<AnswerChange, 'rules' | keyof Message>;

/** Notes do not affect the ranking, so they count only if `withNotes` is set. */
function causeFromFindings(
  candidate: Message,
  old: readonly Finding[],
  now: readonly Finding[],
  withNotes = false,
): Cause | undefined {
  const isRelevant = ({ severity }: Finding): boolean => withNotes || severity !== 'note';
  const [added, dropped] = [addedFindings(old, now).filter(isRelevant), addedFindings(now, old).filter(isRelevant)];
  const changes = [
    ...added.map((finding) =>
      say('replay.now-fails', {
        candidate,
        rule: finding.rule,
        severity: finding.severity,
        finding: messageIn(finding),
      }),
    ),
    ...dropped.map(({ rule, severity }) => say('replay.no-longer-fails', { candidate, rule, severity })),
  ];
  const rules = [...new Set([...added, ...dropped].map(({ rule }) => rule))];
  return rules.length === 0 ? undefined : { rules, ...say('replay.findings', { changes: sentences(...changes) }) };
}

const findingsIn = ({ assessment }: Assessed): Finding[] =>
  assessment.unmet.map((check) => assessment.findingOf(check));

/** How another rulebook judges a pick differently. `side` says which of the two answers the pick is. */
async function causeIn(
  pick: Identity & Report,
  side: 'before' | 'after',
  rulebook: Rulebook,
  request: StoredDecision['request'],
): Promise<Cause | undefined> {
  const candidate = nameOfCandidate(pick);
  // At its own length first, then at the one that the duty gives: only there are the wanted centers judged.
  for (const judged of [pick, { ...pick, facts: undefined }]) {
    const findings = await orRefusal(judgePick(rulebook, request, judged, findingsIn));
    if (findings instanceof Refusal) return { rules: [], ...say('replay.not-in-catalog', { side, candidate }) };
    const [old, now] = side === 'before' ? [pick.findings, findings] : [findings, pick.findings];
    const cause = causeFromFindings(candidate, old, now);
    if (cause) return cause;
  }
  return undefined;
}

async function findCause(
  { decision, request }: StoredDecision,
  answer: Decision,
  original: Rulebook,
  other: Rulebook,
): Promise<Cause> {
  const [before, after] = [pickOf(decision), pickOf(answer)];
  const isSameCandidate = before && after && describeCandidate(before) === describeCandidate(after);
  // Each pick is judged exactly as it was given. A search would move to another sprocket or length that passes.
  const cause =
    isSameCandidate && before.facts.links === after.facts.links
      ? undefined
      : ((before && (await causeIn(before, 'before', other, request))) ??
        (after && (await causeIn(after, 'after', original, request))));
  if (cause) return cause;
  if (!isSameCandidate) return { rules: [], ...say('replay.ranking') };
  const otherwise = { rules: [], ...say('replay.length') };
  return causeFromFindings(nameOfCandidate(before), before.findings, after.findings, true) ?? otherwise;
}

/** How a stored decision, made by `original`, differs from the answer that `other` gives, and through which rules. */
export async function describeChange(
  stored: StoredDecision,
  answer: Decision | Refusal,
  original: Rulebook,
  other: Rulebook,
): Promise<AnswerChange> {
  const before = worded('before', resultOf(stored.decision));
  if (answer instanceof Refusal) {
    const errors = answer.errors.map((error) => say('join.context', { context: error.field, text: messageIn(error) }));
    const cause = say('replay.refused', { errors: sentences(...errors) });
    return { ...before, ...worded('after', say('result.refused')), rules: [], ...cause };
  }
  const unchanged = { rules: [], ...say('replay.unchanged') };
  const cause = sameAnswer(stored.decision, answer) ? unchanged : await findCause(stored, answer, original, other);
  return { ...before, ...worded('after', resultOf(answer)), ...cause };
}
