import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { findLoop } from '../../mechanics/path-faults.js';
import { senseOf, type Loop } from '../../mechanics/path-loop.js';
import type { Point } from '../../mechanics/path-plane.js';
import type { ChainPath } from '../../selection/paths/path-answer.js';
import { ApiError } from '../api/client.js';
import { useFetch, useVocabulary, type FetchState } from '../api/use-fetch.js';
import { Badge } from '../components/badge.js';
import { DownloadButton } from '../components/download-button.js';
import { LiveForm } from '../components/live-form.js';
import { useAction } from '../components/use-action.js';
import type { DrawnSprocket } from '../drawing/sprockets-and-chain.js';
import { unitSystem, useFormat } from '../units/format.js';
import { withIdler } from './idler.js';
import { LayoutCanvas } from './layout-canvas.js';
import { isLayoutFieldError, LayoutForm } from './layout-form.js';
import { parsePosition, toPathRequest, useLayoutState, type LayoutState, type LayoutValues } from './layout-values.js';
import { PathDetails } from './path-details.js';
import './layout.css';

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
function previewOf(answer: ChainPath, { path, sprockets }: LayoutValues): { drawn: DrawnSprocket[]; loop?: Loop } {
  const drawn = answer.sprockets.map((sprocket, index) => ({
    ...sprocket,
    ...(sprockets.length === answer.sprockets.length && parsePosition(sprockets[index])),
    outside: sprocket.side === 'outside',
  }));
  const found = findLoop(answer.facts.pitchMm, drawn, senseOf(path.direction));
  return { drawn, loop: 'loop' in found ? found.loop : undefined };
}

const lengthText = ({ facts: { chain, strands, links } }: ChainPath): string =>
  `${chain}${strands > 1 ? `-${strands}` : ''}, ${links === undefined ? 'no chain can run so' : `${links} links`}`;

const summarize = (answer: ChainPath): string => `${lengthText(answer)}: ${answer.verdict}`;

function PathCard({ answer, state }: { answer: ChainPath; state: LayoutState }): VNode {
  const { layout, commit, move, endMove } = state;
  const [format, system, adding] = [useFormat(), unitSystem.use(), useAction()];
  const { drawn, loop } = previewOf(answer, layout);
  const place = (index: number, at: Point): void => {
    move(index, at, true);
    endMove();
  };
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
        <DownloadButton {...file} format="dxf" />
        <DownloadButton {...file} format="svg" />
        <DownloadButton {...file} format="csv" />
      </div>
      {adding.errorNotice}
      <LayoutCanvas answer={answer} sprockets={drawn} loop={loop} onMove={move} onMoveEnd={endMove} />
      <PathDetails answer={answer} onPlace={place} />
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
    <LiveForm class="layout-page" answer={path} form={form} showsError={isLayoutFieldError} summarize={summarize}>
      {(answer) => <PathCard answer={answer} state={state} />}
    </LiveForm>
  );
}
