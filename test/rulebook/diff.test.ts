import { expect } from 'chai';
import { diffRulebooks } from '../../src/rulebook/diff.js';
import { addPlatedChain, all, chainIn, checkIn, draft, limit, tableIn } from '../support/rulebooks.js';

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

  it('says what was added, be it a product, a name, a word, a row or a rule', async () => {
    const after = await draft((files) => {
      addPlatedChain(files);
      chainIn(files, 'CHE80').aliases.push('80SUS');
      files['catalog/machines.json'].machines.push({ name: 'tumbler', load: 'smooth' });
      tableIn(files, 'speedFactor').rows.splice(1, 0, ['<= 20', 1.1]);
      const require = all(['links', 'lessThan', 400]);
      files[LAYOUT].checks.push({ id: 'short', message: 'Too long.', severity: 'warn', require });
    });
    expect(diffRulebooks(await draft(), after).map(({ text }) => text)).to.have.members([
      'plated: added with like "steel", factor 0.8, title "Nickel-plated chain"',
      'NP40: added with series "plated", like "CHE40"',
      'CHE80 aliases: added "80SUS"',
      'tumbler: added with load "smooth"',
      'speedFactor where chainSpeedMPerMin <= 20: added 1.1',
      'short: added with severity "warn", require links < 400, message "Too long."',
    ]);
  });

  it('holds all of an addition that is too long for its line', async () => {
    const aliases = Array.from({ length: 200 }, (_, index) => `part-${index}`);
    const after = await draft((files) => {
      chainIn(files, 'CHE80').aliases.push(...aliases);
      files['catalog/ratings/NP40.json'] = files['catalog/ratings/CHE40.json'];
    });
    const [names, table] = diffRulebooks(await draft(), after);
    expect([names.text.at(-1), table.text.at(-1)]).to.deep.equal(['…', '…']);
    expect([names.after, table.after]).to.deep.equal([aliases, after['catalog/ratings/CHE40.json']]);
  });
});
