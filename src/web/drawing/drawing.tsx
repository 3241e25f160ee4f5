import type { VNode } from 'preact';
import { pathOfDrive } from '../../mechanics/path-of-drive.js';
import { candidateName, type Candidate } from '../api/answers.js';
import { MEDIA_TYPES, saveFile } from '../api/download.js';
import { QuietButton } from '../components/controls.js';
import { DownloadButton } from '../components/download-button.js';
import { layoutLink } from '../layout/layout-values.js';
import { useWidth } from '../state/use-width.js';
import { CouplingDrawing } from './coupling-drawing.js';
import { DriveDrawing } from './drive-drawing.js';

const REQUIRED_FACTS = {
  drive: ['wrapAngleDeg', 'centerDistanceMm', 'envelopeMm', 'links'],
  coupling: ['lengthMm', 'hubDiameterMm', 'outsideDiameterMm'],
};

export function Drawing({ candidate, height }: { candidate: Candidate; height: number }): VNode {
  const [container, width] = useWidth();
  const kind = 'chain' in candidate ? 'drive' : 'coupling';
  const PartsDrawing = kind === 'drive' ? DriveDrawing : CouplingDrawing;
  const path = pathOfDrive(candidate.facts);
  const download = (): void => {
    const svg = container.current?.querySelector('svg');
    const name = `${candidateName(candidate).replace(/\W+/g, '-')}.svg`;
    if (svg) saveFile(name, new Blob([new XMLSerializer().serializeToString(svg)], { type: MEDIA_TYPES.svg }));
  };
  return (
    <div class="drawing" ref={container}>
      {REQUIRED_FACTS[kind].every((fact) => fact in candidate.facts) ? (
        <>
          <PartsDrawing candidate={candidate} width={width} height={height} />
          {path && (
            <a class="layout-link screen-only" href={layoutLink(path)}>
              Open as a layout
            </a>
          )}
          <QuietButton text="Download SVG" onClick={download} />
          {path && candidate.verdict === 'accepted' && (
            <>
              <DownloadButton quiet format="dxf" request={{ path: 'v1/drives/path', body: path }} />
              <DownloadButton quiet format="csv" request={{ path: 'v1/drives/path', body: path }} />
            </>
          )}
        </>
      ) : (
        <p class="muted">There is no drawing, since not all of its dimensions are known.</p>
      )}
    </div>
  );
}
