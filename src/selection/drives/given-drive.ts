import { say } from '../../common/messages/say.js';
import type { Facts } from '../../engine/operators.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Assumption, Explanation } from '../answer.js';
import type { Duty } from '../duty.js';
import type { RequestReading } from '../read-request.js';
import { reportInFull } from '../report.js';
import type { Search } from '../search.js';
import type { Family } from '../search-space.js';
import { SMALL_SPROCKET_DRIVES, understandDrive } from './drive-duty.js';
import { driveSearchSpace, type DriveIdentity } from './drive-search-space.js';
import { driveFamily } from './families.js';
import { readDriver } from './gearbox.js';
import { linksAt, sprocketPair } from './lengths.js';
import { checkSeries, readParts, withMakerOf } from './parts.js';
import { dutyParametersOf, wantedCentersMm } from './duty-parameters.js';

/** The one drive that a request names, also outside the searched tooth range. */
export interface GivenDrive {
  readonly duty: Duty;
  readonly family: Family;
  readonly member: Facts;
}

const ONE_STRAND: Assumption = { field: 'strands', value: 1, ...say('assumed.one-strand') };

export function understandGivenDrive(rulebook: Rulebook, reading: RequestReading): GivenDrive {
  const parts = readParts(rulebook, reading.given);
  const errors = [...reading.errors, ...parts.errors, ...checkSeries(parts, reading.given)];
  const base = understandDrive(rulebook, withMakerOf(rulebook, parts, { ...reading, errors }), false);
  const { chain, strands = 1, smallTeeth, largeTeeth, links } = parts;
  if (!chain || !smallTeeth || !largeTeeth) throw new Error('A required part was not refused as missing.');

  const identity = { chain: chain.id, strands };
  const { drivenSpeed } = base.understood;
  const driverSpeed = readDriver(rulebook.drive, reading, true).isMentioned ? undefined : base.understood.driverSpeed;
  const wantedMm = wantedCentersMm(dutyParametersOf(base.facts), chain.pitchMm);
  const wantedLinks = wantedMm && linksAt(sprocketPair(chain.pitchMm, smallTeeth, largeTeeth), wantedMm);
  const duty: Duty = {
    // The speeds that follow from these sprockets are stored too, so that another drive can be explained for this duty.
    given: { ...base.given, ...identity, ...(driverSpeed && { driverSpeed }), ...(drivenSpeed && { drivenSpeed }) },
    facts: { ...base.facts, linksOffWanted: links && wantedLinks && Math.abs(links - wantedLinks) },
    understood: { ...base.understood, ...identity },
    assumptions: [
      ...base.assumptions,
      ...(parts.strands === undefined ? [ONE_STRAND] : []),
      ...(base.facts.wantedRatio === undefined ? [SMALL_SPROCKET_DRIVES] : []),
    ],
  };
  const family = driveFamily(rulebook, chain, { strands, smallTeeth, largeTeeth }, duty.facts, links);
  const [member] = family.members;
  if (!member) throw new Error('A strand count past the catalog was not refused.');
  return { duty, family, member };
}

export function reportGivenDrive(
  rulebook: Rulebook,
  search: Search,
  family: Family,
  member: Facts,
): Promise<DriveIdentity & Explanation> {
  return reportInFull(driveSearchSpace(rulebook), search, search.searchFamily(family, member));
}
