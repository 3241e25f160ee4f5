/**
 * The guard's entry point. The guard does not interpret edits: it runs the draft and the active revision on the same
 * test cases, and compares the results, once for each subject (drives, couplings and chain paths).
 *
 * - `cases/` generates test cases from one rulebook's rules, and evaluates them.
 * - `changes/` finds what differs between the two rulebooks, and traces a differing result to its edit.
 * - `inspections/` uses both to raise objections: refusals, and questions that a maintainer may accept.
 */
import { locate } from '../../rulebook/files/locate.js';
import { inFile, placed, type Placed } from '../../rulebook/problem.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { optionalFile } from '../../rulebook/schemas/files.js';
import type { Guard, Invariant, Range } from '../../rulebook/schemas/guard.js';
import { evaluatorsOf, type CaseEvaluator } from './cases/case-evaluator.js';
import { productPlace } from './changes/edits.js';
import { findWiderRanges, findWordChanges } from './changes/input-changes.js';
import { SubjectDiff } from './changes/subject-diff.js';
import { Bounds, type Enforced } from './inspections/bounds.js';
import { findRises, greatestFirst, type CapacityLimits, type Rise } from './inspections/capacity.js';
import { findMisreadInputs } from './inspections/inputs.js';
import { findViolations, type Blame } from './inspections/invariants.js';
import { findLoosenedChecks, findLostChecks } from './inspections/protection.js';
import { checkCatalogRange, checkFactRange } from './inspections/ranges.js';
import { fullPlan, incrementalPlan, yieldIfDue } from './inspections/test-plan.js';
import { findWeakerGuard, findWeakerScenarios, GUARD_FILE, implies } from './inspections/weakening.js';
import { placeKey, type Objection } from './objections.js';
import { digestOfMessages, type GuardQuestion, type GuardRefusal, type GuardReport } from './report.js';

type Objections = Record<GuardRefusal['kind'] | GuardQuestion['kind'], Objection[]>;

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
    return rise?.cause ?? (at && { at, because: '' });
  };
}

async function inspectSubject(
  before: CaseEvaluator | undefined,
  after: CaseEvaluator,
  policy: GuardPolicy,
  objections: Objections,
): Promise<void> {
  const diff = before && new SubjectDiff(before, after);
  for (const range of policy.ranges.filter(({ of }) => of === after.builder.kind)) {
    await yieldIfDue();
    objections.range.push(...checkFactRange(range, after, diff));
  }
  const invariants = policy.invariants.filter(({ of }) => of === after.builder.kind);
  const [added, retained] = [invariants.filter(({ isNew }) => isNew), invariants.filter(({ isNew }) => !isNew)];
  if (added.length > 0) objections.invariant.push(...(await findViolations(added, await fullPlan(after), { after })));
  if (!diff) return;

  const wordChanges = findWordChanges(diff);
  const invariantFacts = retained.flatMap((entry) => new Bounds(entry).names);
  const plan = await incrementalPlan(diff, [...wordChanges, ...findWiderRanges(diff)], invariantFacts);
  const rises = await findRises(diff, plan, policy);
  objections.capacity.push(...rises);
  objections.invariant.push(...(await findViolations(retained, plan, { before, after, blame: blameFor(diff, rises) })));
  objections.protection.push(
    ...findLostChecks(diff),
    ...(await findLoosenedChecks(diff, wordChanges, policy.risePercent)),
    ...findMisreadInputs(diff, wordChanges, policy.risePercent),
  );
}

/** Drops repeated messages, and resolves each place to a name and a JSON path in the draft. */
function buildReport(objections: Objections, { document: { files } }: Rulebook): GuardReport {
  const locateAll = <K extends keyof Objections>(kind: K): (Omit<GuardQuestion, 'kind'> & { kind: K })[] => {
    const byMessage = new Map(objections[kind].map(({ at, message }) => [message, at]));
    return Array.from(byMessage, ([message, at]) => {
      const { file, place, path } = locate(files, at);
      return { kind, message, file, place, path: [...path] };
    });
  };
  const questions = (['capacity', 'protection', 'guard'] as const).flatMap(locateAll);
  return {
    refusals: (['range', 'invariant'] as const).flatMap(locateAll),
    questions,
    digest: digestOfMessages(questions),
  };
}

async function inspect(active: Rulebook | undefined, draft: Rulebook): Promise<GuardReport> {
  const [was, is] = [active, draft].map((rulebook) => rulebook && optionalFile(rulebook.document.files, GUARD_FILE));
  const guard = findWeakerGuard(was, is);
  const objections: Objections = { range: [], invariant: [], capacity: [], protection: [], guard };
  if ((was ?? is) === undefined || active?.revision === draft.revision) return buildReport(objections, draft);
  const policy = combinePolicies(was, is);
  const catalogRanges = policy.ranges.filter(({ of }) => of !== 'drive' && of !== 'coupling');
  objections.range.push(...catalogRanges.flatMap((range) => checkCatalogRange(range, active, draft)));
  for (const kind of ['drive', 'coupling', 'path'] as const) {
    const [before, after] = [active && evaluatorsOf(active).get(kind), evaluatorsOf(draft).get(kind)];
    if (after) await inspectSubject(before, after, policy, objections);
    else
      for (const { id, at } of before?.graph.otherChecks ?? [])
        objections.protection.push({ at, message: `The check ${id} is gone.` });
  }
  if (active) objections.protection.push(...findWeakerScenarios({ active, draft }));
  // A figure that is out of its range needs no second refusal for the invariant that it violates.
  const outOfRange = new Set(objections.range.map(({ at }) => placeKey(at)));
  objections.invariant = objections.invariant.filter(({ at }) => !outOfRange.has(placeKey(at)));
  return buildReport(objections, draft);
}

/** By active rulebook. The same draft is checked, previewed and published, and should be inspected only once. */
const lastReports = new WeakMap<Rulebook, { revision: string; report: Promise<GuardReport> }>();

/** Inspects a validated draft. With an active rulebook it reports only what is new; without one, only refusals. */
export function guardDraft(active: Rulebook | undefined, draft: Rulebook, _history?: unknown): Promise<GuardReport> {
  const last = active && lastReports.get(active);
  if (last?.revision === draft.revision) return last.report;
  const report = inspect(active, draft);
  if (active) lastReports.set(active, { revision: draft.revision, report });
  return report;
}
