import type { VNode } from 'preact';
import { candidateName, ruleTitles, type Candidate, type DecisionProps } from '../api/answers.js';
import { Table } from '../components/table.js';
import { t } from '../language/text.js';
import { checkLink } from '../select/check-link.js';
import { useFormat } from '../units/format.js';
import { declarationsOf } from './fact-list.js';
import { comparedFacts } from './key-facts.js';
import { shownFacts } from './operating-points.js';

export function Alternatives({ decision, terms, form }: DecisionProps): VNode | null {
  const format = useFormat();
  if (decision.kind === 'drive-check' || !decision.recommended || decision.alternatives.length === 0) return null;
  const columns = [{ ...decision.recommended, reason: t('web.result.recommended') }, ...decision.alternatives];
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
    ruleTitles(
      terms,
      findings.filter(({ severity }) => severity === 'warn').map(({ rule }) => rule),
    );
  const rows = declarationsOf(terms, comparedFacts(columns)).map(({ name, label, unit }) => [
    label,
    ...columns.map((candidate) =>
      format(shownFacts(candidate)[name], unit, undefined, name.endsWith('BoreMm') ? 'floor' : undefined),
    ),
  ]);
  const warnings = [
    t('web.alternatives.warnings'),
    ...columns.map((candidate) => warningsOf(candidate) || t('web.alternatives.no-warnings')),
  ];
  return (
    <section class="card">
      <h2>{t('web.alternatives.title')}</h2>
      <Table label={t('web.alternatives.table')} head={['', ...headings]} class="comparison-table">
        {decision.recommended.governing !== undefined && (
          <tr class="point-names">
            <th scope="row">{t('web.points.governing')}</th>
            {columns.map(({ governing }) => (
              <td>{governing}</td>
            ))}
          </tr>
        )}
        {[...rows, warnings].map(([label, ...cells]) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            {cells.map((text) => (
              <td>{text}</td>
            ))}
          </tr>
        ))}
      </Table>
    </section>
  );
}
