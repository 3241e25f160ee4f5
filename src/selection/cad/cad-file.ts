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

export const safeFileName = (name: string): string => name.replace(/[^\w.-]+/g, '-');

export const nameOfStrands = ({ chain, strands }: { chain: string; strands: number }): string =>
  strands > 1 ? `${chain}x${strands}` : chain;

const SHORT_ID_LENGTH = 8;

/** A file is passed on without its answer, so its name tells its decision, and whether it was rejected. */
export function fileNameOf(
  subject: readonly (string | number)[],
  { decision, verdict }: { readonly decision: string | null; readonly verdict: string },
): string {
  const marks = [
    ...(decision ? [decision.slice(0, SHORT_ID_LENGTH)] : []),
    ...(verdict === 'rejected' ? ['REJECTED'] : []),
  ];
  return [...subject, ...marks].join('-');
}

export function cadFile(name: string, format: LayoutFormat, text: string): CadFile {
  return { name: `${safeFileName(name)}.${format}`, mediaType: CAD_MEDIA_TYPES[format], text };
}

export function drawingFile(name: string, format: DrawingFormat, figure: Figure): CadFile {
  return cadFile(name, format, format === 'dxf' ? writeDxf(figure) : writeSvg(figure));
}
