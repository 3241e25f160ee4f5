import { memoizeByRevision } from '../../rulebook/memoize-by-revision.js';
import type { Field } from '../../rulebook/topics/fields.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { parameter } from '../parameter.js';

/** The fields of each request about drives. */
export interface RequestFields {
  /** The duty, and the parts that it may fix. */
  readonly select: readonly Field[];
  readonly check: readonly Field[];
  /** Those of a check, without the load. One sprocket may follow from the speeds. */
  readonly rate: readonly Field[];
  readonly geometry: readonly Field[];
  /** What picks a candidate to explain, map or chart. */
  readonly pick: readonly Field[];
  /** The maker, for any request that names a chain and has no duty. Empty where the rulebook has no such input. */
  readonly maker: readonly Field[];
}

export const SPROCKET_FIELDS = ['smallTeeth', 'largeTeeth'];

const PITCH = parameter('pitch', 'number', 'The pitch of any chain, in place of its name.', {
  label: 'Pitch',
  unit: 'mm',
  above: 0,
  maximum: 10_000,
});

const isLoad = ({ field, role }: Field): boolean =>
  field === 'power' || field === 'torque' || role === 'drivenTorque' || role === 'pull' || role === 'efficiency';

/** A load case then keeps the load that is being rated. */
const withoutLoad = (fields: readonly Field[]): Field[] =>
  fields
    .filter((field) => !isLoad(field))
    .map((field) => (field.members ? { ...field, members: withoutLoad(field.members) } : field));

const optional = (part: Field): Field => ({ ...part, required: false });

function fieldsOf({ drive: { inputs, parts, search } }: Rulebook): RequestFields {
  const pick = parts.filter(({ field }) => field !== 'links').map(optional);
  const maker = inputs
    .filter(({ role }) => role === 'maker')
    .map((input) => ({
      ...optional(input),
      default: undefined,
      description: 'Whose chain it is, where several makers use its name.',
    }));
  return {
    select: search.fixedParts ? [...inputs, ...pick] : inputs,
    check: [...inputs, ...parts],
    rate: [
      ...withoutLoad(inputs),
      ...parts.map((part) => (SPROCKET_FIELDS.includes(part.field) ? optional(part) : part)),
    ],
    geometry: [
      ...parts.map((part) => (part.field === 'chain' ? optional(part) : part)),
      ...maker,
      PITCH,
      ...inputs.filter(({ field, role }) => field === 'centerDistance' || role === 'centerPitches'),
    ],
    pick: [...pick, ...maker],
    maker,
  };
}

/** The same lists each time, since their compiled schemas are cached by identity. */
export const requestFields = memoizeByRevision(fieldsOf);
