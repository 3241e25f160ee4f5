import type { VNode } from 'preact';
import { layLoop, pitchRadiusMm } from '../../mechanics/path-loop.js';
import { along, around, pointText, type Point } from '../../mechanics/path-plane.js';
import { nameOf, numbersIn, type Judged } from '../api/answers.js';
import { useFormat } from '../units/format.js';
import { CENTER_LINE, Dimension, INK, Label, Paper } from './drafting.js';
import { lookOf, Meshing, onPaper, type DrawnWheel } from './meshing.js';

const MARGIN = 14;
const CAPTION_HEIGHT = 58;
const DIMENSION_STEP = 24;
const WRAP_LABEL = { width: 48, height: 18 };
/** A space limit beyond this multiple of the envelope is not drawn, since the drive would become too small to read. */
const FURTHEST_LIMIT = 1.6;

export interface DrawingProps {
  readonly judged: Judged;
  readonly width: number;
  /** The maximum height of the parts, without captions and dimensions. */
  readonly height: number;
}

export function DriveDrawing({ judged, width, height }: DrawingProps): VNode {
  const format = useFormat();
  const facts = numbersIn(judged.facts);
  const { pitchMm = 0, links = 0, centerDistanceMm = 0, envelopeMm = 0, maxEnvelopeMm, maxCenterDistanceMm } = facts;
  const { smallOutsideDiameterMm = 0, largeOutsideDiameterMm = 0 } = facts;
  const limitMm =
    maxEnvelopeMm !== undefined && maxEnvelopeMm <= FURTHEST_LIMIT * envelopeMm ? maxEnvelopeMm : undefined;
  const [lengthMm, heightMm] = [Math.max(envelopeMm, limitMm ?? 0), largeOutsideDiameterMm + pitchMm];
  const scale = Math.min((width - 2 * MARGIN) / (lengthMm + pitchMm), height / heightMm);
  const left = (width - lengthMm * scale) / 2;
  const axis = CAPTION_HEIGHT + (heightMm * scale) / 2;
  const foot = axis + (heightMm * scale) / 2;

  const view = { x: left + (smallOutsideDiameterMm * scale) / 2, y: axis, scale };
  const wheelAt = (size: 'small' | 'large', x: number): DrawnWheel => ({
    x,
    y: 0,
    teeth: facts[`${size}Teeth`] ?? 0,
    outside: false,
    boreMm: facts[`${size}ShaftMm`],
  });
  const [small, large] = [wheelAt('small', 0), wheelAt('large', centerDistanceMm)];
  const loop = layLoop(pitchMm, [small, large], 1);
  const { arriving, leaving } = around(loop.stations, 0);
  const [smallRadius, largeRadius] = [pitchRadiusMm(pitchMm, small) * scale, pitchRadiusMm(pitchMm, large) * scale];
  const largeX = onPaper(view, large).x;
  const onSmall = (share: number, to: Point): string => pointText(onPaper(view, along({ from: small, to }, share)));
  const arc = `A${pointText({ x: 0.62 * smallRadius, y: 0.62 * smallRadius })} 0 0 1 ${onSmall(0.62, arriving.to)}`;
  const wedge = `M${pointText(view)}L${onSmall(0.62, leaving.from)}${arc}Z`;
  const rays = `M${onSmall(1, leaving.from)}L${pointText(view)}L${onSmall(1, arriving.to)}`;
  const wrapLabelX = left + smallOutsideDiameterMm * scale + 5;

  const caption = (size: 'small' | 'large', last: string): VNode[] => {
    const role = (size === 'large') === (judged.facts.speedUp === true) ? 'Driver' : 'Driven';
    const lines = [
      `${role}, ${facts[`${size}Teeth`]} teeth`,
      `Pitch Ø ${format(facts[`${size}PitchDiameterMm`], 'mm')}`,
      last,
    ];
    return lines.map((line, index) => (
      <Label
        key={index}
        x={size === 'small' ? MARGIN : width - MARGIN}
        y={16 + 16 * index}
        anchor={size === 'small' ? 'start' : 'end'}
      >
        <tspan font-weight={index === 0 ? 600 : 400}>{line}</tspan>
      </Label>
    ));
  };
  const within = (mm: number | undefined): string => (mm === undefined ? '' : `, limit ${format(mm, 'mm')}`);
  const rowY = (row: number): number => foot + DIMENSION_STEP * row;
  const title = `${nameOf(judged)}, drawn to scale on ${format(centerDistanceMm, 'mm')} centers`;
  return (
    <Paper width={width} height={Math.ceil(rowY(limitMm === undefined ? 2 : 3) + 10)} title={title}>
      <Meshing look={lookOf(judged.facts)} view={view} wheels={[small, large]} loop={loop} />
      <path d={wedge + rays} fill="none" stroke={INK.limit} />
      <path d={wedge} fill={INK.limit} fill-opacity="0.18" />
      <path d={`M${left - 8} ${axis}H${left + envelopeMm * scale + 8}`} {...CENTER_LINE} />
      {smallRadius > WRAP_LABEL.height && largeX - largeRadius - wrapLabelX > WRAP_LABEL.width && (
        <Label x={wrapLabelX} y={axis - 5} anchor="start" color={INK.limit}>
          {format(facts.wrapAngleDeg, '°')}
        </Label>
      )}
      {caption('small', `Wrap ${format(facts.wrapAngleDeg, '°')}`)}
      {caption('large', `${format(judged.facts.chain)} × ${facts.strands}, ${links} links`)}
      {limitMm !== undefined && (
        <Dimension
          isLimit
          from={left}
          to={left + limitMm * scale}
          y={rowY(3)}
          reach={CAPTION_HEIGHT}
          text={`Space limit ${format(limitMm, 'mm')}`}
        />
      )}
      <Dimension
        from={left}
        to={left + envelopeMm * scale}
        y={rowY(2)}
        reach={axis}
        text={`Envelope ${format(envelopeMm, 'mm')}${limitMm === undefined ? within(maxEnvelopeMm) : ''}`}
      />
      <Dimension
        from={view.x}
        to={largeX}
        y={rowY(1)}
        reach={axis}
        text={`Centers ${format(centerDistanceMm, 'mm')}${within(maxCenterDistanceMm)}`}
      />
    </Paper>
  );
}
