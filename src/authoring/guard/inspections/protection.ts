import { comparisonsOf, factsOf, limitFactOf, type Comparison } from '../../../engine/conditions.js';
import { compare, FAILS, type Value } from '../../../engine/operators.js';
import { within } from '../../../rulebook/problem.js';
import { Causes, undoRoots, type Cause } from '../changes/causes.js';
import { editedPlace, type Books } from '../changes/edits.js';
import type { PlacedCheck } from '../cases/rule-graph.js';
import { alike, shifted, type Trial } from './test-plan.js';
import { inTimeSlice, type Probe } from '../cases/case-evaluator.js';
import { Gathering, keyOfPlace, type Remark } from '../objections.js';
import type { Article } from '../cases/test-case-builder.js';
import { conditionsOf, crossed, settingsFor } from '../cases/generate-cases.js';
import type { Shift } from './inputs.js';
import type { Sides } from '../changes/subject-diff.js';
import { fromTo, labelOf, nameArticles, nameOfArticle, whereOf } from '../wording.js';

const isOrdering = ({ operator }: Comparison): boolean => /^(less|greater)/.test(operator);

function limitOf(comparison: Comparison, probe: Probe): Value {
  const limitFact = limitFactOf(comparison);
  return limitFact === undefined ? (comparison.value as Value) : probe.get(limitFact);
}

/** A limit, and the nearest values on either side of it. */
function beside(limit: number, whole: boolean): number[] {
  const step = whole ? 1 : 1e-6 * (Math.abs(limit) || 1);
  const middle = whole ? Math.round(limit) : limit;
  return [middle - step, middle, middle + step];
}

/** A comparison of two numbers in either rulebook, with what each of them calls its fact. */
interface Edge {
  readonly probe: Probe;
  readonly comparison: Comparison;
  readonly was: string;
  readonly is: string;
}

/** Looks for a case that one check of the active rulebook rejects, and the draft's lets through. */
class Hunt {
  readonly #edges: readonly Edge[];

  constructor(
    private readonly books: Books,
    private readonly sides: Sides,
    private readonly causes: Causes,
    private readonly checks: readonly [was: PlacedCheck, is: PlacedCheck],
    private readonly risePercent: number,
  ) {
    this.#edges = sides.asking([checks[1]]).flatMap(([probe, rules]) =>
      rules
        .flatMap(conditionsOf)
        .flatMap(comparisonsOf)
        .filter(isOrdering)
        .flatMap((comparison) => {
          const { fact } = comparison;
          const [was, is] = probe === sides.before ? [fact, sides.factAfter(fact)] : [sides.factBefore(fact), fact];
          const fixed = probe.outline.rig.ownFacts.has(fact) && limitFactOf(comparison) === undefined;
          return was === undefined || is === undefined || fixed ? [] : [{ probe, comparison, was, is }];
        }),
    );
  }

  /** What a new article's own figures allow cannot be held against another's, so its edges are left alone. */
  run(article: Article, trials: readonly Trial[]): Gathering<Cause> {
    const { before, after } = this.sides;
    const [was, is] = this.checks;
    const peer = this.sides.peerOf(article).id;
    const found = new Gathering<Cause>();
    before.focus(before.outline.closure([...before.outline.behind(was), ...this.#edges.map((edge) => edge.was)]));
    after.focus(after.outline.closure([...after.outline.behind(is), ...this.#edges.map((edge) => edge.is)]));
    const isNew = peer !== article.id;
    for (const trial of trials) {
      const show = (): boolean => before.show(peer, trial.before) && after.show(article.id, trial.after);
      if (!show() || (isNew && !this.#sameFigures())) continue;
      const causes = this.#slips() ? [this.#explain(trial, isNew && peer)] : [];
      for (const edge of isNew ? [] : this.#edges) causes.push(...this.#tryEdge(edge, trial, show));
      for (const cause of causes) found.add(keyOfPlace(cause.at), article.id, 1, () => cause);
    }
    return found;
  }

  #slips(): boolean {
    return this.sides.before.rejects(this.checks[0]) && !this.sides.after.rejects(this.checks[1]);
  }

  #sameFigures(): boolean {
    const { before, after } = this.sides;
    return after.outline
      .behind(this.checks[1])
      .filter((fact) => !after.outline.derived.has(fact) && before.outline.rig.rules.facts.has(fact))
      .every((fact) => typeof after.get(fact) !== 'number' || after.get(fact) === before.get(fact));
  }

  /** Sets the compared fact just beside its limit, in the draft as much lower or higher as it has become there. */
  #tryEdge({ probe, comparison, was, is }: Edge, trial: Trial, show: () => boolean): Cause[] {
    const { before, after } = this.sides;
    show();
    const [limit, old, now] = [limitOf(comparison, probe), Number(before.get(was)), Number(after.get(is))];
    if (typeof limit !== 'number') return [];
    const fact = after.outline.rig.rules.facts.get(is);
    // A dimension that was corrected by a little is the same part still.
    const slack = fact?.origin === 'core' ? this.risePercent / 100 : 1e-9;
    const moved = Math.abs(now - old) > slack * Math.abs(old);
    for (const point of beside(limit, fact?.type === 'integer')) {
      before.pin(was, point);
      after.pin(is, !moved ? point : old > 0 && now > 0 ? (point * now) / old : point + now - old);
      if (!this.#slips()) continue;
      if (!moved) return [this.#explain(trial, false)];
      show();
      const [root] = undoRoots(this.sides, after.outline.closure([is]));
      return [root && !trial.cause ? this.causes.describe(root) : (trial.cause ?? this.#ownEdit())];
    }
    return [];
  }

  #explain(trial: Trial, peer: string | false): Cause {
    const { before, after } = this.sides;
    const [was, is] = this.checks;
    const ownEdit = this.#ownEdit();
    const { rig } = after.outline;
    const where = whereOf(before, factsOf(was.when, was.require));
    for (const root of undoRoots(this.sides, after.outline.behind(is))) {
      if (!after.rejects(is)) continue;
      if (peer)
        return { at: this.causes.placeOf(root), where, because: `it does hold back ${nameOfArticle(rig, peer)}` };
      return (after.outline.inputs.has(root.fact) && trial.cause) || this.causes.describe(root);
    }
    return ownEdit;
  }

  #ownEdit(): Cause {
    const { before, after } = this.sides;
    const [was, is] = this.checks;
    const at = editedPlace(this.books, was.at, is.at);
    if (after.outcomeOf(is) === 'not-applicable')
      return { at, where: '', because: `it no longer applies ${whereOf(after, factsOf(is.when, was.when))}`.trim() };
    for (const failed of comparisonsOf(was.require).filter(isOrdering)) {
      const [old, least] = [limitOf(failed, before), failed.operator.startsWith('greater')];
      const fact = this.sides.factAfter(failed.fact);
      const now = comparisonsOf(is.require).find((one) => one.fact === fact && one.operator[0] === failed.operator[0]);
      if (!now || compare(failed.operator, before.get(failed.fact), old) !== FAILS || limitOf(now, after) === old)
        continue;
      const declared = before.outline.rig.rules.facts.get(failed.fact);
      const change = `${least ? 'falls' : 'rises'} ${fromTo(old, limitOf(now, after), declared?.unit)}`;
      return { at, where: '', because: `the ${least ? 'least' : 'greatest'} ${labelOf(declared)} ${change}` };
    }
    const where = whereOf(before, factsOf(was.require));
    return { at, where: '', because: where === '' ? 'what it requires was changed' : `it now passes ${where}` };
  }
}

/** Rejecting checks that are gone, reject no longer, or are no longer followed by recalls. */
export function lostChecks(sides: Sides): (Remark & { check: PlacedCheck })[] {
  const { loadChecks, otherChecks } = sides.before.outline;
  return [...loadChecks, ...otherChecks].flatMap((check) => {
    const now = sides.checkAfter(check);
    const name = `The check ${check.id}`;
    if (now === undefined) return [{ check, at: { file: check.at.file, place: '' }, message: `${name} is gone.` }];
    if (now.severity !== 'reject') {
      const message = `${name} now only ${now.severity === 'warn' ? 'warns' : 'leaves a note'}.`;
      return [{ check, at: within(now.at, 'severity'), message }];
    }
    const message = `${name} no longer counts as a capacity check, so a recall would pass over what fails it.`;
    return check.capacity && !now.capacity ? [{ check, at: now.at, message }] : [];
  });
}

/** The rejecting checks, other than those of capacity, that let something through which they rejected. */
export async function loosenedChecks(
  books: Books,
  sides: Sides,
  words: readonly Shift[],
  risePercent: number,
): Promise<Remark[]> {
  const { before, after, changedRules } = sides;
  const { outline } = after;
  const { rig } = outline;
  const causes = new Causes(sides);
  const remarks: Remark[] = [];
  for (const pair of sides.paired(before.outline.otherChecks)) {
    const [was, is] = pair;
    const facts = [...before.outline.behind(was), ...outline.behind(is)];
    const shifts = words.filter(({ key }) => facts.includes(outline.factAt(key) ?? ''));
    const changed = shifts.length > 0 || outline.withRulesBehind([is]).some((rule) => changedRules.has(rule));
    const articles = [...rig.articles.values()].filter((one) => changed || sides.differsIn(one, outline.behind(is)));
    if (articles.length === 0) continue;
    const hunt = new Hunt(books, sides, causes, pair, risePercent);
    const starts = crossed(rig.starts.slice(0, 1), facts.includes('chainWidthMm') ? [{}, { strands: 2 }] : [{}]);
    const settings = crossed(starts, settingsFor(sides.asking([is]), true));
    const trials = [...settings.map(alike), ...shifted(settings, shifts)];
    const found = new Gathering<Cause>();
    for (const article of articles) {
      const old = before.outline.rig.articles.get(article.id);
      const hubs = facts.some((fact) => fact.endsWith('MaxBoreMm'))
        ? [...article.hubSettings, ...(old?.hubSettings ?? [])]
        : [];
      const all = [...trials, ...crossed(settings, hubs).map(alike)];
      found.take(await inTimeSlice(() => hunt.run(article, all)));
    }
    for (const { articles: ids, told } of found.entries.values()) {
      const [first] = ids;
      const subject = ids.size === rig.articles.size ? '' : `for ${nameArticles(rig, ids)}`;
      const claim = [`The check ${is.id} lets more through`, subject, told.where].filter(Boolean).join(' ');
      remarks.push({
        at: told.at,
        message: `${claim}: ${told.because.replace(/^its /, ids.size > 1 ? `${first}'s ` : 'its ')}.`,
      });
    }
  }
  return remarks;
}
