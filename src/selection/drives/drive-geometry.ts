import { Type, type Static } from '@sinclair/typebox';
import { bound } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { Code } from '../../common/messages/english.js';
import { invalid, type FieldError, type Refusal } from '../../common/refusal.js';
import { toDigits } from '../../common/quantities/format.js';
import { INCH_M } from '../../common/quantities/unit.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { factValues } from '../answer.js';
import { nullable } from '../../common/schema.js';
import { inputFor, mentions, numberIn, requireEither } from '../duty.js';
import { readRequest, type RequestReading } from '../read-request.js';
import { knownFacts } from '../findings.js';
import { lengthFacts } from './drive-rows.js';
import { evenUp, linksAt, sprocketPair, touchingCentersMm, type SprocketPair } from './lengths.js';
import { readParts } from './parts.js';
import { requestFields } from './request-fields.js';

export const DriveGeometry = Type.Object({
  revision: Type.String(),
  facts: factValues('The sprockets, and the length: for given centers, exactLinks and the next even length up.'),
  shorter: nullable(factValues('The next shorter even length; null if it cannot span the sprockets.')),
  longer: factValues('The next longer even length.'),
});
export type DriveGeometry = Static<typeof DriveGeometry>;

function cannotSpan(pair: SprocketPair, field: string): Refusal {
  const centers = bound(touchingCentersMm(pair), 'mm', 'ceil', 4);
  const links = evenUp(linksAt(pair, touchingCentersMm(pair)));
  const code = field === 'links' ? 'geometry.chain-too-short' : 'geometry.sprockets-overlap';
  return invalid([{ field, ...say(code, { centers, links }) }]);
}

/** Exactly one of the fields must be given. */
function requireOne(reading: RequestReading, [field, other]: [string, string], code: Code): FieldError[] {
  if (!mentions(reading, field) || !mentions(reading, other)) return requireEither(reading, other, field);
  return [{ field, ...say(code, { field, other }) }];
}

/** Chains are known by their pitch in inches, so a bare ".375" is more likely that than a pitch in millimetres. */
function checkBarePitch({ catalog }: Rulebook, typed: unknown, pitchMm: number | undefined): FieldError[] {
  if (pitchMm === undefined || /[\p{L}"'″”]/u.test(String(typed))) return [];
  const pitches = catalog.chains.map((chain) => chain.pitchMm);
  const asInches = toDigits(pitchMm * INCH_M * 1000, 12);
  if (pitchMm >= Math.min(...pitches) || asInches > Math.max(...pitches)) return [];
  const values = { number: pitchMm, inInches: `${pitchMm} in`, inMillimetres: `${pitchMm} mm` };
  return [{ field: 'pitch', ...say('geometry.bare-pitch', values) }];
}

/** Links from centers, or centers from links. It judges nothing, so it needs no power. */
export function driveGeometry(rulebook: Rulebook, request: unknown): DriveGeometry {
  const { drive: rules } = rulebook;
  const reading = readRequest(request, requestFields(rulebook).geometry);
  const { chain, smallTeeth, largeTeeth, links: givenLinks, errors: partErrors } = readParts(rulebook, reading.given);
  const inPitches = inputFor(rules, 'centerPitches')?.field;
  const centers = inPitches !== undefined && mentions(reading, inPitches) ? inPitches : 'centerDistance';
  const errors = [
    ...reading.errors,
    ...partErrors,
    ...checkBarePitch(rulebook, (request as { pitch?: unknown }).pitch, numberIn(reading.given, 'pitch')),
    ...requireOne(reading, ['pitch', 'chain'], 'geometry.pitch-and-chain'),
    ...requireOne(reading, ['links', centers], 'geometry.links-and-centers'),
    ...(centers === 'centerDistance' ? [] : requireOne(reading, [centers, 'centerDistance'], 'geometry.centers-twice')),
  ];
  const pitchMm = chain?.pitchMm ?? numberIn(reading.given, 'pitch');
  if (errors.length > 0 || !pitchMm || !smallTeeth || !largeTeeth) throw invalid(errors);

  const pair = sprocketPair(pitchMm, smallTeeth, largeTeeth);
  const wanted = numberIn(reading.given, centers);
  const wantedMm = wanted && wanted * (centers === inPitches ? pitchMm : 1);
  const exactLinks = givenLinks ?? linksAt(pair, wantedMm ?? 0);
  const links = givenLinks ?? evenUp(exactLinks);
  const spans = (count: number, atMm?: number): boolean =>
    (numberIn(lengthFacts(pair, count, atMm), 'tipGapPitches') ?? 0) > 0;
  if (!spans(links, wantedMm)) throw cannotSpan(pair, givenLinks === undefined ? centers : 'links');

  const length = (count: number): DriveGeometry['facts'] => knownFacts(Object.entries(lengthFacts(pair, count)));
  const sprockets = {
    pitchMm,
    smallTeeth,
    largeTeeth,
    smallPitchDiameterMm: pair.small.pitchDiameterMm,
    largePitchDiameterMm: pair.large.pitchDiameterMm,
    smallOutsideDiameterMm: pair.small.outsideDiameterMm,
    largeOutsideDiameterMm: pair.large.outsideDiameterMm,
    ratio: largeTeeth / smallTeeth,
    chordalVariationPercent: pair.small.chordalVariationPercent,
    exactLinks: !chain || rules.coreFacts.some(({ role }) => role === 'exactLinks') ? exactLinks : undefined,
  };
  const shorter = evenUp(links) - 2;
  return {
    revision: rulebook.revision,
    facts: { ...knownFacts(Object.entries({ chain: chain?.id, ...sprockets })), ...length(links) },
    shorter: spans(shorter) ? length(shorter) : null,
    longer: length(evenUp(links + 1)),
  };
}
