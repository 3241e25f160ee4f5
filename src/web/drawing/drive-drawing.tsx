import type { VNode } from 'preact';
import { layLoop, pitchRadiusMm } from '../../mechanics/path-loop.js';
import { along, cyclicAt, pointText, type Point } from '../../mechanics/path-plane.js';
import { candidateName, numericFacts, type Candidate } from '../api/answers.js';
import { t } from '../language/text.js';
import { useFormat } from '../units/format.js';
import { CENTER_LINE, COLORS, Dimension, Label, SvgCanvas, toPixels } from './primitives.js';
import { chainDimensions, SprocketsAndChain, type DrawnSprocket } from './sprockets-and-chain.js';

const MARGIN = 14;
const CAPTION = { lines: 3, lineHeight: 16, gap: 10 };
const DIMENSION_STEP = 24;
const WRAP_LABEL = { width: 48, height: 18 };
/** A space limit beyond this multiple of the envelope is not drawn, since the drive would become too small to read. */
const MAX_LIMIT_RATIO = 1.6;

export interface DrawingProps {
  readonly candidate: Candidate;
  readonly width: number;
  /** The maximum height of the parts, without captions and dimensions. */
  readonly height: number;
}

export function DriveDrawing({ candidate, width, height }: DrawingProps): VNode {
  const format = useFormat();
  const facts = numericFacts(candidate.facts);
  const { pitchMm = 0, links = 0, centerDistanceMm = 0, envelopeMm = 0, maxEnvelopeMm, maxCenterDistanceMm } = facts;
  const { smallOutsideDiameterMm = 0, largeOutsideDiameterMm = 0, strands = 1 } = facts;
  const limitMm =
    maxEnvelopeMm !== undefined && maxEnvelopeMm <= MAX_LIMIT_RATIO * envelopeMm ? maxEnvelopeMm : undefined;
  const [lengthMm, heightMm] = [Math.max(envelopeMm, limitMm ?? 0), largeOutsideDiameterMm + pitchMm];
  const scale = Math.min((width - 2 * MARGIN) / (lengthMm + pitchMm), height / heightMm);
  const left = (width - lengthMm * scale) / 2;
  const articleLines = (size: 'small' | 'large'): string[] => {
    const { partNumber, hubDiameterMm } = candidate.articles?.[size] ?? {};
    const hub = hubDiameterMm === undefined ? [] : [t('web.drawing.hub', { size: format(hubDiameterMm, 'mm') })];
    return partNumber === undefined ? [] : [partNumber, ...hub];
  };
  const captionLines = CAPTION.lines + Math.max(articleLines('small').length, articleLines('large').length);
  const captionHeight = captionLines * CAPTION.lineHeight + CAPTION.gap;
  const axis = captionHeight + (heightMm * scale) / 2;
  const bottom = axis + (heightMm * scale) / 2;

  const viewport = { x: left + (smallOutsideDiameterMm * scale) / 2, y: axis, scale };
  const sprocketAt = (size: 'small' | 'large', x: number): DrawnSprocket => ({
    x,
    y: 0,
    teeth: facts[`${size}Teeth`] ?? 0,
    outside: false,
    boreMm: facts[`${size}ShaftMm`],
    hubDiameterMm: candidate.articles?.[size]?.hubDiameterMm,
  });
  const [small, large] = [sprocketAt('small', 0), sprocketAt('large', centerDistanceMm)];
  const loop = layLoop(pitchMm, [small, large], 1);
  const { arriving, leaving } = cyclicAt(loop.stations, 0);
  const [smallRadius, largeRadius] = [pitchRadiusMm(pitchMm, small) * scale, pitchRadiusMm(pitchMm, large) * scale];
  const largeX = toPixels(viewport, large).x;
  const towards = (fraction: number, to: Point): string =>
    pointText(toPixels(viewport, along({ from: small, to }, fraction)));
  const arc = `A${pointText({ x: 0.62 * smallRadius, y: 0.62 * smallRadius })} 0 0 1 ${towards(0.62, arriving.to)}`;
  const wedge = `M${pointText(viewport)}L${towards(0.62, leaving.from)}${arc}Z`;
  const rays = `M${towards(1, leaving.from)}L${pointText(viewport)}L${towards(1, arriving.to)}`;
  const wrapLabelX = left + smallOutsideDiameterMm * scale + 5;

  const caption = (size: 'small' | 'large', lastLine: string): VNode[] => {
    const isDriver = (size === 'large') === (candidate.facts.speedUp === true);
    const lines = [
      t('web.drawing.sprocket', { isDriver, teeth: facts[`${size}Teeth`] ?? 0 }),
      ...articleLines(size),
      t('web.drawing.pitch-diameter', { size: format(facts[`${size}PitchDiameterMm`], 'mm') }),
      lastLine,
    ];
    const [x, anchor] = size === 'small' ? [MARGIN, 'start' as const] : [width - MARGIN, 'end' as const];
    return lines.map((line, index) => (
      <Label
        x={x}
        y={CAPTION.lineHeight * (index + 1)}
        anchor={anchor}
        text={<tspan font-weight={index ? 400 : 600}>{line}</tspan>}
      />
    ));
  };
  const dimensionText = (name: 'envelope' | 'centers' | 'space-limit', mm: number, maxMm?: number): string => {
    const dimension = t(`web.drawing.${name}`, { size: format(mm, 'mm') });
    return maxMm === undefined ? dimension : t('web.drawing.with-limit', { dimension, limit: format(maxMm, 'mm') });
  };
  const rowY = (row: number): number => bottom + DIMENSION_STEP * row;
  const dimensions = chainDimensions(candidate.facts);
  const envelopeText = dimensionText('envelope', envelopeMm, limitMm === undefined ? maxEnvelopeMm : undefined);
  const centersText = dimensionText('centers', centerDistanceMm, maxCenterDistanceMm);
  const title = t('web.drawing.drive', { name: candidateName(candidate), centers: format(centerDistanceMm, 'mm') });
  return (
    <SvgCanvas width={width} height={Math.ceil(rowY(limitMm === undefined ? 2 : 3) + 10)} title={title}>
      <SprocketsAndChain dimensions={dimensions} viewport={viewport} sprockets={[small, large]} loop={loop} />
      <path d={wedge + rays} fill="none" stroke={COLORS.limit} />
      <path d={wedge} fill={COLORS.limit} fill-opacity="0.18" />
      <path d={`M${left - 8} ${axis}H${left + envelopeMm * scale + 8}`} {...CENTER_LINE} />
      {smallRadius > WRAP_LABEL.height && largeX - largeRadius - wrapLabelX > WRAP_LABEL.width && (
        <Label x={wrapLabelX} y={axis - 5} anchor="start" color={COLORS.limit} text={format(facts.wrapAngleDeg, '°')} />
      )}
      {caption('small', t('web.drawing.wrap', { angle: format(facts.wrapAngleDeg, '°') }))}
      {caption('large', t('web.drawing.chain', { chain: String(candidate.facts.chain), strands, links }))}
      {limitMm !== undefined && (
        <Dimension
          isLimit
          from={left}
          to={left + limitMm * scale}
          y={rowY(3)}
          extendFrom={captionHeight}
          text={dimensionText('space-limit', limitMm)}
        />
      )}
      <Dimension from={left} to={left + envelopeMm * scale} y={rowY(2)} extendFrom={axis} text={envelopeText} />
      <Dimension from={viewport.x} to={largeX} y={rowY(1)} extendFrom={axis} text={centersText} />
    </SvgCanvas>
  );
}
