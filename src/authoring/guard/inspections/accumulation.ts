/** Measures a small rise in capacity from the last accepted figure, so that small rises cannot add up unseen. */
import { documentOf } from '../../../rulebook/document.js';
import { compileRulebook, type Rulebook } from '../../../rulebook/rulebook.js';
import type { Files } from '../../../rulebook/schemas/files.js';
import { lazy } from '../../../common/memoize.js';
import { evaluatorsOf } from '../cases/case-evaluator.js';
import { customColumns } from '../changes/catalog-figures.js';
import { withNamesOf } from '../changes/renames.js';
import { yieldIfDue } from './test-plan.js';

/** The publications that led to the active revision, newest first, each with the files that it replaced. */
export type Publications = () => AsyncIterable<{ readonly replaced: Files; readonly hadAcceptance: boolean }>;

/** Capacities that the draft raises by no more than the guard lets pass. */
export interface Gauge<Result> {
  /** Their values under the active revision. */
  readonly active: readonly number[];
  /** Their values under an earlier revision. NaN where it has none. */
  read(earlier: Rulebook): readonly number[];
  /** Is given the value from which each must be measured. */
  judge(baselines: readonly number[]): Result[];
}

/** Ratios closer than this to a limit are the limit, but for rounding. */
export const ROUNDING = 1 + 1e-6;

export const ratioOfPercent = (percent: number): number => (1 + percent / 100) * ROUNDING;

/** The custom columns on which no capacity depends, such as prices, which scripts publish often. */
function columnsWithoutEffect(draft: Rulebook): Set<string> {
  const isChecked = (fact: string): boolean =>
    [...evaluatorsOf(draft).values()].some(({ graph }) => graph.affectsChecks(fact));
  const columns = ['chains', 'couplings'].flatMap((list) => customColumns(draft, list));
  return new Set(columns.filter(({ fact, capacity }) => !capacity && !isChecked(fact)).map(({ fact }) => fact));
}

/** Everything in a revision that a capacity can depend on, as text to compare. */
function capacitySources(files: Files, ignoredColumns: ReadonlySet<string>): string {
  const sources = Object.entries(files).filter(
    ([path]) => !/^(catalog\/(words|sources)|rules\/(scenarios|translations))/.test(path),
  );
  return JSON.stringify(sources, (key, value: unknown) => (ignoredColumns.has(key) ? undefined : value));
}

/** One publication's effect on a gauge. */
interface Step {
  readonly from: readonly number[];
  readonly to: readonly number[];
  readonly hadAcceptance: boolean;
}

/**
 * Replays the steps, oldest first, as the guard met them. A rise counts as accepted where it was due a question and a
 * person accepted the publication's questions. Otherwise the lowest value stands.
 */
function baselinesAfter(steps: readonly Step[], active: readonly number[], allowedRatio: number): number[] {
  return active.map((value, index) => {
    let baseline = Infinity;
    for (const step of steps) {
      const [from = NaN, to = NaN] = [step.from[index], step.to[index]];
      if (Number.isNaN(from)) continue;
      baseline = Math.min(baseline, from, to);
      if (step.hadAcceptance && to / baseline > allowedRatio) baseline = to;
    }
    return Math.min(baseline, value);
  });
}

/**
 * Follows each capacity back through the history, as far as a rise above `allowedRatio`. That was accepted, or came by
 * a rollback or an upgrade, so what lies before it does not matter.
 */
export async function judgeSmallRises<Result>(
  gauges: readonly Gauge<Result>[],
  draft: Rulebook,
  allowedRatio: number,
  publications?: Publications,
): Promise<Result[]> {
  // In `reached`, NaN marks a capacity that is followed no further.
  const tracks = gauges.map((gauge) => ({ gauge, reached: gauge.active, steps: [] as Step[] }));
  const openTracks = (): typeof tracks => tracks.filter(({ reached }) => reached.some((value) => value > 0));
  const ignoredColumns = lazy(() => columnsWithoutEffect(draft));
  let laterSources = '';
  for await (const { replaced, hadAcceptance } of (openTracks().length > 0 && publications?.()) || []) {
    const sources = capacitySources(replaced, ignoredColumns());
    if (sources === laterSources) continue;
    laterSources = sources;
    const earlier = compileRulebook(documentOf(withNamesOf(draft, replaced)));
    for (const track of openTracks()) {
      await yieldIfDue();
      const to = track.reached;
      const values = track.gauge.read(earlier);
      const from = values.map((value, index) => (Number(to[index]) / value <= allowedRatio ? value : NaN));
      if (from.some((value, index) => !Object.is(value, to[index]))) track.steps.unshift({ from, to, hadAcceptance });
      track.reached = from;
    }
    if (openTracks().length === 0) break;
  }
  return tracks.flatMap(({ gauge, steps }) => gauge.judge(baselinesAfter(steps, gauge.active, allowedRatio)));
}
