import { Type, type Static } from '@sinclair/typebox';
import { bound, messageIn, phrase, sentences, type MessageValues } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { messageBehind } from '../../common/messages/present.js';
import { MESSAGE_MEMBERS } from '../../common/messages/schemas.js';
import { torqueNm } from '../../mechanics/load.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Field } from '../../rulebook/topics/fields.js';
import { Explanation, factValues, AnswerHeader, type SheetOrigin } from '../answer.js';
import { SEVERITIES } from '../../rulebook/schemas/topic.js';
import { nullable, oneOf } from '../../common/schema.js';
import { capacityOf, loadLimitsOf, roundDown, withPower } from '../capacity.js';
import { numberIn } from '../duty.js';
import { nest, readRequest, type RequestReading } from '../read-request.js';
import { Search } from '../search.js';
import { DriveIdentity, nameOfDrive } from './drive-search-space.js';
import { reportGivenDrive, understandGivenDrive } from './given-drive.js';
import { withBothSprockets } from './missing-sprocket.js';
import { requestFields } from './request-fields.js';

const { revision, duty, assumptions } = AnswerHeader.properties;

const LoadLimit = Type.Object({
  rule: Type.String(),
  title: Type.String(),
  severity: oneOf(SEVERITIES, 'What more load leads to.'),
  maxPowerKw: Type.Number(),
  maxTorqueNm: Type.Number(),
});

export const DriveRating = Type.Object({
  revision,
  duty,
  assumptions,
  limitedBy: nullable(Type.String({ description: 'The check that more load would fail. Null if none would.' })),
  limits: Type.Array(LoadLimit, {
    description:
      'The greatest load for each check that more load would fail, lowest first. A slow drive has one for its tension, and one for its power rating. Empty where the drive is rejected under any load.',
  }),
  ...MESSAGE_MEMBERS,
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
  const has = (fields: readonly Field[], name: string): boolean => fields.some(({ field }) => field === name);
  const isLoad = (path: string): boolean => {
    const name = path.replace(/^\w+\.\d+\./, '');
    return has(check, name) && !has(rate, name);
  };
  const errors = reading.errors.map((error) =>
    isLoad(error.field) ? { field: error.field, ...say('rating.load-given') } : error,
  );
  return { ...reading, errors, given: { ...reading.given, power: PLACEHOLDER_POWER_KW } };
}

/** How much a given drive can carry, by the rules themselves. */
export async function rateDrive(rulebook: Rulebook, request: unknown, sheet?: SheetOrigin): Promise<DriveRating> {
  const reading = withBothSprockets(rulebook, readUnloaded(rulebook, request, sheet));
  const { duty, family, member } = understandGivenDrive(rulebook, reading);
  const search = new Search(rulebook.drive, duty.facts);
  const { maxPowerKw, limitedBy } = capacityOf(search, family, member);
  const loaded = withPower(duty.facts, maxPowerKw);
  search.setDuty(loaded);
  const drive = await reportGivenDrive(rulebook, search, family.withDuty(loaded), member);

  const driverRpm = numberIn(duty.facts, 'driverSpeedRpm') ?? NaN;
  const torqueOf = (powerKw: number): number => roundDown(torqueNm(powerKw, driverRpm));
  const limits =
    maxPowerKw === 0 ? [] : loadLimitsOf(search, search.searchFamily(family.withDuty(loaded), member), maxPowerKw);
  const loadOf = (powerKw: number): MessageValues => ({
    power: bound(powerKw, 'kW', 'floor', 4),
    torque: bound(torqueOf(powerKw), 'N·m', 'floor', 4),
  });
  const ofChain = limitedBy?.capacity ? undefined : limits.find(({ check }) => check.capacity);
  const outcome = drive.outcomes.find(({ rule }) => rule === limitedBy?.id);
  const point = outcome && messageBehind('at', outcome);
  const remarks = sentences(
    point && say('rating.governing-point', { point }),
    ...limits
      .filter((limit) => limit.maxPowerKw < maxPowerKw)
      .map(({ check, maxPowerKw: powerKw }) =>
        say('rating.met-up-to', { title: phrase(check.title), ...loadOf(powerKw) }),
      ),
    ofChain && say('rating.chain-itself', loadOf(ofChain.maxPowerKw)),
  );
  const fault = drive.findings.find(({ rule }) => rule === limitedBy?.id);
  const rated = { drive: nameOfDrive(drive), ...loadOf(maxPowerKw), remarks };
  const message =
    maxPowerKw === 0
      ? say('rating.rejected', { drive: rated.drive, cause: fault ? messageIn(fault) : '' })
      : limitedBy
        ? say('rating.limited', { ...rated, title: phrase(limitedBy.title) })
        : say('rating.unlimited', rated);
  const { power, ...understood } = duty.understood;
  return {
    revision: rulebook.revision,
    duty: nest(understood),
    assumptions: duty.assumptions,
    limitedBy: limitedBy?.id ?? null,
    limits: limits.map(({ check: { id, title, severity }, maxPowerKw: powerKw }) => ({
      rule: id,
      title,
      severity,
      maxPowerKw: powerKw,
      maxTorqueNm: torqueOf(powerKw),
    })),
    ...message,
    facts: { ...drive.facts, maxPowerKw, maxTorqueNm: torqueOf(maxPowerKw) },
    drive,
  };
}
