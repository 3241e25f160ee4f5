import type { VNode } from 'preact';
import { nameOf, type Judged } from '../api/answers.js';
import { saveFile } from '../api/download.js';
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
          <button class="quiet" onClick={download}>
            Download SVG
          </button>
        </>
      ) : (
        <p class="muted">There is no drawing, since not all of its dimensions are known.</p>
      )}
    </div>
  );
}
