import { type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { Type, type Static } from '@sinclair/typebox';
import type { Facts } from '../../engine/operators.js';
import { newtonMetres, powerKw } from '../../mechanics/load.js';
import { rowRatingKw } from '../../mechanics/rating.js';
import { invalid } from '../../common/refusal.js';
import type { Catalog, CatalogCoupling } from '../../rulebook/catalog/catalog.js';
import type { COUPLING_FACTS } from '../../rulebook/facts/coupling-facts.js';
import type { FactValues } from '../../rulebook/facts/fact.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { readCouplingName } from '../../rulebook/words/coupling-words.js';
import {
  checkPower,
  completeDuty,
  inputFor,
  loadOf,
  notesOnTorque,
  numberIn,
  requireEither,
  type Duty,
} from '../duty.js';
import { readLoadClass } from '../load-class.js';
import type { Given, RequestReading } from '../read-request.js';
import type { Family, SearchSpace } from '../search-space.js';

export const CouplingIdentity = Type.Object({ coupling: Type.String() });
export type CouplingIdentity = Static<typeof CouplingIdentity>;

/** The sizes that a selection tries: the one that the duty names, or else those on offer, of its maker if it names one. */
export function searchedCouplings({ catalog, coupling: rules }: Rulebook, duty: Facts): CatalogCoupling[] {
  const wantedMaker = duty[inputFor(rules, 'maker')?.fact ?? ''];
  return catalog.couplings.couplings.filter(({ id, maker, availability }) =>
    duty.$coupling === undefined
      ? availability === undefined && (wantedMaker ?? maker) === maker
      : id === duty.$coupling,
  );
}

interface SizeAndLoad {
  /** The field that names a size. */
  readonly field: string;
  readonly size: ReturnType<typeof readCouplingName> | undefined;
  readonly loadClass: ReturnType<typeof readLoadClass>;
}

/** What a request says of the size and of the load class, which needs no power or speed. */
export function readSizeAndLoad({ catalog, coupling: rules }: Rulebook, given: Given): SizeAndLoad {
  const field = inputFor(rules, 'coupling')?.field ?? '';
  const typed = given[field];
  return {
    field,
    size: typed === undefined ? undefined : readCouplingName(typed, catalog.couplings.couplings),
    loadClass: readLoadClass(catalog, rules, given, inputFor(rules, 'machine')?.field ?? ''),
  };
}

function understandCoupling(rulebook: Rulebook, reading: RequestReading): Duty {
  const { coupling: rules } = rulebook;
  const { field, size, loadClass } = readSizeAndLoad(rulebook, reading.given);
  const errors = [
    ...reading.errors,
    ...requireEither(reading, 'power', 'torque'),
    ...checkPower(rules, reading.given, 'speed'),
    ...(loadClass.errors ?? []),
    ...(size && 'error' in size ? [{ field, ...size.error }] : []),
  ];
  if (errors.length > 0) throw invalid(errors);
  const load = loadOf(reading.given, 'speed');
  const id = size && 'value' in size ? size.value : undefined;
  return completeDuty(rules, reading, {
    implied: {
      ...(!('power' in reading.given) && { power: load.powerKw }),
      ...(loadClass.load !== undefined && { load: loadClass.load }),
      ...(id && { [field]: id }),
    },
    computed: { ...load, $coupling: id },
    notes: [...notesOnTorque(rules, reading.given, 'speed'), ...(loadClass.notes ?? [])],
  });
}

const NO_VARYING_FACTS: readonly string[] = [];

export function couplingFamily(catalog: Catalog, size: CatalogCoupling, duty: Facts): Family {
  const { ratingTable, lubrication, couplings } = catalog.couplings;
  const table = catalog.tables.get(ratingTable ?? '');
  const speeds = table?.speedsRpm ?? [];
  const ratings = table?.rows.find(({ label }) => label === size.id)?.kw ?? [];
  const speedRpm = numberIn(duty, 'speedRpm') ?? NaN;
  const allowableTorqueNm = newtonMetres(size.allowableTorqueKgfM);
  const facts: FactValues<typeof COUPLING_FACTS> = {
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
  const members = [{}];
  const sources = { ...size.sources, tableRatingKw: table?.source, allowableTorqueNm: size.sources.allowableTorque };
  const family: Family = {
    product: { id: size.id, facts: size.columns, members, sources },
    members,
    facts,
    variants: [{}],
    variantCount: 1,
    optionCount: 1,
    optionIndex: 0,
    varyingFacts: NO_VARYING_FACTS,
    option: () => family,
    write: (evaluator) => evaluator.write('family', facts),
    withDuty: (other) => couplingFamily(catalog, size, other),
  };
  return family;
}

export function couplingSearchSpace(rulebook: Rulebook): SearchSpace<CouplingIdentity> {
  const { catalog } = rulebook;
  return {
    rulebook,
    rules: rulebook.coupling,
    fields: rulebook.coupling.inputs,
    understand: (reading) => understandCoupling(rulebook, reading),
    families: (duty, product) =>
      searchedCouplings(rulebook, duty)
        .filter(({ id }) => (product ?? id) === id)
        .map((size) => couplingFamily(catalog, size, duty)),
    release: (duty) => ({ ...duty, $coupling: undefined }),
    partOf: ({ coupling }) => coupling,
    factsAffectedBy: () => [],
    identify: (evaluator) => ({ coupling: String(evaluator.get('coupling')) }),
    describe: nameOfCoupling,
  };
}

export const nameOfCoupling = ({ coupling }: CouplingIdentity): Message => say('candidate.coupling', { coupling });
