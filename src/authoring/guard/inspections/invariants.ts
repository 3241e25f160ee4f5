import type { Place } from '../../../rulebook/problem.js';
import type { Invariant } from '../../../rulebook/schemas/guard.js';
import { Bounds, type InForce, type Reading } from './bounds.js';
import type { Cause } from '../changes/causes.js';
import { mostLoad } from '../cases/max-load.js';
import type { Plan } from './test-plan.js';
import { inTimeSlice, type Probe } from '../cases/case-evaluator.js';
import { Gathering, keyOfPlace, type Remark } from '../objections.js';
import type { Setting } from '../cases/test-case-builder.js';
import { labelOf, nameArticles, nameOfArticle, shown, upperFirst } from '../wording.js';

/** Where the checks set no limit and the input has none either. */
const GREAT_LOAD_KW = 10_000;

interface Breach extends Reading {
  readonly powerKw: number;
}

/** Tries invariants on the greatest load that one rulebook accepts, where they are nearest to breaking. */
class Examiner {
  readonly #needed: string[];
  readonly #greatestKw: number;

  constructor(
    readonly probe: Probe,
    names: readonly string[],
  ) {
    const { outline } = probe;
    const known = names.filter((name) => outline.rig.rules.facts.has(name));
    this.#needed = [...outline.loadChecks.flatMap((check) => outline.behind(check)), ...outline.closure(known)];
    this.#greatestKw = outline.inputs.get('powerKw')?.maximum ?? GREAT_LOAD_KW;
  }

  begin(): void {
    this.probe.focus(this.#needed);
  }

  /** The load that the probe is left at, or 0. */
  load(id: string, setting: Setting): number {
    const { probe } = this;
    if (!probe.show(id, setting)) return 0;
    const powerKw = Math.min(this.#greatestKw, ...probe.outline.loadChecks.map((check) => mostLoad(probe, check)));
    probe.setLoad(powerKw);
    return powerKw;
  }

  breachOf({ whereKnown }: Invariant, bounds: Bounds, powerKw: number): Breach | undefined {
    const { probe } = this;
    const { facts, checks } = probe.outline.rig.rules;
    const reading = bounds.read((name) => (facts.has(name) ? probe.get(name) : undefined));
    if (powerKw === 0 || !(reading.outside || (reading.value === undefined && !whereKnown))) return undefined;
    probe.focus([...facts.keys()]);
    probe.refresh(powerKw);
    const accepted = !checks.some((check) => probe.rejects(check));
    this.begin();
    return accepted ? { ...reading, powerKw } : undefined;
  }
}

function exampleOf(probe: Probe, { powerKw }: Breach): string {
  const { rig } = probe.outline;
  const isDrive = rig.kind === 'drive';
  const strands = isDrive && probe.get('strands') !== 1 ? `-${probe.get('strands')}` : '';
  const teeth = isDrive ? ` on ${probe.get('smallTeeth')} teeth` : '';
  const speed = shown(probe.get(isDrive ? 'driverSpeedRpm' : 'speedRpm'), 'r/min');
  return `${nameOfArticle(rig, probe.article)}${strands}${teeth} would be accepted for ${shown(powerKw, 'kW')} at ${speed}`;
}

export interface Examination {
  readonly before: Probe | undefined;
  readonly after: Probe;
  readonly plan: Plan;
  /** The edit to blame where an article breaks an invariant, if one is known. */
  blame(article: string): Pick<Cause, 'at' | 'because'> | undefined;
}

/** One refusal for each invariant and edit, with an accepted drive or coupling that breaks it. */
export async function findBreaches(
  invariants: readonly InForce<Invariant & { at: Place }>[],
  examination: Examination,
): Promise<Remark[]> {
  const { before, after, plan } = examination;
  const entries = invariants.map((invariant) => ({ invariant, bounds: new Bounds(invariant) }));
  const names = entries.flatMap(({ bounds }) => bounds.names);
  const [old, now] = [before && new Examiner(before, names), new Examiner(after, names)];
  const found = new Gathering<(subject: string) => Remark>();

  for (const article of entries.length > 0 ? after.outline.rig.articles.values() : []) {
    const { id } = article;
    const blamed = examination.blame(id);
    for (const trials of plan.trialsOf(article)) {
      const pass = await inTimeSlice(() => {
        const here = new Gathering<(subject: string) => Remark>();
        [old, now].forEach((examiner) => examiner?.begin());
        for (const trial of trials) {
          const powerKw = now.load(id, trial.after);
          for (const { invariant, bounds } of entries) {
            const key = `${invariant.id} ${keyOfPlace(blamed?.at ?? invariant.at)}`;
            const breach = here.entries.has(key) ? undefined : now.breachOf(invariant, bounds, powerKw);
            if (!breach || (invariant.standing && old?.breachOf(invariant, bounds, old.load(id, trial.before))))
              continue;
            const rule = `the ${labelOf(invariant)} of an accepted ${invariant.of} must be ${bounds.describe(breach)}`;
            const value =
              breach.value === undefined ? 'cannot be worked out' : `is ${shown(breach.value, invariant.unit)}`;
            const example = `${upperFirst(exampleOf(after, breach))}, where it ${value}.`;
            const cause = blamed?.because ? ` ${upperFirst(blamed.because)}.` : '';
            here.add(key, id, 1, () => (subject) => ({
              at: blamed?.at ?? invariant.at,
              message: `${upperFirst(rule)}, which fails for ${subject}. ${example}${cause}`,
            }));
          }
        }
        return here;
      });
      found.take(pass);
    }
  }
  return Array.from(found.entries.values(), ({ articles, told }) => told(nameArticles(after.outline.rig, articles)));
}
