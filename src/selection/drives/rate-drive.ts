import { Type, type Static } from '@sinclair/typebox';
import { torqueNm } from '../../mechanics/load.js';
import { isRecord } from '../../rulebook/document.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { Explanation, factValues, AnswerHeader, type SheetOrigin } from '../answer.js';
import { nullable } from '../../common/schema.js';
import { capacityOf, roundedDown, underPower } from '../capacity.js';
import { numberIn } from '../duty.js';
import { nest, readRequest, type RequestReading } from '../read-request.js';
import { withSearch } from '../search.js';
import { showValue } from '../wording.js';
import { describeDrive, DriveIdentity } from './drive-subject.js';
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
const SOME_POWER_KW = 1e-6;

function readUnloaded(rulebook: Rulebook, request: unknown, sheet?: SheetOrigin): RequestReading {
  const { check, rate } = requestFields(rulebook);
  const reading = readRequest(request, rate, sheet);
  const isLoad = (field: string): boolean =>
    isRecord(request) && field in request && check.some((one) => one.field === field && !rate.includes(one));
  const errors = reading.errors.map(({ field, message }) => ({
    field,
    message: isLoad(field) ? 'A rating finds the load. Leave this out, or check the drive instead.' : message,
  }));
  return { ...reading, errors, given: { ...reading.given, power: SOME_POWER_KW } };
}

/** How much a given drive can carry, by the rules themselves. */
export async function rateDrive(rulebook: Rulebook, request: unknown, sheet?: SheetOrigin): Promise<DriveRating> {
  const { duty, family, member } = understandGivenDrive(rulebook, readUnloaded(rulebook, request, sheet));
  const { maxPowerKw, limitedBy, drive } = await withSearch(rulebook.drive, duty.facts, (search) => {
    const capacity = capacityOf(search, family, member);
    const loaded = underPower(duty.facts, capacity.maxPowerKw);
    search.vary(loaded);
    return { ...capacity, drive: reportGivenDrive(rulebook, search, family.under(loaded), member) };
  });

  const driverRpm = numberIn(duty.facts, 'driverSpeedRpm') ?? NaN;
  const maxTorqueNm = roundedDown(torqueNm(maxPowerKw, driverRpm));
  const say = (value: number, unit: string): string => showValue(roundedDown(value, 4), unit, 4);
  const load = `${say(maxPowerKw, 'kW')}, or ${say(maxTorqueNm, 'N·m')} at the driver`;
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
