import { expect } from 'chai';
import fc from 'fast-check';
import { readChainName } from '../../../src/common/quantities/read-chain-name.js';

const sizes = [25, 35, 40, 41, 50, 60, 80, 100, 120];
const isoNames = { 40: ['08A', '8A'], 50: ['10A'], 60: ['12A'] };
const naming = {
  chains: [
    ...sizes.map((size) => ({ id: `CHE${size}`, aliases: [String(size), ...(isoNames[size] ?? [])] })),
    { id: 'CHES40', aliases: ['40SS', 'SS40', 'special'] },
    { id: 'XL7-2', aliases: ['special'] },
  ],
  prefixes: ['#', 'No.', 'No', 'ANSI', 'ASA', 'ASME', 'ISO', 'RS'],
  foreign: [{ names: ['08B', '10B'], reason: 'a British-standard chain, which this catalog does not hold' }],
};

describe('readChainName', () => {
  const rows = [
    [{ chain: 'CHE40' }, 40, '40', '#40', 'che 40', 'CHE-40', '08A', 'iso 08-a', 'ANSI #40', '＃４０', '№ 40', '๔๐'],
    [{ chain: 'CHE60' }, 'No. 60', 'no60', 'RS-60', 'ANSI No. 60'],
    [{ chain: 'CHE60', strands: 3 }, 'RS60-3', 'CHE60–3', '60 - 3', '60-3R', '60×3', '60-3 strands'],
    [{ chain: 'CHE50', strands: 3 }, '50-3', '50 x 3', '10A-3'],
    [{ chain: 'CHE40', strands: 2 }, '08A-2'],
    [{ chain: 'CHE40', strands: 1 }, '40-1'],
    [{ chain: 'CHES40' }, '40 SS', 'RS40-SS', 'ss-40'],
    [{ chain: 'CHES40', strands: 2 }, '40-2SS', '40SS-2', 'RS40-2-SS'],
    [{ chain: 'XL7-2' }, 'XL7-2', 'xl 7 - 2'],
    [{ chain: 'XL7-2', strands: 3 }, 'XL7-2-3'],
  ];
  for (const [value, ...forms] of rows) {
    it(`reads ${JSON.stringify(value)} from ${forms.join(', ')}`, () => {
      for (const typed of forms) expect(readChainName(typed, naming), typed).to.deep.equal({ value });
    });
  }

  it('refuses what is not in the catalog, and never joins digits', () => {
    const unknown = ['415', '40H', '40-2H', '4 0', '2-40', '10-0', '4-0', '4.0', '1_00', '40-0', '25-35', '40 2', '4⁰'];
    for (const typed of [...unknown, '', '#', -40, 4.1, NaN, null, [40], '#'.repeat(1e6)]) {
      expect(readChainName(typed, naming).error.message, String(typed).slice(0, 9)).to.include(
        'not a chain in this catalog',
      );
    }
  });

  it('says why a foreign chain is refused', () => {
    for (const typed of ['10B', '10B-2', 'ISO 10b', 'RS08B-1']) {
      expect(readChainName(typed, naming).error.message).to.include(`"${typed}" is a British-standard chain`);
    }
  });

  it('refuses an alias that two chains share, naming both', () => {
    expect(readChainName('Special', naming).error.message).to.include('CHES40 or XL7-2');
  });

  it('never resolves a name to another chain, wherever a stray mark falls in it', () => {
    const prefixes = fc.constantFrom('', 'CHE', ...naming.prefixes);
    const marks = fc.constantFrom('', ' ', '-', '.', '_', 'x', '/');
    const property = fc.property(prefixes, fc.constantFrom(...sizes), fc.nat(3), marks, (prefix, size, at, mark) => {
      const digits = String(size);
      const { value } = readChainName(prefix + digits.slice(0, at) + mark + digits.slice(at), naming);
      if (mark === '') expect(value).to.deep.equal({ chain: `CHE${size}` });
      else if (at > 0 && at < digits.length) expect(value).to.equal(undefined);
      else expect(value?.chain).to.be.oneOf([undefined, `CHE${size}`]);
    });
    fc.assert(property, { seed: 29, numRuns: 1000 });
  });
});
