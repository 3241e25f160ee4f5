import { locate } from '../../rulebook/locate.js';
import { placed, type Place } from '../../rulebook/problem.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { optionalFile } from '../../rulebook/schemas/files.js';
import type { Guard, Invariant, Range } from '../../rulebook/schemas/guard.js';
import { Bounds, type InForce } from './inspections/bounds.js';
import { findRises, type Rise, type Tolerances } from './inspections/capacity.js';
import type { Cause } from './changes/causes.js';
import { entryOf, type Books } from './changes/edits.js';
import { findBreaches } from './inspections/invariants.js';
import { outlineOf } from './cases/rule-graph.js';
import { planAll, planChanges } from './inspections/test-plan.js';
import { Probe } from './cases/case-evaluator.js';
import { loosenedChecks, lostChecks } from './inspections/protection.js';
import { checkEntries, checkFacts } from './inspections/ranges.js';
import { keyOfPlace, type Remark } from './objections.js';
import { digestOf, type GuardQuestion, type GuardRefusal, type GuardReport } from './report.js';
import type { Rig } from './cases/test-case-builder.js';
import { misreadings, shiftsOf } from './inspections/inputs.js';
import { Sides } from './changes/subject-diff.js';
import { covers, GUARD_FILE, weakerGuard, weakerScenarios } from './inspections/weakening.js';

type Kind = GuardRefusal['kind'] | GuardQuestion['kind'];
type Findings = Record<Kind, Remark[]>;

/** What both guards demand together. */
interface Demands extends Tolerances {
  readonly ranges: readonly InForce<Range>[];
  readonly invariants: readonly InForce<Invariant & { at: Place }>[];
}

function inForce<T extends Range | Invariant>(old: readonly T[] = [], own: readonly T[] = []): InForce<T>[] {
  const added = own.filter((is) => !old.some((was) => covers(was, is)));
  const kept = old.filter((was) => !added.some((is) => covers(is, was)));
  return [...kept.map((one) => ({ ...one, standing: true })), ...added.map((one) => ({ ...one, standing: false }))];
}

function demandsOf(was: Guard | undefined, is: Guard | undefined): Demands {
  const least = (name: 'risePercent' | 'newSizePercent'): number =>
    Math.min(was?.[name] ?? Infinity, is?.[name] ?? Infinity);
  const old = was?.invariants.map((one) => ({ ...one, at: { file: GUARD_FILE, place: '' } }));
  return {
    risePercent: least('risePercent'),
    newSizePercent: least('newSizePercent'),
    phrases: { ...was?.phrases, ...is?.phrases },
    ranges: inForce(was?.ranges, is?.ranges),
    invariants: inForce(old, placed(GUARD_FILE, 'invariants', is?.invariants ?? [])),
  };
}

/** A capacity check that is lost; else the article's greatest rise; else whatever was edited. */
function blamer(sides: Sides, rises: readonly Rise[]): (article: string) => Pick<Cause, 'at' | 'because'> | undefined {
  const { outline } = sides.after;
  const lost = lostChecks(sides).find(({ check }) => sides.before.outline.loadChecks.includes(check));
  const [rule] = sides.changedRules;
  return (article) => {
    if (lost) return { at: lost.at, because: lost.message.slice(0, -1) };
    const [rise] = rises.filter(({ articles }) => articles.has(article)).sort((a, b) => b.ratio - a.ratio || 0);
    if (rise) return rise.cause;
    const own =
      sides.changedArticles.has(article) && entryOf(outline.rig.rulebook, article, outline.rig.kind === 'drive');
    const at = own || rule?.at;
    return at && { at, because: '' };
  };
}

async function guardSubject(
  kind: Rig['kind'],
  { active, draft }: Partial<Books> & Pick<Books, 'draft'>,
  demands: Demands,
  found: Findings,
): Promise<void> {
  const [old, outline] = [active && outlineOf(active, kind), outlineOf(draft, kind)];
  if (outline === undefined) {
    const gone = ({ id, at }: { id: string; at: Place }): Remark => ({ at, message: `The check ${id} is gone.` });
    found.protection.push(...(old?.otherChecks ?? []).map(gone));
    return;
  }
  const sides = old && new Sides(old, outline);
  const after = sides?.after ?? Probe.of(outline);
  for (const range of demands.ranges)
    if (range.of === kind) found.range.push(...(await checkFacts(range, sides, after)));
  const invariants = demands.invariants.filter(({ of }) => of === kind);
  const added = invariants.filter(({ standing }) => !standing);
  const before = sides?.before;
  if (added.length > 0)
    found.invariant.push(
      ...(await findBreaches(added, { before, after, plan: await planAll(after), blame: () => undefined })),
    );
  if (!active || !sides) return;

  const books = { active, draft };
  const { words, ranges } = shiftsOf(books, sides);
  const standing = invariants.filter((one) => one.standing);
  const watched = standing.flatMap((one) => new Bounds(one).names).filter((name) => outline.rig.rules.facts.has(name));
  const plan = await planChanges(sides, [...words, ...ranges], watched);
  const rises = await findRises(books, sides, plan, demands);
  found.capacity.push(...rises);
  found.invariant.push(...(await findBreaches(standing, { before, after, plan, blame: blamer(sides, rises) })));
  found.protection.push(
    ...lostChecks(sides),
    ...(await loosenedChecks(books, sides, words, demands.risePercent)),
    ...misreadings(books, sides, words, demands.risePercent),
  );
}

function reportOf(found: Findings, { document: { files } }: Rulebook): GuardReport {
  const named = <K extends Kind>(...kinds: K[]): (Omit<GuardQuestion, 'kind'> & { kind: K })[] =>
    kinds.flatMap((kind) => {
      const byMessage = new Map(found[kind].map(({ at, message }) => [message, locate(files, at)]));
      return Array.from(byMessage, ([message, { file, place, path }]) => ({
        kind,
        message,
        file,
        place,
        path: [...path],
      }));
    });
  const questions = named('capacity', 'protection', 'guard');
  return { refusals: named('range', 'invariant'), questions, digest: digestOf(questions) };
}

async function examine(active: Rulebook | undefined, draft: Rulebook): Promise<GuardReport> {
  const [was, is] = [active, draft].map((one) => one && optionalFile(one.document.files, GUARD_FILE));
  const found: Findings = { range: [], invariant: [], capacity: [], protection: [], guard: weakerGuard(was, is) };
  if ((was ?? is) === undefined || active?.revision === draft.revision) return reportOf(found, draft);
  const demands = demandsOf(was, is);
  const ofEntries = demands.ranges.filter(({ of }) => of !== 'drive' && of !== 'coupling');
  found.range.push(...ofEntries.flatMap((range) => checkEntries(range, active, draft)));
  for (const kind of ['drive', 'coupling', 'path'] as const)
    await guardSubject(kind, { active, draft }, demands, found);
  if (active) found.protection.push(...weakerScenarios({ active, draft }));
  // A figure that is out of its range needs no second refusal for what follows from it.
  const refused = new Set(found.range.map(({ at }) => keyOfPlace(at)));
  return reportOf({ ...found, invariant: found.invariant.filter(({ at }) => !refused.has(keyOfPlace(at))) }, draft);
}

/** A draft is checked as it is typed, previewed and published, so the last report is kept with the active rulebook. */
const latest = new WeakMap<Rulebook, { revision: string; report: Promise<GuardReport> }>();

/**
 * What the guard has against a draft that has passed the gate: refusals, and questions for a maintainer. With an active
 * rulebook it tells only what is new; without one there are no questions.
 */
export function guardDraft(active: Rulebook | undefined, draft: Rulebook): Promise<GuardReport> {
  const kept = latest.get(active ?? draft);
  if (active && kept?.revision === draft.revision) return kept.report;
  const report = examine(active, draft);
  if (active) latest.set(active, { revision: draft.revision, report });
  return report;
}
