import type { VNode } from 'preact';
import { centerLine, pitchRadiusMm, type Loop, type Wheel } from '../../mechanics/path-loop.js';
import { layChain } from '../../mechanics/path-pins.js';
import { cyclicAt, pathData, pointText, type Point } from '../../mechanics/path-plane.js';
import { toothFormOf, type ToothForm } from '../../mechanics/tooth-forms.js';
import { sprocketOutline } from '../../mechanics/tooth-outline.js';
import { CENTER_LINE, COLORS, type Viewport } from './primitives.js';

const halfCircle = (radius: number): string => `A${pointText({ x: radius, y: radius })} 0 0 0 `;

/** A waisted link plate between two pins. */
function plateOutline(from: Point, to: Point, radius: number): string {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const scale = radius / Math.hypot(dx, dy);
  const at = (along: number, aside: number): string =>
    pointText({ x: from.x + along * dx - aside * scale * dy, y: from.y + along * dy + aside * scale * dx });
  const end = halfCircle(radius);
  const side = (sign: number, start: number): string =>
    `C${at(start + 0.25 * sign, sign)} ${at(0.5 - 0.2 * sign, 0.72 * sign)} ${at(0.5, 0.72 * sign)}S${at(start + 0.75 * sign, sign)} ${at(start + sign, sign)}`;
  return `M${at(0, 1)}${side(1, 0)}${end}${at(1, -1)}${side(-1, 1)}${end}${at(0, 1)}Z`;
}

function circleOutline({ x, y }: Point, radius: number): string {
  const [left, right] = [pointText({ x: x - radius, y }), pointText({ x: x + radius, y })];
  return `M${left}${halfCircle(radius)}${right}${halfCircle(radius)}${left}`;
}

/** Below this pitch in pixels the links would blur, so the chain is drawn as a line. */
const MIN_LINK_PX = 3;

interface ChainDimensions {
  readonly form: ToothForm;
  readonly pitchMm: number;
  readonly rollerMm: number;
  readonly plateHeightMm: number;
}

/** Typical proportions replace any size that the catalog lacks, since this is not a cutting file. */
export function chainDimensions(facts: Readonly<Record<string, unknown>>): ChainDimensions {
  const pitchMm = Number(facts.pitchMm);
  const { rollerMm = 0.6 * pitchMm, plateHeightMm = 0.9 * pitchMm } = facts;
  return {
    form: toothFormOf(facts.toothForm),
    pitchMm,
    rollerMm: Number(rollerMm),
    plateHeightMm: Number(plateHeightMm),
  };
}

export interface DrawnSprocket extends Wheel {
  readonly boreMm?: number;
  readonly hubDiameterMm?: number;
}

interface Props {
  readonly dimensions: ChainDimensions;
  readonly viewport: Viewport;
  readonly sprockets: readonly DrawnSprocket[];
  readonly loop?: Loop;
}

const centerLineStyle = (scale: number): object => ({
  ...CENTER_LINE,
  'stroke-width': CENTER_LINE['stroke-width'] / scale,
  'stroke-dasharray': CENTER_LINE['stroke-dasharray'].replace(/\d+/g, (pixels) => String(Number(pixels) / scale)),
});

function Chain({ pins, scale, ...dimensions }: ChainDimensions & { pins: readonly Point[]; scale: number }): VNode {
  const [plate, roller] = [dimensions.plateHeightMm / 2, dimensions.rollerMm / 2];
  const plates = (parity: number, radius: number): string =>
    pins
      .map((pin, index) => (index % 2 === parity ? plateOutline(pin, cyclicAt(pins, index + 1), radius) : ''))
      .join('');
  const circles = (radius: number): string => pins.map((pin) => circleOutline(pin, radius)).join('');
  return (
    <g stroke={COLORS.chain} stroke-width={Math.min(0.8 / scale, roller / 4)}>
      <path d={plates(0, plate)} fill={COLORS.plate} fill-opacity="0.25" />
      <path d={circles(roller)} fill="#fff" />
      <path d={plates(1, plate * 0.87)} fill={COLORS.plate} fill-opacity="0.7" />
      <path d={circles(roller * 0.42)} fill={COLORS.chain} stroke="none" />
    </g>
  );
}

/** Draws sprockets with their true tooth form, and the chain in mesh with them. Coordinates are in millimetres. */
export function SprocketsAndChain({ dimensions, viewport, sprockets, loop }: Props): VNode {
  const { scale } = viewport;
  const chain =
    loop && dimensions.pitchMm * scale >= MIN_LINK_PX && layChain(loop, 2 * Math.round(loop.exactLinks / 2));
  return (
    <g transform={`translate(${viewport.x} ${viewport.y}) scale(${scale} ${-scale})`}>
      {sprockets.map((sprocket, index) => {
        const [{ x, y, teeth, boreMm = 3 / scale }, radius] = [sprocket, pitchRadiusMm(dimensions.pitchMm, sprocket)];
        const outline = sprocketOutline({ ...dimensions, teeth }, sprocket, chain ? chain.phases[index] : 0);
        return (
          <g stroke={COLORS.line} stroke-width={0.9 / scale}>
            <path data-teeth={teeth} d={pathData(outline, 3)} fill={COLORS.steel} stroke-linejoin="round" />
            {sprocket.hubDiameterMm && (
              <circle data-hub cx={x} cy={y} r={sprocket.hubDiameterMm / 2} fill="#000" fill-opacity="0.08" />
            )}
            <circle cx={x} cy={y} r={boreMm / 2} fill="#fff" />
            <circle cx={x} cy={y} r={radius} {...centerLineStyle(scale)} />
            <path d={`M${x} ${y - 0.75 * radius}v${1.5 * radius}`} {...centerLineStyle(scale)} />
          </g>
        );
      })}
      {chain && <Chain {...dimensions} pins={chain.pins} scale={scale} />}
      {loop && !chain && (
        <path d={pathData(centerLine(loop))} fill="none" stroke={COLORS.chain} stroke-width={2 / scale} />
      )}
    </g>
  );
}
