import type { VNode } from 'preact';
import { pathOfDrive } from '../../mechanics/path-of-drive.js';
import { nameOf, type Judged } from '../api/answers.js';
import { saveFile } from '../api/download.js';
import { Download } from '../layout/download.js';
import { layoutLink } from '../layout/layout-values.js';
import { useWidth } from '../state/use-width.js';
import { CouplingDrawing } from './coupling-drawing.js';
import { DriveDrawing } from './drive-drawing.js';

const NEEDED = {
  drive: ['wrapAngleDeg', 'centerDistanceMm', 'envelopeMm', 'links'],
  coupling: ['lengthMm', 'hubDiameterMm', 'outsideDiameterMm'],
};

export function Drawing({ judged, height }: { judged: Judged; height: number }): VNode {
  const [box, width] = useWidth();
  const kind = 'chain' in judged ? 'drive' : 'coupling';
  const Figure = kind === 'drive' ? DriveDrawing : CouplingDrawing;
  const path = pathOfDrive(judged.facts);
  const download = (): void => {
    const svg = box.current?.querySelector('svg');
    const name = `${nameOf(judged).replace(/\W+/g, '-')}.svg`;
    if (svg) saveFile(name, new Blob([new XMLSerializer().serializeToString(svg)], { type: 'image/svg+xml' }));
  };
  return (
    <div class="drawing" ref={box}>
      {NEEDED[kind].every((fact) => fact in judged.facts) ? (
        <>
          <Figure judged={judged} width={width} height={height} />
          {path && (
            <a class="layout-link screen-only" href={layoutLink(path)}>
              Open as a layout
            </a>
          )}
          <button class="quiet" onClick={download}>
            Download SVG
          </button>
          {path && judged.verdict === 'accepted' && (
            <>
              <Download quiet format="dxf" call={{ path: 'v1/drives/path', body: path }}>
                Download DXF
              </Download>
              <Download quiet format="csv" call={{ path: 'v1/drives/path', body: path }}>
                Download parts list
              </Download>
            </>
          )}
        </>
      ) : (
        <p class="muted">There is no drawing, since not all of its dimensions are known.</p>
      )}
    </div>
  );
}
