import { Type, type Static } from '@sinclair/typebox';
import { torqueNm } from '../../mechanics/load.js';
import { isRecord } from '../../rulebook/merging/json.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { Explanation, factValues, AnswerHeader, type SheetOrigin } from '../answer.js';
import { formatQuantity } from '../../common/quantities/format.js';
import { nullable } from '../../common/schema.js';
import { capacityOf, roundDown, withPower } from '../capacity.js';
import { numberIn } from '../duty.js';
import { nest, readRequest, type RequestReading } from '../read-request.js';
import { Search } from '../search.js';
import { describeDrive, DriveIdentity } from './drive-search-space.js';
import { reportGivenDrive, understandGivenDrive } from './given-drive.js';
import { requestFields } from './request-fields.js';

const { revision, duty, assumptions } = AnswerHeader.properties;

export const DriveRating = Type.Object({
  revision,
  duty,
  assumptions,
  limitedBy: nullable(Type.String({ description: 'The check that more load would fail. Null if none would.' })),
  message: Type.String(),
  facts: factValues(
    'maxPowerKw and maxTorqueNm, at the driver and after the service factor, and the facts of the drive under that load. Both are 0 where the drive is rejected under any load.',
  ),
  drive: Type.Object(
    { ...DriveIdentity.properties, ...Explanation.properties },
    { description: 'The check of this drive at its greatest power.' },
  ),
});
export type DriveRating = Static<typeof DriveRating>;

/** Any load will do to understand the rest of the duty; it is replaced before anything is judged. */
const PLACEHOLDER_POWER_KW = 1e-6;

function readUnloaded(rulebook: Rulebook, request: unknown, sheet?: SheetOrigin): RequestReading {
  const { check, rate } = requestFields(rulebook);
  const reading = readRequest(request, rate, sheet);
  const isLoad = (field: string): boolean =>
    isRecord(request) && field in request && check.some((input) => input.field === field && !rate.includes(input));
  const errors = reading.errors.map(({ field, message }) => ({
    field,
    message: isLoad(field) ? 'A rating finds the load. Leave this out, or check the drive instead.' : message,
  }));
  return { ...reading, errors, given: { ...reading.given, power: PLACEHOLDER_POWER_KW } };
}

/** How much a given drive can carry, by the rules themselves. */
export async function rateDrive(rulebook: Rulebook, request: unknown, sheet?: SheetOrigin): Promise<DriveRating> {
  const { duty, family, member } = understandGivenDrive(rulebook, readUnloaded(rulebook, request, sheet));
  const search = new Search(rulebook.drive, duty.facts);
  const { maxPowerKw, limitedBy } = capacityOf(search, family, member);
  const loaded = withPower(duty.facts, maxPowerKw);
  search.setDuty(loaded);
  const drive = await reportGivenDrive(rulebook, search, family.withDuty(loaded), member);

  const driverRpm = numberIn(duty.facts, 'driverSpeedRpm') ?? NaN;
  const maxTorqueNm = roundDown(torqueNm(maxPowerKw, driverRpm));
  const show = (value: number, unit: string): string => formatQuantity(value, unit, 4, 'floor');
  const load = `${show(maxPowerKw, 'kW')}, or ${show(maxTorqueNm, 'N·m')} at the driver`;
  const fault = drive.findings.find(({ rule }) => rule === limitedBy?.id)?.message ?? '';
  const verdict =
    maxPowerKw === 0
      ? `is rejected under any load. ${fault}`.trim()
      : limitedBy
        ? `carries up to ${load}. "${limitedBy.title}" limits it.`
        : `carries ${load}, the most that a request may give.`;
  const { power, ...understood } = duty.understood;
  return {
    revision: rulebook.revision,
    duty: nest(understood),
    assumptions: duty.assumptions,
    limitedBy: limitedBy?.id ?? null,
    message: `${describeDrive(drive)} ${verdict}`,
    facts: { ...drive.facts, maxPowerKw, maxTorqueNm },
    drive,
  };
}
