import { requestFields } from '../../selection/drives/request-fields.js';
import type { Field } from '../../rulebook/declarations.js';
import type { Rulebook, RuleSet } from '../../rulebook/rulebook.js';

/** What a list may be a list of, with the decision that each of its rows gets. */
export const DECISION_FOR = { drives: 'drive-selection', couplings: 'coupling-selection' } as const;

export type BatchKind = keyof typeof DECISION_FOR;

/** A list needs columns for `count` of these fields. The first of each is the one that a message names. */
export interface Need {
  readonly count: number;
  readonly among: readonly (readonly [string, ...string[]])[];
}

export interface ListKind {
  readonly rules: RuleSet;
  readonly fields: readonly Field[];
  readonly needs: readonly Need[];
  /** The fewest figures that make a duty. */
  readonly fewestFigures: number;
}

export function listKind(rulebook: Rulebook, kind: BatchKind): ListKind {
  if (kind === 'couplings') {
    const needs: Need[] = [
      { count: 1, among: [['power'], ['torque']] },
      { count: 1, among: [['speed']] },
    ];
    return { rules: rulebook.coupling, fields: rulebook.coupling.inputs, needs, fewestFigures: 2 };
  }
  const needs: Need[] = [
    { count: 1, among: [['power'], ['torque', 'drivenTorque', 'pull']] },
    { count: 2, among: [['driverSpeed'], ['drivenSpeed', 'beltSpeed'], ['ratio', 'largeTeeth']] },
  ];
  return { rules: rulebook.drive, fields: requestFields(rulebook).select, needs, fewestFigures: 3 };
}
