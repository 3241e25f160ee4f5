import { Type, type Static } from '@sinclair/typebox';
import { closed, positive } from '../../common/schema.js';
import { Source } from './common.js';

const { Optional, Array: List } = Type;

const OVER = 'It is for shafts over this diameter.';
const UP_TO = 'It is for shafts up to and including this diameter.';
const WIDTH = 'Width of the key.';
const HEIGHT = 'Height of the key.';
const HUB_DEPTH = 'Depth of the keyway in the hub.';

const MetricKeyway = closed({
  overMm: positive(OVER),
  upToMm: positive(UP_TO),
  widthMm: positive(WIDTH),
  heightMm: positive(HEIGHT),
  hubDepthMm: Optional(positive(HUB_DEPTH)),
  source: Source,
});

const InchKeyway = closed({
  overIn: positive(OVER),
  upToIn: positive(UP_TO),
  widthIn: positive(WIDTH),
  heightIn: positive(HEIGHT),
  hubDepthIn: Optional(positive(HUB_DEPTH)),
  source: Source,
});

export const Keyways = closed({
  metric: List(MetricKeyway, { maxItems: 200, description: 'Keyways for shafts that are given in millimetres.' }),
  inch: List(InchKeyway, { maxItems: 200, description: 'Keyways for shafts that are given in inches.' }),
});
export type Keyways = Static<typeof Keyways>;
