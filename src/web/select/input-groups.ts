import type { Input } from '../../rulebook/schemas/topic.js';
import { t } from '../language/text.js';

interface InputGroup {
  readonly title: string;
  readonly members: readonly Input[];
  /** False for the groups that every request needs, which are always open. */
  readonly folds: boolean;
}

const titleOf = (input: Input): string => input.group ?? t('web.form.more');

export function inputGroups(inputs: readonly Input[]): InputGroup[] {
  const groups = [...new Set(inputs.map(titleOf))].map((title) => {
    // A list grows, and would push the other fields out of sight.
    const members = inputs
      .filter((input) => titleOf(input) === title)
      .sort((a, b) => Number(a.type === 'list') - Number(b.type === 'list'));
    return { title, members, folds: !members.some(({ required, field }) => required || field === 'driverSpeed') };
  });
  // Free text, such as a reference, comes after the fields of the duty.
  const isFreeText = ({ members }: InputGroup): boolean => members.every(({ type }) => type === 'text');
  return groups.toSorted((a, b) => Number(isFreeText(a)) - Number(isFreeText(b)));
}

export const foldedInputs = (inputs: readonly Input[]): Input[] =>
  inputGroups(inputs).flatMap(({ members, folds }) => (folds ? members : []));
