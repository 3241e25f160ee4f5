import { pathData, pointText, type Point } from '../../mechanics/path-plane.js';
import { boundsOf, dashesOf, LAYERS, layersIn, oneLine, type Figure, type Shape } from './figure.js';

const DECIMALS = 4;
/** CAD gives a text's height for its capitals, and SVG for the whole type. */
const TYPE_PER_CAPITAL = 1.35;

const round = (value: number): number => Number(value.toFixed(DECIMALS));
const escaped = (text: string): string => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** The y axis of SVG points down. The points are mirrored, since some cutters' programs ignore a transform. */
const mirrored = ({ x, y }: Point): Point => ({ x: round(x), y: round(-y) });

function element(shape: Shape): string {
  if ('outline' in shape) {
    const outline = shape.outline.map(({ x, y, sweep }) => ({ x, y: -y, sweep: -sweep }));
    return `<path d="${pathData(outline, DECIMALS)}"/>`;
  }
  if ('line' in shape) {
    const ends = [shape.line.from, shape.line.to].map((end) => pointText(mirrored(end), DECIMALS));
    return `<path d="M${ends.join('L')}"/>`;
  }
  const { x, y } = mirrored('text' in shape ? shape.at : shape.center);
  if (!('text' in shape)) return `<circle cx="${x}" cy="${y}" r="${round(shape.radius)}"/>`;
  const font = `font-family="sans-serif" font-size="${round(TYPE_PER_CAPITAL * shape.height)}"`;
  return `<text x="${x}" y="${y}" ${font} fill="${LAYERS[shape.layer].ink}" stroke="none">${escaped(shape.text)}</text>`;
}

/** At full size: one unit is one millimetre, and each layer is a group. */
export function writeSvg(figure: Figure): string {
  const { min, max } = boundsOf(figure.shapes);
  const margin = figure.pitchMm / 2;
  const [width, height] = [round(max.x - min.x + 2 * margin), round(max.y - min.y + 2 * margin)];
  const box = `${round(min.x - margin)} ${round(-max.y - margin)} ${width} ${height}`;
  const pen = `fill="none" stroke-width="${round(Math.max(figure.pitchMm / 50, width / 1200))}"`;
  const groups = layersIn(figure).flatMap((name) => {
    const dashes = LAYERS[name].dashed ? ` stroke-dasharray="${dashesOf(figure).map(round).join(' ')}"` : '';
    const shapes = figure.shapes.filter(({ layer }) => layer === name);
    return [`<g id="${name}" stroke="${LAYERS[name].ink}"${dashes}>`, ...shapes.map(element), '</g>'];
  });
  // A viewer picks its font by the language, since Chinese characters differ in shape from region to region.
  const language = figure.language === 'en' ? '' : ` xml:lang="${figure.language}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="${box}" ${pen}${language}>`,
    `<title>${escaped(oneLine(figure.title))}</title>`,
    ...(figure.comment ? [`<desc>${escaped(oneLine(figure.comment))}</desc>`] : []),
    ...groups,
    '</svg>\n',
  ].join('\n');
}
