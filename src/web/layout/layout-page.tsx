import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { findLoop } from '../../mechanics/path-faults.js';
import { senseOf, type Loop } from '../../mechanics/path-loop.js';
import type { Point } from '../../mechanics/path-plane.js';
import type { ChainPath } from '../../selection/paths/path-answer.js';
import { ApiError, type ApiRequest } from '../api/client.js';
import { keepForFile, useKeptId, type Trial } from '../api/kept-decisions.js';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import { Loaded } from '../components/error-notice.js';
import { chainOfSize } from '../select/examples.js';
import { useFetch, useVocabulary, type FetchState } from '../api/use-fetch.js';
import { Badge } from '../components/badge.js';
import { Current } from '../components/current.js';
import { DownloadButton } from '../components/download-button.js';
import { LiveForm } from '../components/live-form.js';
import { useAction } from '../components/use-action.js';
import type { DrawnSprocket } from '../drawing/sprockets-and-chain.js';
import { t } from '../language/text.js';
import { unitSystem, useFormat } from '../units/format.js';
import { withIdler } from './idler.js';
import { LayoutCanvas } from './layout-canvas.js';
import { LayoutDuty } from './layout-duty.js';
import { LayoutForm, layoutLabels } from './layout-form.js';
import { parsePosition, toPathRequest, useLayoutState, type LayoutState, type LayoutValues } from './layout-values.js';
import { PathDetails, PathVerdict } from './path-details.js';
import './layout.css';

const DEBOUNCE_MS = 80;

/** Keeps at most one request in flight, so that a drag gets results as it goes without flooding the service. */
function usePath(layout: LayoutValues): FetchState<ChainPath> {
  const latestBody = JSON.stringify(toPathRequest(layout));
  const [sentBody, setSentBody] = useState(latestBody);
  const answer = useFetch<ChainPath>({ path: 'v1/drives/path', body: JSON.parse(sentBody) as object }, DEBOUNCE_MS);
  useEffect(() => {
    if (!answer.pending) setSentBody(latestBody);
  }, [answer.pending, latestBody]);
  const isBehind = sentBody !== latestBody;
  return { ...answer, pending: answer.pending || isBehind, stale: answer.stale || isBehind };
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

function lengthText({ facts: { chain: size, strands, links } }: ChainPath): string {
  const chain = strands > 1 ? `${size}-${strands}` : size;
  return links === undefined ? t('web.layout.no-loop', { chain }) : t('web.layout.length', { chain, links });
}

const summarize = (answer: ChainPath): string =>
  t('web.layout.summary', { length: lengthText(answer), verdict: answer.verdict });

/** The check of the drive as it is laid out, unless a logged decision already holds that drive. */
const unloggedDrive = ({ drive, revision }: ChainPath): Trial | undefined =>
  drive?.decision === null ? { kind: 'drive-check', revision, request: drive.request } : undefined;

function PathCard({ answer, stale, state }: { answer: ChainPath; stale?: boolean; state: LayoutState }): VNode {
  const { layout, commit, undo, move, endMove } = state;
  const [format, system, adding] = [useFormat(), unitSystem.use(), useAction()];
  const { drawn, loop } = previewOf(answer, layout);
  const trial = unloggedDrive(answer);
  const decision = useKeptId(trial) ?? answer.drive?.decision;
  const place = (index: number, at: Point): void => {
    move(index, at, true);
    endMove();
  };
  const addIdler = async (): Promise<void> => {
    const address = location.hash;
    const added = loop && (await withIdler(layout, loop, system));
    // The search takes several requests, and must not undo what the user did meanwhile.
    if (location.hash !== address) return;
    if (added === undefined) throw new ApiError(422, t('web.layout.no-room'));
    commit(added);
  };
  const keepDrive = async (): Promise<string | undefined> => (trial ? keepForFile(trial) : (decision ?? undefined));
  const request = async (): Promise<ApiRequest> => ({
    path: 'v1/drives/path',
    body: { ...toPathRequest(layout), ...(trial && { drive: trial.request, decision: await keepForFile(trial) }) },
  });
  return (
    <section class="card stack" aria-label={t('web.layout.path')} aria-busy={adding.busy}>
      <Current stale={stale}>
        <header class="row">
          <div class="grow">
            <h2>{lengthText(answer)}</h2>
            <p class="muted">
              {t('web.layout.lengths', {
                path: format(answer.facts.exactLinks, 'links', 5),
                chain: format(answer.facts.chainLengthM, 'm'),
              })}
            </p>
          </div>
          <Badge kind={answer.verdict} />
        </header>
        <PathVerdict answer={answer} decision={decision} />
        <div class="row">
          <button class="primary" disabled={!loop} onClick={() => adding.run(addIdler)}>
            {t('web.layout.add-idler')}
          </button>
          <button class="undo-nearby" disabled={!undo} onClick={undo}>
            {t('web.layout.undo-last')}
          </button>
          {(['dxf', 'svg', 'csv'] as const).map((kind) => (
            <DownloadButton key={kind} request={request} disabled={!loop} format={kind} />
          ))}
        </div>
      </Current>
      {adding.errorNotice}
      <LayoutCanvas answer={answer} sprockets={drawn} loop={loop} onMove={move} onMoveEnd={endMove} />
      <Current stale={stale}>
        <PathDetails answer={answer} keepDrive={keepDrive} onPlace={place} />
      </Current>
    </section>
  );
}

const EXAMPLE_SIZE = 50;

function LayoutEditor({ vocabulary }: { vocabulary: Vocabulary }): VNode {
  const chains = vocabulary.chains.map(({ id }) => id);
  const state = useLayoutState(chainOfSize(vocabulary, EXAMPLE_SIZE) ?? chains[0] ?? '');
  const { layout, commit, undo } = state;
  const path = usePath(layout);
  const labelOf = layoutLabels([...vocabulary.drive.inputs, ...vocabulary.drive.parts]);
  const form = (
    <>
      <header>
        <h1>{t('web.header.layout')}</h1>
        {/* It stays in the form, which can be used even where the last edit left no result. */}
        <button disabled={!undo} onClick={undo}>
          {t('web.layout.undo')}
        </button>
      </header>
      <LayoutDuty state={state} terms={vocabulary.drive} />
      <LayoutForm
        layout={layout}
        chains={chains}
        errors={path.error?.errors ?? []}
        labelOf={labelOf}
        onChange={commit}
      />
    </>
  );
  return (
    <LiveForm editable class="layout-page" answer={path} form={form} labelOf={labelOf} summarize={summarize}>
      {(answer) => <PathCard answer={answer} stale={path.stale} state={state} />}
    </LiveForm>
  );
}

export function LayoutPage(): VNode {
  return <Loaded answer={useVocabulary()}>{(vocabulary) => <LayoutEditor vocabulary={vocabulary} />}</Loaded>;
}
