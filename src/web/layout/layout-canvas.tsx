import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { tipRadiusMm, type Loop } from '../../mechanics/path-loop.js';
import { around, degrees, distance, pointText, type Point } from '../../mechanics/path-plane.js';
import type { ChainPath } from '../../selection/paths/path-answer.js';
import { CENTER_LINE, INK, Label, Paper } from '../drawing/drafting.js';
import { lookOf, Meshing, onPaper, type DrawnWheel, type View } from '../drawing/meshing.js';
import { useStore } from '../state/store.js';
import { useWidth } from '../state/use-width.js';
import { useFormat } from '../units/format.js';
import { system } from '../units/system.js';

const MARGIN = 36;
const TALLEST = 440;
const SMALLEST_HANDLE = 28;
const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};
/** A pointer that moves fewer pixels than this is a click, not a drag. */
const LEAST_DRAG = 4;
const KEY_STEP_MM = { metric: 1, inch: 1.27 };
const WITH_SHIFT = 10;

interface Props {
  readonly answer: ChainPath;
  readonly wheels: readonly DrawnWheel[];
  readonly loop: Loop | undefined;
  /** `exact` is true for a key press. A dragged position is snapped to a grid. */
  readonly onMove: (index: number, to: Point, exact: boolean) => void;
  /** Called when the pointer or the key is released. */
  readonly onRest: () => void;
}

function viewOf(wheels: readonly DrawnWheel[], pitchMm: number, width: number, height: number): View {
  const reach = (axis: 'x' | 'y'): { middle: number; size: number } => {
    const ends = wheels.flatMap((wheel) => [-1, 1].map((side) => wheel[axis] + side * tipRadiusMm(pitchMm, wheel)));
    return { middle: (Math.max(...ends) + Math.min(...ends)) / 2, size: Math.max(...ends) - Math.min(...ends) };
  };
  const [across, up] = [reach('x'), reach('y')];
  const scale = Math.min((width - MARGIN) / across.size, (height - 2 * MARGIN) / up.size);
  return { x: width / 2 - across.middle * scale, y: height / 2 + up.middle * scale, scale };
}

/** Draws each sliding sprocket's travel, from where a new chain is taut to where a worn one is. */
function Travels({ answer, view }: { answer: ChainPath; view: View }): VNode {
  return (
    <g stroke={INK.limit} fill={INK.limit}>
      {answer.sprockets.map(({ slide }, index) => {
        const [taut, takeUp] = [slide?.taut, slide?.takeUp ?? slide?.taut];
        if (!taut || !takeUp) return null;
        const [from, to] = [onPaper(view, taut), onPaper(view, takeUp)];
        return (
          <g key={index}>
            <path d={`M${pointText(from)}L${pointText(to)}`} stroke-width="2" />
            <circle cx={from.x} cy={from.y} r="2.5" />
          </g>
        );
      })}
    </g>
  );
}

/** Draws the layout to scale, with a handle on each sprocket that the pointer or the arrow keys move. */
export function LayoutCanvas({ answer, wheels, loop, onMove, onRest }: Props): VNode {
  const [box, width] = useWidth();
  const [format, shown, look] = [useFormat(), useStore(system), lookOf(answer.facts)];
  const height = Math.round(Math.min(TALLEST, 0.8 * width));
  // The viewport is frozen during a drag, and fits the layout again afterwards.
  const [held, setHeld] = useState<View>();
  const grip = useRef<{ pointer: Point; wheel: Point; dragged?: boolean }>(undefined);
  const view = held ?? viewOf(wheels, look.pitchMm, width, height);

  const grab = (event: PointerEvent, wheel: Point): void => {
    if (event.button !== 0) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    grip.current = { pointer: { x: event.clientX, y: event.clientY }, wheel };
    setHeld(view);
  };
  const drag = ({ clientX, clientY }: PointerEvent, index: number): void => {
    if (grip.current === undefined) return;
    const { pointer, wheel } = grip.current;
    grip.current.dragged ||= distance(pointer, { x: clientX, y: clientY }) >= LEAST_DRAG;
    if (!grip.current.dragged) return;
    onMove(
      index,
      { x: wheel.x + (clientX - pointer.x) / view.scale, y: wheel.y - (clientY - pointer.y) / view.scale },
      false,
    );
  };
  const letGo = (): void => {
    grip.current = undefined;
    setHeld(undefined);
    onRest();
  };
  const nudge = (event: KeyboardEvent, index: number): void => {
    const [arrow, { x, y }] = [ARROWS[event.key], around(wheels, index)];
    if (arrow === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const stepMm = KEY_STEP_MM[shown] * (event.shiftKey ? WITH_SHIFT : 1);
    onMove(index, { x: x + arrow.x * stepMm, y: y + arrow.y * stepMm }, true);
  };

  const faulted = answer.findings.filter(({ severity }) => severity === 'reject').map(({ sprocket }) => sprocket);
  const order = `M${wheels.map((wheel) => pointText(onPaper(view, wheel))).join('L')}Z`;
  return (
    <div class="layout-canvas" ref={box}>
      <Paper
        width={width}
        height={height}
        title={`${wheels.length} sprockets${loop ? ' and their chain' : ''}, to scale`}
      >
        <Meshing look={look} view={view} wheels={wheels} loop={loop} />
        {loop ? <Travels answer={answer} view={view} /> : <path d={order} {...CENTER_LINE} />}
        {wheels.map((wheel, index) => {
          const [{ x, y }, wrap] = [onPaper(view, wheel), loop?.stations[index]?.wrap];
          return (
            <Label
              key={index}
              x={Math.min(Math.max(x, 34), width - 34)}
              y={y - (tipRadiusMm(look.pitchMm, wheel) + look.pitchMm / 3) * view.scale - 7}
            >
              <tspan font-weight="700">{index + 1}</tspan>
              {wrap !== undefined && ` · ${format(degrees(wrap), '°', 3)}`}
            </Label>
          );
        })}
      </Paper>
      {wheels.map((wheel, index) => {
        const { x, y } = onPaper(view, wheel);
        const size = `${Math.max(SMALLEST_HANDLE, 2 * tipRadiusMm(look.pitchMm, wheel) * view.scale)}px`;
        return (
          <button
            key={index}
            class={faulted.includes(index + 1) ? 'handle faulted' : 'handle'}
            style={{ left: `${x}px`, top: `${y}px`, width: size, height: size }}
            aria-label={`Move sprocket ${index + 1}`}
            aria-describedby="layout-keys"
            onPointerDown={(event) => grab(event, wheel)}
            onPointerMove={(event) => drag(event, index)}
            onLostPointerCapture={letGo}
            onKeyDown={(event) => nudge(event, index)}
            onKeyUp={onRest}
            onBlur={onRest}
          />
        );
      })}
      <p id="layout-keys" class="muted">
        Drag a sprocket, or tab to it and press the arrow keys: {format(KEY_STEP_MM[shown], 'mm')} a step, and ten times
        that with Shift.
      </p>
    </div>
  );
}
