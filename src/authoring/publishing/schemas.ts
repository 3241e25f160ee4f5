/** The schemas of the API's replies about publishing. */
import { Type } from '@sinclair/typebox';
import { GuardQuestion } from '../guard/report.js';
import { Difference } from '../../rulebook/diff.js';
import { oneOf, nullable } from '../../common/schema.js';
import { ScenarioReport } from './run-scenarios.js';

const { Array: List, String: Text, Optional } = Type;

export const RulebookProblem = Type.Object(
  {
    file: Text(),
    place: Text(),
    path: Optional(GuardQuestion.properties.path),
    line: Optional(Type.Integer()),
    message: Text(),
  },
  { title: 'RulebookProblem' },
);

export const MergeConflict = Type.Object(
  {
    id: Text(),
    file: Text(),
    place: Text(),
    base: Optional(Type.Unknown()),
    mine: Optional(Type.Unknown({ description: 'What the edit says. Absent where it removes it.' })),
    theirs: Optional(Type.Unknown({ description: 'What was published. Absent where it was removed.' })),
    message: Text(),
  },
  { title: 'MergeConflict', description: 'A place that an edit and a later publication both changed.' },
);

export const HistoryLine = Type.Object(
  {
    number: Type.Integer(),
    revision: Text(),
    previous: Optional(Text()),
    createdAt: Text(),
    author: Text({ description: 'The name of the token, or "files".' }),
    comment: Text(),
    via: oneOf(['folder', 'publish', 'rollback']),
    writers: Optional(List(Text(), { description: 'All who edited the draft.' })),
    approver: Optional(Text()),
    accepted: Optional(
      List(Text(), { description: 'The rises in capacity and the other questions that were accepted.' }),
    ),
    kept: Optional(List(Text(), { description: 'What was published before, and was kept against the files.' })),
    draft: Optional(Text({ description: 'The id of the draft.' })),
    draftName: Optional(Text()),
    diff: Optional(List(Difference, { description: 'What it changed. Only with `changes=true`.' })),
  },
  { title: 'HistoryEntry' },
);

export const PublishedReply = Type.Object(
  {
    revision: Text(),
    entry: nullable(HistoryLine),
    diff: List(Difference),
    warnings: List(RulebookProblem),
  },
  { title: 'Published' },
);

/** What a 409 adds to the problem document. */
export const Questions = Type.Object({
  questions: Optional(List(GuardQuestion)),
  conflicts: Optional(List(MergeConflict)),
  scenarios: Optional(ScenarioReport),
  digest: Optional(Text({ description: 'Accepts these questions, and no others.' })),
});

const Errors = List(Type.Object({ field: Text(), message: Text() }));

export const RulebookStatus = Type.Object({
  revision: Text(),
  caller: Type.Object({ name: Text(), role: Text() }),
  approval: Type.Boolean({ description: "Whether a publication needs a second maintainer's approval." }),
  scenarios: Type.Object({ passed: Type.Integer(), failed: Type.Integer(), failures: Errors }),
  warnings: List(RulebookProblem),
  folder: Type.Object({
    state: oneOf(['in-step', 'behind', 'refused', 'held']),
    message: Optional(Text()),
    errors: Optional(Errors),
    questions: Optional(List(GuardQuestion)),
    conflicts: Optional(List(MergeConflict)),
    diff: Optional(List(Difference)),
    digest: Optional(Text({ description: 'Accepts the held edit.' })),
  }),
});
