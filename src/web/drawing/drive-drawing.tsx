import type { VNode } from 'preact';
import { nameOf, numbersIn, type Judged } from '../api/answers.js';
import { useFormat } from '../units/format.js';
import { layChain, pointText, polar, type Point, type Wheel } from './chain-path.js';
import { CENTER_LINE, Dimension, INK, Label, Paper } from './drafting.js';
import { circleOutline, plateOutline, sprocketOutline } from './outlines.js';

const MARGIN = 14;
const CAPTION_HEIGHT = 58;
const DIMENSION_STEP = 24;
const WRAP_LABEL = { width: 48, height: 18 };
/** Below this many pixels a link is a blur, and the chain is drawn as a line. */
const SMALLEST_LINK = 3;
/** A limit this many envelopes away would leave the drive too small to read. */
const FURTHEST_LIMIT = 1.6;

export interface DrawingProps {
  readonly judged: Judged;
  readonly width: number;
  /** The most that the parts themselves may take. */
  readonly height: number;
}

function Sprocket({ wheel, outline, bore }: { wheel: Wheel; outline: string; bore?: number }): VNode {
  const reach = wheel.pitchRadius * 0.75;
  return (
    <g stroke={INK.line} stroke-width="0.9">
      <path d={outline} fill={INK.steel} stroke-linejoin="round" />
      <circle cx={wheel.x} r={bore === undefined ? 1.5 : bore / 2} fill="#fff" />
      <circle cx={wheel.x} r={wheel.pitchRadius} {...CENTER_LINE} />
      <path d={`M${wheel.x} ${-reach}V${reach}`} {...CENTER_LINE} />
    </g>
  );
}

function Chain({ pins, plate, roller }: { pins: readonly Point[]; plate: number; roller: number }): VNode {
  const plates = (parity: number, radius: number): string =>
    pins
      .map((pin, index) =>
        index % 2 === parity ? plateOutline(pin, pins[(index + 1) % pins.length] ?? pin, radius) : '',
      )
      .join('');
  const circles = (radius: number): string => pins.map((pin) => circleOutline(pin, radius)).join('');
  return (
    <g stroke={INK.chain} stroke-width={Math.min(0.8, roller / 4)}>
      <path d={plates(0, plate)} fill={INK.plate} fill-opacity="0.25" />
      <path d={circles(roller)} fill="#fff" />
      <path d={plates(1, plate * 0.87)} fill={INK.plate} fill-opacity="0.7" />
      <path d={circles(roller * 0.42)} fill={INK.chain} stroke="none" />
    </g>
  );
}

export function DriveDrawing({ judged, width, height }: DrawingProps): VNode {
  const format = useFormat();
  const facts = numbersIn(judged.facts);
  const { pitchMm = 0, links = 0, centerDistanceMm = 0, envelopeMm = 0, maxEnvelopeMm, maxCenterDistanceMm } = facts;
  const {
    smallOutsideDiameterMm = 0,
    largeOutsideDiameterMm = 0,
    rollerMm = 0.6 * pitchMm,
    plateHeightMm = 0.9 * pitchMm,
  } = facts;
  const limitMm =
    maxEnvelopeMm !== undefined && maxEnvelopeMm <= FURTHEST_LIMIT * envelopeMm ? maxEnvelopeMm : undefined;
  const [lengthMm, heightMm] = [Math.max(envelopeMm, limitMm ?? 0), largeOutsideDiameterMm + pitchMm];
  const scale = Math.min((width - 2 * MARGIN) / (lengthMm + pitchMm), height / heightMm);
  const left = (width - lengthMm * scale) / 2;
  const axis = CAPTION_HEIGHT + (heightMm * scale) / 2;
  const foot = axis + (heightMm * scale) / 2;

  const wheelAt = (size: 'small' | 'large', xMm: number): Wheel => ({
    x: left + xMm * scale,
    teeth: facts[`${size}Teeth`] ?? 0,
    pitchRadius: ((facts[`${size}PitchDiameterMm`] ?? 0) * scale) / 2,
  });
  const small = wheelAt('small', smallOutsideDiameterMm / 2);
  const large = wheelAt('large', smallOutsideDiameterMm / 2 + centerDistanceMm);
  const { tangentAngle, pinAt, smallPhase, largePhase } = layChain(small, large, links);
  const roller = (rollerMm * scale) / 2;
  const detailed = pitchMm * scale >= SMALLEST_LINK;
  const count = detailed ? links : 720;
  const pins = Array.from({ length: count }, (_, index) => pinAt((index * links) / count));
  const onSmall = (share: number, side: number): string =>
    pointText(polar(small.x, small.pitchRadius * share, side * tangentAngle));
  const wedge = `M${small.x} 0L${onSmall(0.62, 1)}A${pointText([small.pitchRadius * 0.62, small.pitchRadius * 0.62])} 0 0 1 ${onSmall(0.62, -1)}Z`;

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
      <g transform={`translate(0 ${axis})`}>
        <Sprocket
          wheel={small}
          outline={sprocketOutline(small, (smallOutsideDiameterMm * scale) / 2, roller, smallPhase)}
          bore={facts.smallShaftMm && facts.smallShaftMm * scale}
        />
        <Sprocket
          wheel={large}
          outline={sprocketOutline(large, (largeOutsideDiameterMm * scale) / 2, roller, largePhase)}
          bore={facts.largeShaftMm && facts.largeShaftMm * scale}
        />
        <path d={`${wedge}M${onSmall(1, 1)}L${small.x} 0L${onSmall(1, -1)}`} fill="none" stroke={INK.limit} />
        <path d={wedge} fill={INK.limit} fill-opacity="0.18" />
        <path d={`M${left - 8} 0H${left + envelopeMm * scale + 8}`} {...CENTER_LINE} />
        {detailed ? (
          <Chain pins={pins} plate={(plateHeightMm * scale) / 2} roller={roller} />
        ) : (
          <path d={`M${pins.map(pointText).join('L')}Z`} fill="none" stroke={INK.chain} stroke-width="2" />
        )}
        {small.pitchRadius > WRAP_LABEL.height && large.x - large.pitchRadius - wrapLabelX > WRAP_LABEL.width && (
          <Label x={wrapLabelX} y={-5} anchor="start" color={INK.limit}>
            {format(facts.wrapAngleDeg, '°')}
          </Label>
        )}
      </g>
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
        from={small.x}
        to={large.x}
        y={rowY(1)}
        reach={axis}
        text={`Centers ${format(centerDistanceMm, 'mm')}${within(maxCenterDistanceMm)}`}
      />
    </Paper>
  );
}
