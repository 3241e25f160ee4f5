import { worded } from '../common/messages/message.js';
import { inContext } from '../common/messages/say.js';
import type { Evaluator } from '../engine/evaluator.js';
import type { Literal } from '../engine/operators.js';
import type { Outcome } from '../engine/program.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Check } from '../rulebook/schemas/topic.js';
import type { Finding, OPERATING_POINT_MEMBERS, Report, ReportedPoint, RuleOutcome } from './answer.js';
import type { Candidate } from './candidate.js';
import { findingOf, knownFacts, outcomeOf, roundForAnswer } from './findings.js';
import { judge, type Scope } from './judge.js';
import { marginOf, type Margin } from './margin.js';
import type { OperatingPoint } from './operating-points.js';
import { introducePoint, nameOfPoint } from './point-names.js';
import type { Search } from './search.js';
import { rejects, type Survey } from './survey.js';

const isFinding = (outcome: Outcome): outcome is 'failed' | 'unknown' => outcome === 'failed' || outcome === 'unknown';

/**
 * One candidate's facts and outcomes under its whole duty. With a speed range or load cases, each check is read at the
 * point where it is worst. It is valid until the search is used for something else.
 */
export class Assessment {
  readonly rules: RuleSet;
  readonly #survey: Survey | undefined;
  #loaded: OperatingPoint | undefined;

  /** With `isBrief`, only the findings of the checks that the search found rejecting can be read, which costs less. */
  constructor(
    private readonly search: Search,
    readonly candidate: Candidate,
    private readonly isBrief = false,
  ) {
    this.rules = search.rules;
    this.#survey = candidate.survey ?? search.survey(candidate, !isBrief);
    if (this.#survey === undefined) this.#load(undefined);
  }

  get governing(): OperatingPoint | undefined {
    return this.#survey?.governing.point;
  }

  /** The evaluator at the governing point. */
  get evaluator(): Evaluator {
    return this.at(undefined);
  }

  /** The evaluator at a point, or else at the governing one. */
  at(point: OperatingPoint | undefined): Evaluator {
    const wanted = point ?? this.governing;
    if (wanted !== this.#loaded) this.#load(wanted);
    return this.search.evaluator;
  }

  /** The point at which a check is worst. Undefined where the points are all alike for it. */
  pointOf(check: Check): OperatingPoint | undefined {
    return this.#survey?.pointOf(this.#indexOf(check));
  }

  /** The point that the rulebook's `worstOf` takes a fact from, unless the points are all alike for it. */
  pointOfFact(fact: string): OperatingPoint | undefined {
    const index =
      this.#survey?.operation.worstOf.findIndex((item) => item.fact === fact || item.with?.includes(fact)) ?? -1;
    const worst = this.#survey?.byFact[index];
    return worst?.isSingledOut ? worst.point : undefined;
  }

  evaluatorFor(check: Check): Evaluator {
    return this.at(this.pointOf(check));
  }

  outcomeOf(check: Check): Outcome {
    const index = this.#indexOf(check);
    return this.#survey?.outcomeOf(index) ?? this.search.evaluator.outcomes[index] ?? 'unknown';
  }

  /** The tightest comparison of a check that passed or failed. */
  marginOf(check: Check): Margin | undefined {
    const outcome = this.outcomeOf(check);
    if (outcome !== 'passed' && outcome !== 'failed') return undefined;
    return marginOf(check.require, outcome === 'passed', this.evaluatorFor(check));
  }

  /** For a check that failed or could not be evaluated. */
  findingOf(check: Check): Finding {
    const outcome = this.outcomeOf(check) === 'failed' ? 'failed' : 'unknown';
    return this.#withPoint(findingOf(check, outcome, this.rules, this.evaluatorFor(check)), check);
  }

  /** The checks that failed or could not be evaluated, in the order of the rulebook. */
  get unmet(): Check[] {
    return this.rules.checks.filter((check) => isFinding(this.outcomeOf(check)));
  }

  get rejecting(): Check[] {
    return this.rules.checks.filter((check) => rejects(check, this.outcomeOf(check)));
  }

  describeOutcome(check: Check): Omit<RuleOutcome, 'source'> {
    const index = this.#indexOf(check);
    return this.#withPoint(outcomeOf(check, index, this.rules, this.evaluatorFor(check)), check);
  }

  /** Has json-rules-engine judge each notable point. Gives the checks that its events name, in rulebook order. */
  async judge(scope?: Scope): Promise<Check[]> {
    const unmet = new Set<Check>();
    for (const point of this.#survey?.notable ?? [undefined])
      for (const { check } of await judge(this.rules.checks, this.at(point), scope)) unmet.add(check);
    return this.rules.checks.filter((check) => unmet.has(check));
  }

  /** The facts of an answer. */
  facts(): Record<string, Literal> {
    const facts: Record<string, Literal> = {};
    const { evaluator, rules } = this;
    // The first slots hold the facts, in the order of their declarations.
    let slot = 0;
    for (const { name, internal } of rules.facts.values()) {
      const value = internal ? undefined : evaluator.at(slot);
      if (value !== undefined) facts[name] = roundForAnswer(value);
      slot += 1;
    }
    for (const name of this.#survey?.operation.worstOf.flatMap((item) => [item.fact, ...(item.with ?? [])]) ?? []) {
      const value = name in facts ? this.at(this.pointOfFact(name)).get(name) : undefined;
      if (value === undefined) delete facts[name];
      else facts[name] = roundForAnswer(value);
    }
    return facts;
  }

  /** The members of an answer that a speed range or load cases add. */
  points(): Pick<Report, keyof typeof OPERATING_POINT_MEMBERS> {
    const survey = this.#survey;
    if (survey === undefined) return {};
    const { rules } = this;
    const describe = (point: OperatingPoint): ReportedPoint => {
      const evaluator = this.at(point);
      const isRejected = rules.checks.some((check, index) => rejects(check, evaluator.outcomeIn(index, 0)));
      return {
        ...worded('name', nameOfPoint(point)),
        kind: point.kind,
        ...(point.loadCase && { case: point.loadCase.index }),
        governs: point === survey.governing.point,
        verdict: isRejected ? 'rejected' : 'accepted',
        facts: knownFacts(survey.operation.reportedFacts.map((name) => [name, evaluator.get(name)])),
      };
    };
    return {
      ...worded('governing', nameOfPoint(survey.governing.point)),
      operatingPoints: survey.notable.map(describe),
    };
  }

  #load(point: OperatingPoint | undefined): void {
    this.#loaded = point;
    if (this.isBrief) this.search.evaluateRejections(this.candidate, point);
    else this.search.evaluate(this.candidate, point);
  }

  #indexOf(check: Check): number {
    return (this.rules.checks as readonly Check[]).indexOf(check);
  }

  #withPoint<F extends Finding>(finding: F, check: Check): F {
    const point = this.pointOf(check);
    return point ? { ...inContext(introducePoint(point), finding), ...worded('at', nameOfPoint(point)) } : finding;
  }
}
