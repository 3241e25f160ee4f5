import type { VNode } from 'preact';
import type { Report, ReportedPoint } from '../../selection/answer.js';
import type { Facts, Terms } from '../api/answers.js';
import { Badge } from '../components/badge.js';
import { Table } from '../components/table.js';
import { t } from '../language/text.js';
import { useFormat } from '../units/format.js';
import { declarationsOf } from './fact-list.js';
import { POINT_FACTS } from './key-facts.js';

/** A report's facts are those of its governing point, but the driven speed that people asked for is the main duty's. */
export function shownFacts({ facts, operatingPoints }: Report): Facts {
  const drivenSpeedRpm = operatingPoints?.[0]?.facts.drivenSpeedRpm;
  return drivenSpeedRpm === undefined ? facts : { ...facts, drivenSpeedRpm };
}

/** The point that a fact's shown value comes from, where that is not the governing one. */
export function otherPointOf(report: Report, fact: string): ReportedPoint | undefined {
  const value = shownFacts(report)[fact];
  const agreeing = report.operatingPoints?.filter(({ facts }) => facts[fact] === value) ?? [];
  return agreeing.some(({ governs }) => governs) ? undefined : agreeing[0];
}

export const labelAt = (label: string, point?: ReportedPoint): string =>
  point === undefined
    ? label
    : t('web.aside', { text: label, aside: point.kind === 'main' ? t('web.points.main') : point.name });

export const differsAmongPoints = ({ operatingPoints = [] }: Report, fact: string): boolean =>
  new Set(operatingPoints.map(({ facts }) => facts[fact])).size > 1;

/** One row for the main duty, each load case and each speed that matters. A plain duty has no table. */
export function OperatingPoints({ report, terms }: { report: Report; terms: Terms }): VNode | null {
  const [format, points] = [useFormat(), report.operatingPoints];
  if (points === undefined) return null;
  const columns = declarationsOf(terms, POINT_FACTS).filter(
    ({ name }) => name === 'capacityUsedPercent' || differsAmongPoints(report, name),
  );
  const head = [t('web.points.point'), ...columns.map(({ label }) => label)];
  return (
    <div class="operating-points full-width">
      <Table label={t('web.points.title')} head={head} class="compact">
        {points.map(({ name, governs, verdict, facts }) => (
          <tr class={governs ? 'governs' : undefined}>
            <th scope="row">
              {name} {governs && <span class="badge info">{t('web.points.governs')}</span>}{' '}
              {verdict === 'rejected' && <Badge kind={verdict} />}
            </th>
            {columns.map(({ name: fact, unit }) => (
              <td>{format(facts[fact], unit)}</td>
            ))}
          </tr>
        ))}
      </Table>
    </div>
  );
}
