import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { tipRadiusMm, type Loop } from '../../mechanics/path-loop.js';
import { cyclicAt, degrees, distance, pointText, type Point } from '../../mechanics/path-plane.js';
import type { ChainPath } from '../../selection/paths/path-answer.js';
import { CENTER_LINE, COLORS, Label, SvgCanvas, toPixels, type Viewport } from '../drawing/primitives.js';
import { chainDimensions, SprocketsAndChain, type DrawnSprocket } from '../drawing/sprockets-and-chain.js';
import { t } from '../language/text.js';
import { useWidth } from '../state/use-width.js';
import { unitSystem, useFormat } from '../units/format.js';

const MARGIN = 36;
const MAX_HEIGHT = 440;
const MIN_HANDLE_PX = 28;
const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};
/** A pointer that moves fewer pixels than this is a click, not a drag. */
const DRAG_THRESHOLD_PX = 4;
const KEY_STEP_MM = { metric: 1, inch: 1.27 };
const SHIFT_MULTIPLIER = 10;

interface Props {
  readonly answer: ChainPath;
  readonly sprockets: readonly DrawnSprocket[];
  readonly loop: Loop | undefined;
  /** `exact` is true for a key press. A dragged position is snapped to a grid. */
  readonly onMove: (index: number, to: Point, exact: boolean) => void;
  /** Called when the pointer or the key is released. */
  readonly onMoveEnd: () => void;
}

function fitViewport(sprockets: readonly DrawnSprocket[], pitchMm: number, width: number, height: number): Viewport {
  const extent = (axis: 'x' | 'y'): { middle: number; size: number } => {
    const ends = sprockets.flatMap((sprocket) =>
      [-1, 1].map((side) => sprocket[axis] + side * tipRadiusMm(pitchMm, sprocket)),
    );
    return { middle: (Math.max(...ends) + Math.min(...ends)) / 2, size: Math.max(...ends) - Math.min(...ends) };
  };
  const [horizontal, vertical] = [extent('x'), extent('y')];
  const scale = Math.min((width - MARGIN) / horizontal.size, (height - 2 * MARGIN) / vertical.size);
  return { x: width / 2 - horizontal.middle * scale, y: height / 2 + vertical.middle * scale, scale };
}

/** Draws each sliding sprocket's travel, from where a new chain is taut to where a worn one is. */
function SlideTravels({ answer, viewport }: { answer: ChainPath; viewport: Viewport }): VNode {
  return (
    <g stroke={COLORS.limit} fill={COLORS.limit}>
      {answer.sprockets.map(({ slide }) => {
        const [taut, takeUp] = [slide?.taut, slide?.takeUp ?? slide?.taut];
        if (!taut || !takeUp) return null;
        const [from, to] = [toPixels(viewport, taut), toPixels(viewport, takeUp)];
        return (
          <g>
            <path d={`M${pointText(from)}L${pointText(to)}`} stroke-width="2" />
            <circle cx={from.x} cy={from.y} r="2.5" />
          </g>
        );
      })}
    </g>
  );
}

export function LayoutCanvas({ answer, sprockets, loop, onMove, onMoveEnd }: Props): VNode {
  const [container, width] = useWidth();
  const [format, system, dimensions] = [useFormat(), unitSystem.use(), chainDimensions(answer.facts)];
  const height = Math.round(Math.min(MAX_HEIGHT, 0.8 * width));
  // The viewport is frozen during a drag, and fits the layout again afterwards.
  const [frozenViewport, setFrozenViewport] = useState<Viewport>();
  const dragState = useRef<{ pointer: Point; sprocket: Point; dragged?: boolean }>(undefined);
  const viewport = frozenViewport ?? fitViewport(sprockets, dimensions.pitchMm, width, height);

  const startDrag = (event: PointerEvent, sprocket: Point): void => {
    if (event.button !== 0) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    dragState.current = { pointer: { x: event.clientX, y: event.clientY }, sprocket };
    setFrozenViewport(viewport);
  };
  const drag = ({ clientX, clientY }: PointerEvent, index: number): void => {
    if (dragState.current === undefined) return;
    const { pointer, sprocket } = dragState.current;
    dragState.current.dragged ||= distance(pointer, { x: clientX, y: clientY }) >= DRAG_THRESHOLD_PX;
    if (!dragState.current.dragged) return;
    const x = sprocket.x + (clientX - pointer.x) / viewport.scale;
    const y = sprocket.y - (clientY - pointer.y) / viewport.scale;
    onMove(index, { x, y }, false);
  };
  const endDrag = (): void => {
    dragState.current = undefined;
    setFrozenViewport(undefined);
    onMoveEnd();
  };
  const nudge = (event: KeyboardEvent, index: number): void => {
    const [arrow, { x, y }] = [ARROWS[event.key], cyclicAt(sprockets, index)];
    if (arrow === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const stepMm = KEY_STEP_MM[system] * (event.shiftKey ? SHIFT_MULTIPLIER : 1);
    onMove(index, { x: x + arrow.x * stepMm, y: y + arrow.y * stepMm }, true);
  };

  const caption = (sprocket: DrawnSprocket, index: number): VNode => {
    const [{ x, y }, wrap] = [toPixels(viewport, sprocket), loop?.stations[index]?.wrap];
    const top = y - (tipRadiusMm(dimensions.pitchMm, sprocket) + dimensions.pitchMm / 3) * viewport.scale - 7;
    const angle = wrap !== undefined && ` · ${format(degrees(wrap), '°', 3)}`;
    const text = [<tspan font-weight="700">{index + 1}</tspan>, angle];
    return <Label x={Math.min(Math.max(x, 34), width - 34)} y={top} text={text} />;
  };
  const rejections = answer.findings.filter(({ severity }) => severity === 'reject');
  const outline = `M${sprockets.map((sprocket) => pointText(toPixels(viewport, sprocket))).join('L')}Z`;
  const title = t('web.layout.picture', { count: sprockets.length, hasChain: loop !== undefined });
  return (
    <div class="layout-canvas" ref={container}>
      <SvgCanvas width={width} height={height} title={title}>
        <SprocketsAndChain dimensions={dimensions} viewport={viewport} sprockets={sprockets} loop={loop} />
        {loop ? <SlideTravels answer={answer} viewport={viewport} /> : <path d={outline} {...CENTER_LINE} />}
        {sprockets.map(caption)}
      </SvgCanvas>
      {sprockets.map((sprocket, index) => {
        const { x, y } = toPixels(viewport, sprocket);
        const size = `${Math.max(MIN_HANDLE_PX, 2 * tipRadiusMm(dimensions.pitchMm, sprocket) * viewport.scale)}px`;
        return (
          <button
            class={rejections.some((finding) => finding.sprocket === index + 1) ? 'handle rejected' : 'handle'}
            style={{ left: `${x}px`, top: `${y}px`, width: size, height: size }}
            aria-label={t('web.layout.move', { number: index + 1 })}
            aria-describedby="layout-keys"
            onPointerDown={(event) => startDrag(event, sprocket)}
            onPointerMove={(event) => drag(event, index)}
            onLostPointerCapture={endDrag}
            onKeyDown={(event) => nudge(event, index)}
            onKeyUp={onMoveEnd}
            onBlur={onMoveEnd}
          />
        );
      })}
      <p id="layout-keys" class="muted">
        {t('web.layout.keys', { step: format(KEY_STEP_MM[system], 'mm') })}{' '}
      </p>
    </div>
  );
}
