import type { VNode } from 'preact';
import type { DriveGeometry } from '../../selection/drives/drive-geometry.js';
import type { Terms } from '../api/answers.js';
import { Table } from '../components/table.js';
import { t } from '../language/text.js';
import { useFormat } from '../units/format.js';
import { declarationsOf, FactList } from './fact-list.js';

const LENGTH_FACTS = ['centerDistanceMm', 'centerPitches', 'wrapAngleDeg', 'envelopeMm', 'chainLengthM'];
const SPROCKET_FACTS = [
  ...['pitchMm', 'ratio', 'smallPitchDiameterMm', 'largePitchDiameterMm'],
  ...['smallOutsideDiameterMm', 'largeOutsideDiameterMm', 'chordalVariationPercent'],
];
/** Five digits are enough to position a shaft. */
const DIGITS = 5;

export function GeometryView({ geometry, terms }: { geometry: DriveGeometry; terms: Terms }): VNode {
  const format = useFormat();
  const { facts, shorter, longer } = geometry;
  const columns = declarationsOf(terms, LENGTH_FACTS);
  const head = [t('web.explain.length'), ...columns.map(({ label }) => label)];
  const lengths = [shorter, facts, longer].filter((length) => !!length);
  const exact = facts.exactLinks !== facts.links && facts.exactLinks;
  return (
    <section class="card stack" aria-label={t('web.task.drive-geometry')}>
      <h2>
        {t('web.geometry.heading', {
          links: format(facts.links, 'links'),
          centers: format(facts.centerDistanceMm, 'mm', DIGITS),
        })}
      </h2>
      {exact && <p>{t('web.geometry.exact', { links: format(exact, 'links', DIGITS) })}</p>}
      {facts.offsetLink === true && <p class="notice warn">{t('web.geometry.odd')}</p>}
      <Table label={t('web.geometry.table')} head={head}>
        {lengths.map((length) => (
          <tr key={length.links}>
            <th scope="row">{format(length.links, 'links')}</th>
            {columns.map(({ name, unit }) => (
              <td key={name}>{format(length[name], unit, DIGITS)}</td>
            ))}
          </tr>
        ))}
      </Table>
      <FactList inColumns declarations={declarationsOf(terms, SPROCKET_FACTS)} facts={facts} />
      <p class="muted">{t('web.geometry.unjudged')}</p>
    </section>
  );
}
