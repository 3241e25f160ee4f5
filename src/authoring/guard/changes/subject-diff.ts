import { factsOf } from '../../../engine/conditions.js';
import { isCheck, logicOf, readBy, type Outline, type PlacedCheck, type Rule } from '../cases/rule-graph.js';
import { Probe } from '../cases/case-evaluator.js';
import { RATINGS, type Article } from '../cases/test-case-builder.js';
import { crossed, type Asking } from '../cases/generate-cases.js';

/** The active article that one of the draft is held against, and how much more it may carry for its pitch. */
export interface Peer {
  readonly id: string;
  readonly scale: number;
}

/** What a fact of one rulebook is called in the other. It is known by its field, its name, or else what it does. */
function namesake(fact: string, here: Outline, there: Outline): string | undefined {
  const own = here.derived.get(fact);
  const named = there.factAt(here.keyOf(fact));
  if (named !== undefined || own === undefined) return named;
  const fresh = [...there.derived.values()].filter((one) => !here.derived.has(one.fact));
  return (fresh.find(({ label }) => label === own.label) ?? fresh.find((one) => logicOf(one) === logicOf(own)))?.fact;
}

/** The same for a check, whichever file it stands in. */
function counterpart(check: PlacedCheck, here: Outline, there: Outline): PlacedCheck | undefined {
  const { checks } = there.rig.rules;
  const fresh = checks.filter(({ id }) => !here.rig.rules.checks.some((one) => one.id === id));
  const asks = (one: PlacedCheck): string => factsOf(one.require).sort().join();
  return (
    checks.find(({ id }) => id === check.id) ??
    fresh.find((one) => logicOf(one) === logicOf(check)) ??
    fresh.find((one) => one.severity === 'reject' && (one.title === check.title || asks(one) === asks(check)))
  );
}

function changedRules(before: Outline, after: Outline): Set<Rule> {
  const changed = new Set<Rule>();
  // A new series that is like another widens the rules of that one, and its chains are probed as new ones anyway.
  const series = before.rig.rulebook.catalog.series.map(({ id }) => id);
  const moved = (fact: string): boolean => {
    const [was, is, limit] = [before.inputs.get(fact), after.inputs.get(fact), after.derived.get(fact)];
    if (is) return was?.field !== is.field || was.default !== is.default;
    return after.constants.has(fact) && limit !== undefined && differs(limit);
  };
  const differs = (rule: Rule): boolean => {
    const old = isCheck(rule) ? counterpart(rule, after, before) : before.derived.get(rule.fact);
    return old === undefined || logicOf(old, series) !== logicOf(rule, series) || readBy(rule).some(moved);
  };
  for (const rule of [...after.derived.values(), ...after.rig.rules.checks]) if (differs(rule)) changed.add(rule);
  return changed;
}

/** One subject in the active rulebook and in the draft, and what differs between them. */
export class Sides {
  readonly before: Probe;
  readonly after: Probe;
  /** Of the draft: the rules that are new or do something else, and the articles that are new or have other figures. */
  readonly changedRules: ReadonlySet<Rule>;
  readonly changedArticles: ReadonlySet<string>;
  readonly #namesBefore = new Map<string, string | undefined>();

  constructor(before: Outline, after: Outline) {
    [this.before, this.after] = [Probe.of(before), Probe.of(after)];
    this.changedRules = changedRules(before, after);
    const changed = ({ id, fingerprint }: Article): boolean => before.rig.articles.get(id)?.fingerprint !== fingerprint;
    this.changedArticles = new Set([...after.rig.articles.values()].filter(changed).map(({ id }) => id));
  }

  factBefore(fact: string): string | undefined {
    if (!this.#namesBefore.has(fact))
      this.#namesBefore.set(fact, namesake(fact, this.after.outline, this.before.outline));
    return this.#namesBefore.get(fact);
  }

  factAfter(fact: string): string | undefined {
    return namesake(fact, this.before.outline, this.after.outline);
  }

  checkAfter(check: PlacedCheck): PlacedCheck | undefined {
    return counterpart(check, this.before.outline, this.after.outline);
  }

  /** Each check of the active rulebook with the draft's, where that still rejects. */
  paired(checks: readonly PlacedCheck[]): [PlacedCheck, PlacedCheck][] {
    return checks.flatMap((was): [PlacedCheck, PlacedCheck][] => {
      const is = this.checkAfter(was);
      return is?.severity === 'reject' ? [[was, is]] : [];
    });
  }

  /** These rules of the draft and what they were, each with all that lies behind it. */
  asking(rules: readonly Rule[]): Asking {
    const [before, after] = [this.before.outline, this.after.outline];
    const old = rules.flatMap((rule): Rule | readonly Rule[] =>
      isCheck(rule)
        ? (counterpart(rule, after, before) ?? [])
        : (before.derived.get(this.factBefore(rule.fact) ?? '') ?? []),
    );
    return [
      [this.before, before.withRulesBehind(old)],
      [this.after, after.withRulesBehind(rules)],
    ];
  }

  /** Whether the catalog gives an article other values than it did for any of these facts of the draft. */
  differsIn(article: Article, facts: readonly string[]): boolean {
    const { before, after } = this;
    const old = before.outline.rig.articles.get(article.id);
    if (old === undefined || !this.changedArticles.has(article.id)) return old === undefined;
    if (old.ratingPrint !== article.ratingPrint && facts.some((fact) => RATINGS.has(fact))) return true;
    const leaves = facts.filter((fact) => !after.outline.derived.has(fact));
    const settings = crossed(after.outline.rig.starts, [
      {},
      { strands: 2 },
      ...article.hubSettings,
      ...old.hubSettings,
    ]);
    for (const probe of [before, after]) probe.focus([]);
    return settings.some(
      (setting) =>
        before.show(article.id, setting) &&
        after.show(article.id, setting) &&
        leaves.some((fact) => after.get(fact) !== (this.factBefore(fact) && before.get(this.factBefore(fact) ?? ''))),
    );
  }

  /** The article itself; for a new one, that of the nearest pitch among its nearest kin. */
  peerOf(article: Article): Peer {
    const { articles, growth } = this.before.outline.rig;
    if (articles.has(article.id)) return { id: article.id, scale: 1 };
    const all = [...articles.values()];
    const kin = article.kin
      .map((series) => all.filter(({ kin: [own] }) => own === series))
      .find(({ length }) => length);
    const apart = ({ pitchMm }: Article): number => Math.abs(Math.log(pitchMm / article.pitchMm));
    // Of couplings with one pitch, the last is the strongest; of chains, the first is the standard one.
    const ordered = article.kin.length === 0 ? all.reverse() : (kin ?? all);
    const peer = ordered.reduce((best, one) => (apart(one) < apart(best) ? one : best));
    return { id: peer.id, scale: (article.pitchMm / peer.pitchMm) ** growth };
  }
}
