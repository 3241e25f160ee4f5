/**
 * Compares each product that is new to an own range with the shipped one of its size and kind. A first range has no
 * earlier figures, and a slip in a unit runs through all of it, so its products cannot vouch for each other.
 */
import { formulaRatingKw, rowRatingKw, tableRatingKw } from '../../../mechanics/rating.js';
import type { Catalog, CatalogChain, CatalogCoupling } from '../../../rulebook/catalog/catalog.js';
import { seriesLineageOf } from '../../../rulebook/catalog/inheritance.js';
import { documentOf } from '../../../rulebook/document.js';
import { ratingFileOf, capitalize } from '../../../rulebook/editing/paths.js';
import { inFile, within, type Place } from '../../../rulebook/problem.js';
import { compileRulebook, type Rulebook } from '../../../rulebook/rulebook.js';
import { fixedFile } from '../../../rulebook/schemas/files.js';
import { nearestRelease } from '../../../rulebook/upgrade/releases.js';
import { evaluatorsOf } from '../cases/case-evaluator.js';
import { catalogEntries } from '../changes/catalog-figures.js';
import { productPlace, type RulebookPair } from '../changes/edits.js';
import type { Question } from '../objections.js';
import { isSmallRise, productName, riseText, valueText } from '../wording.js';
import { ratioOfPercent } from './accumulation.js';
import type { CapacityLimits } from './capacity.js';
import { figureComparer } from './new-products.js';
import { findWrongKinds } from './wrong-kinds.js';

/** One figure of capacity, beside what the kin would have in its place. */
interface Capacity {
  readonly at: Place;
  readonly label: string;
  readonly unit?: string;
  readonly value: number | undefined;
  readonly kinValue: number | undefined;
  /** How far print rounding may have moved it. */
  readonly rounding?: number;
}

interface Pairing {
  readonly kin: { readonly id: string };
  readonly pitchRatio: number;
  /** Each list gives at most one question, about its worst figure. */
  readonly capacities: readonly (readonly Capacity[])[];
}

/** A formula has no cells, so it is compared at the corners of a usual table. These are no limits. */
const FORMULA_POINTS = [10, 100, 1000, 3000].map((speedRpm) => ({ teeth: 19, speedRpm }));

const logDistance = (a: number, b: number): number => Math.abs(Math.log(a / b));

function ratingKw(
  { table, ratingFormula, pitchMm }: CatalogChain,
  teeth: number,
  speedRpm: number,
): number | undefined {
  if (table) return tableRatingKw(table, teeth, speedRpm);
  return ratingFormula && formulaRatingKw(ratingFormula, pitchMm, teeth, speedRpm);
}

/** The shipped chain of the same kind and size, or else of the nearest pitch. */
function kinOfChain(chain: CatalogChain, own: Catalog, shipped: Catalog): CatalogChain | undefined {
  const ofKind = seriesLineageOf(chain.series, own.series)
    .map(({ id }) => shipped.chains.filter(({ series }) => series === id))
    .find(({ length }) => length > 0);
  const distance = ({ size, pitchMm }: CatalogChain): number =>
    size === chain.size ? -1 : logDistance(pitchMm, chain.pitchMm);
  return (ofKind ?? shipped.chains).toSorted((a, b) => distance(a) - distance(b))[0];
}

function pairChain(chain: CatalogChain, draft: Rulebook, shipped: Catalog, rounding: number): Pairing | undefined {
  const kin = kinOfChain(chain, draft.catalog, shipped);
  if (!kin) return undefined;
  const [at, pitchRatio] = [productPlace(draft, chain.id, true), chain.pitchMm / kin.pitchMm];
  // At the same chain speed, strength and power grow with the square of the pitch.
  const scaled = (value: number | undefined): number | undefined => value && value * pitchRatio ** 2;
  const { teeth: rows = [], speedsRpm = [] } = chain.table ?? {};
  const cells = rows.flatMap((teeth, row) =>
    speedsRpm.map((speedRpm, column) => {
      const place = inFile(ratingFileOf(chain.ratingTable ?? ''), 'rows', row, 'kw', column);
      return { teeth, speedRpm, place };
    }),
  );
  const points = chain.table
    ? cells
    : FORMULA_POINTS.map((point) => ({ ...point, place: within(at, 'ratingFormula') }));
  const ratings = points.map(({ teeth, speedRpm, place }) => ({
    at: place,
    label: `rating for ${teeth} teeth at ${speedRpm} r/min`,
    unit: 'kW',
    value: ratingKw(chain, teeth, speedRpm),
    kinValue: scaled(ratingKw(kin, teeth, speedRpm * pitchRatio)),
    rounding,
  }));
  const tension = {
    at: within(at, 'allowableTensionKn'),
    label: 'allowable tension',
    unit: 'kN',
    value: chain.allowableTensionKn,
    kinValue: scaled(kin.allowableTensionKn),
  };
  return { kin, pitchRatio, capacities: [[tension], ratings] };
}

function ratingRowOf(
  { couplings, tables }: Catalog,
  id: string,
): { speedsRpm: number[]; row: number; kw: (number | null)[] } {
  const { speedsRpm = [], rows = [] } = tables.get(couplings.ratingTable ?? '') ?? {};
  const row = rows.findIndex(({ label }) => label === id);
  return { speedsRpm, row, kw: rows[row]?.kw ?? [] };
}

/** Several sizes share a pitch, and their bores tell them apart. */
function pairCoupling(
  coupling: CatalogCoupling,
  draft: Rulebook,
  shipped: Catalog,
  rounding: number,
): Pairing | undefined {
  const nearerBy = (member: 'pitchMm' | 'maxBoreMm', a: CatalogCoupling, b: CatalogCoupling): number =>
    logDistance(a[member], coupling[member]) - logDistance(b[member], coupling[member]);
  const [kin] = shipped.couplings.couplings.toSorted(
    (a, b) => nearerBy('pitchMm', a, b) || nearerBy('maxBoreMm', a, b),
  );
  if (!kin) return undefined;
  const pitchRatio = coupling.pitchMm / kin.pitchMm;
  const scaled = (value: number | undefined): number | undefined => value && value * pitchRatio ** 3;
  const [own, other] = [ratingRowOf(draft.catalog, coupling.id), ratingRowOf(shipped, kin.id)];
  const ratings = own.speedsRpm.map((speedRpm, column) => ({
    at: inFile(ratingFileOf(draft.catalog.couplings.ratingTable ?? ''), 'rows', own.row, 'kw', column),
    label: `rating at ${speedRpm} r/min`,
    unit: 'kW',
    value: own.kw[column] ?? undefined,
    kinValue: scaled(rowRatingKw(other.speedsRpm, other.kw, speedRpm)),
    rounding,
  }));
  const torque = {
    at: within(productPlace(draft, coupling.id, false), 'allowableTorqueKgfM'),
    label: 'allowable torque',
    unit: 'kgf·m',
    value: coupling.allowableTorqueKgfM,
    kinValue: scaled(kin.allowableTorqueKgfM),
  };
  return { kin, pitchRatio, capacities: [[torque], ratings] };
}

function findExcess(capacities: readonly Capacity[], allowedRatio: number): (Capacity & { ratio: number }) | undefined {
  const excessive = capacities.flatMap((capacity) => {
    const { value = NaN, kinValue = NaN, rounding = 0 } = capacity;
    const margin = (value - rounding) / kinValue;
    return margin > allowedRatio ? [{ ...capacity, margin, ratio: value / kinValue }] : [];
  });
  return excessive.sort((a, b) => b.margin - a.margin)[0];
}

/** The rules hold a fast chain to its allowable tension only where it has one, so this blank lifts a limit. */
function findMissingTension(chain: CatalogChain, draft: Rulebook, shipped: Catalog): Question[] {
  const kin = kinOfChain(chain, draft.catalog, shipped);
  if (chain.allowableTensionKn !== undefined || kin?.allowableTensionKn === undefined) return [];
  const claim = `it has no allowable tension, where the shipped ${kin.id} has ${valueText(kin.allowableTensionKn, 'kN')}`;
  return [
    {
      at: within(productPlace(draft, chain.id, true), 'allowableTensionKn'),
      message: `${chain.id} is new, and ${claim}. Only its power rating would limit it at speed.`,
      substance: { code: 'no-tension', ids: [chain.id, kin.id] },
    },
  ];
}

export async function findUnlikeShipped({ active, draft }: RulebookPair, limits: CapacityLimits): Promise<Question[]> {
  const { finestStepKw } = fixedFile(draft.document.files, 'catalog/rating-check.json').settings;
  const newIn = <T extends { id: string }>(productsOf: (catalog: Catalog) => readonly T[]): T[] => {
    const known = new Set(productsOf(active.catalog).map(({ id }) => id));
    return productsOf(draft.catalog).filter(({ id }) => !known.has(id));
  };
  const [chains, couplings] = [newIn((catalog) => catalog.chains), newIn((catalog) => catalog.couplings.couplings)];
  if (chains.length + couplings.length === 0) return [];
  const shipped = compileRulebook(documentOf((await nearestRelease(draft.document.files)).files));
  const compareAll = <T extends { id: string }>(
    list: 'chains' | 'couplings',
    products: readonly T[],
    pair: (product: T, draft: Rulebook, shipped: Catalog, rounding: number) => Pairing | undefined,
  ): Question[] => {
    const evaluator = evaluatorsOf(draft).get(list === 'chains' ? 'drive' : 'coupling');
    if (!evaluator) return [];
    const compareFigures = figureComparer(evaluator, limits);
    const [entries, kinEntries] = [catalogEntries(draft.catalog, list), catalogEntries(shipped.catalog, list)];
    return products.flatMap((product) => {
      const { kin, pitchRatio, capacities = [] } = pair(product, draft, shipped.catalog, finestStepKw) ?? {};
      const [entry, kinEntry] = [
        entries.find(({ id }) => id === product.id),
        kinEntries.find(({ id }) => id === kin?.id),
      ];
      if (!entry || !kinEntry) return [];
      const name = capitalize(productName(evaluator.builder, entry.id));
      const kinName = `the shipped ${productName(evaluator.builder, kinEntry.id)}`;
      const allowedRatio = ratioOfPercent(pitchRatio === 1 ? limits.risePercent : limits.newSizePercent);
      const excesses = capacities.flatMap((figures) => findExcess(figures, allowedRatio) ?? []);
      const questions = excesses.map(({ at, label, unit, value, kinValue, ratio }) => {
        const ofKin = `the ${valueText(kinValue, unit)} of ${kinName}${pitchRatio === 1 ? '' : ', scaled to its pitch'}`;
        const claim = `its ${label} is ${valueText(value, unit)}: ${riseText(ratio)} ${isSmallRise(ratio) ? 'than' : 'as'} ${ofKin}`;
        return {
          at,
          message: `${name} is new, and ${claim}. Check the unit, and that the figure is this product's.`,
          substance: { code: 'above-shipped', list, ids: [entry.id, kinEntry.id], label, value },
        };
      });
      return [...questions, ...compareFigures(entry, kinEntry, kinName)];
    });
  };
  return [
    ...findWrongKinds(chains, draft, shipped),
    ...chains.flatMap((chain) => findMissingTension(chain, draft, shipped.catalog)),
    ...compareAll('chains', chains, pairChain),
    ...compareAll('couplings', couplings, pairCoupling),
  ];
}
