/** What is already known about the drives for a request that lacks fields. */
import { CHAIN_FACTS, STRAND_FACTS } from '../../../rulebook/facts/drive-facts.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { completeDuty, inputFor } from '../../duty.js';
import { readLoadClass } from '../../load-class.js';
import type { PartialDuty } from '../../options/choice-space.js';
import type { RequestReading } from '../../read-request.js';
import { EVERY_VALUE } from '../candidates.js';
import { readDrivenEnd } from '../driven-end.js';
import { fixedPartFacts } from '../fixed-parts.js';
import { readParts, withMakerOf } from '../parts.js';
import { readSpeeds } from '../speeds.js';

/** A fact of the core that these lists leave out counts as open, and so rules nothing out. */
const OF_CHAIN = [...Object.keys({ ...CHAIN_FACTS, ...STRAND_FACTS }), '$maker', '$toothForm', '$stockHubBore'];
const OF_SMALL_SPROCKET = ['smallTeeth', 'smallPitchDiameterMm', 'smallOutsideDiameterMm', 'chordalVariationPercent'];
const OF_LARGE_SPROCKET = ['largeTeeth', 'ratio', 'largePitchDiameterMm', 'largeOutsideDiameterMm', '$stockCounts'];
const OF_SPEEDS = ['driverSpeedRpm', 'wantedDrivenSpeedRpm', 'wantedRatio', 'speedUp'];
const OF_DRIVER = ['driverPitchDiameterMm', 'smallSpeedRpm', 'chainSpeedMPerMin', 'strandRatingKw'];
const OF_DRIVEN = ['drivenSpeedRpm', 'speedErrorPercent'];

export function understandPartly(rulebook: Rulebook, request: RequestReading): PartialDuty {
  const { drive: rules, catalog } = rulebook;
  const parts = readParts(rulebook, request.given);
  const reading = withMakerOf(rulebook, parts, request);
  const { given } = reading;
  const { load } = readLoadClass(catalog, rules, given, 'machine');
  const { driverRpm, wantedRpm, reduction } = readSpeeds(rules, reading, readDrivenEnd(rules, reading), true);
  const hasSpeeds = reduction !== undefined && driverRpm > 0;
  const speedUp = hasSpeeds && reduction < 1;
  const [hasLarge, hasShock] = [parts.largeTeeth !== undefined, reading.groups.includes('shock')];
  // A listed sprocket, and so its bore, is chosen by the shaft.
  const hasShafts = (['driverShaft', 'drivenShaft'] as const).every(
    (role) => (inputFor(rules, role)?.field ?? '') in given,
  );

  const { facts } = completeDuty(rules, reading, {
    implied: load === undefined ? {} : { load },
    computed: {
      ...(hasSpeeds && {
        driverSpeedRpm: driverRpm,
        wantedDrivenSpeedRpm: wantedRpm,
        wantedRatio: Math.max(reduction, 1 / reduction),
      }),
      speedUp,
      shock: hasShock,
      $chain: EVERY_VALUE,
      $smallTeeth: EVERY_VALUE,
      ...fixedPartFacts(parts),
    },
  });
  const settledWhere: [boolean, readonly string[]][] = [
    [true, [...OF_CHAIN, ...OF_SMALL_SPROCKET]],
    [hasLarge, OF_LARGE_SPROCKET],
    [hasSpeeds, OF_SPEEDS],
    [hasSpeeds && (hasLarge || !speedUp), OF_DRIVER],
    [hasSpeeds && hasLarge, OF_DRIVEN],
    [hasSpeeds && hasShafts, hasLarge ? ['smallMaxBoreMm', 'largeMaxBoreMm'] : ['smallMaxBoreMm']],
    [hasShock, ['shock']],
    [load !== undefined, ['load']],
  ];
  return { facts, settled: settledWhere.flatMap(([holds, settled]) => (holds ? settled : [])) };
}
