import type { Input } from '../../rulebook/schemas/topic.js';
import type { Vocabulary } from '../../rulebook/vocabulary.js';

/** Returns the duty's inputs, followed by a group for the parts that the user may fix. */
export function selectionInputs({ drive: { inputs, parts }, fixedParts }: Vocabulary): Input[] {
  const fixable = fixedParts ? parts.filter(({ field }) => field !== 'links') : [];
  return [...inputs, ...fixable.map((part) => ({ ...part, required: false, group: 'Parts that are fixed' }))];
}

export const couplingInputs = ({ coupling }: Vocabulary): Input[] => coupling.inputs;

export const checkInputs = ({ drive }: Vocabulary): Input[] => [...drive.parts, ...drive.inputs];

/** A rating computes the load, so the form has no inputs for it. */
export function ratingInputs(vocabulary: Vocabulary): Input[] {
  const loads = ['drivenTorque', 'pull', 'efficiency'];
  return checkInputs(vocabulary).filter(
    ({ field, role = '' }) => field !== 'power' && field !== 'torque' && !loads.includes(role),
  );
}

export function geometryInputs({ drive: { inputs, parts } }: Vocabulary): Input[] {
  const named = (...fields: string[]): Input[] =>
    fields.flatMap((name) => [...parts, ...inputs].filter(({ field }) => field === name));
  const pitch: Input = {
    field: 'pitch',
    label: 'Or any pitch',
    type: 'number',
    unit: 'mm',
    description: 'In place of a chain.',
  };
  const centers = [
    ...named('centerDistance'),
    ...inputs.filter(({ role }) => role === 'centerPitches'),
    ...named('links'),
  ];
  return [
    ...named('chain').map((chain) => ({ ...chain, required: false })),
    pitch,
    ...named('smallTeeth', 'largeTeeth'),
    ...centers,
  ].map((input) => ({ ...input, group: 'Sprockets, and centers or links' }));
}
