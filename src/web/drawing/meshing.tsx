import type { VNode } from 'preact';
import { centerLine, pitchRadiusMm, type Loop, type Wheel } from '../../mechanics/path-loop.js';
import { layChain } from '../../mechanics/path-pins.js';
import { around, pathData, type Point } from '../../mechanics/path-plane.js';
import { toothFormOf, type ToothForm } from '../../mechanics/tooth-forms.js';
import { sprocketOutline } from '../../mechanics/tooth-outline.js';
import { CENTER_LINE, INK } from './drafting.js';
import { circleOutline, plateOutline } from './outlines.js';

/** Below this pitch in pixels the links would blur, so the chain is drawn as a line. */
const SMALLEST_LINK = 3;

export interface ChainLook {
  readonly form: ToothForm;
  readonly pitchMm: number;
  readonly rollerMm: number;
  readonly plateHeightMm: number;
}

/**
 * Typical proportions replace any size that the catalog lacks, since this is an illustration and not a cutting file.
 */
export function lookOf(facts: Readonly<Record<string, unknown>>): ChainLook {
  const pitchMm = Number(facts.pitchMm);
  const { rollerMm = 0.6 * pitchMm, plateHeightMm = 0.9 * pitchMm } = facts;
  return {
    form: toothFormOf(facts.toothForm),
    pitchMm,
    rollerMm: Number(rollerMm),
    plateHeightMm: Number(plateHeightMm),
  };
}

/** The position of the origin in the SVG, and the scale in pixels per millimetre. */
export interface View extends Point {
  readonly scale: number;
}

/** Converts millimetres to SVG pixels, whose y axis points down. */
export const onPaper = (view: View, { x, y }: Point): Point => ({
  x: view.x + x * view.scale,
  y: view.y - y * view.scale,
});

export interface DrawnWheel extends Wheel {
  readonly boreMm?: number;
}

interface Props {
  readonly look: ChainLook;
  readonly view: View;
  readonly wheels: readonly DrawnWheel[];
  /** Without a loop, only the sprockets are drawn. */
  readonly loop?: Loop;
}

const centerPen = (scale: number): object => ({
  ...CENTER_LINE,
  'stroke-width': CENTER_LINE['stroke-width'] / scale,
  'stroke-dasharray': CENTER_LINE['stroke-dasharray'].replace(/\d+/g, (pixels) => String(Number(pixels) / scale)),
});

function Chain({ pins, look, scale }: { pins: readonly Point[]; look: ChainLook; scale: number }): VNode {
  const [plate, roller] = [look.plateHeightMm / 2, look.rollerMm / 2];
  const plates = (parity: number, radius: number): string =>
    pins.map((pin, index) => (index % 2 === parity ? plateOutline(pin, around(pins, index + 1), radius) : '')).join('');
  const circles = (radius: number): string => pins.map((pin) => circleOutline(pin, radius)).join('');
  return (
    <g stroke={INK.chain} stroke-width={Math.min(0.8 / scale, roller / 4)}>
      <path d={plates(0, plate)} fill={INK.plate} fill-opacity="0.25" />
      <path d={circles(roller)} fill="#fff" />
      <path d={plates(1, plate * 0.87)} fill={INK.plate} fill-opacity="0.7" />
      <path d={circles(roller * 0.42)} fill={INK.chain} stroke="none" />
    </g>
  );
}

/** Draws sprockets with their true tooth form, and the chain in mesh with them. Coordinates are in millimetres. */
export function Meshing({ look, view, wheels, loop }: Props): VNode {
  const { scale } = view;
  const laid = loop && look.pitchMm * scale >= SMALLEST_LINK && layChain(loop, 2 * Math.round(loop.exactLinks / 2));
  return (
    <g transform={`translate(${view.x} ${view.y}) scale(${scale} ${-scale})`}>
      {wheels.map((wheel, index) => {
        const [{ x, y, teeth, boreMm = 3 / scale }, radius] = [wheel, pitchRadiusMm(look.pitchMm, wheel)];
        const outline = sprocketOutline({ ...look, teeth }, wheel, laid ? laid.phases[index] : 0);
        return (
          <g key={index} stroke={INK.line} stroke-width={0.9 / scale}>
            <path data-teeth={teeth} d={pathData(outline, 3)} fill={INK.steel} stroke-linejoin="round" />
            <circle cx={x} cy={y} r={boreMm / 2} fill="#fff" />
            <circle cx={x} cy={y} r={radius} {...centerPen(scale)} />
            <path d={`M${x} ${y - 0.75 * radius}v${1.5 * radius}`} {...centerPen(scale)} />
          </g>
        );
      })}
      {laid && <Chain pins={laid.pins} look={look} scale={scale} />}
      {loop && !laid && <path d={pathData(centerLine(loop))} fill="none" stroke={INK.chain} stroke-width={2 / scale} />}
    </g>
  );
}
