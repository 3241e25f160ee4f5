import { ownRange } from './own-range.js';
import { chainIn } from './rulebooks.js';

/**
 * An invented range of two makers, with the figures of the shipped sizes. Acme, listed first, has A50, A60 and a
 * stainless A50SS. Beta has B50 and B80.
 */
export const twoMakers = (edit = (_files) => {}) =>
  ownRange((files) => {
    const catalog = files['catalog/chains.json'];
    const [{ sources }, size50, size60] = [catalog.series[0], chainIn(files, 'K50'), chainIn(files, 'K60')];
    const size80 = { size: 80, pitchMm: 25.4, rollerMm: 15.88, innerWidthMm: 15.75, plateHeightMm: 24 };
    const { ratingFormula, ...unrated } = size50;
    catalog.series = [
      { id: 'acme', title: 'Acme steel chain', maker: 'Acme', like: 'steel', sources },
      { id: 'acme-ss', title: 'Acme stainless chain', maker: 'Acme', like: 'stainless', sources },
      { id: 'beta', title: 'Beta steel chain', maker: 'Beta Works', like: 'steel', sources },
    ];
    catalog.chains = structuredClone([
      { ...size50, id: 'A50', series: 'acme' },
      { ...size60, id: 'A60', series: 'acme' },
      { ...unrated, id: 'A50SS', series: 'acme-ss', aliases: ['50SS'], allowableTensionKn: 0.69, maxStrands: 1 },
      { ...size50, id: 'B50', series: 'beta' },
      {
        ...size60,
        ...size80,
        id: 'B80',
        series: 'beta',
        aliases: ['80'],
        minTensileKn: 55.6,
        allowableTensionKn: 14.7,
      },
    ]);
    edit(files);
  });
