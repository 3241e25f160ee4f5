import { expect } from 'chai';
import { chainPath, driveGeometry, identifyChain, rateDrive, Refusal, selectStages } from '../../src/index.js';
import { englishIn, metricUnitsIn } from '../support/messages.js';
import { runCommand } from '../support/processes.js';
import { scratchFolder } from '../support/service.js';

const [DRIVER, DRIVEN] = [
  { x: 0, y: 0, teeth: 19 },
  { x: 600, y: 0, teeth: 38 },
];
const DRIVE = { power: 3, driverSpeed: 500, chain: 'CHE50', smallTeeth: 19, largeTeeth: 38 };
const path = (sprockets, more = {}) => [chainPath, { chain: 'CHE50', sprockets, ...more }];
const rating = (more) => [rateDrive, { chain: '50', smallTeeth: 14, largeTeeth: 36, driverSpeed: 100, ...more }];
const geometry = (more) => [driveGeometry, { chain: '60', smallTeeth: 17, largeTeeth: 65, ...more }];

/** For each cause, a request that has it. */
const CAUSES = {
  'path.sprockets-overlap': path([DRIVER, { ...DRIVEN, x: 100 }]),
  'path.no-contact': path([DRIVER, { x: 300, y: -200, teeth: 15, side: 'outside' }, DRIVEN]),
  'path.driven-assumed': path([DRIVER, { x: 420, y: -30, teeth: 21, side: 'outside' }, DRIVEN], { drive: DRIVE }),
  'path.driver-too-large': path([DRIVEN, DRIVER], { drive: DRIVE }),
  'path.drive-unchecked': path([DRIVER, DRIVEN], { drive: { ...DRIVE, power: undefined } }),
  'path.sprocket-count': path([DRIVER]),
  'path.slide-malformed': path([DRIVER, { ...DRIVEN, slide: [] }]),
  'sprocket.bore-too-large': path([{ ...DRIVER, bore: 90 }, DRIVEN]),
  'stage.ratio-too-large': [selectStages, { power: 1.5, driverSpeed: 1450, ratio: 20, centerDistance: 500 }],
  'stage.nothing-fits': [selectStages, { power: 5, driverSpeed: 1450, ratio: 5, maxEnvelope: 200 }],
  'rating.limited': rating({ minDriverSpeed: 20 }),
  'rating.rejected': rating({ driverShaft: 90 }),
  'rating.load-given': rating({ power: 1 }),
  'sprocket.teeth-assumed': rating({ largeTeeth: undefined, ratio: 2.5 }),
  'sprocket.teeth-out-of-range': rating({ smallTeeth: undefined, ratio: 20 }),
  'geometry.chain-too-short': geometry({ links: 40 }),
  'geometry.sprockets-overlap': geometry({ centerDistance: 100 }),
  'geometry.pitch-and-chain': geometry({ pitch: 19.05, links: 122 }),
  'wear.identified': [identifyChain, { links: 10, measuredLength: 129.2, rollerDiameter: 8.5 }],
  'wear.several-sizes-fit': [identifyChain, { links: 10, measuredLength: 160 }],
  'wear.no-size-fits': [identifyChain, { links: 24, measuredLength: 24.25 }],
  'wear.links-missing': [identifyChain, { measuredLength: 129.2 }],
};

const answerTo = ([call, request], options) =>
  call(request, options).catch((error) => {
    if (!(error instanceof Refusal)) throw error;
    return { message: error.message, errors: error.errors };
  });

/** The codes of an answer's own messages, without those inside their values. */
const codesIn = (value) =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([name, member]) =>
        name === 'code' ? [member] : name === 'values' ? [] : codesIn(member),
      )
    : [];

describe('paths, stages, ratings, geometry and worn chains in other languages and inch units', () => {
  for (const [code, request] of Object.entries(CAUSES)) {
    it(`give ${code}, with no English and no metric unit`, async () => {
      for (const lang of ['zh-Hant', 'zh-Hans', 'th']) {
        const answer = await answerTo(request, { lang, units: 'inch' });
        expect(codesIn(answer)).to.include(code).and.not.include('english');
        expect([...englishIn(answer), ...metricUnitsIn(answer)], lang).to.deep.equal([]);
      }
    });
  }

  it("keep a rule's code where hints follow its sentence", async () => {
    // Ten links of a 40 measure 127 mm, less one roller of 7.95 mm between the rollers.
    const { errors } = await answerTo([identifyChain, { chain: '40', links: 10, measuredLength: 119.05 }], {
      lang: 'zh-Hans',
    });
    expect(errors[0].code).to.match(/^rule\.wear\.check\./);
    expect(errors[0].message).to.include('127 mm').and.include('加上一个滚子直径后即符合 CHE40。');
  });

  it('round a rating down in every language', async () => {
    // 6.37 kN at 22.225 m/min, over factors of 1.3 and 1.2, are 1.5125 kW or 2.0283 hp.
    const { message } = await answerTo(rating({}), { lang: 'th', units: 'inch' });
    expect(Number(/([\d.]+) hp/.exec(message)[1])).to.be.within(2.02, 2.0283);
  });

  for (const line of [
    'path --chain 50 --sprocket 0,0,19 --sprocket 420,-30,21,outside,slide=90 --sprocket 600,0,38 --out path.svg',
    'path --chain 50 --sprocket 0,0',
    'stages --power 1.5 --driver-speed 1450 --ratio 20 --trial',
    'identify --chain 80 --links 24 --measured-length 613',
  ]) {
    it(`are printed so by "pitchline ${line}"`, async () => {
      const { stdout, stderr } = await runCommand(`${line} --lang th --units inch`.split(' '), {
        cwd: scratchFolder(),
      });
      const lines = (stdout + stderr).split('\n');
      expect(lines[0]).to.match(/\p{Script=Thai}/u);
      expect([...englishIn(lines), ...metricUnitsIn(lines)]).to.deep.equal([]);
    });
  }
});
