import type { VNode } from 'preact';
import type { RuleOutcome } from '../../selection/answer.js';
import { Badge } from '../components/badge.js';
import { Table } from '../components/table.js';
import { rich, t } from '../language/text.js';
import { formatComparison, useFormat } from '../units/format.js';

const ORDER = ['reject', 'unknown', 'warn', 'note', 'passed', 'not-applicable'] as const;

const COLUMNS = ['outcome', 'rule', 'actual', 'limit', 'source'] as const;

const badgeOf = ({ outcome, severity }: RuleOutcome): (typeof ORDER)[number] =>
  outcome === 'failed' ? severity : outcome;

function OutcomeTable({ label, outcomes }: { label: string; outcomes: readonly RuleOutcome[] }): VNode {
  const format = useFormat();
  return (
    <Table label={label} head={COLUMNS.map((column) => t(`web.outcomes.${column}`))} class="outcomes">
      {outcomes.map((result) => {
        const { rule, title, message, advice, actual, limit, unit, source } = result;
        const [actualText, limitText] = formatComparison(format, actual, limit, unit);
        return (
          <tr key={rule}>
            <td>
              <Badge kind={badgeOf(result)} />
            </td>
            <th scope="row">
              <strong>{title}</strong> <code>{rule}</code>
              <p>{message}</p>
              {advice && <p class="muted">{advice}</p>}
            </th>
            <td data-name={t('web.outcomes.actual')}>{actualText}</td>
            <td data-name={t('web.outcomes.limit')}>{limitText}</td>
            <td class="source">
              {rich(
                'web.outcomes.cited',
                { standing: <strong>{t('web.standing', { standing: source.standing })}</strong> },
                { title: source.title, note: source.note ?? '' },
              )}
            </td>
          </tr>
        );
      })}
    </Table>
  );
}

export function Outcomes({ outcomes }: { outcomes: readonly RuleOutcome[] }): VNode {
  const sorted = ORDER.flatMap((badge) => outcomes.filter((result) => badgeOf(result) === badge));
  const notApplied = sorted.filter(({ outcome }) => outcome === 'not-applicable');
  return (
    <>
      <OutcomeTable
        label={t('web.outcomes.applying')}
        outcomes={sorted.filter((result) => !notApplied.includes(result))}
      />
      {notApplied.length > 0 && (
        <details>
          <summary>{t('web.outcomes.not-applied', { count: notApplied.length })}</summary>
          <OutcomeTable label={t('web.outcomes.not-applying')} outcomes={notApplied} />
        </details>
      )}
    </>
  );
}
