import type { VNode } from 'preact';
import { candidateName, type Candidate, type Terms } from '../api/answers.js';
import { Table } from '../components/table.js';
import { checkLink } from '../select/check-link.js';
import type { FormValues } from '../state/route.js';
import { useFormat } from '../units/format.js';
import { declarationsOf } from './fact-list.js';
import { COMPARED_FACTS } from './key-facts.js';

interface Props {
  readonly recommended: Candidate;
  readonly alternatives: readonly (Candidate & { reason: string })[];
  readonly terms: Terms;
  readonly form: FormValues;
}

export function Alternatives({ recommended, alternatives, terms, form }: Props): VNode {
  const format = useFormat();
  const columns = [{ ...recommended, reason: 'Recommended' }, ...alternatives];
  const headings = columns.map((candidate) => (
    <>
      <span class="overline">{candidate.reason}</span>
      {'chain' in candidate ? (
        <a href={checkLink(form, candidate)}>{candidateName(candidate)}</a>
      ) : (
        candidateName(candidate)
      )}
    </>
  ));
  const warningsOf = ({ findings }: Candidate): string =>
    findings
      .filter(({ severity }) => severity === 'warn')
      .map(({ rule }) => terms.checks.find(({ id }) => id === rule)?.title ?? rule)
      .join(', ');
  const rows = declarationsOf(terms, COMPARED_FACTS).map(({ name, label, unit }) => [
    label,
    ...columns.map(({ facts }) => format(facts[name], unit)),
  ]);
  const warnings = ['Warnings', ...columns.map((candidate) => warningsOf(candidate) || 'none')];
  return (
    <section class="card">
      <h2>Alternatives</h2>
      <Table label="Alternatives side by side" head={['', ...headings]} class="comparison-table">
        {[...rows, warnings].map(([label, ...cells]) => (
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
