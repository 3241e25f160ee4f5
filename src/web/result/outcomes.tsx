import type { VNode } from 'preact';
import { countText } from '../../common/quantities/quote.js';
import type { RuleOutcome } from '../../selection/answer.js';
import { Badge } from '../components/badge.js';
import { Table } from '../components/table.js';
import { formatComparison, useFormat } from '../units/format.js';

const ORDER = ['reject', 'unknown', 'warn', 'note', 'passed', 'not-applicable'] as const;

const badgeOf = ({ outcome, severity }: RuleOutcome): (typeof ORDER)[number] =>
  outcome === 'failed' ? severity : outcome;

function OutcomeTable({ label, outcomes }: { label: string; outcomes: readonly RuleOutcome[] }): VNode {
  const format = useFormat();
  return (
    <Table label={label} head={['Outcome', 'Rule', 'Actual', 'Limit', 'Source']} class="outcomes">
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
            <td data-name="Actual">{actualText}</td>
            <td data-name="Limit">{limitText}</td>
            <td class="source">
              <strong>{source.standing}:</strong> {source.title}. {source.note}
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
      <OutcomeTable label="Rules that apply" outcomes={sorted.filter((result) => !notApplied.includes(result))} />
      {notApplied.length > 0 && (
        <details>
          <summary>Not applied: {countText(notApplied.length, 'rule')}</summary>
          <OutcomeTable label="Rules that do not apply" outcomes={notApplied} />
        </details>
      )}
    </>
  );
}
