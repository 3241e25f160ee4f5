import { Type, type Static } from '@sinclair/typebox';
import { oneOf } from '../../common/schema.js';
import { Assumption, Finding, Judgement } from '../answer.js';

const { Optional, Array: List, String: Text, Number: Figure, Integer, Object: Members } = Type;

const place = { x: Figure(), y: Figure() };

export const PathFinding = Members({
  ...Finding.properties,
  sprocket: Optional(Integer({ description: 'The number of the sprocket that it is about; the first is 1.' })),
});
export type PathFinding = Static<typeof PathFinding>;

const SlideReport = Members({
  angleDeg: Figure({ description: 'The direction of the line, counterclockwise from x.' }),
  taut: Optional(
    Members(
      { ...place, moveMm: Figure({ description: 'From its given place, in the direction of the line.' }) },
      { description: 'Where a new chain of this length is taut. Absent where the sprocket cannot get there.' },
    ),
  ),
  takeUp: Optional(
    Members(
      { ...place, travelMm: Figure({ description: 'From the taut place.' }) },
      { description: 'Where a chain is taut that has worn so long that links can be removed.' },
    ),
  ),
});
export type SlideReport = Static<typeof SlideReport>;

const PathSprocket = Members({
  ...place,
  teeth: Integer(),
  side: oneOf(['inside', 'outside']),
  boreMm: Optional(Figure()),
  maxBoreMm: Figure(),
  pitchDiameterMm: Figure(),
  outsideDiameterMm: Figure(),
  speedRatio: Figure({ description: "Its speed over the driver's; under zero it turns the other way." }),
  wrapAngleDeg: Optional(Figure()),
  teethInMesh: Optional(Figure()),
  slide: Optional(SlideReport),
});
export type PathSprocket = Static<typeof PathSprocket>;

export const ChainPath = Members(
  {
    revision: Text(),
    verdict: Judgement.properties.verdict,
    scope: Text({ description: 'What the verdict does not cover.' }),
    facts: Members(
      {
        chain: Text(),
        strands: Integer(),
        pitchMm: Figure(),
        rollerMm: Optional(Figure()),
        plateHeightMm: Optional(Figure()),
        toothForm: Optional(Text()),
        direction: Optional(oneOf(['clockwise', 'counterclockwise'])),
        exactLinks: Optional(Figure({ description: 'The length of the path, in pitches.' })),
        links: Optional(Integer({ description: 'The next even length up, or the given length.' })),
        spareLinks: Optional(Figure({ description: 'links − exactLinks.' })),
        offsetLink: Optional(Type.Boolean()),
        chainLengthM: Optional(Figure()),
        chainMassKg: Optional(Figure()),
      },
      { description: 'Where no chain can run as given, there are no lengths, wraps or spans, and a finding says why.' },
    ),
    sprockets: List(PathSprocket),
    spans: List(
      Members({
        from: Integer({ description: 'The number of the sprocket that it leaves; the first is 1.' }),
        to: Integer(),
        lengthMm: Figure(),
        pitches: Figure(),
        start: Members(place),
        end: Members(place),
      }),
    ),
    findings: List(PathFinding),
    assumptions: List(Assumption),
  },
  { title: 'ChainPath' },
);
export type ChainPath = Static<typeof ChainPath>;
