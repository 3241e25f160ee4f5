import { factsOf } from '../../../engine/conditions.js';
import { within } from '../../../rulebook/problem.js';
import type { Guard } from '../../../rulebook/schemas/guard.js';
import { Causes, undoRoots, type Cause } from '../changes/causes.js';
import { articleEdits, editedPlace, entryOf, type Books } from '../changes/edits.js';
import { mostLoad } from '../cases/max-load.js';
import type { PlacedCheck } from '../cases/rule-graph.js';
import type { Plan, Trial } from './test-plan.js';
import { inTimeSlice } from '../cases/case-evaluator.js';
import { Gathering, keyOfPlace, type Gathered, type Remark } from '../objections.js';
import type { Article } from '../cases/test-case-builder.js';
import type { Sides } from '../changes/subject-diff.js';
import { howMuch, nameArticles, nameOfArticle, sentence, whereOf } from '../wording.js';

export type Tolerances = Pick<Guard, 'risePercent' | 'newSizePercent' | 'phrases'>;

interface Told extends Cause {
  readonly article: string;
  readonly check: PlacedCheck;
  readonly how: 'more' | 'from-nothing' | 'unchecked' | 'boundless';
  /** For a new article, the one that it is held against. */
  readonly peer?: string;
}

export interface Rise extends Remark {
  readonly articles: ReadonlySet<string>;
  readonly ratio: number;
  readonly cause: Cause;
}

/** Of the cells of one rating table, so many get a question of their own. */
const MOST_CELLS = 5;

const ratioOf = (after: number, before: number): number => (after === before ? 1 : after / before);

/** Holds what each article may carry by each check against what it might before. */
class Weighing {
  readonly #pairs: readonly [PlacedCheck, PlacedCheck][];
  readonly #causes: Causes;
  readonly #allowed: number;

  constructor(
    private readonly books: Books,
    private readonly sides: Sides,
    private readonly tolerances: Tolerances,
  ) {
    this.#pairs = sides.paired(sides.before.outline.loadChecks);
    this.#causes = new Causes(sides);
    this.#allowed = (1 + tolerances.risePercent / 100) * (1 + 1e-6);
  }

  weigh(article: Article, trials: readonly Trial[]): Gathering<Told> {
    const { before, after } = this.sides;
    const peer = this.sides.peerOf(article);
    const found = new Gathering<Told>();
    before.focus(this.#pairs.flatMap(([was]) => before.outline.behind(was)));
    after.focus(this.#pairs.flatMap(([, is]) => after.outline.behind(is)));
    for (const trial of trials) {
      if (!before.show(peer.id, trial.before) || !after.show(article.id, trial.after)) continue;
      for (const [was, is] of this.#pairs) {
        const [old, now] = [mostLoad(before, was) * peer.scale, mostLoad(after, is)];
        if (!(ratioOf(now, old) > this.#allowed)) continue;
        if (peer.id !== article.id) this.#tellNew(found, is, peer, ratioOf(now, old));
        else this.#trace(found, [was, is], trial, old, now);
      }
    }
    return found;
  }

  /** A new article can be held against its peer only where both have a figure. */
  #tellNew(found: Gathering<Told>, check: PlacedCheck, peer: { id: string; scale: number }, ratio: number): void {
    const { article, outline } = this.sides.after;
    if (ratio === Infinity || (peer.scale !== 1 && ratio <= 1 + this.tolerances.newSizePercent / 100)) return;
    found.add(`new ${article}`, article, ratio, () => {
      const isChain = outline.rig.kind === 'drive';
      const factor = articleEdits(this.books, article, isChain).find(({ at }) => at.place.endsWith('.factor'));
      const at = Number(factor?.is) > 1 && factor ? factor.at : entryOf(this.books.draft, article, isChain);
      const name = `${nameOfArticle(outline.rig, peer.id)}${peer.scale === 1 ? '' : ', scaled to its pitch'}`;
      return { at, where: '', because: '', article, check, how: 'more', peer: name };
    });
  }

  #trace(found: Gathering<Told>, [was, is]: [PlacedCheck, PlacedCheck], trial: Trial, old: number, now: number): void {
    const { before, after } = this.sides;
    const net = ratioOf(now, old);
    const boundless = after.outcomeOf(is) === 'not-applicable' ? 'unchecked' : 'boundless';
    const how = now === Infinity ? boundless : old === 0 ? 'from-nothing' : 'more';
    const steps: { effect: number; key: string; describe: () => Cause }[] = [];
    let left = now;
    for (const root of undoRoots(this.sides, after.outline.behind(is))) {
      const undone = mostLoad(after, is);
      const given = after.outline.inputs.has(root.fact) ? trial.cause : undefined;
      const effect = ratioOf(left, undone);
      const describe = (): Cause => given ?? this.#causes.describe(root);
      if (effect > 1) steps.push({ effect, key: keyOfPlace(given?.at ?? this.#causes.placeOf(root)), describe });
      left = undone;
    }
    const ownEdit = (): Cause => ({
      at: editedPlace(this.books, was.at, is.at),
      where: how === 'unchecked' ? whereOf(before, factsOf(was.when, is.when)) || whereOf(after, factsOf(is.when)) : '',
      because: `the check ${is.id} itself was changed`,
    });
    steps.push({ effect: ratioOf(left, old), key: `check ${is.id}`, describe: ownEdit });
    after.show(after.article, trial.after);
    // Where no edit passes the tolerance alone, the greatest stands for them all.
    const alone = steps.filter(({ effect }) => effect > this.#allowed);
    const greatest = steps.reduce((a, b) => (b.effect > a.effect ? b : a));
    for (const { effect, key, describe } of alone.length > 0 ? alone : [{ ...greatest, effect: net }]) {
      found.add(`${key} ${how}`, after.article, Math.min(effect, net), () => ({
        ...describe(),
        article: after.article,
        check: is,
        how,
      }));
    }
  }
}

function riseOf({ articles, least, most, told }: Gathered<Told>, sides: Sides, { phrases = {} }: Tolerances): Rise {
  const { at, where, because, check, how, peer } = told;
  const subject = nameArticles(sides.after.outline.rig, articles);
  const phrase = Object.hasOwn(phrases, check.id) ? phrases[check.id] : `by the check ${check.id}`;
  const amount = `${howMuch(least) === howMuch(most) ? '' : 'up to '}${howMuch(most)} ${phrase}`;
  const claims = {
    more: peer ? `is new, and may carry ${amount} ${most < 1.995 ? 'than' : 'as'} ${peer}` : `may now carry ${amount}`,
    'from-nothing': `may now carry a load ${phrase}, which was ruled out`,
    unchecked: `would no longer be held to ${check.id}`,
    boundless: `may now carry any load ${phrase}`,
  };
  const whose = articles.size > 1 ? because.replace(/^its /, `${told.article}'s `) : because;
  return { at, message: sentence(where, `${subject} ${claims[how]}`, whose), articles, ratio: most, cause: told };
}

/** A table that was replaced as a whole needs no question for each of its cells. */
function foldCells(rises: readonly Rise[]): Rise[] {
  const tables = new Set(rises.map(({ at }) => at.file).filter((file) => file.startsWith('catalog/ratings/')));
  const folded = [...tables].flatMap((file) => {
    const cells = rises.filter(({ at }) => at.file === file).sort((a, b) => b.ratio - a.ratio || 0);
    const [first, ...rest] = cells.slice(MOST_CELLS);
    if (first === undefined || rest.length === 0) return cells;
    const size = first.ratio === Infinity ? '' : `, up to ${howMuch(first.ratio)}`;
    const message = `${rest.length + 1} further cells of ${file} let more be carried${size}.`;
    const articles = new Set(cells.flatMap((cell) => [...cell.articles]));
    return [...cells.slice(0, MOST_CELLS), { ...first, at: { file, place: '' }, message, articles }];
  });
  return [...rises.filter(({ at }) => !tables.has(at.file)), ...folded];
}

/** A strand count that is new has nothing to be held against but the most that there were. */
function moreStrands({ active, draft }: Books): Rise[] {
  return draft.catalog.chains.flatMap(({ id, maxStrands }) => {
    const was = active.catalog.chains.find((chain) => chain.id === id)?.maxStrands ?? Infinity;
    if (maxStrands <= was) return [];
    const at = within(entryOf(draft, id, true), 'maxStrands');
    const cause = { at, where: '', because: `its most strands went from ${was} to ${maxStrands}` };
    const message = sentence('', `${id} may now carry more`, cause.because);
    return [{ at, message, articles: new Set([id]), ratio: 1, cause }];
  });
}

/** Every edit by which a chain or coupling may carry more than the tolerance above what it may now. */
export async function findRises(books: Books, sides: Sides, plan: Plan, tolerances: Tolerances): Promise<Rise[]> {
  const weighing = new Weighing(books, sides, tolerances);
  const found = new Gathering<Told>();
  const { articles, kind } = sides.after.outline.rig;
  for (const article of articles.values()) {
    for (const trials of plan.trialsOf(article)) found.take(await inTimeSlice(() => weighing.weigh(article, trials)));
  }
  const rises = Array.from(found.entries.values(), (entry) => riseOf(entry, sides, tolerances));
  return [...foldCells(rises), ...(kind === 'drive' ? moreStrands(books) : [])];
}
