import { Type, type Static } from '@sinclair/typebox';
import type { Facts } from '../engine/ask-engine.js';
import { newtonMetres, powerKw } from '../mechanics/load.js';
import { rowRatingKw } from '../mechanics/rating.js';
import { invalid } from '../problems/refusal.js';
import type { Catalog, CatalogCoupling } from '../rulebook/catalog.js';
import type { COUPLING_FACTS } from '../rulebook/facts/coupling-facts.js';
import type { Layer } from '../rulebook/facts/declaration.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import { checkPower, completeDuty, loadOf, numberIn, type Duty } from '../selection/duty.js';
import type { RequestReading } from '../selection/read-request.js';
import type { Family, Subject } from '../selection/subject.js';

export const CouplingIdentity = Type.Object({ coupling: Type.String() });
export type CouplingIdentity = Static<typeof CouplingIdentity>;

function understandCoupling({ coupling: rules }: Rulebook, reading: RequestReading): Duty {
  const errors = [...reading.errors, ...checkPower(rules, reading, 'speed')];
  if (errors.length > 0) throw invalid(errors);
  const load = loadOf(reading.given, 'speed');
  return completeDuty(rules, reading, 'power' in reading.given ? {} : { power: load.powerKw }, load);
}

function couplingFamily(catalog: Catalog, size: CatalogCoupling, duty: Facts): Family {
  const { ratingTable, lubrication, couplings } = catalog.couplings;
  const table = catalog.tables.get(ratingTable);
  const speeds = table?.speedsRpm ?? [];
  const ratings = table?.rows.find(({ label }) => label === size.id)?.kw ?? [];
  const speedRpm = numberIn(duty, 'speedRpm') ?? NaN;
  const allowableTorqueNm = newtonMetres(size.allowableTorqueKgfM);
  const facts: Layer<typeof COUPLING_FACTS> = {
    coupling: size.id,
    catalogPosition: couplings.indexOf(size) + 1,
    pitchMm: size.pitchMm,
    minBoreMm: size.minBoreMm,
    maxBoreMm: size.maxBoreMm,
    allowableTorqueNm,
    torqueRatingKw: powerKw(allowableTorqueNm, speedRpm),
    tableRatingKw: rowRatingKw(speeds, ratings, speedRpm),
    topSpeedRpm: speeds[ratings.findLastIndex((rating) => rating !== null)],
    outsideDiameterMm: size.outsideDiameterMm,
    hubDiameterMm: size.hubDiameterMm,
    lengthMm: size.lengthMm,
    hubLengthMm: size.hubLengthMm,
    hubGapMm: size.hubGapMm,
    massKg: size.massKg,
    caseDiameterMm: size.caseDiameterMm,
    caseWidthMm: size.caseWidthMm,
    caseMassKg: size.caseMassKg,
    lubricationAdvice: lubrication,
  };
  const figures = { ...size.sources, tableRatingKw: table?.source, allowableTorqueNm: size.sources.allowableTorque };
  return {
    product: { id: size.id, facts: size.columns, members: [{}], sources: figures },
    facts,
    variants: [{}],
    under: (other) => couplingFamily(catalog, size, other),
  };
}

export function couplingSubject(rulebook: Rulebook): Subject<CouplingIdentity> {
  const { catalog } = rulebook;
  return {
    rulebook,
    rules: rulebook.coupling,
    understand: (reading) => understandCoupling(rulebook, reading),
    families: (duty) => catalog.couplings.couplings.map((size) => couplingFamily(catalog, size, duty)),
    shapedBy: () => [],
    identify: (sheet) => ({ coupling: String(sheet.get('coupling')) }),
    describe: describeCoupling,
  };
}

export const describeCoupling = ({ coupling }: CouplingIdentity): string => `coupling ${coupling}`;
