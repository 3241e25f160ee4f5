import type { VNode } from 'preact';
import type { RatingChart } from '../../drives/rating-chart.js';
import { strandsText } from '../api/answers.js';
import { pointText, type Point } from '../drawing/chain-path.js';
import { INK, Label, Paper } from '../drawing/drafting.js';
import { useStore } from '../state/store.js';
import { useWidth } from '../state/use-width.js';
import { formatIn } from '../units/format.js';
import { system, unitIn, valueIn } from '../units/system.js';

const [LEFT, RIGHT, TOP, FOOT, HEIGHT] = [44, 20, 26, 400, 440];
const LABEL = { width: 54, height: 12 };
/** The printed charts start here, unless the duty is slower. */
const USUAL_FIRST_RPM = 10;

interface Axis {
  readonly at: (value: number) => number;
  readonly decades: readonly number[];
  readonly between: readonly number[];
}

function logAxis(values: readonly number[], from: number, to: number): Axis {
  const low = Math.floor(Math.log10(Math.min(...values)));
  const span = Math.max(1, Math.ceil(Math.log10(Math.max(...values))) - low);
  const decades = Array.from({ length: span + 1 }, (_, index) => Number(`1e${low + index}`));
  return {
    at: (value) => from + ((Math.log10(value) - low) / span) * (to - from),
    decades,
    between: decades.slice(0, -1).flatMap((decade) => [2, 3, 4, 5, 6, 7, 8, 9].map((step) => step * decade)),
  };
}

/** Lifts each label until it is clear of those below it. */
function spread(wanted: readonly Point[]): Point[] {
  const placed: Point[] = [];
  for (const [x, start] of wanted) {
    let y = start;
    while (placed.some((other) => Math.abs(other[0] - x) < LABEL.width && Math.abs(other[1] - y) < LABEL.height))
      y -= 1;
    placed.push([x, y]);
  }
  return placed;
}

export function ChartPlot({ chart, series, chain }: { chart: RatingChart; series?: string; chain?: string }): VNode {
  const [box, width] = useWidth();
  const shown = useStore(system);
  const format = formatIn(shown);
  const duty = chart.duty && chart.duty.powerKw > 0 ? chart.duty : undefined;
  const firstRpm = Math.min(USUAL_FIRST_RPM, 10 ** Math.floor(Math.log10(duty?.speedRpm ?? USUAL_FIRST_RPM)));
  const curves = chart.curves
    .filter((curve) => curve.series === series)
    .map((curve) => ({
      ...curve,
      points: curve.points.filter(({ speedRpm, powerKw }) => speedRpm >= firstRpm && powerKw > 0),
    }))
    .filter(({ points }) => points.length > 0);
  const all = [...curves.flatMap(({ points }) => points), ...(duty ? [duty] : [])];
  if (curves.length === 0)
    return <div ref={box}>No chain of this search has a power rating for these teeth and strands.</div>;

  const x = logAxis(
    all.map(({ speedRpm }) => speedRpm),
    LEFT,
    width - RIGHT,
  );
  const y = logAxis(
    all.map(({ powerKw }) => valueIn(shown, powerKw, 'kW')),
    FOOT,
    TOP,
  );
  const place = ({ speedRpm, powerKw }: (typeof all)[number]): Point => [
    x.at(speedRpm),
    y.at(valueIn(shown, powerKw, 'kW')),
  ];
  const grid = (kind: 'decades' | 'between'): string =>
    [
      ...x[kind].map((value) => `M${x.at(value)} ${TOP}V${FOOT}`),
      ...y[kind].map((value) => `M${LEFT} ${y.at(value)}H${width - RIGHT}`),
    ].join('');
  const peaks = spread(
    curves.map(({ points }) => place(points.reduce((best, point) => (point.powerKw > best.powerKw ? point : best)))),
  );
  const [dutyX, dutyY] = duty ? place(duty) : [0, 0];
  const dutyText = duty && `This duty: ${format(duty.powerKw, 'kW', 3)} at ${format(duty.speedRpm, 'r/min')}`;
  const title = `Rated power against speed for ${chart.smallTeeth} teeth and ${strandsText(chart.strands)}. ${dutyText ?? ''}`;
  return (
    <div ref={box} class="drawing">
      <Paper width={width} height={HEIGHT} title={title}>
        <path d={grid('between')} stroke="#edf1f4" />
        <path d={grid('decades')} stroke="#c5ced6" />
        {x.decades.map((value) => (
          <Label key={value} x={x.at(value)} y={FOOT + 16}>
            {value}
          </Label>
        ))}
        {y.decades.map((value) => (
          <Label key={value} x={LEFT - 6} y={y.at(value) + 4} anchor="end">
            {value}
          </Label>
        ))}
        <Label x={0} y={12} anchor="start">
          Rated power, {unitIn(shown, 'kW')}
        </Label>
        <Label x={(LEFT + width - RIGHT) / 2} y={HEIGHT - 5}>
          Speed of the small sprocket, r/min
        </Label>
        {curves.map((curve) => (
          <path
            key={curve.chain}
            d={`M${curve.points.map((point) => pointText(place(point))).join('L')}`}
            fill="none"
            stroke={curve.chain === chain ? INK.chain : INK.thin}
            stroke-width={curve.chain === chain ? 3 : 1.1}
            stroke-linejoin="round"
          />
        ))}
        {peaks.map(([peakX, peakY], index) => (
          <Label
            key={index}
            x={Math.min(peakX + 3, width - LABEL.width)}
            y={peakY - 2}
            anchor="start"
            color={curves[index]?.chain === chain ? INK.chain : INK.line}
          >
            <tspan font-size="11" font-weight={curves[index]?.chain === chain ? 700 : 400}>
              {curves[index]?.chain}
            </tspan>
          </Label>
        ))}
        {duty && (
          <>
            <path d={`M${LEFT} ${dutyY}H${dutyX}V${FOOT}`} fill="none" stroke={INK.limit} stroke-dasharray="5 4" />
            <path d={`M${dutyX} ${dutyY - 7}l7 7l-7 7l-7 -7z`} fill={INK.limit} stroke="#fff" />
            <Label x={width - RIGHT - 6} y={FOOT - 8} anchor="end" color={INK.limit}>
              ◆ {dutyText}
            </Label>
          </>
        )}
      </Paper>
    </div>
  );
}
