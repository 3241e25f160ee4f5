import type { VNode } from 'preact';
import { nameOf, type Judged, type Words } from '../api/answers.js';
import { Table } from '../parts/table.js';
import { checkLink } from '../select/check-link.js';
import type { Values } from '../state/route.js';
import { useFormat } from '../units/format.js';
import { declared } from './fact-list.js';
import { COMPARED_FACTS } from './key-facts.js';

interface Props {
  readonly recommended: Judged;
  readonly alternatives: readonly (Judged & { reason: string })[];
  readonly words: Words;
  readonly form: Values;
}

export function Alternatives({ recommended, alternatives, words, form }: Props): VNode {
  const format = useFormat();
  const columns = [{ ...recommended, reason: 'Recommended' }, ...alternatives];
  const heads = columns.map((one) => (
    <>
      <span class="lead">{one.reason}</span>
      {'chain' in one ? <a href={checkLink(form, one)}>{nameOf(one)}</a> : nameOf(one)}
    </>
  ));
  const warningsOf = ({ findings }: Judged): string =>
    findings
      .filter(({ severity }) => severity === 'warn')
      .map(({ rule }) => words.checks.find(({ id }) => id === rule)?.title ?? rule)
      .join(', ');
  const rows = declared(words, COMPARED_FACTS).map(({ name, label, unit }) => [
    label,
    ...columns.map(({ facts }) => format(facts[name], unit)),
  ]);
  return (
    <section class="card">
      <h2>Alternatives</h2>
      <Table label="Alternatives side by side" head={['', ...heads]} class="compared">
        {[...rows, ['Warnings', ...columns.map((one) => warningsOf(one) || 'none')]].map(([label, ...cells]) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            {cells.map((text, index) => (
              <td key={index}>{text}</td>
            ))}
          </tr>
        ))}
      </Table>
    </section>
  );
}
