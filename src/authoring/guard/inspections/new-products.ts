/** Compares the figures of a new chain or coupling with those of its nearest kin. `capacity.ts` compares its load. */
import { capitalize } from '../../../rulebook/editing/paths.js';
import { within } from '../../../rulebook/problem.js';
import type { CaseEvaluator } from '../cases/case-evaluator.js';
import { catalogEntries, customColumns, figureNamed, type CatalogEntry } from '../changes/catalog-figures.js';
import { productPlace } from '../changes/edits.js';
import type { SubjectDiff } from '../changes/subject-diff.js';
import type { Question } from '../objections.js';
import { productName, valueText } from '../wording.js';
import { ratioOfPercent } from './accumulation.js';
import type { CapacityLimits } from './capacity.js';

/** How a figure grows with the pitch. A dimension must agree with its kin's; a limit must only not exceed it. */
interface Scaling {
  readonly pitchExponent: number;
  readonly isDimension?: boolean;
  /** The standards leave it to the maker, so it gets the tolerance of a new size even at the same pitch. */
  readonly variesByMaker?: boolean;
}

const DIMENSION: Scaling = { pitchExponent: 1, isDimension: true };
const OUTER_DIMENSION: Scaling = { ...DIMENSION, variesByMaker: true };
const STRENGTH: Scaling = { pitchExponent: 2 };
const UNSCALED: Scaling = { pitchExponent: 0 };

const SCALING: Readonly<Record<string, Scaling>> = {
  size: DIMENSION,
  rollerMm: DIMENSION,
  innerWidthMm: DIMENSION,
  plateHeightMm: OUTER_DIMENSION,
  pinLengthMm: OUTER_DIMENSION,
  transversePitchMm: OUTER_DIMENSION,
  minTensileKn: STRENGTH,
  maxStrands: UNSCALED,
  dripUpToMPerMin: UNSCALED,
  bathUpToMPerMin: UNSCALED,
  maxBoreMm: { pitchExponent: 1 },
};

/** Makes a function that asks about each figure of a new product that is unlike its kin's. `kinName` words the kin. */
export function figureComparer(
  { builder, graph }: CaseEvaluator,
  limits: CapacityLimits,
): (entry: CatalogEntry, kin: CatalogEntry, kinName: string) => Question[] {
  const { rulebook: draft } = builder;
  const list = builder.kind === 'drive' ? 'chains' : 'couplings';
  const checkedColumns = customColumns(draft, list).filter(({ fact }) => graph.checkedFacts.has(fact));
  const scalings = Object.entries({
    ...SCALING,
    ...Object.fromEntries(checkedColumns.map(({ fact, capacity }) => [fact, capacity ? STRENGTH : UNSCALED])),
  });
  const rejectingFacts = new Set(graph.otherChecks.flatMap(graph.dependenciesOf));

  const differences = (
    entry: CatalogEntry,
    kin: CatalogEntry,
    kinName: string,
  ): { member: string; claim: string }[] => {
    const pitchRatio = Number(entry.pitchMm) / Number(kin.pitchMm);
    if (kin.size && kin.size === entry.size && pitchRatio !== 1) {
      const pitches = [entry, kin].map(({ pitchMm }) => valueText(Number(pitchMm), 'mm'));
      const claim = `it is of size ${Number(entry.size)} like ${kinName}, but its pitch is ${pitches.join(' and not ')}`;
      return [{ member: 'pitchMm', claim }];
    }
    return scalings.flatMap(([member, { pitchExponent, isDimension, variesByMaker }]) => {
      const tolerance = ratioOfPercent(pitchRatio === 1 && !variesByMaker ? limits.risePercent : limits.newSizePercent);
      const [value, kinValue, { label, unit }] = [entry[member], kin[member], figureNamed(draft, list, member)];
      if (typeof kinValue !== 'number') return [];
      const ofKin = `${kinName} has ${valueText(kinValue, unit)}${pitchRatio === 1 ? '' : ' at another pitch'}`;
      if (typeof value !== 'number')
        return rejectingFacts.has(member) ? [{ member, claim: `it has no ${label}, where ${ofKin}` }] : [];
      const ratio = value / (kinValue * pitchRatio ** pitchExponent);
      const isUnlike = ratio > (member === 'maxStrands' ? 1 : tolerance) || (isDimension && ratio < 1 / tolerance);
      return isUnlike ? [{ member, claim: `its ${label} is ${valueText(value, unit)}, where ${ofKin}` }] : [];
    });
  };

  return (entry, kin, kinName) =>
    differences(entry, kin, kinName).map(({ member, claim }) => ({
      at: within(productPlace(draft, entry.id, list === 'chains'), member),
      message: `${capitalize(productName(builder, entry.id))} is new, and ${claim}.`,
      substance: { code: 'unlike-kin', list, member, ids: [entry.id, kin.id], values: [entry[member], kin[member]] },
    }));
}

export function findUnlikeProducts(diff: SubjectDiff, limits: CapacityLimits): Question[] {
  const { active, draft } = diff.rulebooks;
  const { builder } = diff.after;
  if (builder.kind === 'path') return [];
  const list = builder.kind === 'drive' ? 'chains' : 'couplings';
  const [oldEntries, entries] = [catalogEntries(active.catalog, list), catalogEntries(draft.catalog, list)];
  const compare = figureComparer(diff.after, limits);
  return [...builder.products.values()].flatMap((product) => {
    const kinId = diff.referenceFor(product).id;
    const [entry, nearest] = [entries.find(({ id }) => id === product.id), oldEntries.find(({ id }) => id === kinId)];
    if (kinId === product.id || !entry || !nearest) return [];
    const sameSize = oldEntries.find(({ series, size }) => size && series === nearest.series && size === entry.size);
    const kin = sameSize && sameSize.pitchMm !== entry.pitchMm ? sameSize : nearest;
    return compare(entry, kin, productName(builder, kin.id));
  });
}
