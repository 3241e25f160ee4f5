import { Type, type Static } from '@sinclair/typebox';
import { chordalVariationPercent } from '../mechanics/geometry.js';
import { invalid, type Refusal } from '../problems/refusal.js';
import { formatQuantity } from '../quantities/format.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import { factValues, nullable } from '../selection/answer.js';
import { mentions, numberIn, requireEither } from '../selection/duty.js';
import { readRequest } from '../selection/read-request.js';
import { knownFacts } from '../selection/report.js';
import { evenUp, lengthFacts, linksAt, pairOf, touchingMm, type Pair } from './lengths.js';
import { readParts } from './parts.js';
import { requestFields } from './request-fields.js';

export const DriveGeometry = Type.Object({
  revision: Type.String(),
  facts: factValues('The sprockets, and the length: for given centers, the next even one up.'),
  shorter: nullable(factValues('The next shorter even length; null if it cannot span the sprockets.')),
  longer: factValues('The next longer even length.'),
});
export type DriveGeometry = Static<typeof DriveGeometry>;

function cannotSpan(pair: Pair, field: string): Refusal {
  const least = `more than ${formatQuantity(touchingMm(pair), 'mm', 4)} between the shafts`;
  const links = `${evenUp(linksAt(pair, touchingMm(pair)))} links`;
  const fault =
    field === 'links' ? 'This chain is too short to span the sprockets' : 'The sprockets overlap at these centers';
  return invalid([{ field, message: `${fault}. They need ${least}, and a chain of ${links} or more.` }]);
}

/** Links from centers, or centers from links. It judges nothing, so it needs no power. */
export function driveGeometry(rulebook: Rulebook, request: unknown): DriveGeometry {
  const reading = readRequest(request, requestFields(rulebook).geometry);
  const { chain, smallTeeth, largeTeeth, links: givenLinks, errors: partErrors } = readParts(rulebook, reading.given);
  const both = mentions(reading, 'links') && mentions(reading, 'centerDistance');
  const errors = [
    ...reading.errors,
    ...partErrors,
    ...requireEither(reading, 'centerDistance', 'links'),
    ...(both
      ? [{ field: 'links', message: 'Give links or centerDistance, not both: each follows from the other.' }]
      : []),
  ];
  if (errors.length > 0 || !chain || !smallTeeth || !largeTeeth) throw invalid(errors);

  const pair = pairOf(chain.pitchMm, smallTeeth, largeTeeth);
  const wantedMm = numberIn(reading.given, 'centerDistance');
  const links = givenLinks ?? evenUp(linksAt(pair, wantedMm ?? 0));
  const spans = (count: number, atMm?: number): boolean =>
    (numberIn(lengthFacts(pair, count, atMm), 'tipGapPitches') ?? 0) > 0;
  if (!spans(links, wantedMm)) throw cannotSpan(pair, givenLinks === undefined ? 'centerDistance' : 'links');

  const length = (count: number): DriveGeometry['facts'] => knownFacts(Object.entries(lengthFacts(pair, count)));
  const sprockets = {
    ...pair,
    ratio: largeTeeth / smallTeeth,
    chordalVariationPercent: chordalVariationPercent(smallTeeth),
  };
  const shorter = evenUp(links) - 2;
  return {
    revision: rulebook.revision,
    facts: { chain: chain.id, ...knownFacts(Object.entries(sprockets)), ...length(links) },
    shorter: spans(shorter) ? length(shorter) : null,
    longer: length(evenUp(links + 1)),
  };
}
