/** Turns a product and a test case into the facts that the rules read, with the same code that a selection uses. */
import { stringify } from 'safe-stable-stringify';
import { memoizeByText } from '../../../common/memoize.js';
import type { Facts, Value } from '../../../engine/operators.js';
import { chainSpeedMPerMin } from '../../../mechanics/load.js';
import type { CatalogChain } from '../../../rulebook/catalog/catalog.js';
import { COUPLING_FACTS } from '../../../rulebook/facts/coupling-facts.js';
import { isNumeric } from '../../../rulebook/facts/fact.js';
import type { CompiledRules, Rulebook } from '../../../rulebook/rulebook.js';
import { seriesLineageOf } from '../../../rulebook/catalog/inheritance.js';
import { couplingFamily, couplingSearchSpace } from '../../../selection/couplings/coupling-search-space.js';
import { chainProduct, withStrands } from '../../../selection/drives/chain-product.js';
import { understandDrive } from '../../../selection/drives/drive-duty.js';
import { driveFamily } from '../../../selection/drives/families.js';
import { numberIn } from '../../../selection/duty.js';
import type { Given } from '../../../selection/read-request.js';

/** The values to set. An input's key is `.field`, and another fact's key is its name. */
export type TestCase = Readonly<Record<string, Value>>;

/** What the guard needs to know about one chain or coupling. */
export interface ProductProfile {
  readonly id: string;
  /** Its series, followed by each series that this one inherits from through `like`. */
  readonly lineage: readonly string[];
  readonly pitchMm: number;
  /** Changes when any catalog figure of the product does. */
  readonly fingerprint: string;
  readonly ratingFingerprint: string;
  /** One test case for each cell of its rating table, and one for each stock hub. */
  readonly ratingCases: readonly TestCase[];
  readonly hubCases: readonly TestCase[];
}

/** There is one builder for each subject of a rulebook: drives, couplings and chain paths. */
export interface TestCaseBuilder {
  readonly kind: 'drive' | 'coupling' | 'path';
  readonly rulebook: Rulebook;
  readonly rules: CompiledRules;
  readonly products: ReadonlyMap<string, ProductProfile>;
  /** The facts that come from the catalog. A test case never sets them. */
  readonly productFacts: ReadonlySet<string>;
  /** The keys of a test case that `coreFacts` reads. The evaluator sets the other keys directly. */
  readonly coreKeys: readonly string[];
  /** A slow and a fast duty, which other test cases extend. */
  readonly baseCases: readonly TestCase[];
  /** Speeds at which products of different pitches are compared. */
  readonly speedCases: readonly TestCase[];
  /** At comparable speeds, capacity grows with this power of the pitch. */
  readonly pitchExponent: number;
  /** The numeric core's facts; later objects override earlier ones. Undefined if the product cannot run so. */
  coreFacts(productId: string, testCase: TestCase, powerKw: number): readonly Facts[] | undefined;
}

/** The core facts that come from a rating table. */
export const RATING_FACTS: ReadonlySet<string> = new Set(['strandRatingKw', 'tableRatingKw', 'topSpeedRpm']);

// Baseline inputs for the generated test cases. They are no limits: every threshold of a rule is tested as well.
const BASE_TEETH = 19;
const BASE_RATIO = 2;
const BASE_SHOCK = { 'shock.startingTorqueRatio': 2, 'shock.inertiaRatio': 1 };
const FORMULA_SPEEDS_RPM = [10, 100, 1000, 5000];
const CHAIN_SPEEDS_M_PER_MIN = [100, 300, 500];

/** A required input that a maintainer added has no default, and without a value every test case would be rejected. */
function requiredInputValues({ inputs }: CompiledRules): Given {
  const required = inputs.filter(({ required, field, type }) => required && !field.includes('.') && type !== 'text');
  return Object.fromEntries(
    required.map(({ field, type, values, minimum, maximum }) => [
      field,
      type === 'boolean' ? false : (values?.[0] ?? Math.min(Math.max(1, minimum ?? 1), maximum ?? Infinity)),
    ]),
  );
}

/** Resolves the core's `$role` keys to the rulebook's fact names, and drops the roles that it does not use. */
function factNames({ program: { slots } }: CompiledRules, facts: Facts): string[] {
  return Object.keys(facts).flatMap((key) => slots.facts[slots.targetOf(key)]?.name ?? []);
}

function chainProfile({ catalog }: Rulebook, chain: CatalogChain): ProductProfile {
  const { like, sources, ratingSource, aliases, availability, stockTeeth, stockBores, boresMm, ...others } = chain;
  const { articles, partNumber, connectingLinkPartNumber, offsetLinkPartNumber, ...figures } = others;
  const { teeth, speedsRpm } = chain.table ?? { teeth: [BASE_TEETH], speedsRpm: FORMULA_SPEEDS_RPM };
  const { hubClearanceMm, hubPerBore } = catalog.sprockets.bore;
  return {
    id: chain.id,
    lineage: seriesLineageOf(chain.series, catalog.series).map(({ id }) => id),
    pitchMm: chain.pitchMm,
    fingerprint: stringify([figures, [...boresMm], hubClearanceMm, hubPerBore]),
    ratingFingerprint: JSON.stringify([chain.table, chain.ratingFormula, chain.pitchMm]),
    ratingCases: teeth.flatMap((smallTeeth) => speedsRpm.map((smallSpeedRpm) => ({ smallTeeth, smallSpeedRpm }))),
    hubCases: Array.from(boresMm.keys(), (smallTeeth) => ({ smallTeeth })),
  };
}

function driveBuilder(rulebook: Rulebook): TestCaseBuilder {
  const { catalog, drive: rules } = rulebook;
  // Articles are judged as a list. A test case that is about them sets the facts that say whether one fits.
  const chains = new Map(catalog.chains.map((chain) => [chain.id, { ...chain, articles: undefined }]));
  const required = requiredInputValues(rules);
  // Reading a duty costs more than testing it, and all chains are tested under much the same duties.
  const dutyOf = memoizeByText((text) => {
    const [power, driverSpeed, isShock] = JSON.parse(text) as [number, number, boolean];
    const given = { ...required, power, driverSpeed, ...(isShock && BASE_SHOCK) };
    return understandDrive(rulebook, { given, groups: isShock ? ['shock'] : [], errors: [] }, false).facts;
  });
  // A rating is tested under several duties in a row, and neither shock nor strands change these facts.
  let last: { key: unknown[]; facts: Facts[] } | undefined;
  const familyFacts = (chain: CatalogChain, smallTeeth: number, powerKw: number, speedRpm: number): Facts[] => {
    const key = [chain, smallTeeth, powerKw, speedRpm];
    if (last?.key.every((value, index) => value === key[index])) return last.facts;
    const duty = dutyOf(JSON.stringify([powerKw, speedRpm, false]));
    const family = driveFamily(rulebook, chain, { smallTeeth, largeTeeth: BASE_RATIO * smallTeeth }, duty);
    last = { key, facts: [family.product.facts, family.facts, family.variants[0] ?? {}] };
    return last.facts;
  };
  return {
    kind: 'drive',
    rulebook,
    rules,
    products: new Map(catalog.chains.map((chain) => [chain.id, chainProfile(rulebook, chain)])),
    productFacts: new Set(catalog.chains.flatMap((chain) => factNames(rules, chainProduct(rulebook, chain).facts))),
    coreKeys: ['chainSpeedMPerMin', 'smallSpeedRpm', '.driverSpeed', 'smallTeeth', 'strands', 'shock'],
    baseCases: [{ chainSpeedMPerMin: 10 }, { chainSpeedMPerMin: 200 }],
    speedCases: CHAIN_SPEEDS_M_PER_MIN.map((speed) => ({ chainSpeedMPerMin: speed })),
    pitchExponent: 2,
    coreFacts(productId, testCase, powerKw): Facts[] | undefined {
      const chain = chains.get(productId);
      if (chain === undefined) return undefined;
      const smallTeeth = numberIn(testCase, 'smallTeeth') ?? BASE_TEETH;
      const speedRpm =
        numberIn(testCase, 'smallSpeedRpm') ??
        numberIn(testCase, '.driverSpeed') ??
        (numberIn(testCase, 'chainSpeedMPerMin') ?? NaN) / chainSpeedMPerMin(chain.pitchMm, smallTeeth, 1);
      const [strandFacts] = withStrands(chainProduct(rulebook, chain), numberIn(testCase, 'strands') ?? 1);
      if (strandFacts === undefined || !(speedRpm > 0)) return undefined;
      const duty = dutyOf(JSON.stringify([powerKw, speedRpm, testCase.shock === true]));
      return [duty, ...familyFacts(chain, smallTeeth, powerKw, speedRpm), strandFacts];
    },
  };
}

function couplingBuilder(rulebook: Rulebook): TestCaseBuilder {
  const { couplings, ratingTable, columns = [] } = rulebook.catalog.couplings;
  const { speedsRpm = [], rows = [] } = rulebook.catalog.tables.get(ratingTable ?? '') ?? {};
  const subject = couplingSearchSpace(rulebook);
  const profiles = couplings.map(({ sources, ...figures }): ProductProfile => {
    const { id, pitchMm } = figures;
    const ratingFingerprint = JSON.stringify([speedsRpm, rows.find(({ label }) => label === id)]);
    const fingerprint = JSON.stringify(figures) + ratingFingerprint;
    const ratingCases = speedsRpm.map((speed) => ({ '.speed': speed }));
    return { id, lineage: [], pitchMm, fingerprint, ratingFingerprint, ratingCases, hubCases: [] };
  });
  return {
    kind: 'coupling',
    rulebook,
    rules: rulebook.coupling,
    products: new Map(profiles.map((profile) => [profile.id, profile])),
    productFacts: new Set([...Object.keys(COUPLING_FACTS), ...columns.map(({ fact }) => fact)]),
    coreKeys: ['.speed'],
    baseCases: [{ '.speed': 10 }, { '.speed': 200 }],
    speedCases: [{ '.speed': 1000 }],
    pitchExponent: 3,
    coreFacts(productId, testCase, power): Facts[] | undefined {
      const speed = numberIn(testCase, '.speed') ?? NaN;
      const coupling = couplings.find(({ id }) => id === productId);
      if (coupling === undefined || !(speed > 0)) return undefined;
      const given = { ...requiredInputValues(rulebook.coupling), power, speed };
      const duty = subject.understand({ given, groups: [], errors: [] }).facts;
      const { product, facts } = couplingFamily(rulebook.catalog, coupling, duty);
      return [duty, product.facts, facts];
    },
  };
}

/** A chain path has no load and no product, so it gets a placeholder product and arbitrary core facts. */
function pathBuilder(rulebook: Rulebook, rules: CompiledRules): TestCaseBuilder {
  const core = [...rules.facts.values()].filter(({ origin }) => origin === 'core');
  const facts = Object.fromEntries(core.map((fact) => [fact.name, isNumeric(fact) ? 10 : (fact.values?.[0] ?? false)]));
  const noFigures = { fingerprint: '', ratingFingerprint: '', ratingCases: [], hubCases: [] };
  return {
    kind: 'path',
    rulebook,
    rules,
    products: new Map([['', { id: '', lineage: [], pitchMm: 1, ...noFigures }]]),
    productFacts: new Set(),
    coreKeys: [],
    baseCases: [{}],
    speedCases: [],
    pitchExponent: 0,
    coreFacts: () => [facts],
  };
}

export function buildersOf(rulebook: Rulebook): TestCaseBuilder[] {
  const { path } = rulebook;
  return [driveBuilder(rulebook), couplingBuilder(rulebook), ...(path ? [pathBuilder(rulebook, path)] : [])];
}
