import type { VNode } from 'preact';
import { unitIn, valueIn } from '../../common/quantities/systems.js';
import { degrees } from '../../mechanics/path-plane.js';
import type { RatingChart } from '../../selection/drives/rating-chart.js';
import { strandsText } from '../api/answers.js';
import { BulletList } from '../components/lists.js';
import { COLORS, Label, SvgCanvas } from '../drawing/primitives.js';
import { t } from '../language/text.js';
import { useWidth } from '../state/use-width.js';
import { formatterFor, unitSystem } from '../units/format.js';

type Point = readonly [x: number, y: number];
const pointText = ([x, y]: Point): string => `${x.toFixed(2)} ${y.toFixed(2)}`;

const [LEFT, RIGHT, TOP, BOTTOM, HEIGHT] = [44, 20, 26, 440, 480];
/** The curves' labels are staggered over this many columns, since neighbouring curves lie close together. */
const LABEL_COLUMNS = 3;
const LABEL_WIDTH = 56;
const HEADROOM_DECADES = 0.1;
/** The speed axis starts here, as in printed charts, unless the duty is slower. */
const DEFAULT_FIRST_RPM = 10;

type Load = NonNullable<RatingChart['duty']>;

/** Logarithmic axes have no place for zero. */
const isPlottable = ({ speedRpm, powerKw }: Load): boolean => speedRpm > 0 && powerKw > 0;

/** The curves start here, so a range from standstill is drawn from here too. */
const FIRST_RATED_RPM = 1;

/** Cuts a line, which is straight between its points on logarithmic axes. */
function cutBelow(points: readonly Load[], speedRpm: number): Load[] {
  const [below, kept] = [
    points.findLast((point) => point.speedRpm < speedRpm),
    points.filter((point) => point.speedRpm >= speedRpm),
  ];
  const [above] = kept;
  if (below === undefined || above === undefined) return kept;
  const share = Math.log(speedRpm / below.speedRpm) / Math.log(above.speedRpm / below.speedRpm);
  return [{ speedRpm, powerKw: below.powerKw * (above.powerKw / below.powerKw) ** share }, ...kept];
}

interface Axis {
  readonly at: (value: number) => number;
  readonly decades: readonly number[];
  readonly between: readonly number[];
}

function logAxis(values: readonly number[], from: number, to: number): Axis {
  const low = Math.floor(Math.log10(Math.min(...values)));
  const span = Math.max(1, Math.log10(Math.max(...values)) + HEADROOM_DECADES - low);
  const decades = Array.from({ length: Math.floor(span) + 1 }, (_, index) => Number(`1e${low + index}`));
  const steps = decades.flatMap((decade) => [2, 3, 4, 5, 6, 7, 8, 9].map((step) => step * decade));
  return {
    at: (value) => from + ((Math.log10(value) - low) / span) * (to - from),
    decades,
    between: steps.filter((value) => Math.log10(value) <= low + span),
  };
}

/** Returns the SVG transform that lays a label along a curve at `x`, or at the curve's end if that comes first. */
function alongCurve(points: readonly Point[], x: number): string {
  const next = points.findIndex(([pointX], index) => index > 0 && pointX >= x);
  const [[x0, y0] = [x, 0], [x1, y1] = [x0 + 1, y0]] = next < 0 ? points.slice(-2) : points.slice(next - 1);
  const slope = (y1 - y0) / (x1 - x0);
  const at = Math.min(x, x1);
  return `translate(${pointText([at, y0 + slope * (at - x0)])}) rotate(${degrees(Math.atan(slope))})`;
}

export function ChartPlot({ chart, series, chain }: { chart: RatingChart; series?: string; chain?: string }): VNode {
  const [container, width] = useWidth();
  const system = unitSystem.use();
  const format = formatterFor(system);
  const duty = chart.duty && isPlottable(chart.duty) ? chart.duty : undefined;
  const wholeRange = chart.range?.filter(isPlottable) ?? [];
  const range = cutBelow(wholeRange, Math.min(FIRST_RATED_RPM, duty?.speedRpm ?? Infinity));
  const cases = (chart.cases ?? [])
    .map((point, index) => ({ ...point, letter: String.fromCharCode(97 + index) }))
    .filter(isPlottable);
  const loads = [...(duty ? [duty] : []), ...range, ...cases];
  const firstRpm = Math.min(DEFAULT_FIRST_RPM, ...loads.map(({ speedRpm }) => 10 ** Math.floor(Math.log10(speedRpm))));
  const curves = chart.curves
    .filter((curve) => curve.series === series)
    .map((curve) => ({
      ...curve,
      points: curve.points.filter(({ speedRpm, powerKw }) => speedRpm >= firstRpm && powerKw > 0),
    }))
    .filter(({ points }) => points.length > 0);
  const allPoints = [...curves.flatMap(({ points }) => points), ...loads];
  if (curves.length === 0) return <div ref={container}>{t('web.chart.empty')}</div>;

  const speeds = allPoints.map(({ speedRpm }) => speedRpm);
  const powers = allPoints.map(({ powerKw }) => valueIn(system, powerKw, 'kW'));
  const x = logAxis(speeds, LEFT, width - RIGHT);
  const y = logAxis(powers, BOTTOM, TOP);
  const toPoint = ({ speedRpm, powerKw }: Load): Point => [x.at(speedRpm), y.at(valueIn(system, powerKw, 'kW'))];
  const grid = (kind: 'decades' | 'between'): string =>
    [
      ...x[kind].map((value) => `M${x.at(value)} ${TOP}V${BOTTOM}`),
      ...y[kind].map((value) => `M${LEFT} ${y.at(value)}H${width - RIGHT}`),
    ].join('');
  // On a phone the columns move closer together, or the last one would lie beyond the curves' peaks.
  const labelStep = Math.min(LABEL_WIDTH, width / 9);
  const curveLabel = ({ chain: name, points }: (typeof curves)[number], index: number): VNode => {
    const transform = alongCurve(points.map(toPoint), LEFT + LABEL_WIDTH / 2 + labelStep * (index % LABEL_COLUMNS));
    return (
      <g key={name} font-size="11" font-weight={name === chain ? 700 : 400} transform={transform}>
        <rect x={-3.7 * name.length - 3} y={-2} width={7.4 * name.length + 6} height={4} fill="#fff" />
        <Label x={0} y={4} color={name === chain ? COLORS.chain : COLORS.line} text={name} />
      </g>
    );
  };
  const [dutyX, dutyY] = duty ? toPoint(duty) : [0, 0];
  const loadText = ({ powerKw, speedRpm }: Load): string =>
    t('web.chart.load', { power: format(powerKw, 'kW', 3), speed: format(speedRpm, 'r/min') });
  const dutyText = duty && t('web.chart.duty', { several: loads.length > 1, load: loadText(duty) });
  const line = (points: readonly Load[]): string => `M${points.map((point) => pointText(toPoint(point))).join('L')}`;
  const [slowest, fastest] = [wholeRange[0], wholeRange.at(-1)];
  const legend = [
    ...(slowest && fastest
      ? [`━ ${t('web.chart.range', { from: format(slowest.speedRpm), to: format(fastest.speedRpm, 'r/min') })}`]
      : []),
    ...cases.map(
      (point) => `○ ${t('web.chart.case', { letter: point.letter, name: point.name, load: loadText(point) })}`,
    ),
  ];
  // Cases that differ only in their temperature share a mark.
  const placeOf = (point: Load): string => pointText(toPoint(point));
  const caseMarks = [...new Set(cases.map(placeOf))].map((place) => (
    <g class="load-case" transform={`translate(${place})`}>
      <circle r={6} fill="none" stroke={COLORS.limit} stroke-width={2} />
      <Label
        x={-10}
        y={-2}
        anchor="end"
        color={COLORS.limit}
        text={cases.flatMap((point) => (placeOf(point) === place ? [point.letter] : [])).join(', ')}
      />
    </g>
  ));
  const title = t('web.chart.description', {
    teeth: chart.smallTeeth,
    strands: strandsText(chart.strands),
    duty: dutyText ?? '',
  });
  return (
    <div ref={container} class="drawing">
      <SvgCanvas width={width} height={HEIGHT} title={title}>
        <path d={grid('between')} stroke="#edf1f4" />
        <path d={grid('decades')} stroke="#c5ced6" />
        {duty && (
          <path d={`M${LEFT} ${dutyY}H${dutyX}V${BOTTOM}`} fill="none" stroke={COLORS.limit} stroke-dasharray="5 4" />
        )}
        {x.decades.map((value) => (
          <Label key={value} x={x.at(value)} y={BOTTOM + 16} text={value} />
        ))}
        {y.decades.map((value) => (
          <Label key={value} x={LEFT - 6} y={y.at(value) + 4} anchor="end" text={value} />
        ))}
        <Label x={0} y={12} anchor="start" text={t('web.chart.power-axis', { unit: unitIn(system, 'kW') })} />
        <Label x={(LEFT + width - RIGHT) / 2} y={HEIGHT - 5} text={t('web.chart.speed-axis')} />
        {curves.map((curve) => (
          <path
            key={curve.chain}
            d={line(curve.points)}
            fill="none"
            stroke={curve.chain === chain ? COLORS.chain : COLORS.thin}
            stroke-width={curve.chain === chain ? 3 : 1.1}
            stroke-linejoin="round"
          />
        ))}
        {curves.map(curveLabel)}
        {range.length > 0 && (
          <path class="speed-range" d={line(range)} fill="none" stroke={COLORS.limit} stroke-width={3} />
        )}
        {caseMarks}
        {duty && (
          <>
            <path d={`M${dutyX} ${dutyY - 7}l7 7l-7 7l-7 -7z`} fill={COLORS.limit} stroke="#fff" />
            <Label x={width - RIGHT - 6} y={BOTTOM - 8} anchor="end" color={COLORS.limit} text={`◆ ${dutyText}`} />
          </>
        )}
      </SvgCanvas>
      {legend.length > 0 && <BulletList class="chart-legend" items={legend} />}
    </div>
  );
}
