import type { VNode } from 'preact';
import type { Decision } from '../../decisions/decision.js';
import { pathOfDrive } from '../../mechanics/path-of-drive.js';
import { understoodRequest } from '../../selection/understood-request.js';
import { candidateName, type Candidate } from '../api/answers.js';
import type { ApiRequest } from '../api/client.js';
import { MEDIA_TYPES, saveFile } from '../api/download.js';
import { keepForFile, useKeptId, type Trial } from '../api/kept-decisions.js';
import { QuietButton } from '../components/controls.js';
import { DownloadButton } from '../components/download-button.js';
import { useAction } from '../components/use-action.js';
import { t } from '../language/text.js';
import { layoutLink } from '../layout/layout-values.js';
import { useWidth } from '../state/use-width.js';
import { withCaption } from './caption.js';
import { CouplingDrawing } from './coupling-drawing.js';
import { DriveDrawing } from './drive-drawing.js';

const REQUIRED_FACTS = {
  drive: ['wrapAngleDeg', 'centerDistanceMm', 'envelopeMm', 'links'],
  coupling: ['lengthMm', 'hubDiameterMm', 'outsideDiameterMm'],
};

/** The decision that holds a drawn candidate. Every file names it, so a download logs it first. */
export interface DrawingSource extends Trial, Pick<Decision, 'inchShafts'> {
  readonly id: string | null;
  readonly duty: Readonly<Record<string, unknown>>;
  /** Logs it and gives its id, where it is not logged by itself. */
  readonly keep?: () => Promise<string>;
}

export function sourceOf(decision: Decision): DrawingSource {
  const { id, kind, revision, request, inchShafts } = decision;
  return { id, kind, revision, request, inchShafts, duty: understoodRequest(decision) };
}

/** Logs it first, if that has not been done. */
export const decisionIdOf = async (source: DrawingSource): Promise<string> =>
  source.id ?? source.keep?.() ?? keepForFile(source);

interface Props {
  readonly candidate: Candidate;
  readonly source: DrawingSource;
  readonly height: number;
}

export function Drawing({ candidate, source, height }: Props): VNode {
  const [container, width] = useWidth();
  const [keptId, saving] = [useKeptId(source), useAction()];
  const kind = 'chain' in candidate ? 'drive' : 'coupling';
  const PartsDrawing = kind === 'drive' ? DriveDrawing : CouplingDrawing;
  const path = pathOfDrive(candidate.facts, source.duty, source.id ?? keptId ?? null, source.inchShafts);
  const layoutRequest = async (): Promise<ApiRequest> => ({
    path: `v1/decisions/${await decisionIdOf(source)}/layout`,
  });
  const savePicture = async (): Promise<void> => {
    // The picture is copied first, since the result may change while it is logged.
    const picture = container.current?.querySelector('svg')?.cloneNode(true) as SVGSVGElement;
    const [id, name] = [await decisionIdOf(source), candidateName(candidate)];
    const svg = new XMLSerializer().serializeToString(withCaption(picture, candidate, id));
    saveFile(
      `${name.replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-')}-${id.split('-')[0]}.svg`,
      new Blob([svg], { type: MEDIA_TYPES.svg }),
    );
  };
  return (
    <div class="drawing" ref={container}>
      {REQUIRED_FACTS[kind].every((fact) => fact in candidate.facts) ? (
        <>
          <PartsDrawing candidate={candidate} width={width} height={height} />
          {path && (
            <a class="layout-link screen-only" href={layoutLink(path)}>
              {t('web.drawing.open-layout')}
            </a>
          )}
          <QuietButton text={t('web.download.svg')} onClick={() => saving.run(savePicture)} />
          {path && candidate.verdict === 'accepted' && <DownloadButton quiet format="dxf" request={layoutRequest} />}
          {saving.errorNotice}
        </>
      ) : (
        <p class="muted">{t('web.drawing.none')}</p>
      )}
    </div>
  );
}
