import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { findLoop } from '../../mechanics/path-faults.js';
import { senseOf, type Loop } from '../../mechanics/path-loop.js';
import type { Point } from '../../mechanics/path-plane.js';
import type { ChainPath } from '../../selection/paths/path-answer.js';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import { Refused } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { useAnswer, type Answer } from '../api/use-answer.js';
import type { DrawnWheel } from '../drawing/meshing.js';
import { Badge } from '../parts/badge.js';
import { Failure } from '../parts/failure.js';
import { replaceQuery, route } from '../state/route.js';
import { useStore } from '../state/store.js';
import { useFormat } from '../units/format.js';
import { system } from '../units/system.js';
import { Bench } from './bench.js';
import { Download } from './download.js';
import { withIdler } from './idler.js';
import { LayoutCanvas } from './layout-canvas.js';
import { isBesideItsField, LayoutForm } from './layout-form.js';
import {
  addressOf,
  pathRequestOf,
  placeIn,
  placeValues,
  sketchOf,
  withSprocket,
  type Sketch,
} from './layout-values.js';
import { PathDetails } from './path-details.js';
import './layout.css';

const EXAMPLE: Sketch = {
  path: { chain: 'CHE50' },
  sprockets: [
    { x: '0', y: '0', teeth: '19' },
    { x: '600', y: '0', teeth: '57' },
  ],
};

const PAUSE_MS = 80;
const NO_ROOM = 'No span has room for an idler. Move the sprockets apart first.';

/** Keeps at most one request in flight, so that a drag gets results as it goes without flooding the service. */
function usePath(sketch: Sketch): Answer<ChainPath> {
  const wanted = JSON.stringify(pathRequestOf(sketch));
  const [asked, setAsked] = useState(wanted);
  const answer = useAnswer<ChainPath>({ path: 'v1/drives/path', body: JSON.parse(asked) as object }, PAUSE_MS);
  useEffect(() => {
    if (!answer.pending) setAsked(wanted);
  }, [answer.pending, wanted]);
  return { ...answer, pending: answer.pending || asked !== wanted };
}

/** Takes the sprockets from the last response, and moves each to the position that was typed or dragged since. */
function pictureOf(answer: ChainPath, { path, sprockets }: Sketch): { wheels: DrawnWheel[]; loop: Loop | undefined } {
  const wheels = answer.sprockets.map((sprocket, index) => ({
    ...sprocket,
    ...(sprockets.length === answer.sprockets.length && placeIn(sprockets[index])),
    outside: sprocket.side === 'outside',
  }));
  const found = findLoop(answer.facts.pitchMm, wheels, senseOf(path.direction));
  return { wheels, loop: 'loop' in found ? found.loop : undefined };
}

interface Sketching {
  readonly sketch: Sketch;
  readonly keep: (sketch: Sketch) => void;
  /** Shows an intermediate position, which `endMove` then commits. */
  readonly move: (sketch: Sketch) => void;
  readonly rest: () => void;
}

/** The layout is stored in the URL. Browsers limit the rate of URL changes, so a move is only written when it ends. */
function useSketch(): Sketching {
  const { query } = useStore(route);
  const [moving, setMoving] = useState<Sketch>();
  const latest = useRef<Sketch>(undefined);
  const move = (sketch?: Sketch): void => setMoving((latest.current = sketch));
  const keep = (sketch: Sketch): void => {
    replaceQuery(addressOf(sketch));
    move(undefined);
  };
  const kept = sketchOf(query ?? {});
  const sketch = moving ?? (kept.sprockets.length > 0 ? kept : sketchOf(addressOf(EXAMPLE)));
  return { sketch, keep, move, rest: () => latest.current && keep(latest.current) };
}

const lengthText = ({ facts: { chain, strands, links } }: ChainPath): string =>
  `${chain}${strands > 1 ? `-${strands}` : ''}, ${links === undefined ? 'no chain can run so' : `${links} links`}`;

function PathCard({ answer, sketching }: { answer: ChainPath; sketching: Sketching }): VNode {
  const { sketch, keep, move, rest } = sketching;
  const [format, shown, adding] = [useFormat(), useStore(system), useAction()];
  const { wheels, loop } = pictureOf(answer, sketch);
  const placed = (index: number, at: Point, exact: boolean): Sketch =>
    withSprocket(sketch, index, placeValues(at, shown, exact));
  const addIdler = async (): Promise<void> => {
    const added = loop && (await withIdler(sketch, loop, shown));
    if (added === undefined) throw new Refused(422, NO_ROOM);
    keep(added);
  };
  const file = { call: { path: 'v1/drives/path', body: pathRequestOf(sketch) }, disabled: !loop };
  return (
    <section class="card stack" aria-label="Path" aria-busy={adding.busy}>
      <header>
        <div class="grow">
          <h2>{lengthText(answer)}</h2>
          <p class="muted">
            Path {format(answer.facts.exactLinks, 'links', 5)} · chain {format(answer.facts.chainLengthM, 'm')}
          </p>
        </div>
        <Badge kind={answer.verdict} />
      </header>
      <div class="row">
        <button class="primary" disabled={!loop} onClick={() => adding.run(addIdler)}>
          Add an idler
        </button>
        <Download {...file} format="dxf">
          Download DXF
        </Download>
        <Download {...file} format="svg">
          Download SVG
        </Download>
        <Download {...file} format="csv">
          Download parts list
        </Download>
      </div>
      <Failure error={adding.error} />
      <LayoutCanvas
        answer={answer}
        wheels={wheels}
        loop={loop}
        onMove={(index, to, exact) => move(placed(index, to, exact))}
        onRest={rest}
      />
      <PathDetails answer={answer} onPlace={(index, at) => keep(placed(index, at, true))} />
    </section>
  );
}

export function LayoutPage(): VNode {
  const sketching = useSketch();
  const path = usePath(sketching.sketch);
  const chains = useAnswer<Vocabulary>({ path: 'v1/rulebook/vocabulary' }).data?.chains.map(({ id }) => id) ?? [];
  const form = (
    <>
      <h1>Layout</h1>
      <LayoutForm
        sketch={sketching.sketch}
        chains={chains}
        errors={path.error?.errors ?? []}
        onChange={sketching.keep}
      />
    </>
  );
  return (
    <Bench
      class="layout-bench"
      answer={path}
      form={form}
      marks={isBesideItsField}
      gist={(answer) => `${lengthText(answer)}: ${answer.verdict}`}
    >
      {(answer) => <PathCard answer={answer} sketching={sketching} />}
    </Bench>
  );
}
