/** The short answer to "Why not this one?": one candidate, and up to three reasons. */
import { messageIn } from '../../common/messages/message.js';
import { inContext, say } from '../../common/messages/say.js';
import { invalid } from '../../common/refusal.js';
import type { Report } from '../answer.js';
import { isAccepted, type Candidate } from '../candidate.js';
import type { CouplingIdentity } from '../couplings/coupling-search-space.js';
import type { DriveIdentity } from '../drives/drive-search-space.js';
import { bestOf } from '../ranking.js';
import { report } from '../report.js';
import type { Question } from './question.js';
import { rankReasons, reasonOf } from './rank-reasons.js';
import { blockerReason, blockersOf, MAX_REASONS, onPossibleSprockets, onUsualSprockets } from './rejection-reasons.js';
import type { Outcome, WhyNotReason, WithMoreStrands } from './schemas.js';

type Identity = DriveIdentity | CouplingIdentity;

export interface ShortAnswer<I> {
  readonly outcome: Outcome;
  readonly drive: I & Report;
  readonly reasons: WhyNotReason[];
  readonly withMoreStrands?: WithMoreStrands;
}

/** What the decision said. */
export interface Decided<I> {
  /** The candidate that it recommended or checked. */
  readonly pick: (I & Report) | null;
  /** A check compares nothing, so nothing has a rank. */
  readonly isCheck: boolean;
}

const strandsOf = ({ member }: Candidate): number => Number(member.strands ?? 1);

export const hasParts = <I extends object>(identity: I, parts: Partial<I>): boolean =>
  Object.entries(parts).every(([part, value]) => value === undefined || identity[part as keyof I] === value);

export class QuestionAnswerer<I extends Identity> {
  readonly #candidates: readonly Candidate[];

  constructor(
    private readonly question: Question<I>,
    private readonly decided: Decided<I>,
  ) {
    this.#candidates = question.candidatesOf(question.named);
  }

  async answer(): Promise<ShortAnswer<I>> {
    const { pick } = this.decided;
    if (pick && hasParts<I>(pick, this.question.named)) return this.#aboutOffered(pick);
    // "No. 50" is compared like for like: with no more strands than were offered.
    const fewest = Math.min(...this.#candidates.map(strandsOf));
    const most = Math.max(fewest, pick && 'strands' in pick ? pick.strands : 1);
    const comparable = this.#candidates.filter((candidate) => strandsOf(candidate) <= most);
    const best = bestOf(comparable);
    if (best === undefined) throw invalid([{ field: 'smallTeeth', ...say('why-not.no-sprockets') }]);
    return isAccepted(best) ? this.#aboutAccepted(best) : this.#aboutRejected(comparable);
  }

  #aboutOffered(drive: I & Report): ShortAnswer<I> {
    const offered = this.#candidates.find((candidate) => hasParts<I>(drive, this.#identify(candidate)));
    const reasons = [
      reasonOf('ranking', say('ranking.first')),
      ...(offered ? this.#whyNoPlainer(strandsOf(offered) - 1, offered) : []),
    ];
    return { outcome: 'recommended', drive, reasons };
  }

  async #aboutAccepted(candidate: Candidate): Promise<ShortAnswer<I>> {
    const { space, search } = this.question;
    const reasons = this.#whyNotChosen(candidate);
    // Where it passes only on unusual sprockets, what stops the usual ones is the real reason.
    const onUsual = this.#whyNoPlainer(strandsOf(candidate), candidate);
    const onFewerStrands = onUsual.length > 0 ? [] : this.#whyNoPlainer(strandsOf(candidate) - 1, candidate);
    const ranked = reasons[0].kind === 'ranking' ? 'ranked-lower' : 'not-considered';
    return {
      outcome: this.decided.isCheck ? 'accepted' : ranked,
      reasons: [...onUsual, ...reasons, ...onFewerStrands].slice(0, MAX_REASONS),
      drive: await report(space, search, candidate),
    };
  }

  async #aboutRejected(comparable: readonly Candidate[]): Promise<ShortAnswer<I>> {
    const { space, search } = this.question;
    const { member } = bestOf(this.#usual(comparable)) as Candidate;
    const alike = comparable.filter((candidate) => candidate.member === member);
    const passing = this.#candidates.filter(isAccepted);
    const wider = this.#candidates.filter((candidate) => strandsOf(candidate) > Number(member.strands));
    const blockers = blockersOf(search, [
      this.#usual(alike),
      onPossibleSprockets(alike),
      passing.length > 0 ? [] : this.#usual(wider),
    ]);
    const shown = blockers[0]?.candidate as Candidate;
    const exclusion = this.decided.isCheck ? undefined : this.question.exclusionOf(this.#identify(shown));
    const excluded = exclusion ? [reasonOf('search', exclusion)] : [];
    const failures = blockers
      .slice(0, MAX_REASONS - excluded.length)
      .map((blocker) => blockerReason(space, search, blocker, shown));
    const stronger = bestOf(this.#usual(passing));
    return {
      outcome: 'rejected',
      reasons: [...failures, ...excluded],
      ...(stronger && !exclusion && { withMoreStrands: this.#describeStronger(stronger) }),
      drive: await report(space, search, shown),
    };
  }

  #describeStronger(candidate: Candidate): WithMoreStrands {
    const drive = this.#identify(candidate);
    return { drive, ...inContext(this.question.space.describe(drive), messageIn(this.#whyNotChosen(candidate)[0])) };
  }

  /** For a candidate that passes. */
  #whyNotChosen(candidate: Candidate): [WhyNotReason, ...WhyNotReason[]] {
    const { space, search } = this.question;
    const { pick, isCheck } = this.decided;
    if (pick && isCheck) return [reasonOf('search', say('why-not.only-checked', { checked: space.describe(pick) }))];
    const exclusion = this.question.exclusionOf(this.#identify(candidate));
    const [first] = pick ? this.question.candidatesOf(pick) : [];
    if (exclusion || !pick || !first) return [reasonOf('search', exclusion ?? say('ranking.not-tried'))];
    return rankReasons(space.rulebook, search, candidate, { candidate: first, name: space.describe(pick) });
  }

  /** What stops the chain on usual sprockets with this many strands, if it passes on none of them. */
  #whyNoPlainer(strands: number, shown: Candidate): WhyNotReason[] {
    const { space, search } = this.question;
    const usual = this.#usual(this.#candidates.filter((other) => strandsOf(other) === strands));
    const [main] = usual.some(isAccepted) ? [] : blockersOf(search, [usual]);
    return main ? [blockerReason(space, search, main, shown)] : [];
  }

  /** A warning that the offered drive has too does not make sprockets unusual for this duty. */
  #usual(candidates: readonly Candidate[]): readonly Candidate[] {
    const tolerated = this.decided.isCheck ? [] : (this.decided.pick?.findings.map(({ rule }) => rule) ?? []);
    return onUsualSprockets(this.question.search, candidates, tolerated);
  }

  #identify(candidate: Candidate): I {
    return this.question.space.identify(this.question.search.evaluate(candidate));
  }
}
