import type { Cause } from '../changes/causes.js';
import { contextsOf } from '../cases/operating-modes.js';
import { isCheck } from '../cases/rule-graph.js';
import type { Probe } from '../cases/case-evaluator.js';
import type { Article, Setting } from '../cases/test-case-builder.js';
import { crossed, distinct, settingsOfEach } from '../cases/generate-cases.js';
import type { Shift } from './inputs.js';
import type { Sides } from '../changes/subject-diff.js';

/** One request, as the active rulebook and the draft understand it. */
export interface Trial {
  readonly before: Setting;
  readonly after: Setting;
  /** Why they understand it differently, where they do. */
  readonly cause?: Cause;
}

/** The probes of capacity and of the invariants. */
export interface Plan {
  /** In slices, between which other work gets its turn. */
  trialsOf(article: Article): readonly (readonly Trial[])[];
}

const AT_A_TURN = 400;

export const alike = (setting: Setting): Trial => ({ before: setting, after: setting });

export function shifted(settings: readonly Setting[], shifts: readonly Shift[]): Trial[] {
  return shifts.flatMap(({ key, was, is, cause }) =>
    settings.map((setting) => ({ before: { ...setting, [key]: was }, after: { ...setting, [key]: is }, cause })),
  );
}

function sliced(trials: readonly Trial[]): Trial[][] {
  const length = Math.ceil(trials.length / AT_A_TURN);
  return Array.from({ length }, (_, index) => trials.slice(index * AT_A_TURN, (index + 1) * AT_A_TURN));
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** A cell gives the speed, so of each context only the rest counts. */
function atRatings(contexts: readonly Setting[], cells: readonly Setting[]): Trial[] {
  const rests = distinct(contexts.map(({ chainSpeedMPerMin, '.speed': speed, ...rest }) => rest));
  return cells.flatMap((cell) => rests.map((rest) => alike({ ...rest, ...cell })));
}

/** Every article, at every row behind a capacity check and at every cell of its ratings. */
export async function planAll(probe: Probe): Promise<Plan> {
  const { outline } = probe;
  const contexts = await contextsOf(probe);
  const rows = crossed(contexts, settingsOfEach([[probe, outline.withRulesBehind(outline.loadChecks)]])).map(alike);
  return { trialsOf: ({ ratingSettings }) => sliced([...rows, ...atRatings(contexts, ratingSettings)]) };
}

/** A shift is tried in each context, and in each row that asks about its input. */
function trialsOfShift(shift: Shift, contexts: readonly Setting[], rows: readonly Setting[]): Trial[] {
  const settings = [...contexts, ...rows.filter((row) => shift.key in row)];
  return shifted(distinct(settings.map((setting) => ({ ...setting, [shift.key]: shift.is }))), [shift]);
}

/**
 * All that for the articles whose figures changed; for the others, the rows of the rules that changed.
 * `watched` are the facts that the invariants read.
 */
export async function planChanges(sides: Sides, shifts: readonly Shift[], watched: readonly string[]): Promise<Plan> {
  const { before, after, changedRules } = sides;
  const { outline } = after;
  const facts = [...outline.loadChecks.flatMap((check) => outline.behind(check)), ...outline.closure(watched)];
  const changed = [...changedRules].filter((rule) =>
    isCheck(rule) ? outline.loadChecks.includes(rule) : facts.includes(rule.fact),
  );
  const felt = shifts.filter(({ key }) => facts.includes(outline.factAt(key) ?? ''));
  const altered = new Set([...outline.rig.articles.values()].filter((article) => sides.differsIn(article, facts)));
  // Any check that rejects less can let through a drive that breaks an invariant.
  const looser = [...before.outline.loadChecks, ...before.outline.otherChecks].some((check) => {
    const now = sides.checkAfter(check);
    return now === undefined || outline.withRulesBehind([now]).some((rule) => changedRules.has(rule));
  });
  const forAll = looser || changed.length + felt.length > 0;
  if (!forAll && altered.size === 0) return { trialsOf: () => [] };

  const contexts = distinct([...(await contextsOf(before)), ...(changed.length > 0 ? await contextsOf(after) : [])]);
  const everyRow = once(() => crossed(contexts, settingsOfEach(sides.asking(outline.loadChecks))));
  const ofShifts = felt.flatMap((shift) => trialsOfShift(shift, contexts, everyRow()));
  const ofChanges = forAll ? crossed(contexts, settingsOfEach(sides.asking(changed))) : [];
  const common = sliced([...ofChanges.map(alike), ...ofShifts]);
  return {
    trialsOf(article): Trial[][] {
      if (!altered.has(article)) return common;
      const peer = sides.peerOf(article);
      const old = before.outline.rig.articles.get(peer.id) ?? article;
      // Cells stand at a speed in r/min, at which a chain of another pitch runs faster or slower.
      const rerated = peer.scale === 1 && old.ratingPrint !== article.ratingPrint;
      const cells = rerated ? distinct([...article.ratingSettings, ...old.ratingSettings]) : [];
      return sliced([...everyRow().map(alike), ...ofShifts, ...atRatings(contexts, cells)]);
    },
  };
}
