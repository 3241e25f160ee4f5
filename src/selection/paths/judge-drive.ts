/** Checks the drive that a path makes, for the duty that its request carries. */
import { messageIn, phrase, sentences, worded, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { Refusal } from '../../common/refusal.js';
import { linksForCenters } from '../../mechanics/geometry.js';
import { cyclicAt, degrees, distance } from '../../mechanics/path-plane.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Assumption, Finding } from '../answer.js';
import { checkDrive } from '../drives/check-drive.js';
import { nameOfDrive } from '../drives/drive-search-space.js';
import { readParts } from '../drives/parts.js';
import { requestFields } from '../drives/request-fields.js';
import { inputFor, numberIn } from '../duty.js';
import { nest, type Given } from '../read-request.js';
import { ROUNDING_ALLOWANCE_LINKS } from './measure.js';
import type { PathDrive } from './path-answer.js';
import type { PathInput, PathOrigin } from './read-path.js';

export interface JudgedDrive {
  readonly drive: PathDrive;
  /** Those that reject or warn. */
  readonly findings: readonly Finding[];
  readonly assumptions: readonly Assumption[];
  readonly scope: Message;
}

/** Coordinates have four decimals, so a line that nobody moved keeps its angle far closer than this. */
const SAME_ANGLE_DEG = 0.01;

/** The marked sprocket. Otherwise the farthest from the driver, of those with the teeth of one of the drive's own. */
function drivenIndex({ sprockets }: PathInput, given: Given): number {
  const marked = sprockets.findIndex(({ driven }) => driven);
  if (marked > 0) return marked;
  const [driver, others] = [cyclicAt(sprockets, 0), sprockets.slice(1)];
  const teeth = driver.teeth === given.largeTeeth ? given.smallTeeth : given.largeTeeth;
  const matching = others.filter((other) => other.teeth === teeth);
  const byDistance = (matching.length > 0 ? matching : others).sort(
    (a, b) => distance(driver, b) - distance(driver, a),
  );
  return sprockets.indexOf(cyclicAt(byDistance, 0));
}

/** The fields of a check that the layout decides. */
function laidOutFields({ drive }: Rulebook, layout: PathInput, driven: number, pathLinks: number, given: Given): Given {
  const { chain, strands, sprockets } = layout;
  const [from, to] = [cyclicAt(sprockets, 0), cyclicAt(sprockets, driven)];
  const exactLinks = linksForCenters(from.teeth, to.teeth, distance(from, to) / chain.pitchMm);
  const shortest = Math.ceil(exactLinks - ROUNDING_ALLOWANCE_LINKS);
  const inclination = drive.inputs.find(({ fact }) => fact === 'inclinationDeg')?.field;
  const angleDeg = degrees(Math.atan2(Math.abs(to.y - from.y), Math.abs(to.x - from.x)));
  const isTilted = inclination && Math.abs(angleDeg - (numberIn(given, inclination) ?? 0)) > SAME_ANGLE_DEG;
  return {
    chain: chain.id,
    strands,
    smallTeeth: Math.min(from.teeth, to.teeth),
    largeTeeth: Math.max(from.teeth, to.teeth),
    // Without its idlers the chain is shorter, but it keeps an offset link, which lowers its capacity.
    links: sprockets.length === 2 ? pathLinks : shortest + ((shortest + pathLinks) % 2),
    ...(isTilted && { [inclination]: Number(angleDeg.toFixed(2)) }),
  };
}

function isSameDrive(rulebook: Rulebook, given: Given, laidOut: Given): boolean {
  const { chain, strands = 1, links = laidOut.links } = readParts(rulebook, given);
  const original: Record<string, unknown> = { ...given, chain: chain?.id, strands, links };
  return Object.entries(laidOut).every(([field, value]) => original[field] === value);
}

const rejection = (rule: string, message: Message): Finding => ({ rule, severity: 'reject', ...message });

/** `driverLead` is how many teeth the driver has more than the driven sprocket. */
async function check(
  rulebook: Rulebook,
  request: object,
  driverLead: number,
): Promise<{ findings: Finding[]; capacityUsedPercent?: number; isReversed?: true }> {
  try {
    const { facts, findings } = (await checkDrive(rulebook, request)).answer.drive;
    if (driverLead !== 0 && driverLead > 0 !== facts.speedUp) {
      const message = say(facts.speedUp ? 'path.driver-too-small' : 'path.driver-too-large');
      return { findings: [rejection('path-drive-reversed', message)], isReversed: true };
    }
    const serious = findings.filter(({ severity }) => severity !== 'note');
    return { findings: serious, capacityUsedPercent: numberIn(facts, 'capacityUsedPercent') };
  } catch (error) {
    if (!(error instanceof Refusal) || error.kind !== 'invalid') throw error;
    const { check: fields } = requestFields(rulebook);
    const causes = error.errors.map((cause) => {
      const label = fields.find(({ field }) => field === cause.field)?.label;
      return say('join.context', {
        context: label === undefined ? cause.field : phrase(label),
        text: messageIn(cause),
      });
    });
    return {
      findings: [rejection('path-drive-unchecked', say('path.drive-unchecked', { causes: sentences(...causes) }))],
    };
  }
}

/** The drive is checked as it is laid out, so that no edit leaves the layout with the verdict of another drive. */
export async function judgeDrive(
  rulebook: Rulebook,
  layout: PathInput,
  { given, decision }: PathOrigin,
  pathLinks: number,
): Promise<JudgedDrive> {
  const { chain, strands, sprockets } = layout;
  const driven = drivenIndex(layout, given);
  const laidOut = laidOutFields(rulebook, layout, driven, pathLinks, given);
  // A check refuses any series or maker other than its chain's own.
  const own = { series: chain.series, [inputFor(rulebook.drive, 'maker')?.field ?? '']: chain.maker };
  const duty = Object.entries(given).filter(([field, value]) => !Object.hasOwn(own, field) || own[field] === value);
  const request = nest({ ...Object.fromEntries(duty), ...laidOut });
  const [driverTeeth, drivenTeeth] = [cyclicAt(sprockets, 0).teeth, cyclicAt(sprockets, driven).teeth];
  const { findings, capacityUsedPercent, isReversed } = await check(rulebook, request, driverTeeth - drivenTeeth);

  const verdict = findings.some(({ severity }) => severity === 'reject') ? 'rejected' : 'accepted';
  const [smallTeeth, largeTeeth] = [Number(laidOut.smallTeeth), Number(laidOut.largeTeeth)];
  const name = nameOfDrive({ chain: chain.id, strands, smallTeeth, largeTeeth });
  const changed = isReversed ?? !isSameDrive(rulebook, given, laidOut);
  const hasIdlers = sprockets.length > 2;
  const checked = say('path.drive-checked', { drive: name, hasIdlers, verdict });
  const changedFrom = (): Message =>
    decision === undefined
      ? say('path.drive-changed', { checked })
      : say('path.decision-changed', { decision, checked });
  const guess = { field: 'driven', value: driven + 1, ...say('path.driven-assumed', { sprocket: driven + 1 }) };
  return {
    drive: {
      ...worded('name', name),
      verdict,
      capacityUsedPercent,
      changed,
      decision: changed ? null : (decision ?? null),
      request,
    },
    findings,
    assumptions: hasIdlers && !cyclicAt(sprockets, driven).driven ? [guess] : [],
    scope: changed ? changedFrom() : checked,
  };
}
