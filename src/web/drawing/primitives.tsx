import type { ComponentChildren, VNode } from 'preact';
import type { Point } from '../../mechanics/path-plane.js';

/** Drawings are styled by attributes alone, so that a downloaded one needs no style sheet. */
export const COLORS = {
  line: '#22303c',
  thin: '#66788a',
  steel: '#e3e9ee',
  chain: '#17547f',
  plate: '#9cc2de',
  limit: '#9a4a00',
};

export const FONT = { 'font-family': 'system-ui, sans-serif', 'font-size': 12 };

export const CENTER_LINE = { stroke: COLORS.thin, 'stroke-width': 0.7, 'stroke-dasharray': '12 3 2 3', fill: 'none' };

/** The position of the origin in the SVG, and the scale in pixels per millimetre. */
export interface Viewport extends Point {
  readonly scale: number;
}

/** Converts millimetres to SVG pixels, whose y axis points down. */
export const toPixels = (viewport: Viewport, { x, y }: Point): Point => ({
  x: viewport.x + x * viewport.scale,
  y: viewport.y - y * viewport.scale,
});

interface Props {
  readonly width: number;
  readonly height: number;
  readonly title: string;
  readonly children: ComponentChildren;
}

export function SvgCanvas({ width, height, title, children }: Props): VNode {
  return (
    <svg role="img" aria-label={title} width={width} height={height} viewBox={`0 0 ${width} ${height}`} {...FONT}>
      <title>{title}</title>
      <rect width={width} height={height} fill="#fff" />
      {children}
    </svg>
  );
}

interface LabelProps {
  readonly x: number;
  readonly y: number;
  readonly anchor?: 'start' | 'middle' | 'end';
  readonly color?: string;
  readonly text: ComponentChildren;
}

/** The outline keeps text legible where it crosses a line. */
const WHITE_OUTLINE = {
  stroke: '#fff',
  'stroke-width': 3,
  'stroke-linejoin': 'round',
  'paint-order': 'stroke',
} as const;

export function Label({ x, y, anchor = 'middle', color = COLORS.line, text }: LabelProps): VNode {
  return (
    <text x={x} y={y} text-anchor={anchor} fill={color} {...WHITE_OUTLINE}>
      {text}
    </text>
  );
}

interface DimensionProps {
  readonly from: number;
  readonly to: number;
  readonly y: number;
  /** The y coordinate at which the two extension lines start. */
  readonly extendFrom: number;
  readonly text: string;
  /** A limit is dashed, so that it differs by more than its colour. */
  readonly isLimit?: boolean;
}

export function Dimension({ from, to, y, extendFrom, text, isLimit }: DimensionProps): VNode {
  const color = isLimit ? COLORS.limit : COLORS.line;
  return (
    <g>
      <path
        d={`M${from} ${extendFrom}V${y + 5}M${to} ${extendFrom}V${y + 5}`}
        stroke={isLimit ? color : COLORS.thin}
        stroke-width={isLimit ? 1 : 0.6}
        stroke-dasharray={isLimit ? '5 4' : undefined}
      />
      <path d={`M${from} ${y}H${to}`} stroke={color} stroke-width="0.8" />
      <path d={`M${from} ${y}l8 -2.5v5zM${to} ${y}l-8 -2.5v5z`} fill={color} />
      <Label x={(from + to) / 2} y={y - 5} color={color} text={text} />
    </g>
  );
}
