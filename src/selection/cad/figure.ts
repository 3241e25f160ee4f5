import { textWidth } from '../../common/text-width.js';
import type { Renderer } from '../../common/messages/renderer.js';
import type { Line, Outline, Point } from '../../mechanics/path-plane.js';

/** `color` is an index of AutoCAD's palette, and `ink` its counterpart on white paper. */
export const LAYERS = {
  OUTLINE: { color: 7, ink: '#000', dashed: false },
  BORE: { color: 7, ink: '#000', dashed: false },
  HUB: { color: 8, ink: '#666', dashed: false },
  PITCH: { color: 1, ink: '#c00', dashed: true },
  CHAIN: { color: 150, ink: '#17547f', dashed: false },
  'TAKE-UP': { color: 30, ink: '#9a4a00', dashed: false },
  NOTES: { color: 7, ink: '#000', dashed: false },
} as const;
export type LayerName = keyof typeof LAYERS;

export type Shape = { readonly layer: LayerName } & (
  | { readonly outline: Outline }
  | { readonly center: Point; readonly radius: number }
  | { readonly line: Line }
  | { readonly text: string; readonly at: Point; readonly height: number }
);

/** A drawing in millimetres, before it is written as DXF or SVG. */
export interface Figure {
  readonly title: string;
  /** One line that the file holds, but that is not drawn. */
  readonly comment?: string;
  /** The language of its text, as a BCP 47 tag. */
  readonly language: string;
  /** The file of a TrueType font that has the letters of that language, for a CAD program to load. */
  readonly fontFile: string;
  /** The size of its details, which sets the length of dashes and the width of lines. */
  readonly pitchMm: number;
  readonly shapes: readonly Shape[];
}

export const letteringOf = (renderer: Renderer): Pick<Figure, 'language' | 'fontFile'> => ({
  language: renderer.language,
  fontFile: renderer.say('drawing.font-file'),
});

/** A text in a drawing can hold no line break, and no other control character. */
export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();

export interface Bounds {
  readonly min: Point;
  readonly max: Point;
}

/** A Latin letter is no wider than this share of its height, on average. A Chinese character counts as two. */
const LETTER_WIDTH = 0.85;

function cornersOf(shape: Shape): readonly Point[] {
  if ('outline' in shape) return shape.outline;
  if ('line' in shape) return [shape.line.from, shape.line.to];
  if ('text' in shape) {
    const { at, height, text } = shape;
    return [at, { x: at.x + LETTER_WIDTH * height * textWidth(text), y: at.y + height }];
  }
  return [-shape.radius, shape.radius].map((reach) => ({ x: shape.center.x + reach, y: shape.center.y + reach }));
}

/** Arcs count by their ends: a tooth's are short, and the chain's lie within its sprockets. */
export function boundsOf(shapes: readonly Shape[]): Bounds {
  const corners = shapes.flatMap(cornersOf);
  const extreme = (pick: (a: number, b: number) => number): Point =>
    corners.reduce((a, b) => ({ x: pick(a.x, b.x), y: pick(a.y, b.y) }));
  return { min: extreme(Math.min), max: extreme(Math.max) };
}

export const layersIn = ({ shapes }: Figure): LayerName[] => [...new Set(shapes.map(({ layer }) => layer))];

/** A long dash, a gap, a short dash and a gap, in mm. */
export const dashesOf = ({ pitchMm }: Figure): number[] => [0.6, 0.1, 0.1, 0.1].map((share) => share * pitchMm);
