import { withoutProducts } from '../../src/rulebook/catalog/products.js';
import { chainIn, draft } from './rulebooks.js';

const SOURCES = Object.fromEntries(
  ['dimensions', 'strands', 'allowableTension', 'ratingFormula', 'lubrication'].map((group) => [group, 'pitchline']),
);

/** An invented own range: K50 and K60 with the figures of CHE50 and CHE60, up to three strands, and no couplings. */
export async function ownRange(edit = (_files) => {}, release?) {
  const shipped = release ?? (await draft());
  const files = withoutProducts(shipped);
  const catalog = files['catalog/chains.json'];
  catalog.series.push({ id: 'kappa', title: 'Kappa chain', like: 'steel', sources: SOURCES });
  for (const size of [50, 60]) {
    const { sources, ...figures } = chainIn(shipped, `CHE${size}`);
    catalog.chains.push({ ...figures, id: `K${size}`, series: 'kappa', aliases: [`${size}`], maxStrands: 3 });
  }
  edit(files);
  return files;
}
