/** "Why not No. 50?", answered for a customer by the revision that made the decision. */
import { Type, type TObject, type TSchema } from '@sinclair/typebox';
import type { Message, Worded } from '../common/messages/message.js';
import { say } from '../common/messages/say.js';
import { MESSAGE_MEMBERS, optionalWordedMembers } from '../common/messages/schemas.js';
import { nullable, oneOf } from '../common/schema.js';
import { nextTurn } from '../common/turns.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import { AnswerHeader, Remedy, Report } from '../selection/answer.js';
import { CouplingIdentity } from '../selection/couplings/coupling-search-space.js';
import { DriveIdentity } from '../selection/drives/drive-search-space.js';
import { hasParts, QuestionAnswerer, type ShortAnswer } from '../selection/why-not/answer-question.js';
import { aboutCheckedDrive } from '../selection/why-not/checked-drive.js';
import { couplingQuestion, driveQuestion } from '../selection/why-not/question.js';
import { OUTCOMES, WhyNotReason, WithMoreStrands } from '../selection/why-not/schemas.js';
import type { StoredDecision } from './audit/record.js';
import { versionNote } from './audit/replay.js';
import type { Query } from './audit/search-query.js';
import { forCustomer } from './customer-answer.js';
import { nameOfCandidate, pickOf, type Identity } from './decision.js';
import { asDuty } from './make-decision.js';
import { withOwnRevision, type LogParts } from './named-candidate.js';

export interface WhyNot
  extends
    ShortAnswer<Identity>,
    Message,
    Partial<Worded<'note'>>,
    Pick<AnswerHeader, 'kind' | 'createdAt' | 'revision' | 'duty' | 'assumptions'> {
  readonly decision: string | null;
  readonly firm?: string;
  readonly instead: (Identity & Report) | null;
  readonly remedies: Remedy[];
}

const { Optional, Array: List, String: Text } = Type;
const { kind, createdAt, revision, duty, assumptions } = AnswerHeader.properties;

const reported = (description: string): TSchema =>
  Type.Union(
    [DriveIdentity, CouplingIdentity].map(({ properties }) => Type.Object({ ...properties, ...Report.properties })),
    { description },
  );

export const WhyNot: TObject = Type.Object({
  decision: Text(),
  ...{ kind, createdAt, revision, duty, assumptions },
  firm: Optional(Text({ description: 'The setting PITCHLINE_FIRM.' })),
  ...optionalWordedMembers('note', 'Says so if another version of the program made the decision.'),
  outcome: oneOf(OUTCOMES, 'accepted is for a check, which ranks nothing.'),
  ...MESSAGE_MEMBERS,
  drive: reported('The coupling that was asked about, or the chain on its most sensible sprockets.'),
  reasons: List(WhyNotReason, { description: 'One to three, the main one first.' }),
  withMoreStrands: Optional(WithMoreStrands),
  instead: nullable(reported('What the decision recommended or accepted. Null if there is none.')),
  remedies: List(Remedy, { description: 'Where nothing fits: what would.' }),
} satisfies Record<keyof WhyNot, TSchema>);

function answerFor(
  { decision, request }: StoredDecision,
  rulebook: Rulebook,
  named: Query,
): Promise<ShortAnswer<Identity>> {
  if (decision.kind === 'coupling-selection') {
    const pick = decision.recommended;
    const question = couplingQuestion(rulebook, request, named, pick?.coupling);
    return new QuestionAnswerer(question, { pick, isCheck: false }).answer();
  }
  const isCheck = decision.kind === 'drive-check';
  const pick = isCheck ? decision.drive : decision.recommended;
  const question = driveQuestion(rulebook, asDuty(decision.kind, request), named, pick?.chain);
  if (isCheck && hasParts<DriveIdentity>(decision.drive, question.named)) return aboutCheckedDrive(rulebook, request);
  return new QuestionAnswerer(question, { pick, isCheck }).answer();
}

/** `rulebook` must be the decision's own revision. `pick` is read as for an explanation. */
export async function whyNotOf(stored: StoredDecision, rulebook: Rulebook, pick: Query): Promise<WhyNot> {
  const { decision } = stored;
  const { outcome, ...answer } = await answerFor(stored, rulebook, pick);
  const offered = pickOf(decision);
  // A check's answer lists every rule, which is what this answer is there to spare its reader.
  const { outcomes, ...instead } = { outcomes: undefined, ...(offered as Identity & Report) };
  return {
    decision: decision.id,
    kind: decision.kind,
    createdAt: decision.createdAt,
    revision: decision.revision,
    ...versionNote(decision),
    outcome,
    ...say(`why-not.outcome.${outcome}`, { candidate: nameOfCandidate(answer.drive) }),
    ...answer,
    instead: offered?.verdict === 'accepted' ? instead : null,
    remedies: 'remedies' in decision ? decision.remedies : [],
    duty: decision.duty,
    assumptions: (await forCustomer(decision, rulebook, stored.request)).assumptions,
  };
}

export async function storedWhyNot(
  parts: LogParts & { readonly firm?: string },
  id: string,
  pick: Query,
): Promise<WhyNot> {
  const [stored, rulebook] = await withOwnRevision(parts, id);
  await nextTurn();
  return { ...(parts.firm !== undefined && { firm: parts.firm }), ...(await whyNotOf(stored, rulebook, pick)) };
}
