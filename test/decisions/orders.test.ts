import { expect } from 'chai';
import { dutySource } from '../../bench/duties.js';
import { openPitchline, placeOrder } from '../../src/index.js';
import { scratchFolder } from '../support/service.js';

/** What the benchmark's duties lack, and what an order must carry over. */
const EXTRAS = [
  {},
  { pulsating: true },
  { cases: [{ label: 'hot', temperature: 50 }] },
  { centerDistance: '30 pitches', maxCenterDistance: undefined },
  { centerDistance: 900, centerTolerance: 4, maxCenterDistance: undefined, allowOffsetLink: true },
  { series: 'british' },
];

describe('an order by unchanged rules', () => {
  let pitchline;
  before(async () => (pitchline = await openPitchline({ dataFolder: scratchFolder() })));
  after(() => pitchline.close());

  it('is accepted for every drive that a quote offers, at its length and with its use of capacity', async () => {
    let count = 0;
    for (const [index, duty] of dutySource('orders')(60).entries()) {
      const request = JSON.parse(JSON.stringify({ ...duty, ...EXTRAS[index % EXTRAS.length] }));
      const { id, recommended, alternatives } = (await pitchline.decisions.decide('drive-selection', request)).decision;
      for (const { chain, strands, smallTeeth, largeTeeth, facts } of recommended
        ? [recommended, ...alternatives]
        : []) {
        const { drive } = await placeOrder(pitchline, id, { chain, strands, smallTeeth, largeTeeth }, { trial: true });
        const { links, capacityUsedPercent } = facts;
        expect(drive.facts, JSON.stringify(request)).to.include({ links, capacityUsedPercent });
        count += 1;
      }
    }
    expect(count).to.be.above(100);
  });

  it('stays marked as one stage of several', async () => {
    const stage = { number: 2, of: 2 };
    const duty = { power: 1, driverSpeed: 300, ratio: 3 };
    const { id } = await pitchline.decisions.decide('drive-selection', duty, { stage });
    expect((await placeOrder(pitchline, id)).stage).to.deep.equal(stage);
  });
});
