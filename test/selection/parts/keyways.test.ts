import { expect } from 'chai';
import { checkDrive, checkRulebook, listParts } from '../../../src/index.js';
import { guardReport, messagesOf } from '../../authoring/guard/support.js';
import { draft, edited } from '../../support/rulebooks.js';
import { DRIVE } from './support.js';

const FILE = 'catalog/keyways.json';

async function keywayOf(driverShaft, options?) {
  const answer = await checkDrive({ ...DRIVE, driverShaft }, options);
  return (await listParts(answer, {}, options)).lines[2].keyway;
}

describe('keyways', () => {
  // DIN 6885-1 and Mott's Table 11-1. A band is "over … up to and including".
  const sizes = [
    [6, undefined],
    [30, '8 × 7'],
    [30.01, '10 × 8'],
    ['3 cm', '8 × 7'],
    [500, '100 × 50'],
    [501, undefined],
    [25.4, '8 × 7'],
    ['25.4 mm', '8 × 7'],
    ['1 in', '1/4 × 1/4 in'],
    ['7/8"', '3/16 × 3/16 in'],
    ['Ø1-1/4 in', '1/4 × 1/4 in'],
    ['1 3/8 英寸', '5/16 × 5/16 in'],
    ['1.376 in', '3/8 × 3/8 in'],
    ['7 in', '1 3/4 × 1 1/2 in'],
    ['5/16 in', undefined],
  ];
  for (const [shaft, size] of sizes) {
    it(`are ${size ?? 'not given'} for a shaft of ${shaft}`, async () =>
      expect((await keywayOf(shaft))?.size).to.equal(size));
  }

  it('have their figures in millimetres, and their source', async () => {
    const [metric, inch] = [await keywayOf(28), await keywayOf('1.5 in')];
    expect(metric).to.include({ widthMm: 8, heightMm: 7, hubDepthMm: 3.3, system: 'metric' });
    expect(inch).to.include({ widthMm: 9.525, heightMm: 9.525, hubDepthMm: null, system: 'inch' });
    expect([metric.source, inch.source].map(({ ref, standing }) => `${ref} ${standing}`)).to.deep.equal([
      'din-6885 printed',
      'mott-keys printed',
    ]);
  });

  it('count as assumed once they are edited, and are absent from a rulebook without the file', async () => {
    const rulebook = await edited((files) => (files[FILE].metric[5].widthMm = 9));
    const { size, source } = await keywayOf(28, { rulebook });
    expect([size, source.standing]).to.deep.equal(['9 × 7', 'assumed']);
    expect(await keywayOf(28, { rulebook: await edited((files) => delete files[FILE]) })).to.equal(null);
  });

  const mistakes = [
    [{ upToMm: 32 }, 'Shafts over 30 up to 38 overlap those over 22 up to 32, so a shaft would have two keyways.'],
    [{ upToMm: 20 }, 'No shaft is over 22 and at most 20.'],
    [{ widthMm: 80 }, 'A key of 80 × 7 does not fit a shaft of 22.'],
    [{ hubDepthMm: 33 }, 'A hub depth of 33 leaves none of a key 7 high in the shaft.'],
  ] as const;
  for (const [change, message] of mistakes) {
    it(`refuse ${JSON.stringify(change)}`, async () => {
      const { problems } = await checkRulebook(await draft((files) => Object.assign(files[FILE].metric[5], change)));
      expect(problems.map((problem) => problem.message)).to.deep.equal([message]);
    });
  }

  it('are held by the guard where a figure changes or a row goes, and not for a citation', async () => {
    const asked = async (edit) => messagesOf((await guardReport(edit)).questions);
    expect(await asked((files) => (files[FILE].metric[5].widthMm = 9))).to.deep.equal([
      'The width of the keyway for shafts over 22 up to 30 mm went from 8 to 9.',
    ]);
    expect(await asked((files) => files[FILE].inch.splice(3, 1))).to.deep.equal([
      'The keyway for shafts over 0.875 up to 1.25 in is gone.',
    ]);
    expect(await asked((files) => (files[FILE].metric[5].source = 'mott-keys'))).to.deep.equal([]);
  });
});
