import { say } from '../../common/messages/say.js';
import { lowerPhrase, phrase, type MessageValue } from '../../common/messages/message.js';
import { requestFields } from '../../selection/drives/request-fields.js';
import type { Field } from '../../rulebook/topics/fields.js';
import { IDENTIFYING_FIELDS } from '../../selection/wear/identify-chain.js';
import { wearRules } from '../../selection/wear/size-matcher.js';
import { lowerFirst } from '../../selection/wording.js';
import type { InputRole } from '../../rulebook/facts/roles.js';
import type { Rulebook, RuleSet } from '../../rulebook/rulebook.js';

/** The kinds of list whose rows are decisions, each with the kind of decision. */
export const DECISION_FOR = { drives: 'drive-selection', couplings: 'coupling-selection' } as const;

export type DecidedKind = keyof typeof DECISION_FOR;

/** The rows of a list of measured `chains` are no decisions, and are never logged. */
export const BATCH_KINDS = ['drives', 'couplings', 'chains'] as const;
export type BatchKind = (typeof BATCH_KINDS)[number];

/** A list needs columns for `count` of the alternatives. Any field of one will do; messages name its first. */
interface ColumnRequirement {
  readonly count: number;
  readonly alternatives: readonly (readonly [string, ...string[]])[];
}

export interface ListKind {
  readonly name: BatchKind;
  readonly rules: Pick<RuleSet, 'inputs' | 'agreementPercent'>;
  readonly fields: readonly Field[];
  readonly requirements: readonly ColumnRequirement[];
  /** The fewest numbers that a complete duty has. */
  readonly minNumbers: number;
}

/** The name of the field that has this role, if the rulebook has one. */
export const fieldFor = ({ fields }: Pick<ListKind, 'fields'>, role: InputRole): string | undefined =>
  fields.find((field) => field.role === role)?.field;

/** The fields that a column can give. In place of the load cases, they are `cases.0.power` and so on. */
export function columnFields({ fields }: Pick<ListKind, 'fields'>): Field[] {
  const entriesOf = ({ field, members = [], maximum = 0 }: Field): Field[] =>
    Array.from({ length: maximum }, (_, index) =>
      members.map((member) => ({
        ...member,
        field: `${field}.${index}.${member.field}`,
        label: `Case ${index + 1} ${lowerFirst(member.label)}`,
        role: undefined,
      })),
    ).flat();
  return [...fields.filter(({ members }) => !members), ...fields.filter(({ members }) => members).flatMap(entriesOf)];
}

/** For a field of a load case: the case's index, and the main duty's field that it stands for. */
export function caseMember(field: string): { list: string; index: number; member: string } | undefined {
  const [list = '', index, member] = field.split('.');
  return member === undefined ? undefined : { list, index: Number(index), member };
}

/** The label of a field that a column can give, as the value of a message. */
export function columnLabel({ field, label }: Field, { fields }: Pick<ListKind, 'fields'>): MessageValue {
  const { list, index = 0, member } = caseMember(field) ?? {};
  const own = fields.find((each) => each.field === list)?.members?.find((each) => each.field === member);
  return own ? say('list.case-label', { number: index + 1, label: lowerPhrase(own.label) }) : phrase(label);
}

export function listKind(rulebook: Rulebook, kind: BatchKind): ListKind {
  if (kind === 'chains') {
    const { inputs } = wearRules(rulebook);
    const requirements = [{ count: 1, alternatives: [IDENTIFYING_FIELDS] }];
    // Two columns for one length must agree exactly, since one per cent is most of a wear limit.
    return { name: kind, rules: { inputs, agreementPercent: 0 }, fields: inputs, requirements, minNumbers: 2 };
  }
  if (kind === 'couplings') {
    const requirements: ColumnRequirement[] = [
      { count: 1, alternatives: [['power'], ['torque']] },
      { count: 1, alternatives: [['speed']] },
    ];
    return { name: kind, rules: rulebook.coupling, fields: rulebook.coupling.inputs, requirements, minNumbers: 2 };
  }
  const fields = requestFields(rulebook).select;
  const atDriver = (['motorSpeed', 'minDriverSpeed'] as const).flatMap((role) => fieldFor({ fields }, role) ?? []);
  const requirements: ColumnRequirement[] = [
    { count: 1, alternatives: [['power'], ['torque', 'drivenTorque', 'pull']] },
    {
      count: 2,
      alternatives: [
        ['driverSpeed', ...atDriver],
        ['drivenSpeed', 'beltSpeed'],
        ['ratio', 'largeTeeth'],
      ],
    },
  ];
  return { name: kind, rules: rulebook.drive, fields, requirements, minNumbers: 3 };
}
