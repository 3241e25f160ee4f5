import type { VNode } from 'preact';
import { CENTER_LINE, COLORS, Dimension, Label, SvgCanvas } from '../drawing/primitives.js';
import { t } from '../language/text.js';

// All sizes are in pixels. The sketch shows no particular chain.
const LINKS = 6;
const PITCH = 48;
const LEFT = 26;
const AXIS = 68;
const ROLLER_RADIUS = 14;
const HEIGHT = 132;
const OUTLINE = { stroke: COLORS.chain, 'stroke-width': 1 };

const pinX = (pin: number): number => LEFT + pin * PITCH;
const upTo = (count: number): number[] => [...Array(count).keys()];

/** A plate from the side, between a pin and the next. */
function Plate({ pin, radius, fill }: { pin: number; radius: number; fill: string }): VNode {
  const [from, to, top, bottom] = [pinX(pin), pinX(pin + 1), AXIS - radius, AXIS + radius];
  const [middle, end] = [(from + to) / 2, `A${radius} ${radius} 0 0 1`];
  const outline = `M${from} ${top}Q${middle} ${top + 8} ${to} ${top}${end} ${to} ${bottom}Q${middle} ${bottom - 8} ${from} ${bottom}${end} ${from} ${top}`;
  return <path d={outline} fill={fill} {...OUTLINE} />;
}

function SideView(): VNode {
  const title = t('web.wear.side-view', { links: LINKS });
  const [first, second, last] = [pinX(0), pinX(1), pinX(LINKS)];
  return (
    <SvgCanvas width={last + LEFT} height={HEIGHT} title={title}>
      {upTo(LINKS / 2).map((pair) => (
        <Plate pin={2 * pair + 1} radius={20} fill={COLORS.steel} />
      ))}
      {upTo(LINKS / 2).map((pair) => (
        <Plate pin={2 * pair} radius={17} fill={COLORS.plate} />
      ))}
      {upTo(LINKS + 1).map((pin) => (
        <circle cx={pinX(pin)} cy={AXIS} r={6} fill="#fff" {...OUTLINE} />
      ))}
      {upTo(LINKS).map((link) => (
        <Label x={pinX(link + 0.5)} y={AXIS + 4} text={link + 1} />
      ))}
      <Dimension
        from={first}
        to={last}
        y={HEIGHT - 10}
        extendFrom={AXIS}
        text={t('web.wear.measured-length', { links: LINKS })}
      />
      <path d={`M${first} 22V${AXIS}M${second} 22V${AXIS}`} stroke={COLORS.thin} stroke-width={0.6} />
      <Dimension from={first} to={second} y={27} extendFrom={27} text={t('web.wear.pitch')} />
    </SvgCanvas>
  );
}

function TopView(): VNode {
  const title = t('web.wear.top-view');
  const [halfWidth, thickness] = [16, 5];
  const plates = (from: number, to: number, offset: number, fill: string): VNode[] =>
    [AXIS - offset - thickness, AXIS + offset].map((y) => (
      <rect x={from} y={y} width={to - from} height={thickness} fill={fill} {...OUTLINE} />
    ));
  const rollers = [40, 104, 168] as const;
  const [top, bottom, arrowX] = [AXIS - halfWidth, AXIS + halfWidth, 214];
  return (
    <SvgCanvas width={330} height={HEIGHT} title={title}>
      {rollers.map((x) => (
        <>
          <rect x={x - 5} y={top - 15} width={10} height={2 * (halfWidth + 15)} rx={2} fill="#fff" {...OUTLINE} />
          <rect
            x={x - ROLLER_RADIUS}
            y={top}
            width={2 * ROLLER_RADIUS}
            height={2 * halfWidth}
            fill="#fff"
            {...OUTLINE}
          />
          <path d={`M${x} ${top - 20}V${bottom + 20}`} {...CENTER_LINE} />
        </>
      ))}
      {plates(4, rollers[0] + 22, halfWidth, COLORS.steel)}
      {plates(rollers[1] - 22, rollers[2] + 22, halfWidth, COLORS.steel)}
      {plates(rollers[0] - 19, rollers[1] + 19, halfWidth + thickness + 1, COLORS.plate)}
      <Dimension
        from={rollers[2] - ROLLER_RADIUS}
        to={rollers[2] + ROLLER_RADIUS}
        y={HEIGHT - 10}
        extendFrom={bottom}
        text=""
      />
      <Label x={rollers[2] + ROLLER_RADIUS + 8} y={HEIGHT - 6} anchor="start" text={t('web.wear.rollerDiameter')} />
      <path
        d={`M${rollers[2] + 22} ${top}H${arrowX + 5}m0 ${2 * halfWidth}H${rollers[2] + 22}`}
        stroke={COLORS.thin}
        stroke-width={0.6}
      />
      <path d={`M${arrowX} ${top}V${bottom}`} stroke={COLORS.line} stroke-width={0.8} />
      <path d={`M${arrowX} ${top}l-2.5 8h5zM${arrowX} ${bottom}l-2.5 -8h5z`} fill={COLORS.line} />
      <Label x={arrowX + 9} y={AXIS + 4} anchor="start" text={t('web.wear.innerWidth')} />
    </SvgCanvas>
  );
}

export function MeasuringSketch(): VNode {
  return (
    <section class="card measuring-sketch" aria-label={t('web.wear.guide')}>
      <div class="stack">
        <h1>{t('web.wear.heading')}</h1>
        <p class="muted">{t('web.wear.how')} </p>
      </div>
      <SideView />
      <TopView />
    </section>
  );
}
