import { Type, type Static } from '@sinclair/typebox';
import { MESSAGE_MEMBERS, optionalWordedMembers } from '../../common/messages/schemas.js';
import { oneOf } from '../../common/schema.js';
import { Finding } from '../answer.js';
import { CouplingIdentity } from '../couplings/coupling-search-space.js';
import { DriveIdentity } from '../drives/drive-search-space.js';

const { Optional, String: Text } = Type;
const { severity, advice, adviceCode, adviceValues, ...FINDING_MEMBERS } = Finding.properties;

export const WhyNotReason = Type.Object(
  {
    ...FINDING_MEMBERS,
    rule: Text({ description: "The id of a check, or the reason's kind where that is ranking or search." }),
    kind: oneOf(
      ['reject', 'warn', 'ranking', 'search'],
      'For ranking, `limit` is the figure of what was offered. For search, it was not among the candidates.',
    ),
    ...optionalWordedMembers('title'),
    title: Text(),
    drive: Optional(
      Type.Union([DriveIdentity, CouplingIdentity], {
        description: 'Where the reason is about other sprockets or strands.',
      }),
    ),
  },
  { title: 'WhyNotReason' },
);
export type WhyNotReason = Static<typeof WhyNotReason>;

export const WithMoreStrands = Type.Object(
  { drive: Type.Union([DriveIdentity, CouplingIdentity]), ...MESSAGE_MEMBERS },
  { description: 'Where the chain passes with more strands than were offered: that drive, and why it was not chosen.' },
);
export type WithMoreStrands = Static<typeof WithMoreStrands>;

export const OUTCOMES = ['recommended', 'rejected', 'ranked-lower', 'not-considered', 'accepted'] as const;
export type Outcome = (typeof OUTCOMES)[number];
