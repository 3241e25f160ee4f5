import { unitName } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { Renderer } from '../../common/messages/renderer.js';
import { valueIn } from '../../common/quantities/systems.js';
import { centerLine, tipRadiusMm, type Loop } from '../../mechanics/path-loop.js';
import { layChain } from '../../mechanics/path-pins.js';
import { cyclicAt, polar, radians, type Point } from '../../mechanics/path-plane.js';
import { TOOTH_FORM_TITLES, toothFormOf } from '../../mechanics/tooth-forms.js';
import type { ChainPath, PathSprocket } from '../paths/path-answer.js';
import type { PathInput } from '../paths/read-path.js';
import { hubRemark, toothSpecificationOf } from '../paths/sprocket.js';
import { boundsOf, letteringOf, type Figure, type Shape } from './figure.js';
import { sprocketShapes } from './sprocket-drawing.js';
import { wrapText } from './wrap-text.js';

/** Text is this share of the drawing's size, so that it can be read on a sheet of any scale. */
const TEXT_SHARE = 1 / 90;
const LINE_SPACING = 1.7;
const LETTERS_PER_LINE = 110;

/** For a length. Two decimals of a millimetre and three of an inch are finer than any workshop needs. */
const DECIMALS = { metric: 2, inch: 3 };

const numberText = (value: number | undefined, decimals = 2): string => String(Number(value?.toFixed(decimals)) + 0);

function travelShapes({ slide }: PathSprocket, pitchMm: number): Shape[] {
  if (!slide?.taut) return [];
  const [from, to] = [slide.taut, slide.takeUp ?? slide.taut];
  const tick = (at: Point): Shape => {
    const across = (mm: number): Point => polar(at, mm, radians(slide.angleDeg + 90));
    return { layer: 'TAKE-UP', line: { from: across(-pitchMm / 2), to: across(pitchMm / 2) } };
  };
  return [tick(from), ...(slide.takeUp ? [tick(to), { layer: 'TAKE-UP', line: { from, to } } as const] : [])];
}

function sprocketNote(sprocket: PathSprocket, index: number, renderer: Renderer): string {
  const { teeth, pitchDiameterMm, boreMm, partNumber, hubDiameterMm, wrapAngleDeg, slide } = sprocket;
  const length = (mm: number): string => numberText(valueIn(renderer.units, mm, 'mm'), DECIMALS[renderer.units]);
  const point = ({ x, y }: Point): string => `(${length(x)}, ${length(y)})`;
  const note = renderer.say('drawing.sprocket', {
    number: index + 1,
    teeth,
    position: point(sprocket),
    diameter: length(pitchDiameterMm),
    bore: boreMm === undefined ? 'none' : length(boreMm),
    isMadeToOrder: hubRemark(sprocket).length > 0,
    wrap: numberText(wrapAngleDeg),
    taut: slide?.taut ? point(slide.taut) : 'none',
    takeUp: slide?.takeUp ? length(slide.takeUp.travelMm) : 'none',
  });
  const hub = hubDiameterMm === undefined ? 'none' : length(hubDiameterMm);
  return partNumber === undefined ? note : renderer.say('drawing.article', { note, partNumber, hub });
}

/**
 * Every sprocket in its place and in mesh, the chain's center line, and notes below, which end with `remarks`. The
 * shapes are in millimetres whatever the units of the notes.
 */
export function layoutFigure(
  { chain }: PathInput,
  loop: Loop,
  answer: ChainPath,
  remarks: readonly string[],
  renderer: Renderer,
): Figure {
  const { sprockets, facts } = answer;
  const { phases } = layChain(loop);
  const parts: Shape[] = [
    ...sprockets.flatMap((sprocket, index) =>
      sprocketShapes(
        toothSpecificationOf(chain, sprocket.teeth),
        sprocket,
        cyclicAt(loop.stations, index).wheel,
        phases[index],
      ),
    ),
    { layer: 'CHAIN', outline: centerLine(loop) },
    ...sprockets.flatMap((sprocket) => travelShapes(sprocket, chain.pitchMm)),
  ];
  const { min, max } = boundsOf(parts);
  const height = TEXT_SHARE * Math.max(max.x - min.x, max.y - min.y);
  const numbers = loop.stations.map(({ wheel }, index): Shape => {
    const at = polar(wheel, tipRadiusMm(chain.pitchMm, wheel) + height, Math.PI / 4);
    return { layer: 'NOTES', text: String(index + 1), at, height };
  });
  const { strands, links = 0, exactLinks } = facts;
  const title = renderer.say('drawing.title', { chain: strands > 1 ? `${chain.id}-${strands}` : chain.id, links });
  const form = TOOTH_FORM_TITLES[toothFormOf(chain.toothForm)];
  const units =
    renderer.units === 'inch' ? say('drawing.inch-notes') : say('drawing.lengths', { unit: unitName('mm') });
  const notes = [
    renderer.say('drawing.heading', { title, pathLinks: numberText(exactLinks), form, units }),
    ...sprockets.map((sprocket, index) => sprocketNote(sprocket, index, renderer)),
    ...remarks,
  ]
    .flatMap((note) => wrapText(note, LETTERS_PER_LINE))
    .map((text, line): Shape => ({
      layer: 'NOTES',
      text,
      at: { x: min.x, y: min.y - LINE_SPACING * height * (line + 2) },
      height,
    }));
  return { title, ...letteringOf(renderer), pitchMm: chain.pitchMm, shapes: [...parts, ...numbers, ...notes] };
}
