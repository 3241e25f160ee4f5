import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { findLoop } from '../../mechanics/path-faults.js';
import { senseOf, type Loop } from '../../mechanics/path-loop.js';
import type { Point } from '../../mechanics/path-plane.js';
import type { ChainPath } from '../../selection/paths/path-answer.js';
import { ApiError } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { useFetch, useVocabulary, type FetchState } from '../api/use-fetch.js';
import { Badge } from '../components/badge.js';
import { DownloadButton } from '../components/download-button.js';
import { ErrorNotice } from '../components/error-notice.js';
import { LiveForm } from '../components/live-form.js';
import type { DrawnSprocket } from '../drawing/sprockets-and-chain.js';
import { replaceQuery, route } from '../state/route.js';
import { useStore } from '../state/store.js';
import { unitSystem, useFormat } from '../units/format.js';
import { withIdler } from './idler.js';
import { LayoutCanvas } from './layout-canvas.js';
import { isLayoutFieldError, LayoutForm } from './layout-form.js';
import {
  formatPosition,
  layoutFromQuery,
  layoutToQuery,
  parsePosition,
  toPathRequest,
  withSprocket,
  type LayoutValues,
} from './layout-values.js';
import { PathDetails } from './path-details.js';
import './layout.css';

const EXAMPLE: LayoutValues = {
  path: { chain: 'CHE50' },
  sprockets: [
    { x: '0', y: '0', teeth: '19' },
    { x: '600', y: '0', teeth: '57' },
  ],
};

const DEBOUNCE_MS = 80;
const NO_ROOM = 'No span has room for an idler. Move the sprockets apart first.';

/** Keeps at most one request in flight, so that a drag gets results as it goes without flooding the service. */
function usePath(layout: LayoutValues): FetchState<ChainPath> {
  const latestBody = JSON.stringify(toPathRequest(layout));
  const [sentBody, setSentBody] = useState(latestBody);
  const answer = useFetch<ChainPath>({ path: 'v1/drives/path', body: JSON.parse(sentBody) as object }, DEBOUNCE_MS);
  useEffect(() => {
    if (!answer.pending) setSentBody(latestBody);
  }, [answer.pending, latestBody]);
  return { ...answer, pending: answer.pending || sentBody !== latestBody };
}

/** Takes the sprockets from the last response, and moves each to the position that was typed or dragged since. */
function previewOf(
  answer: ChainPath,
  { path, sprockets }: LayoutValues,
): { drawnSprockets: DrawnSprocket[]; loop: Loop | undefined } {
  const drawnSprockets = answer.sprockets.map((sprocket, index) => ({
    ...sprocket,
    ...(sprockets.length === answer.sprockets.length && parsePosition(sprockets[index])),
    outside: sprocket.side === 'outside',
  }));
  const found = findLoop(answer.facts.pitchMm, drawnSprockets, senseOf(path.direction));
  return { drawnSprockets, loop: 'loop' in found ? found.loop : undefined };
}

interface LayoutState {
  readonly layout: LayoutValues;
  readonly commit: (layout: LayoutValues) => void;
  /** Shows an intermediate position, which `endMove` then commits. */
  readonly move: (layout: LayoutValues) => void;
  readonly endMove: () => void;
}

/** The layout is stored in the URL. Browsers limit the rate of URL changes, so a move is only written when it ends. */
function useLayoutState(): LayoutState {
  const { query } = useStore(route);
  const [moving, setMoving] = useState<LayoutValues>();
  const latest = useRef<LayoutValues>(undefined);
  const move = (layout?: LayoutValues): void => setMoving((latest.current = layout));
  const commit = (layout: LayoutValues): void => {
    replaceQuery(layoutToQuery(layout));
    move(undefined);
  };
  const fromUrl = layoutFromQuery(query ?? {});
  const layout = moving ?? (fromUrl.sprockets.length > 0 ? fromUrl : layoutFromQuery(layoutToQuery(EXAMPLE)));
  return { layout, commit, move, endMove: () => latest.current && commit(latest.current) };
}

const lengthText = ({ facts: { chain, strands, links } }: ChainPath): string =>
  `${chain}${strands > 1 ? `-${strands}` : ''}, ${links === undefined ? 'no chain can run so' : `${links} links`}`;

function PathCard({ answer, state }: { answer: ChainPath; state: LayoutState }): VNode {
  const { layout, commit, move, endMove } = state;
  const [format, system, adding] = [useFormat(), useStore(unitSystem), useAction()];
  const { drawnSprockets, loop } = previewOf(answer, layout);
  const withPosition = (index: number, at: Point, exact: boolean): LayoutValues =>
    withSprocket(layout, index, formatPosition(at, system, exact));
  const addIdler = async (): Promise<void> => {
    const added = loop && (await withIdler(layout, loop, system));
    if (added === undefined) throw new ApiError(422, NO_ROOM);
    commit(added);
  };
  const file = { request: { path: 'v1/drives/path', body: toPathRequest(layout) }, disabled: !loop };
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
        <DownloadButton {...file} format="dxf">
          Download DXF
        </DownloadButton>
        <DownloadButton {...file} format="svg">
          Download SVG
        </DownloadButton>
        <DownloadButton {...file} format="csv">
          Download parts list
        </DownloadButton>
      </div>
      <ErrorNotice error={adding.error} />
      <LayoutCanvas
        answer={answer}
        sprockets={drawnSprockets}
        loop={loop}
        onMove={(index, to, exact) => move(withPosition(index, to, exact))}
        onMoveEnd={endMove}
      />
      <PathDetails answer={answer} onPlace={(index, at) => commit(withPosition(index, at, true))} />
    </section>
  );
}

export function LayoutPage(): VNode {
  const state = useLayoutState();
  const path = usePath(state.layout);
  const chains = useVocabulary().data?.chains.map(({ id }) => id) ?? [];
  const form = (
    <>
      <h1>Layout</h1>
      <LayoutForm layout={state.layout} chains={chains} errors={path.error?.errors ?? []} onChange={state.commit} />
    </>
  );
  return (
    <LiveForm
      class="layout-page"
      answer={path}
      form={form}
      showsError={isLayoutFieldError}
      summarize={(answer) => `${lengthText(answer)}: ${answer.verdict}`}
    >
      {(answer) => <PathCard answer={answer} state={state} />}
    </LiveForm>
  );
}
