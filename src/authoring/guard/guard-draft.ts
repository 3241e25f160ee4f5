/**
 * The guard's entry point. It holds every change and deletion, unless that is shown to be harmless. An addition passes,
 * unless it contradicts what the active revision knows.
 *
 * - `cases/` generates test cases from one rulebook's rules, and evaluates them.
 * - `changes/` finds what differs between the two rulebooks, and traces a differing result to its edit.
 * - `inspections/` uses both to raise objections: refusals, and questions that a maintainer may accept.
 *   `harmless.ts` lists what needs no question, and `unproven.ts` asks about all else.
 */
import { withoutProducts } from '../../rulebook/catalog/products.js';
import { documentOf } from '../../rulebook/document.js';
import { locate } from '../../rulebook/files/locate.js';
import { inFile, placed, type Placed } from '../../rulebook/problem.js';
import { compileRulebook, type Rulebook } from '../../rulebook/rulebook.js';
import { isOwnRange, optionalFile } from '../../rulebook/schemas/files.js';
import type { Guard, Invariant, Range } from '../../rulebook/schemas/guard.js';
import { evaluatorsOf, type CaseEvaluator } from './cases/case-evaluator.js';
import { productPlace, type RulebookPair } from './changes/edits.js';
import { reasonOf } from './changes/causes.js';
import { renamedLike } from './changes/renames.js';
import { SubjectDiff } from './changes/subject-diff.js';
import { digestOfAll, keyOfSubstance } from './digests.js';
import { findEndOfOwnRange, findIdleRules, isJudgedOnProducts, standInsFor } from './inspections/absent-products.js';
import type { Publications } from './inspections/accumulation.js';
import { findNewBlanks } from './inspections/blanks.js';
import { Bounds, type Enforced } from './inspections/bounds.js';
import { findRises, type CapacityLimits } from './inspections/capacity.js';
import { findMisleadingNames } from './inspections/chain-names.js';
import { findViolations, wordViolations, type Blame } from './inspections/invariants.js';
import { findMisorderedClasses } from './inspections/load-classes.js';
import { findUnlikeProducts } from './inspections/new-products.js';
import { findLoosenedChecks, findLostChecks } from './inspections/protection.js';
import { checkCatalogRange, checkFactRange } from './inspections/ranges.js';
import { greatestFirst, type Rise } from './inspections/rise-questions.js';
import { findUnlikeShipped } from './inspections/shipped-kin.js';
import { fullPlan, incrementalPlan, yieldIfDue } from './inspections/test-plan.js';
import { findUnprovenChanges } from './inspections/unproven.js';
import {
  findOrphanedScenarios,
  findWeakerGuard,
  findWeakerScenarios,
  GUARD_FILE,
  implies,
} from './inspections/weakening.js';
import { inspectWords } from './inspections/words.js';
import { placeKey, type Objection, type Question } from './objections.js';
import { type GuardQuestion, type GuardRefusal, type GuardReport } from './report.js';

type Objections = Record<GuardRefusal['kind'] | 'warning', Objection[]> & Record<GuardQuestion['kind'], Question[]>;

/** A draft must meet the active `guard.json` as well as its own, so one edit cannot both widen a range and use it. */
interface GuardPolicy extends CapacityLimits {
  readonly ranges: readonly Enforced<Range>[];
  readonly invariants: readonly Enforced<Placed<Invariant>>[];
}

function strictestEntries<T extends Range | Invariant>(active: T[] = [], draft: T[] = []): Enforced<T>[] {
  const added = draft.filter((is) => !active.some((was) => implies(was, is)));
  const retained = active.filter((was) => !added.some((is) => implies(is, was)));
  return [...retained.map((was) => ({ ...was, isNew: false })), ...added.map((is) => ({ ...is, isNew: true }))];
}

function combinePolicies(was: Guard | undefined, is: Guard | undefined): GuardPolicy {
  const activeInvariants = was?.invariants.map((invariant) => ({ ...invariant, at: inFile(GUARD_FILE) }));
  return {
    risePercent: Math.min(was?.risePercent ?? Infinity, is?.risePercent ?? Infinity),
    newSizePercent: Math.min(was?.newSizePercent ?? Infinity, is?.newSizePercent ?? Infinity),
    phrases: { ...was?.phrases, ...is?.phrases },
    ranges: strictestEntries(was?.ranges, is?.ranges),
    invariants: strictestEntries(activeInvariants, placed(GUARD_FILE, 'invariants', is?.invariants ?? [])),
  };
}

/** Blames a lost load check first, then the product's greatest rise, then its own entry or any changed rule. */
function blameFor(diff: SubjectDiff, rises: readonly Rise[]): Blame {
  const { rulebook, kind } = diff.after.builder;
  const lost = findLostChecks(diff).find(({ check }) => diff.before.graph.loadChecks.includes(check));
  const [changedRule] = diff.changedRules;
  return (id) => {
    if (lost) return { at: lost.at, because: lost.message.slice(0, -1) };
    const [rise] = rises.filter(({ productIds }) => productIds.has(id)).sort(greatestFirst);
    const at = diff.isChangedProduct(id) ? productPlace(rulebook, id, kind === 'drive') : changedRule?.at;
    return rise ? { at: rise.cause.at, because: reasonOf(rise.cause) } : at && { at, because: '' };
  };
}

async function inspectSubject(
  after: CaseEvaluator,
  diff: SubjectDiff | undefined,
  policy: GuardPolicy,
  objections: Objections,
  publications?: Publications,
): Promise<void> {
  for (const range of policy.ranges.filter(({ of }) => of === after.builder.kind)) {
    await yieldIfDue();
    objections.range.push(...checkFactRange(range, after, diff));
  }
  const invariants = policy.invariants.filter(({ of }) => of === after.builder.kind);
  const [added, retained] = [invariants.filter(({ isNew }) => isNew), invariants.filter(({ isNew }) => !isNew)];
  const untested = diff ? added : invariants;
  if (untested.length > 0)
    objections.invariant.push(...wordViolations(await findViolations(untested, await fullPlan(after), after), after));
  if (!diff) return;

  const { before } = diff;
  const invariantFacts = retained.flatMap((entry) => new Bounds(entry).names);
  const plan = await incrementalPlan(diff, invariantFacts);
  // The invariants come first, since they measure the draft's greatest loads, which the comparison reuses.
  const violations = await findViolations(retained, plan, after, before);
  const rises = await findRises(diff, plan, policy, publications);
  objections.capacity.push(...rises);
  objections.invariant.push(...wordViolations(violations, after, blameFor(diff, rises)));
  for (const objection of [...findLostChecks(diff), ...(await findLoosenedChecks(diff))])
    objections[objection.check.severity === 'reject' ? 'protection' : 'change'].push(objection);
  objections.addition.push(...findUnlikeProducts(diff, policy), ...(await findMisorderedClasses(diff)));
  objections.warning.push(...findNewBlanks(diff));
}

/** The inspections that span the subjects. They come last, and skip a change that has already raised a question. */
async function inspectFiles(
  rulebooks: RulebookPair,
  diffs: ReadonlyMap<string, SubjectDiff>,
  policy: GuardPolicy,
  objections: Objections,
  publications?: Publications,
): Promise<void> {
  const words = inspectWords(rulebooks);
  objections.protection.push(...(await findWeakerScenarios(rulebooks)));
  objections.warning.push(...(await findOrphanedScenarios(rulebooks)));
  objections.change.push(...findIdleRules(rulebooks), ...findEndOfOwnRange(rulebooks));
  objections.addition.push(...words.addition, ...findMisleadingNames(rulebooks));
  if (isOwnRange(rulebooks.draft.document.files))
    objections.addition.push(...(await findUnlikeShipped(rulebooks, policy)));
  const isValue = ({ at }: Objection): boolean => /\]\.\w|\]\[/.test(at.place);
  const { capacity, protection, change } = objections;
  const asked = new Set([...capacity, ...protection, ...change].filter(isValue).map(({ at }) => placeKey(at)));
  const unproven = await findUnprovenChanges(rulebooks, diffs, policy.risePercent, publications);
  objections.change.push(...words.change, ...unproven.filter(({ at }) => !asked.has(placeKey(at))));
}

/** Drops repeated messages, and resolves each place to a name and a JSON path in the draft. */
function buildReport(objections: Objections, { document: { files } }: Rulebook): GuardReport {
  const locateAll = <K extends keyof Objections>(kind: K): (Omit<GuardRefusal, 'kind'> & { kind: K })[] => {
    const byMessage = new Map(objections[kind].map(({ at, message }) => [message, at]));
    return Array.from(byMessage, ([message, at]) => {
      const { file, place, path } = locate(files, at);
      return { kind, message, file, place, path: [...path] };
    });
  };
  const questions = (['capacity', 'protection', 'guard', 'change', 'addition'] as const).flatMap((kind) =>
    locateAll(kind).map((question) => {
      const repeats = objections[kind].filter(({ message }) => message === question.message);
      return { ...question, key: digestOfAll(repeats.map(({ substance }) => ({ key: keyOfSubstance(substance) }))) };
    }),
  );
  return {
    refusals: (['range', 'invariant'] as const).flatMap(locateAll),
    questions,
    warnings: locateAll('warning').map(({ kind, ...warning }) => warning),
    digest: digestOfAll(questions),
  };
}

/** Whether an own range takes the place of every series. Its products are then new, whatever they resemble. */
function replacesRange({ active, draft }: RulebookPair): boolean {
  const isKept = ({ id }: { id: string }): boolean => draft.catalog.series.some((series) => series.id === id);
  return isOwnRange(draft.document.files) && !isOwnRange(active.document.files) && !active.catalog.series.some(isKept);
}

async function inspect(
  published: Rulebook | undefined,
  draft: Rulebook,
  publications?: Publications,
): Promise<GuardReport> {
  const isReplaced = published !== undefined && replacesRange({ active: published, draft });
  const active = isReplaced
    ? compileRulebook(documentOf(withoutProducts(published.document.files)))
    : published && renamedLike(draft, published);
  const [was, is] = [active, draft].map((rulebook) => rulebook && optionalFile(rulebook.document.files, GUARD_FILE));
  const guard = findWeakerGuard(was, is);
  const objections: Objections = {
    range: [],
    invariant: [],
    capacity: [],
    protection: [],
    guard,
    change: [],
    addition: [],
    warning: [],
  };
  if ((was ?? is) === undefined || active?.revision === draft.revision) return buildReport(objections, draft);
  const policy = combinePolicies(was, is);
  const catalogRanges = policy.ranges.filter(({ of }) => of !== 'drive' && of !== 'coupling');
  objections.range.push(...catalogRanges.flatMap((range) => checkCatalogRange(range, active, draft)));
  const diffs = new Map<string, SubjectDiff>();
  for (const kind of ['drive', 'coupling', 'path'] as const) {
    const [before, after] = [active && evaluatorsOf(active).get(kind), evaluatorsOf(draft).get(kind)];
    // Without products on both sides, no test case compares them. The draft is then inspected in full.
    if (before?.builder.products.size && after?.builder.products.size) diffs.set(kind, new SubjectDiff(before, after));
    if (after) await inspectSubject(after, diffs.get(kind), policy, objections, publications);
    else
      for (const { id, at } of before?.graph.checks.values() ?? [])
        objections.protection.push({
          at,
          message: `The check ${id} is gone.`,
          substance: { code: 'check-gone', of: kind, id },
        });
  }
  if (isReplaced) objections.change.push(...findIdleRules({ active: published, draft }));
  if (active) await inspectFiles({ active, draft }, diffs, policy, objections, publications);
  // A figure that is out of its range needs no second refusal for the invariant that it violates.
  const outOfRange = new Set(objections.range.map(({ at }) => placeKey(at)));
  objections.invariant = objections.invariant.filter(({ at }) => !outOfRange.has(placeKey(at)));
  return buildReport(objections, draft);
}

/** A rule that none of the catalog's products reaches is judged with the shipped ones, so that it cannot be weakened unseen. */
async function inspectWithStandIns(
  active: Rulebook | undefined,
  draft: Rulebook,
  publications?: Publications,
): Promise<GuardReport> {
  const report = await inspect(active, draft, publications);
  const standIns = active && (await standInsFor({ active, draft }, publications));
  if (!standIns) return report;
  const asked = new Set(report.questions.map(placeKey));
  const further = (await inspect(standIns.active, standIns.draft, standIns.publications)).questions
    .filter((question) => isJudgedOnProducts(question.file) && !asked.has(placeKey(question)))
    .map((question) => ({ ...question, message: `Tried with the shipped products: ${question.message}` }));
  const questions = [...report.questions, ...further];
  return { ...report, questions, digest: digestOfAll(questions) };
}

/** By active rulebook. The same draft is checked, previewed and published, and should be inspected only once. */
const lastReports = new WeakMap<Rulebook, { key: string; report: Promise<GuardReport> }>();

/**
 * Inspects a validated draft. With an active rulebook it reports only what is new; without one, only refusals. Without
 * `publications`, a small rise in capacity is measured from the active revision.
 */
export function guardDraft(
  active: Rulebook | undefined,
  draft: Rulebook,
  publications?: Publications,
): Promise<GuardReport> {
  const [last, key] = [active && lastReports.get(active), `${draft.revision} ${publications !== undefined}`];
  if (last?.key === key) return last.report;
  const report = inspectWithStandIns(active, draft, publications);
  if (active) {
    lastReports.set(active, { key, report });
    // Reading the history can fail while the store is down, and that must not outlast the outage.
    report.catch(() => lastReports.delete(active));
  }
  return report;
}
