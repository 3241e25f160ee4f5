import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { RatingChart as Chart } from '../../selection/drives/rating-chart.js';
import type { DriveSelection } from '../../selection/drives/select-drive.js';
import { labelsOf, messagesFor } from '../api/field-errors.js';
import { TYPING_DEBOUNCE_MS, useFetch } from '../api/use-fetch.js';
import { fieldBinder, SelectField, TextField } from '../components/controls.js';
import { Loaded } from '../components/error-notice.js';
import { joinSentences, t, translated } from '../language/text.js';
import { ChartPlot } from './chart-plot.js';

const FIELDS = ['smallTeeth', 'strands'] as const;

/** Charts the teeth, strands and series of the recommended drive, unless the user enters others. */
export function RatingChart({ decision: { recommended, rejected, request } }: { decision: DriveSelection }): VNode {
  const [typed, setTyped] = useState({ smallTeeth: '', strands: '', series: '' });
  const fields = FIELDS.map((field) => ({ field, label: t(`web.chart.${field}`) }));
  const labelOf = labelsOf(fields);
  const bind = fieldBinder(typed, setTyped);
  const defaults = recommended ?? rejected[0];
  const query = { smallTeeth: typed.smallTeeth || defaults?.smallTeeth, strands: typed.strands || defaults?.strands };
  const answer = useFetch<Chart>({ path: 'v1/drives/chart', query, body: request }, TYPING_DEBOUNCE_MS);
  const allSeries = [...new Set(answer.data?.curves.map((curve) => curve.series))];
  const series = [typed.series, String(recommended?.facts.series), ...allSeries].find((name) =>
    allSeries.includes(name),
  );
  const points = recommended ? (recommended.operatingPoints ?? [recommended]) : [];
  const isByTensionAlone = points.length > 0 && points.every(({ facts }) => facts.method === 'low-speed');
  const hasSeveralLoads = answer.data?.range !== undefined || answer.data?.cases !== undefined;
  return (
    <section class="card stack" aria-busy={answer.pending}>
      <header>
        <div class="grow">
          <h2>{t('web.chart.title')}</h2>
          <p class="muted">
            {joinSentences(
              isByTensionAlone ? t('web.chart.by-tension') : t('web.chart.help', { several: hasSeveralLoads }),
              answer.data?.cases && t('web.chart.temperature'),
            )}
          </p>
        </div>
        <div class="row chart-options">
          {fields.map(({ field, label }) => (
            <TextField
              label={label}
              placeholder={String(defaults?.[field] ?? '')}
              errors={messagesFor(field, answer.error?.errors ?? [], labelOf)}
              {...bind(field)}
            />
          ))}
          {allSeries.length > 1 && (
            <SelectField
              label={t('web.chart.series')}
              options={allSeries.map((name) => [name, translated(name)] as const)}
              {...bind('series')}
              value={series ?? ''}
            />
          )}
        </div>
      </header>
      <Loaded answer={answer} labelOf={labelOf}>
        {(chart) => <ChartPlot chart={chart} series={series} chain={recommended?.chain} />}
      </Loaded>
    </section>
  );
}
