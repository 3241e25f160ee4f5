import { Type, type Static } from '@sinclair/typebox';
import { MESSAGE_MEMBERS } from '../../common/messages/schemas.js';
import { DriveIdentity } from '../drives/drive-search-space.js';
import type { DriveSelection } from '../drives/select-drive.js';
import { Assumption, selectionSchema } from '../answer.js';
import { anyObject } from '../../common/schema.js';

const { Optional, Array: List, String: Text, Integer } = Type;

const Shaft = Type.Object({
  speedRpm: Type.Number(),
  torqueNm: Type.Number({ description: 'With load cases: the greatest of them all.' }),
  maxBoreMm: Type.Number({ description: 'The thickest shaft that every sprocket on it can be bored to.' }),
  stockBoreMm: Optional(Type.Number({ description: 'The thickest shaft that their stock hubs take.' })),
});
export type Shaft = Static<typeof Shaft>;

const Attempt = Type.Object({
  stages: Integer({ description: 'How many stages were tried.' }),
  stage: Integer({ description: 'The stage for which nothing fits; the first is 1.' }),
  ...MESSAGE_MEMBERS,
  request: anyObject("That stage's request. A selection with it explains every rejection."),
});
export type Attempt = Static<typeof Attempt>;

export const StagedDrive = Type.Object(
  {
    revision: Text(),
    stages: List(Type.Unsafe<DriveSelection>(selectionSchema(DriveIdentity.properties)), {
      description: 'From the driver on, each an ordinary decision. Empty where nothing fits.',
    }),
    facts: Type.Object({
      powerKw: Type.Number({ description: 'What each stage carries.' }),
      driverSpeedRpm: Type.Number(),
      wantedDrivenSpeedRpm: Optional(Type.Number()),
      drivenSpeedRpm: Optional(Type.Number({ description: 'Of the last shaft.' })),
      speedErrorPercent: Optional(Type.Number()),
      ratio: Optional(Type.Number({ description: 'Of all stages together: the faster end over the slower.' })),
    }),
    shafts: List(Shaft, { description: 'The driving shaft, each jackshaft, and the driven shaft.' }),
    attempts: List(Attempt, { description: 'Why fewer stages do not do, or why nothing fits. These are not logged.' }),
    assumptions: List(Assumption, { description: 'How the request was shared out among the stages.' }),
  },
  { title: 'StagedDrive' },
);
export type StagedDrive = Static<typeof StagedDrive>;
