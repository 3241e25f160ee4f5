import { Type, type Static } from '@sinclair/typebox';
import { MergeConflict } from '../publishing/schemas.js';
import { Difference } from '../../rulebook/diff.js';
import { name, text, oneOf, closed, nullable, anyObject } from '../../common/schema.js';

const { Array: List, String: Text, Optional } = Type;

const Version = Type.Integer({ minimum: 1, description: 'The version of the draft that you read.' });
const DraftFiles = anyObject('The JSON of each file under rules/ and catalog/, by path. It may have problems.');
const Comment = text('Why, for the history.');
const Base = name('The revision that `files` were edited from.');
const Accept = Optional(text('The digest of the questions that you were shown.', 100));

export const NewDraft = closed({
  name: name('What people call it.'),
  comment: Optional(Comment),
  files: Optional(DraftFiles),
  base: Optional(Base),
  from: Optional(name('In place of files: an earlier revision, or "folder" for the edit that is held there.')),
});
export type NewDraft = Static<typeof NewDraft>;

export const DraftChange = closed({
  version: Version,
  name: Optional(NewDraft.properties.name),
  comment: Optional(Comment),
  files: Optional(DraftFiles),
  base: Optional(Base),
  choices: Optional(
    Type.Record(Text(), oneOf(['mine', 'theirs']), {
      description: 'By the id of a conflict: the draft, or what was published.',
    }),
  ),
});
export type DraftChange = Static<typeof DraftChange>;

export const DraftVersion = closed({ version: Version });
export const DraftApproval = closed({ version: Version, accept: Accept });
export type DraftApproval = Static<typeof DraftApproval>;
export const DraftPublication = closed({ ...DraftApproval.properties, comment: Optional(Comment) });
export type DraftPublication = Static<typeof DraftPublication>;

export const DraftSchedule = closed({
  ...DraftPublication.properties,
  at: Type.Unsafe<string | null>({
    type: ['string', 'null'],
    maxLength: 100,
    description: 'A time with its zone, such as 2030-01-31T06:00+01:00. Null takes the time off.',
  }),
});
export type DraftSchedule = Static<typeof DraftSchedule>;

export const DraftSummary = Type.Object(
  {
    id: Text(),
    version: Type.Integer(),
    name: Text(),
    comment: Text(),
    author: Text(),
    writers: List(Text(), { description: 'All who edited it. None of them can approve it.' }),
    createdAt: Text(),
    updatedAt: Text(),
    link: Text({ description: 'Its address in the web app.' }),
    state: oneOf(['open', 'approved', 'scheduled', 'conflict', 'failed']),
    approval: nullable(Type.Object({ by: Text(), at: Text() })),
    accepted: List(Text(), { description: 'The questions that were accepted when it was approved or given its time.' }),
    publishAt: nullable(Text()),
    unscheduled: nullable(
      Type.Object({ at: Text(), by: Text() }, { description: 'The time that it had, and whose edit cancelled it.' }),
    ),
    failure: nullable(Text({ description: 'Why it did not take effect at its time.' })),
  },
  { title: 'DraftSummary' },
);
export type DraftSummary = Static<typeof DraftSummary>;

export const DraftView = Type.Object(
  {
    ...DraftSummary.properties,
    base: Text({ description: 'The active revision, which the files have been carried over to.' }),
    files: DraftFiles,
    conflicts: List(MergeConflict, { description: "The files have the draft's side of each, until it is settled." }),
    diff: List(Difference),
  },
  { title: 'DraftView' },
);
export type DraftView = Static<typeof DraftView>;
