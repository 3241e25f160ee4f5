import { requestFields } from '../../selection/drives/request-fields.js';
import type { Field } from '../../rulebook/topics/fields.js';
import type { Rulebook, RuleSet } from '../../rulebook/rulebook.js';

/** The kinds of list, each with the kind of decision that its rows get. */
export const DECISION_FOR = { drives: 'drive-selection', couplings: 'coupling-selection' } as const;

export type BatchKind = keyof typeof DECISION_FOR;

/** A list needs columns for `count` of the alternatives. Any field of one will do; messages name its first. */
interface ColumnRequirement {
  readonly count: number;
  readonly alternatives: readonly (readonly [string, ...string[]])[];
}

export interface ListKind {
  readonly rules: RuleSet;
  readonly fields: readonly Field[];
  readonly requirements: readonly ColumnRequirement[];
  /** The fewest numbers that a complete duty has. */
  readonly minNumbers: number;
}

export function listKind(rulebook: Rulebook, kind: BatchKind): ListKind {
  if (kind === 'couplings') {
    const requirements: ColumnRequirement[] = [
      { count: 1, alternatives: [['power'], ['torque']] },
      { count: 1, alternatives: [['speed']] },
    ];
    return { rules: rulebook.coupling, fields: rulebook.coupling.inputs, requirements, minNumbers: 2 };
  }
  const requirements: ColumnRequirement[] = [
    { count: 1, alternatives: [['power'], ['torque', 'drivenTorque', 'pull']] },
    { count: 2, alternatives: [['driverSpeed'], ['drivenSpeed', 'beltSpeed'], ['ratio', 'largeTeeth']] },
  ];
  return { rules: rulebook.drive, fields: requestFields(rulebook).select, requirements, minNumbers: 3 };
}
