import { isDeepStrictEqual } from 'node:util';
import { Type, type Static } from '@sinclair/typebox';
import { readPick } from '../../selection/drives/explain-drive.js';
import { describeField, Refusal } from '../../common/refusal.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { PROGRAM_VERSION } from '../../rulebook/shipped.js';
import type { Explanation, Finding, Report } from '../../selection/answer.js';
import { pickOf, type Decision, type Identity } from '../decision.js';
import { describe, resultOf } from '../describe-decision.js';
import { DECIDERS, explainCandidate } from '../make-decision.js';
import type { StoredDecision } from './record.js';

export interface DecisionExplanation {
  readonly decision: string | null;
  readonly revision: string;
  /** Present where a later version of the program made the replay. */
  readonly note?: string;
  readonly drive: Identity & Explanation;
}

/** Explains a candidate by the decision's own revision, which `rulebook` must be. */
export async function explainDecision(
  { decision, request }: StoredDecision,
  rulebook: Rulebook,
  pick: unknown,
): Promise<DecisionExplanation> {
  const head = { decision: decision.id, revision: decision.revision };
  if (decision.kind === 'drive-check') {
    const { drive } = decision;
    const {
      chain,
      strands = drive.strands,
      smallTeeth = drive.smallTeeth,
      largeTeeth = drive.largeTeeth,
    } = readPick(rulebook, pick);
    const same = describe({ chain: chain?.id ?? drive.chain, strands, smallTeeth, largeTeeth }) === describe(drive);
    if (same) return { ...head, drive };
  }
  const note = `Version ${decision.programVersion} made this decision, and version ${PROGRAM_VERSION} replayed it.`;
  const drive = await explainCandidate(rulebook, decision.kind, request, pick);
  return { ...head, ...(decision.programVersion !== PROGRAM_VERSION && { note }), drive };
}

export const Shift = Type.Object({
  before: Type.String({ description: 'The answer that was given.' }),
  after: Type.String({ description: 'The answer that the other rulebook gives.' }),
  rules: Type.Array(Type.String(), { description: 'The checks through which it changes.' }),
  message: Type.String(),
});
export type Shift = Static<typeof Shift>;

/** What a rulebook makes of a stored request. Its inputs may have changed so that it refuses it. */
export async function decideAgain(
  { decision, request }: StoredDecision,
  rulebook: Rulebook,
): Promise<Decision | Refusal> {
  return orRefusal(DECIDERS[decision.kind](rulebook, request).then(({ answer }) => answer));
}

async function orRefusal<T>(work: Promise<T>): Promise<T | Refusal> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

const markOf = ({ rule, severity }: Finding): string => `${rule} ${severity}`;

/** Two answers are the same if they name the same parts, with the same lubrication and the same findings. */
export function sameAnswer(a: Decision | Refusal, b: Decision | Refusal): boolean {
  const gist = (answer: Decision | Refusal): unknown => {
    if (answer instanceof Refusal) return 'refused';
    const pick = pickOf(answer);
    return pick && [resultOf(answer), pick.facts.links, pick.facts.lubrication, pick.findings.map(markOf).sort()];
  };
  return isDeepStrictEqual(gist(a), gist(b));
}

/** The findings that one report has and the other lacks. */
function gained(from: Report, to: Report): Finding[] {
  return to.findings.filter((finding) => !from.findings.some((other) => markOf(other) === markOf(finding)));
}

type Cause = Pick<Shift, 'rules' | 'message'>;

function causeIn(name: string, old: Report, now: Report, counts: (finding: Finding) => boolean): Cause | undefined {
  const [added, dropped] = [gained(old, now).filter(counts), gained(now, old).filter(counts)];
  const sentences = [
    ...added.map(({ rule, severity, message }) => `${name} now fails ${rule} (${severity}): ${message}`),
    ...dropped.map(({ rule, severity }) => `${name} no longer fails ${rule} (${severity}).`),
  ];
  const rules = [...new Set([...added, ...dropped].map(({ rule }) => rule))];
  return rules.length === 0 ? undefined : { rules, message: sentences.join(' ') };
}

async function findCause(stored: StoredDecision, answer: Decision, own: Rulebook, other: Rulebook): Promise<Cause> {
  const [before, after] = [pickOf(stored.decision), pickOf(answer)];
  if (before && after && describe(before) === describe(after)) {
    const message = 'The same candidate gets another length or lubrication.';
    return causeIn(describe(before), before, after, () => true) ?? { rules: [], message };
  }
  const judgedBy = (rulebook: Rulebook, named: Identity): Promise<Explanation | Refusal> => {
    const pick =
      'chain' in named
        ? { chain: named.chain, strands: named.strands, smallTeeth: named.smallTeeth }
        : { coupling: named.coupling };
    return orRefusal(explainCandidate(rulebook, answer.kind, stored.request, pick));
  };
  const ranks = ({ severity }: Finding): boolean => severity !== 'note';
  const oldPickNow = before && (await judgedBy(other, before));
  if (before && oldPickNow) {
    if (oldPickNow instanceof Refusal) return { rules: [], message: `The catalog no longer has ${describe(before)}.` };
    const cause = causeIn(describe(before), before, oldPickNow, ranks);
    if (cause) return cause;
  }
  const newPickThen = after && (await judgedBy(own, after));
  if (after && newPickThen) {
    if (newPickThen instanceof Refusal) return { rules: [], message: `The catalog did not have ${describe(after)}.` };
    const cause = causeIn(describe(after), newPickThen, after, ranks);
    if (cause) return cause;
  }
  return { rules: [], message: 'No check judges them otherwise: the ranking or the search changed.' };
}

/** How a stored decision, made by `own`, differs from the answer that `other` gives, and through which rules. */
export async function shiftOf(
  stored: StoredDecision,
  answer: Decision | Refusal,
  own: Rulebook,
  other: Rulebook,
): Promise<Shift> {
  const before = resultOf(stored.decision);
  if (answer instanceof Refusal) {
    const message = answer.errors.map(describeField).join(' ');
    return { before, after: 'the request is refused', rules: [], message };
  }
  const unchanged = { rules: [], message: 'The answer stays the same.' };
  const cause = sameAnswer(stored.decision, answer) ? unchanged : await findCause(stored, answer, own, other);
  return { before, after: resultOf(answer), ...cause };
}
