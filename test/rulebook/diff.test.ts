import { expect } from 'chai';
import { diffRulebooks } from '../../src/rulebook/diff.js';
import { chainIn, checkIn, draft, limit, tableIn } from '../support/rulebooks.js';

const LAYOUT = 'rules/drive/layout.json';

describe('the diff', () => {
  it('names each figure by its rule or product', async () => {
    const after = await draft((files) => {
      limit('wrap-angle', 150)(files);
      checkIn(files, 'many-teeth').severity = 'reject';
      files[LAYOUT].checks = files[LAYOUT].checks.filter(({ id }) => id !== 'long-center');
      tableIn(files, 'speedFactor').rows[1][1] = 1.25;
      chainIn(files, 'CHE40').allowableTensionKn = 3.5;
      files['catalog/ratings/CHE40.json'].rows[10].kw[5] = 1.55;
      files['catalog/couplings.json'].couplings.reverse();
    });
    expect(diffRulebooks(await draft(), after).map(({ text }) => text)).to.have.members([
      'wrap-angle: 120 → 150',
      'many-teeth severity: "warn" → "reject"',
      'long-center: removed',
      'speedFactor where chainSpeedMPerMin <= 30: 1.2 → 1.25',
      'CHE40 allowableTensionKn: 3.63 → 3.5',
      'CHE40 row 19 at 300 r/min: 1.56 → 1.55',
      'couplings: the order changed',
    ]);
  });
});
