import { SHEET_MEDIA_TYPES } from '../../common/sheets/write-sheet.js';
import type { Figure } from './figure.js';
import { writeDxf } from './write-dxf.js';
import { writeSvg } from './write-svg.js';

export const CAD_MEDIA_TYPES = { dxf: 'image/vnd.dxf', svg: 'image/svg+xml', csv: SHEET_MEDIA_TYPES.csv };

export const DRAWING_FORMATS = ['dxf', 'svg'] as const;
export type DrawingFormat = (typeof DRAWING_FORMATS)[number];

/** A layout comes as a drawing, or as its parts list. */
export const LAYOUT_FORMATS = [...DRAWING_FORMATS, 'csv'] as const;
export type LayoutFormat = (typeof LAYOUT_FORMATS)[number];

export interface CadFile {
  /** A name to save it under, with its ending. */
  readonly name: string;
  readonly mediaType: string;
  readonly text: string;
}

export function cadFile(name: string, format: LayoutFormat, text: string): CadFile {
  return { name: `${name.replace(/[^\w.-]+/g, '-')}.${format}`, mediaType: CAD_MEDIA_TYPES[format], text };
}

export function drawingFile(name: string, format: DrawingFormat, figure: Figure): CadFile {
  return cadFile(name, format, format === 'dxf' ? writeDxf(figure) : writeSvg(figure));
}
