import { Type, type Static } from '@sinclair/typebox';
import { wordedMembers } from '../../common/messages/schemas.js';
import { anyObject, nullable, oneOf } from '../../common/schema.js';
import { Assumption, Finding, Judgement, ReportedArticle } from '../answer.js';

const { Optional, Array: List, String: Text, Integer } = Type;

const point = { x: Type.Number(), y: Type.Number() };

export const PathFinding = Type.Object({
  ...Finding.properties,
  sprocket: Optional(Integer({ description: 'The number of the sprocket that it is about; the first is 1.' })),
});
export type PathFinding = Static<typeof PathFinding>;

const SlideReport = Type.Object({
  angleDeg: Type.Number({ description: 'The direction of the line, counterclockwise from x.' }),
  taut: Optional(
    Type.Object(
      { ...point, moveMm: Type.Number({ description: 'From its given place, in the direction of the line.' }) },
      { description: 'Where a new chain of this length is taut. Absent where the sprocket cannot get there.' },
    ),
  ),
  takeUp: Optional(
    Type.Object(
      { ...point, travelMm: Type.Number({ description: 'From the taut place.' }) },
      { description: 'Where a chain is taut that has worn so long that links can be removed.' },
    ),
  ),
});
export type SlideReport = Static<typeof SlideReport>;

const PathSprocket = Type.Object({
  ...point,
  teeth: Integer(),
  side: oneOf(['inside', 'outside']),
  boreMm: Optional(Type.Number()),
  maxBoreMm: Type.Number({ description: 'The largest bore of a hub that is made to order.' }),
  stockBoreMm: Optional(Type.Number({ description: 'The largest bore of a stock hub.' })),
  ...Type.Partial(ReportedArticle).properties,
  madeToOrder: Optional(
    Type.Boolean({ description: 'True where the chain has articles, and none is this sprocket with this bore.' }),
  ),
  pitchDiameterMm: Type.Number(),
  outsideDiameterMm: Type.Number(),
  speedRatio: Type.Number({ description: "Its speed over the driver's; under zero it turns the other way." }),
  wrapAngleDeg: Optional(Type.Number()),
  teethInMesh: Optional(Type.Number()),
  slide: Optional(SlideReport),
});
export type PathSprocket = Static<typeof PathSprocket>;

const PathDrive = Type.Object(
  {
    ...wordedMembers('name', 'Its chain and its two sprockets, as they are laid out.'),
    verdict: Judgement.properties.verdict,
    capacityUsedPercent: Optional(Type.Number()),
    changed: Type.Boolean({ description: 'Whether the layout differs from the drive in the request.' }),
    decision: nullable(Text({ description: "The request's decision, unless the drive has changed." })),
    request: anyObject('What was checked. Send it to /v1/drives/check to log this drive.'),
  },
  { description: 'Where the request has a drive. Its rejections and warnings are among the findings of the path.' },
);
export type PathDrive = Static<typeof PathDrive>;

export const ChainPath = Type.Object(
  {
    revision: Text(),
    verdict: Judgement.properties.verdict,
    ...wordedMembers('scope', 'What the verdict covers.'),
    drive: Optional(PathDrive),
    facts: Type.Object(
      {
        chain: Text(),
        strands: Integer(),
        pitchMm: Type.Number(),
        rollerMm: Optional(Type.Number()),
        plateHeightMm: Optional(Type.Number()),
        toothForm: Optional(Text()),
        direction: Optional(oneOf(['clockwise', 'counterclockwise'])),
        exactLinks: Optional(Type.Number({ description: 'The length of the path, in pitches.' })),
        links: Optional(Integer({ description: 'The next even length up, or the given length.' })),
        spareLinks: Optional(Type.Number({ description: 'links − exactLinks.' })),
        offsetLink: Optional(Type.Boolean()),
        chainLengthM: Optional(Type.Number()),
        chainMassKg: Optional(Type.Number()),
      },
      { description: 'Where no chain can run as given, there are no lengths, wraps or spans, and a finding says why.' },
    ),
    sprockets: List(PathSprocket),
    spans: List(
      Type.Object({
        from: Integer({ description: 'The number of the sprocket that it leaves; the first is 1.' }),
        to: Integer(),
        lengthMm: Type.Number(),
        pitches: Type.Number(),
        start: Type.Object(point),
        end: Type.Object(point),
      }),
    ),
    findings: List(PathFinding),
    assumptions: List(Assumption),
  },
  { title: 'ChainPath' },
);
export type ChainPath = Static<typeof ChainPath>;
