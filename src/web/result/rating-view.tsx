import type { VNode } from 'preact';
import type { DriveRating } from '../../selection/drives/rate-drive.js';
import { understoodRequest } from '../../selection/understood-request.js';
import type { Terms } from '../api/answers.js';
import { Badge } from '../components/badge.js';
import { Table } from '../components/table.js';
import type { DrawingSource } from '../drawing/drawing.js';
import { t } from '../language/text.js';
import { toFormValues, toRequest } from '../select/duty-values.js';
import { linkTo, type FormValues } from '../state/route.js';
import { unitSystem, useFormat } from '../units/format.js';
import { advisedText } from '../units/typed-unit.js';
import { BillOfMaterials } from './bill-of-materials.js';
import { CandidateCard } from './candidate-card.js';
import { DutyList, FactList, InterpretationNotice } from './fact-list.js';
import { Outcomes } from './outcomes.js';

const CAPACITY = [
  { name: 'maxPowerKw', unit: 'kW', rounding: 'floor' },
  { name: 'maxTorqueNm', unit: 'N·m', rounding: 'floor' },
  { name: 'serviceFactor' },
] as const;

/** A request needs a load, and any will do for a drive that is rejected under all. */
const TOKEN_POWER_KW = 0.001;

/** A rating may have found one of the sprockets, and a check needs both. */
const teethOf = ({ drive: { smallTeeth, largeTeeth } }: DriveRating): object => ({ smallTeeth, largeTeeth });

/** A rating is not a decision, so its drawings come from the check of the drive at its greatest power. */
function checkOf(rating: DriveRating, form: FormValues): DrawingSource {
  const understood = understoodRequest({ ...rating, request: { ...toRequest(form) } });
  const request = { ...understood, ...teethOf(rating), power: rating.facts.maxPowerKw || TOKEN_POWER_KW };
  return { id: null, kind: 'drive-check', revision: rating.revision, request, duty: request };
}

function Limits({ limits }: Pick<DriveRating, 'limits'>): VNode {
  const format = useFormat();
  const head = [t('web.outcomes.limit'), t('web.rating.power'), t('web.rating.torque'), t('web.rating.above')];
  return (
    <Table label={t('web.rating.limits')} head={head} class="compact">
      {limits.map(({ rule, title, severity, maxPowerKw, maxTorqueNm }) => (
        <tr key={rule}>
          <th scope="row">{title}</th>
          <td>{format(maxPowerKw, 'kW', undefined, 'floor')}</td>
          <td>{format(maxTorqueNm, 'N·m', undefined, 'floor')}</td>
          <td>
            <Badge kind={severity} />
          </td>
        </tr>
      ))}
    </Table>
  );
}

export function RatingView({ rating, terms, form }: { rating: DriveRating; terms: Terms; form: FormValues }): VNode {
  const { message, facts, drive, limitedBy, limits } = rating;
  const source = checkOf(rating, form);
  const carries = drive.verdict === 'accepted';
  const caption = t(carries ? 'web.rating.at-greatest' : 'web.rating.no-load');
  const capacity = CAPACITY.map((fact) => ({ ...fact, label: t(`web.rating.${fact.name}`) }));
  const power = advisedText(
    { value: Number(facts.maxPowerKw), unit: 'kW', rounding: 'floor', advised: true },
    unitSystem.use(),
  );
  return (
    <>
      <section class="card stack" aria-label={t('web.rating.label')}>
        <h2>{t(carries ? 'web.rating.carries' : 'web.rating.carries-nothing')}</h2>
        <p>
          {message} {limitedBy && <code>{limitedBy}</code>}
        </p>
        {carries && <FactList inColumns declarations={capacity} facts={facts} />}
        {limits.length > 1 && <Limits limits={limits} />}
        {carries && (
          <p>
            <a href={linkTo('check', { ...form, ...toFormValues({ ...teethOf(rating), power }) })}>
              {t('web.rating.check')}
            </a>
          </p>
        )}
      </section>
      <InterpretationNotice assumptions={rating.assumptions} duty={rating.duty} />
      <CandidateCard candidate={drive} source={source} terms={terms} caption={caption} drawingHeight={320} />
      {carries && <BillOfMaterials candidate={drive} source={source} />}
      <section class="card accordion" aria-label={t('web.result.details')}>
        <details>
          <summary>{t('web.result.every-rule')}</summary>
          <Outcomes outcomes={drive.outcomes} />
        </details>
        <details>
          <summary>{t('web.result.duty')}</summary>
          <DutyList decision={rating} terms={terms} />
        </details>
      </section>
    </>
  );
}
