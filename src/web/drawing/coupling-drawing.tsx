import type { VNode } from 'preact';
import { candidateName, numericFacts } from '../api/answers.js';
import { t } from '../language/text.js';
import { useFormat } from '../units/format.js';
import type { DrawingProps } from './drive-drawing.js';
import { CENTER_LINE, COLORS, Dimension, Label, SvgCanvas } from './primitives.js';

const TOP = 44;
/** The width of the drawing, shaft ends included, as a multiple of the coupling's length. */
const WIDTH_WITH_SHAFTS = 1.6;

/** A side view. Hubs, gap, case and diameters are to scale; the catalog gives no width for teeth and chain. */
export function CouplingDrawing({ candidate, width, height }: DrawingProps): VNode {
  const format = useFormat();
  const facts = numericFacts(candidate.facts);
  const { pitchMm = 0, outsideDiameterMm = 0, hubDiameterMm = 0, lengthMm = 0, hubGapMm = pitchMm / 2 } = facts;
  const { caseDiameterMm, caseWidthMm } = facts;
  const maxDiameterMm = caseDiameterMm ?? outsideDiameterMm;
  const scale = Math.min(width / (WIDTH_WITH_SHAFTS * lengthMm), (0.8 * height) / maxDiameterMm);
  const [middle, axis, bottom] = [width / 2, TOP + (maxDiameterMm * scale) / 2, TOP + maxDiameterMm * scale];
  const rectangle = (fromMm: number, toMm: number, diameterMm: number): string =>
    `M${middle + fromMm * scale} ${axis - (diameterMm * scale) / 2}H${middle + toMm * scale}v${diameterMm * scale}H${middle + fromMm * scale}Z`;
  const plates = (fromMm: number, toMm: number): string => rectangle(fromMm, toMm, outsideDiameterMm);
  const toothEnd = hubGapMm / 2 + 0.55 * pitchMm;
  const chainEnd = toothEnd + 0.3 * pitchMm;
  const pitchRadiusMm = (outsideDiameterMm - 0.9 * pitchMm) / 2;
  const pinCount = Math.round((Math.PI * pitchRadiusMm) / pitchMm);
  const pins = Array.from(
    { length: pinCount + 1 },
    (_, index) => axis + pitchRadiusMm * scale * Math.cos((Math.PI * index) / pinCount),
  );
  const hub = (side: -1 | 1, shaftMm?: number): VNode => (
    <g fill={COLORS.steel}>
      {shaftMm !== undefined && (
        <path d={rectangle((side * lengthMm) / 2, side * 0.72 * lengthMm, shaftMm)} fill="#fff" />
      )}
      <path d={rectangle((side * hubGapMm) / 2, (side * lengthMm) / 2, hubDiameterMm)} />
    </g>
  );
  const sized = (name: 'hub' | 'over-chain' | 'case-diameter' | 'case-width' | 'length', mm?: number): string =>
    t(`web.drawing.${name}`, { size: format(mm, 'mm') });
  const lengthDimension = (mm: number, row: number, name: 'length' | 'case-width'): VNode => (
    <Dimension
      from={middle - (mm * scale) / 2}
      to={middle + (mm * scale) / 2}
      y={bottom + 24 * row}
      extendFrom={axis}
      text={sized(name, mm)}
    />
  );
  return (
    <SvgCanvas
      width={width}
      height={Math.ceil(bottom + 58)}
      title={t('web.drawing.coupling', { name: candidateName(candidate) })}
    >
      <g stroke={COLORS.line} stroke-width="0.9">
        {hub(-1, facts.driverShaftMm)}
        {hub(1, facts.drivenShaftMm)}
        <g stroke={COLORS.chain} fill={COLORS.plate}>
          <path d={rectangle(-toothEnd, toothEnd, outsideDiameterMm - 0.4 * pitchMm)} fill={COLORS.steel} />
          <path
            d={pins.map((y) => `M${middle - chainEnd * scale} ${y}H${middle + chainEnd * scale}`).join('')}
            stroke-width={0.3 * pitchMm * scale}
            stroke-opacity="0.55"
          />
          <path d={plates(-chainEnd, -toothEnd) + plates(-hubGapMm / 2, hubGapMm / 2) + plates(toothEnd, chainEnd)} />
        </g>
        {caseWidthMm !== undefined && (
          <path d={rectangle(-caseWidthMm / 2, caseWidthMm / 2, maxDiameterMm)} fill="none" stroke-dasharray="5 4" />
        )}
      </g>
      <path d={`M${middle - 0.78 * lengthMm * scale} ${axis}h${1.56 * lengthMm * scale}`} {...CENTER_LINE} />
      <Label x={14} y={16} anchor="start" text={<tspan font-weight="600">{candidateName(candidate)}</tspan>} />
      <Label x={14} y={32} anchor="start" text={sized('hub', hubDiameterMm)} />
      <Label x={width - 14} y={16} anchor="end" text={sized('over-chain', outsideDiameterMm)} />
      <Label x={width - 14} y={32} anchor="end" text={sized('case-diameter', caseDiameterMm)} />
      {lengthDimension(lengthMm, 2, 'length')}
      {caseWidthMm !== undefined && lengthDimension(caseWidthMm, 1, 'case-width')}
    </SvgCanvas>
  );
}
