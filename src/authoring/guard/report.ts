/** The guard's result as the API shows it. */
import { Type, type Static } from '@sinclair/typebox';
import { oneOf } from '../../common/schema.js';

export const GuardQuestion = Type.Object(
  {
    kind: oneOf(
      ['capacity', 'protection', 'guard', 'change', 'addition'],
      'More capacity, a looser rejecting check, a weaker guard, any other change, or an addition that contradicts the rulebook.',
    ),
    message: Type.String(),
    key: Type.String({
      description: 'A hash of what it asks about. It changes with the figures, and not with wording.',
    }),
    file: Type.String(),
    place: Type.String({ description: 'By name, such as chains[CHE80].allowableTensionKn. Empty for the whole file.' }),
    path: Type.Array(Type.Unsafe<string | number>({ type: ['string', 'integer'] }), {
      description: "The same place as steps into the draft's JSON. For what is gone, the nearest place that is left.",
    }),
  },
  { description: 'Holds a draft until a maintainer accepts it.' },
);
export type GuardQuestion = Static<typeof GuardQuestion>;

/** Keeps a draft from being published. No acceptance overrides it. */
export type GuardRefusal = Omit<GuardQuestion, 'kind' | 'key'> & { kind: 'range' | 'invariant' };

export interface GuardReport {
  readonly refusals: GuardRefusal[];
  readonly questions: GuardQuestion[];
  /** They hold nothing back. */
  readonly warnings: Omit<GuardQuestion, 'kind' | 'key'>[];
  readonly digest: string;
}
