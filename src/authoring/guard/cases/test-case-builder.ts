import { LRUCache } from 'lru-cache';
import { couplingFamily, couplingSubject } from '../../../selection/couplings/coupling-subject.js';
import { chainProduct, withStrands } from '../../../selection/drives/chain-product.js';
import { understandDrive } from '../../../selection/drives/drive-duty.js';
import { driveFamily } from '../../../selection/drives/families.js';
import type { Facts, Value } from '../../../engine/operators.js';
import type { Program } from '../../../engine/program.js';
import { chainSpeedMPerMin } from '../../../mechanics/load.js';
import type { CatalogChain } from '../../../rulebook/catalog.js';
import type { Declarations } from '../../../rulebook/declarations.js';
import { COUPLING_FACTS } from '../../../rulebook/facts/coupling-facts.js';
import { isNumeric } from '../../../rulebook/facts/declaration.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { lineageOf } from '../../../rulebook/series.js';
import { numberIn } from '../../../selection/duty.js';
import type { Given } from '../../../selection/read-request.js';

export type Rules = Declarations & { readonly program: Program };

/** What a probe sets: inputs by `.field`, so that two rulebooks may call their facts otherwise, and other facts by name. */
export type Setting = Readonly<Record<string, Value>>;

/** A chain or a coupling. */
export interface Article {
  readonly id: string;
  /** Its series and those that it is like, the nearest first. */
  readonly kin: readonly string[];
  readonly pitchMm: number;
  /** These differ wherever one of its figures does, and wherever one of its ratings does. */
  readonly fingerprint: string;
  readonly ratingPrint: string;
  /** The settings at which its own figures come into play: each cell of its table, each stock hub. */
  readonly ratingSettings: readonly Setting[];
  readonly hubSettings: readonly Setting[];
}

/** Sets up probes of one subject by the same core that a selection uses. */
export interface Rig {
  readonly kind: 'drive' | 'coupling' | 'path';
  readonly rulebook: Rulebook;
  readonly rules: Rules;
  readonly articles: ReadonlyMap<string, Article>;
  /** The facts that come with the article, which a probe never sets. */
  readonly ownFacts: ReadonlySet<string>;
  /** The keys of a setting that go through the core, so that all which follows from them does follow. */
  readonly steered: readonly string[];
  /** Plain settings, slow and fast. */
  readonly starts: readonly Setting[];
  /** At like speeds, capacity grows with this power of the pitch. */
  readonly growth: number;
  /** Undefined where the article does not come so. */
  layersOf(id: string, setting: Setting, powerKw: number): readonly Facts[] | undefined;
}

/** The facts of the core that come from a rating table. */
export const RATINGS: ReadonlySet<string> = new Set(['strandRatingKw', 'tableRatingKw', 'topSpeedRpm']);

// These are only places to look from. Whatever a rule distinguishes is probed on both of its sides besides.
const TEETH = 19;
const RATIO = 2;
const SHOCK = { 'shock.startingTorqueRatio': 2, 'shock.inertiaRatio': 1 };
const FORMULA_SPEEDS_RPM = [10, 100, 1000, 5000];

/** A user's own required input has no default, and without it every probe would be rejected. */
function requiredOf({ inputs }: Rules): Given {
  const required = inputs.filter(({ required, field, type }) => required && !field.includes('.') && type !== 'text');
  return Object.fromEntries(
    required.map(({ field, type, values, minimum, maximum }) => [
      field,
      type === 'boolean' ? false : (values?.[0] ?? Math.min(Math.max(1, minimum ?? 1), maximum ?? Infinity)),
    ]),
  );
}

/** The core writes some facts by their role, and leaves out those whose role no fact has. */
function namesIn({ program: { slots: layout } }: Rules, facts: Facts): string[] {
  return Object.keys(facts).flatMap((key) => layout.facts[layout.targetOf(key)]?.name ?? []);
}

function chainArticle({ catalog }: Rulebook, chain: CatalogChain): Article {
  const { sources, ratingSource, aliases, availability, stockTeeth, boresMm, ...figures } = chain;
  const { teeth, speedsRpm } = chain.table ?? { teeth: [TEETH], speedsRpm: FORMULA_SPEEDS_RPM };
  const { hubClearanceMm, hubPerBore } = catalog.sprockets.bore;
  return {
    id: chain.id,
    kin: lineageOf(chain.series, catalog.series).map(({ id }) => id),
    pitchMm: chain.pitchMm,
    fingerprint: JSON.stringify([figures, [...boresMm], hubClearanceMm, hubPerBore]),
    ratingPrint: JSON.stringify([chain.table, chain.ratingFormula, chain.pitchMm]),
    ratingSettings: teeth.flatMap((smallTeeth) => speedsRpm.map((smallSpeedRpm) => ({ smallTeeth, smallSpeedRpm }))),
    hubSettings: Array.from(boresMm.keys(), (smallTeeth) => ({ smallTeeth })),
  };
}

function driveRig(rulebook: Rulebook): Rig {
  const chains = new Map(rulebook.catalog.chains.map((chain) => [chain.id, chain]));
  const required = requiredOf(rulebook.drive);
  const duties = new LRUCache<string, Facts>({ max: 1000 });
  const dutyAt = (power: number, driverSpeed: number, shock: boolean): Facts => {
    const key = [power, driverSpeed, shock].join();
    const given = { ...required, power, driverSpeed, ...(shock && SHOCK) };
    const reading = { given, groups: shock ? ['shock'] : [], errors: [] };
    const duty = duties.get(key) ?? understandDrive(rulebook, reading, false).facts;
    duties.set(key, duty);
    return duty;
  };
  const own = [...chains.values()].flatMap((chain) => namesIn(rulebook.drive, chainProduct(rulebook, chain).facts));
  return {
    kind: 'drive',
    rulebook,
    rules: rulebook.drive,
    articles: new Map(Array.from(chains, ([id, chain]) => [id, chainArticle(rulebook, chain)])),
    ownFacts: new Set(own),
    steered: ['chainSpeedMPerMin', 'smallSpeedRpm', '.driverSpeed', 'smallTeeth', 'strands', 'shock'],
    starts: [{ chainSpeedMPerMin: 10 }, { chainSpeedMPerMin: 200 }],
    growth: 2,
    layersOf(id, setting, powerKw): Facts[] | undefined {
      const chain = chains.get(id);
      if (chain === undefined) return undefined;
      const smallTeeth = numberIn(setting, 'smallTeeth') ?? TEETH;
      const speedRpm =
        numberIn(setting, 'smallSpeedRpm') ??
        numberIn(setting, '.driverSpeed') ??
        (numberIn(setting, 'chainSpeedMPerMin') ?? NaN) / chainSpeedMPerMin(chain.pitchMm, smallTeeth, 1);
      const [member] = withStrands(chainProduct(rulebook, chain), numberIn(setting, 'strands') ?? 1);
      if (member === undefined || !(speedRpm > 0)) return undefined;
      const duty = dutyAt(powerKw, speedRpm, setting.shock === true);
      const family = driveFamily(rulebook, chain, { smallTeeth, largeTeeth: RATIO * smallTeeth }, duty);
      return [duty, family.product.facts, family.facts, family.variants[0] ?? {}, member];
    },
  };
}

function couplingRig(rulebook: Rulebook): Rig {
  const { couplings, ratingTable, columns = [] } = rulebook.catalog.couplings;
  const { speedsRpm = [], rows = [] } = rulebook.catalog.tables.get(ratingTable) ?? {};
  const subject = couplingSubject(rulebook);
  const articles = couplings.map(({ sources, ...figures }): Article => {
    const { id, pitchMm } = figures;
    const ratingPrint = JSON.stringify([speedsRpm, rows.find(({ label }) => label === id)]);
    const fingerprint = JSON.stringify(figures) + ratingPrint;
    const ratingSettings = speedsRpm.map((speed) => ({ '.speed': speed }));
    return { id, kin: [], pitchMm, fingerprint, ratingPrint, ratingSettings, hubSettings: [] };
  });
  return {
    kind: 'coupling',
    rulebook,
    rules: rulebook.coupling,
    articles: new Map(articles.map((article) => [article.id, article])),
    ownFacts: new Set([...Object.keys(COUPLING_FACTS), ...columns.map(({ fact }) => fact)]),
    steered: ['.speed'],
    starts: [{ '.speed': 10 }, { '.speed': 200 }],
    growth: 3,
    layersOf(id, setting, power): Facts[] | undefined {
      const speed = numberIn(setting, '.speed') ?? NaN;
      const size = couplings.find((one) => one.id === id);
      if (size === undefined || !(speed > 0)) return undefined;
      const given = { ...requiredOf(subject.rules), power, speed };
      const duty = subject.understand({ given, groups: [], errors: [] }).facts;
      const { product, facts } = couplingFamily(rulebook.catalog, size, duty);
      return [duty, product.facts, facts];
    },
  };
}

/** A path carries no load and has no product of its own, so its facts are simply set. */
function pathRig(rulebook: Rulebook, rules: Rules): Rig {
  const core = [...rules.facts.values()].filter(({ origin }) => origin === 'core');
  const facts = Object.fromEntries(core.map((fact) => [fact.name, isNumeric(fact) ? 10 : (fact.values?.[0] ?? false)]));
  const article = {
    id: '',
    kin: [],
    pitchMm: 1,
    fingerprint: '',
    ratingPrint: '',
    ratingSettings: [],
    hubSettings: [],
  };
  const plain = { ownFacts: new Set<string>(), steered: [], starts: [{}], growth: 0 };
  return { kind: 'path', rulebook, rules, articles: new Map([['', article]]), ...plain, layersOf: () => [facts] };
}

export function rigOf(rulebook: Rulebook, kind: Rig['kind']): Rig | undefined {
  if (kind === 'path') return rulebook.path && pathRig(rulebook, rulebook.path);
  return kind === 'drive' ? driveRig(rulebook) : couplingRig(rulebook);
}
