import type { VNode } from 'preact';
import type { Rounding } from '../../common/quantities/format.js';
import type { Input } from '../../rulebook/schemas/topic.js';
import type { AnswerHeader } from '../../selection/answer.js';
import type { FactDeclaration, Facts, Terms } from '../api/answers.js';
import { DefinitionList } from '../components/lists.js';
import { Table } from '../components/table.js';
import { joinSentences, t } from '../language/text.js';
import { flatten } from '../select/duty-values.js';
import { entriesOf, entryTitle, membersOf } from '../select/list-values.js';
import { useFormat } from '../units/format.js';
import { SHAFT_FIELDS } from './key-facts.js';

/** Returns the declarations of the named facts, in that order. Facts that the rulebook lacks are skipped. */
export function declarationsOf(terms: Terms, names: readonly string[]): FactDeclaration[] {
  return names.flatMap((name) => terms.facts.filter((fact) => fact.name === name));
}

/** Every fact that the rulebook declares. */
export const allDeclarations = ({ facts }: Terms): Props['declarations'] =>
  facts.map((fact) => ({ ...fact, isUserText: fact.origin === 'input' && fact.type === 'text' }));

interface Props {
  readonly declarations: readonly (Pick<FactDeclaration, 'name' | 'label' | 'unit'> & {
    rounding?: Rounding;
    isUserText?: boolean;
  })[];
  readonly facts: Facts;
  readonly inColumns?: boolean;
}

export function FactList({ declarations, facts, inColumns }: Props): VNode {
  const format = useFormat();
  const entries = declarations
    .filter(({ name }) => name in facts)
    .map(({ name, label, unit, rounding, isUserText }) => {
      const value = facts[name];
      return [label, isUserText ? value : format(value, unit, name === 'pitchMm' ? 5 : undefined, rounding)] as const;
    });
  return <DefinitionList class={inColumns ? 'facts columns' : 'facts'} entries={entries} />;
}

/** Shows how the service interpreted the request, leaving out plain defaults. */
export function InterpretationNotice({
  assumptions,
  duty = {},
}: Pick<AnswerHeader, 'assumptions'> & Partial<UnderstoodDuty>): VNode | null {
  const messages = assumptions
    .filter(({ field, value }) => value === undefined && (field in duty || !SHAFT_FIELDS.includes(field)))
    .map(({ message }) => message);
  return messages.length === 0 ? null : <p class="notice info">{joinSentences(...messages)}</p>;
}

/** The entries of each list in a duty, such as its load cases, with a column for each field that any of them gives. */
export function ListTables({ inputs, values }: { inputs: readonly Input[]; values: Facts }): VNode {
  const format = useFormat();
  const tableOf = (list: Input): VNode | false => {
    const entries = entriesOf(list.field, values);
    const columns = membersOf(list, inputs).filter(({ field }) => entries.some((entry) => field in entry));
    return (
      entries.length > 0 && (
        <Table label={list.label} head={[list.label, ...columns.map(({ label }) => label)]} class="compact">
          {entries.map((entry, index) => (
            <tr>
              <th scope="row">{entryTitle(index)}</th>
              {columns.map(({ field, type, unit }) => (
                <td class={type}>{type === 'text' ? (entry[field] ?? '–') : format(entry[field], unit)}</td>
              ))}
            </tr>
          ))}
        </Table>
      )
    );
  };
  return <>{inputs.filter(({ type }) => type === 'list').map(tableOf)}</>;
}

type UnderstoodDuty = Pick<AnswerHeader, 'duty' | 'assumptions'>;

export function DutyList({ decision, terms }: { decision: UnderstoodDuty; terms: Terms }): VNode {
  const isAssumed = (field: string): boolean =>
    decision.assumptions.some((assumption) => assumption.field === field && assumption.value !== undefined);
  const declarations = [...terms.parts, ...terms.inputs].map(({ field, label, type, unit }) => ({
    name: field,
    label: isAssumed(field) ? t('web.result.assumed', { label }) : label,
    unit,
    isUserText: type === 'text',
  }));
  const values = flatten(decision.duty);
  const others = decision.assumptions.filter(({ value }) => value === undefined);
  return (
    <>
      <FactList inColumns declarations={declarations} facts={values} />
      <ListTables inputs={terms.inputs} values={values} />
      {others.length > 0 && <p class="muted">{joinSentences(...others.map(({ message }) => message))}</p>}
    </>
  );
}
