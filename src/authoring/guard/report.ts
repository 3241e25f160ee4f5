import { createHash } from 'node:crypto';
import { Type, type Static } from '@sinclair/typebox';
import { oneOf } from '../../common/schema.js';

const pointing = {
  message: Type.String(),
  file: Type.String(),
  place: Type.String({ description: 'By name, such as chains[CHE80].allowableTensionKn. Empty for the whole file.' }),
  path: Type.Array(Type.Unsafe<string | number>({ type: ['string', 'integer'] }), {
    description: "The same place as steps into the draft's JSON. For what is gone, the nearest place that is left.",
  }),
};

export const GuardRefusal = Type.Object(
  { kind: oneOf(['range', 'invariant']), ...pointing },
  { description: 'Keeps a draft from being published. No acceptance overrides it.' },
);
export type GuardRefusal = Static<typeof GuardRefusal>;

export const GuardQuestion = Type.Object(
  { kind: oneOf(['capacity', 'protection', 'guard']), ...pointing },
  { description: 'Holds a draft until a maintainer accepts it.' },
);
export type GuardQuestion = Static<typeof GuardQuestion>;

export const GuardReport = Type.Object({
  refusals: Type.Array(GuardRefusal),
  questions: Type.Array(GuardQuestion),
  digest: Type.String({ description: 'Stands for what the questions say. Empty where there are none.' }),
});
export type GuardReport = Static<typeof GuardReport>;

/** Of the wording alone, so that an acceptance outlasts a harmless edit that only moves the places. */
export function digestOf(questions: readonly { readonly message: string }[]): string {
  if (questions.length === 0) return '';
  const messages = questions.map(({ message }) => message).sort();
  return createHash('sha256').update(JSON.stringify(messages)).digest('hex').slice(0, 16);
}
