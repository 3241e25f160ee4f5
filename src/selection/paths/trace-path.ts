import { worded } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { outsideDiameterMm, pitchDiameterMm } from '../../mechanics/geometry.js';
import { findLoop } from '../../mechanics/path-faults.js';
import { directionOf, type Loop } from '../../mechanics/path-loop.js';
import { cyclicAt, degrees, type Point } from '../../mechanics/path-plane.js';
import type { SlidePosition } from '../../mechanics/path-slide.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Assumption } from '../answer.js';
import { knownFacts, roundForAnswer } from '../findings.js';
import { judgeDrive } from './judge-drive.js';
import { judgePath } from './judge-path.js';
import { linksOf, loopFacts, type Travel } from './measure.js';
import { describeFaults } from './describe-faults.js';
import type { ChainPath, PathSprocket, SlideReport } from './path-answer.js';
import { readPath, type PathInput } from './read-path.js';
import { hubOf, type Hub } from './sprocket.js';

/** An answer, with what a drawing of it needs. */
export interface Traced {
  readonly answer: ChainPath;
  readonly layout: PathInput;
  /** Undefined where no chain can run as given. */
  readonly loop?: Loop;
}

/** Rounds to four decimals, not to significant digits, since a point far from the origin is no less exact. */
const roundCoordinate = (value: number): number => Math.round(value * 1e4) / 1e4 + 0;
const roundPoint = ({ x, y }: Point): Point => ({ x: roundCoordinate(x), y: roundCoordinate(y) });

const roundHub = (hub: Hub): Hub => ({ ...hub, ...knownFacts(Object.entries(hub)) });

function describeSprockets({ catalog }: Rulebook, { chain, strands, sprockets }: PathInput): PathSprocket[] {
  const driver = cyclicAt(sprockets, 0);
  return sprockets.map(({ x, y, teeth, outside, boreMm }) => ({
    ...roundPoint({ x, y }),
    teeth,
    side: outside ? 'outside' : 'inside',
    ...(boreMm !== undefined && { boreMm: roundForAnswer(boreMm) }),
    ...roundHub(hubOf(catalog, chain, { strands, teeth, shaftMm: boreMm })),
    pitchDiameterMm: roundForAnswer(pitchDiameterMm(chain.pitchMm, teeth)),
    outsideDiameterMm: roundForAnswer(outsideDiameterMm(chain.pitchMm, teeth)),
    speedRatio: roundForAnswer(((outside === driver.outside ? 1 : -1) * driver.teeth) / teeth),
  }));
}

function describeTravel({ angle, taut, takeUp }: Travel, index: number): SlideReport {
  const at = ({ loop }: SlidePosition): Point => roundPoint(cyclicAt(loop.stations, index).wheel);
  return {
    angleDeg: roundCoordinate(((roundCoordinate(degrees(angle)) % 360) + 360) % 360),
    ...(taut && { taut: { ...at(taut), moveMm: roundCoordinate(taut.movedMm) } }),
    ...(takeUp && { takeUp: { ...at(takeUp), travelMm: roundCoordinate(Math.abs(takeUp.movedMm)) } }),
  };
}

function describeSpans({ stations, pitchMm }: Loop): ChainPath['spans'] {
  return stations.map(({ leaving }, index) => ({
    from: index + 1,
    to: ((index + 1) % stations.length) + 1,
    lengthMm: roundForAnswer(leaving.lengthMm),
    pitches: roundForAnswer(leaving.lengthMm / pitchMm),
    start: roundPoint(leaving.from),
    end: roundPoint(leaving.to),
  }));
}

function assumeDirection({ sense }: Loop): Assumption {
  const value = directionOf(sense);
  return { field: 'direction', value, ...say('path.direction-assumed', { direction: value }) };
}

/** Lays a chain around the sprockets of a request, and judges how it lies, and its drive if it has one. It logs nothing. */
export async function tracePath(rulebook: Rulebook, request: unknown): Promise<Traced> {
  const layout = readPath(rulebook, request);
  const { id: chain, pitchMm, rollerMm, plateHeightMm, toothForm } = layout.chain;
  const factsWith = (more: object): ChainPath['facts'] => ({
    ...{ chain, strands: layout.strands, pitchMm },
    ...knownFacts(Object.entries({ rollerMm, plateHeightMm, toothForm, ...more })),
  });
  const withoutLoop: ChainPath = {
    revision: rulebook.revision,
    verdict: 'rejected',
    ...worded('scope', say('path.geometry-only')),
    facts: factsWith({}),
    sprockets: describeSprockets(rulebook, layout),
    spans: [],
    findings: [],
    assumptions: [],
  };
  const found = findLoop(pitchMm, layout.sprockets, layout.sense);
  if ('faults' in found) return { layout, answer: { ...withoutLoop, findings: describeFaults(found.faults, layout) } };

  const { loop, either } = found;
  const links = linksOf(layout, loop);
  const { travels, findings: ofPath } = await judgePath(rulebook, layout, loop, links);
  const judged = layout.origin && (await judgeDrive(rulebook, layout, layout.origin, links));
  const findings = [...(judged?.findings ?? []), ...ofPath];
  const { exactLinks, spareLinks, offsetLink, chainLengthM, chainMassKg } = loopFacts(layout, loop, links);
  const direction = directionOf(loop.sense);
  const answer: ChainPath = {
    ...withoutLoop,
    verdict: findings.some(({ severity }) => severity === 'reject') ? 'rejected' : 'accepted',
    ...(judged && { ...worded('scope', judged.scope), drive: judged.drive }),
    facts: factsWith({ direction, exactLinks, links, spareLinks, offsetLink, chainLengthM, chainMassKg }),
    sprockets: withoutLoop.sprockets.map((sprocket, index) => {
      const [{ wrap, teethInMesh }, travel] = [cyclicAt(loop.stations, index), travels[index]];
      const meshing = { wrapAngleDeg: roundForAnswer(degrees(wrap)), teethInMesh: roundForAnswer(teethInMesh) };
      return { ...sprocket, ...meshing, ...(travel && { slide: describeTravel(travel, index) }) };
    }),
    spans: describeSpans(loop),
    findings,
    assumptions: [...(either ? [assumeDirection(loop)] : []), ...(judged?.assumptions ?? [])],
  };
  return { answer, layout, loop };
}
