import { factsOf } from '../../../engine/conditions.js';
import { factsInRow } from '../../../engine/derivation.js';
import type { Outline, PlacedCheck } from './rule-graph.js';
import { inTimeSlice, type Probe } from './case-evaluator.js';
import type { Setting } from './test-case-builder.js';
import { crossed, settingsOfEach } from './generate-cases.js';

/** The facts that a check's result rests on in the setting that is shown, by the rows that were hit. */
function inPlay(probe: Probe, check: PlacedCheck): Set<string> {
  const facts = new Set(probe.outcomeOf(check) === 'not-applicable' ? [] : factsOf(check.require));
  for (const fact of facts) {
    const origin = probe.originOf(fact);
    const row = typeof origin === 'number' ? probe.outline.derived.get(fact)?.rows[origin] : undefined;
    for (const input of row ? factsInRow(row) : []) if (!probe.outline.inputs.has(input)) facts.add(input);
  }
  return facts;
}

function findContexts(probe: Probe): Setting[] {
  const { outline } = probe;
  const { starts, articles } = outline.rig;
  const settings = crossed(starts, settingsOfEach([[probe, outline.withRulesBehind(outline.loadChecks)]]));
  const plainFirst = settings.sort((a, b) => Object.keys(a).length - Object.keys(b).length);
  const oneOfEachKind = new Map(Array.from(articles.values(), ({ id, kin }) => [kin.at(-1), id]));
  const contexts = new Set<Setting>();
  probe.focus(outline.loadChecks.flatMap((check) => outline.behind(check)));
  for (const id of oneOfEachKind.values()) {
    const seen = new Set<string>();
    for (const setting of new Set([...contexts, ...plainFirst])) {
      if (!probe.show(id, setting)) continue;
      const before = seen.size;
      for (const check of outline.loadChecks) for (const fact of inPlay(probe, check)) seen.add(`${check.id} ${fact}`);
      if (seen.size > before) contexts.add(setting);
    }
  }
  return [...starts, ...contexts];
}

const kept = new WeakMap<Outline, Setting[]>();

/**
 * A few settings that between them bring every capacity check, and every table behind it, into play: slow, fast,
 * under shock, and whatever else the rules switch on. Each table's own settings are tried in each of them.
 */
export async function contextsOf(probe: Probe): Promise<Setting[]> {
  const contexts = kept.get(probe.outline) ?? (await inTimeSlice(() => findContexts(probe)));
  kept.set(probe.outline, contexts);
  return contexts;
}
