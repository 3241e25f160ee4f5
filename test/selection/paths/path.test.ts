import { expect } from 'chai';
import { chainPath, driveAsPath, driveGeometry, loadRulebook, selectDrive } from '../../../src/index.js';
import { edited, errorsOf, rejectingRules, RELEASED_FOLDER } from '../../support/rulebooks.js';
import { seeded } from './layouts.js';

const at = (x, y, teeth, more = {}) => ({ x, y, teeth, ...more });
const OUTSIDE = { side: 'outside' };
const path = (sprockets, more = {}, options?) => chainPath({ chain: 'CHE40', sprockets, ...more }, options);
const rulesOf = ({ findings }) => findings.map(({ rule }) => rule);
const messageOf = ({ findings }, id) => findings.find(({ rule }) => rule === id)?.message;

/** Equal sprockets 40 pitches apart: two spans, and half of each sprocket. */
const PAIR = [at(0, 0, 20), at(508, 0, 20)];
const WITH_IDLER = [at(0, 0, 30), at(300, -40, 31, { ...OUTSIDE, slide: 90 }), at(600, 0, 57)];

describe('a path', () => {
  it('is its perimeter and one sprocket long, around equal sprockets', async () => {
    // A triangle of 30, 40 and 50 pitches, whose outer angles are 143.13°, 90° and 126.87°.
    const answer = await path([at(0, 0, 24), at(508, 0, 24), at(508, 381, 24)]);
    expect(answer.facts).to.include({
      exactLinks: 144,
      links: 144,
      direction: 'counterclockwise',
      chainLengthM: 1.8288,
    });
    expect(answer.sprockets.map(({ wrapAngleDeg }) => wrapAngleDeg)).to.deep.equal([143.1301, 90, 126.8699]);
    expect(answer.spans.map(({ from, to, pitches }) => `${from}-${to} ${pitches}`)).to.deep.equal([
      '1-2 40',
      '2-3 30',
      '3-1 50',
    ]);
    expect([answer.verdict, answer.sprockets[1].teethInMesh]).to.deep.equal(['accepted', 6]);
    expect(messageOf(answer, 'path-capacity')).to.contain('No capacity is judged for more than two loaded shafts');
  });

  it('takes units and names as people type them', async () => {
    const answer = await chainPath({ chain: '#40-2', sprockets: [at('-10 in', 0, '20'), at('25.4 cm', '0', 20)] });
    expect(answer.facts).to.include({ chain: 'CHE40', strands: 2, exactLinks: 100 });
    expect(answer.findings).to.deep.equal([]);
  });

  it('agrees with the ordinary geometry on seeded drives, at any angle', async () => {
    const random = seeded(11);
    for (let round = 0; round < 150; round += 1) {
      const [smallTeeth, angle] = [random.whole(9, 30), random.between(0, 2 * Math.PI)];
      const [largeTeeth, centerDistance] = [random.whole(smallTeeth, 3 * smallTeeth), 12.7 * random.between(30, 60)];
      const ordinary = (await driveGeometry({ chain: 'CHE40', smallTeeth, largeTeeth, centerDistance })).facts;
      const on = (mm) => path([at(0, 0, smallTeeth), at(mm * Math.cos(angle), mm * Math.sin(angle), largeTeeth)]);
      const [wanted, taut] = [await on(centerDistance), await on(ordinary.centerDistanceMm)];
      expect(wanted.facts.exactLinks).to.be.closeTo(ordinary.exactLinks, 0.03);
      expect([wanted.facts.links, taut.facts.links]).to.deep.equal([ordinary.links, ordinary.links]);
      expect(taut.sprockets[0].wrapAngleDeg).to.be.closeTo(ordinary.wrapAngleDeg, 1e-3);
    }
  });

  it('keeps the length, the driver and the shafts of a selected drive', async () => {
    const duty = { power: 2, driverSpeed: 100, drivenSpeed: 600, driverShaft: 40, drivenShaft: 20, inclination: 90 };
    const selection = await selectDrive(duty);
    const { largeTeeth, facts } = selection.recommended;
    const answer = await chainPath(driveAsPath(selection));
    expect(answer.facts.links).to.equal(facts.links);
    expect(answer.sprockets[0]).to.include({ x: 0, y: 0, teeth: largeTeeth, boreMm: 40 });
    expect(answer.sprockets[1]).to.include({ x: 0, y: facts.centerDistanceMm, boreMm: 20 });
  });

  it('takes the shorter way where an idler could press on either span, and says so', async () => {
    const sprockets = [at(0, 0, 30), at(300, -10, 15, OUTSIDE), at(600, 0, 57)];
    const [open, other] = [await path(sprockets), await path(sprockets, { direction: 'clockwise' })];
    expect(open.assumptions.map(({ value }) => value)).to.deep.equal(['counterclockwise']);
    expect(other.facts.exactLinks).to.be.above(open.facts.exactLinks);
    expect([other.assumptions, other.sprockets[1].speedRatio]).to.deep.equal([[], -2]);
  });
});

describe('a path that no chain can take', () => {
  const square = [at(0, 0, 20), at(400, 0, 20), at(400, 400, 20), at(0, 400, 20)];
  // The pitch radius of 20 teeth is 40.59 mm, and their outside diameter 87.80 mm.
  const CASES = [
    [
      'path-crosses-itself',
      [0, 1, 3, 2].map((index) => square[index]),
      'sprocket 2 to sprocket 3 meets the span from sprocket 4',
    ],
    ['path-crosses-itself', [PAIR[0], { ...PAIR[1], ...OUTSIDE }], 'crosses itself'],
    [
      'path-through-sprocket',
      [PAIR[0], at(250, 0, 40), PAIR[1]],
      'from sprocket 3 to sprocket 1 runs through sprocket 2',
    ],
    ['path-through-sprocket', [PAIR[0], at(250, 0, 20), PAIR[1]], 'runs through sprocket 2'],
    [
      'path-no-contact',
      [PAIR[0], at(250, -100, 20, OUTSIDE), PAIR[1]],
      'Sprocket 2 does not touch the chain: it stands 18.8 mm clear',
    ],
    ['path-no-contact', square.toSpliced(1, 0, at(200, 30, 20)), 'it stands 30 mm clear of it, inside the loop'],
    ['path-sprockets-overlap', [PAIR[0], at(80, 0, 20)], 'overlap by 7.8 mm'],
    ['path-sprockets-overlap', [PAIR[0], PAIR[0]], 'overlap by 87.8 mm'],
    ['path-sprockets-overlap', [at(0, 0, 90), at(20, 0, 9)], 'overlap'],
    ['path-inside-out', square.map((one) => ({ ...one, ...OUTSIDE })), 'wrong way round'],
  ];

  for (const [rule, sprockets, words] of CASES) {
    it(`is named ${rule} and has no length: ${words}`, async () => {
      for (const listed of [sprockets, sprockets.toReversed()]) {
        const answer = await path(
          listed.map((one) => ({ ...one, slide: true })),
          { links: 100 },
        );
        expect([answer.verdict, rulesOf(answer), answer.spans]).to.deep.equal(['rejected', [rule], []]);
        expect(JSON.stringify([answer.facts, answer.sprockets])).not.to.match(/links|wrap|length|taut/i);
      }
      expect(messageOf(await path(sprockets), rule)).to.contain(words);
    });
  }

  it('names each of two idlers that do not touch', async () => {
    const { findings } = await path([
      square[0],
      at(200, 30, 20),
      square[1],
      square[2],
      at(200, 500, 20, OUTSIDE),
      square[3],
    ]);
    expect(findings.map(({ rule, sprocket }) => `${rule} ${sprocket}`)).to.deep.equal([
      'path-no-contact 2',
      'path-no-contact 5',
    ]);
  });

  it('blames the given direction where only the other would do', async () => {
    const answer = await path(square, { direction: 'clockwise' });
    expect(messageOf(answer, 'path-direction')).to.contain('could run counterclockwise around these sprockets');
    expect(answer.facts).not.to.have.property('links');
  });
});

describe("a path's checks", () => {
  const CASES = [
    [
      'path-wrap-angle',
      [at(0, 0, 20), at(400, 0, 20), at(0, 400, 20)],
      'wraps 90° of the driving sprocket and needs 120°',
    ],
    // The chain turns by 2 atan(50 / 254) = 22.27° there, which is 1.24 of 20 teeth.
    ['path-teeth-in-mesh', [PAIR[0], at(254, -50, 20), PAIR[1]], 'Sprocket 2 has 1.24 teeth in mesh and needs 3'],
    ['path-sprocket-clearance', [PAIR[0], at(90, 0, 20)], 'sprockets 1 and 2 is 0.173 pitches'],
    ['path-chain-clearance', [PAIR[0], at(254, -8, 20), PAIR[1]], 'passes 8 mm from the pitch circle of sprocket 2'],
    ['path-max-span', [PAIR[0], at(3302, 0, 20)], 'is 260 pitches long'],
    ['path-min-teeth', [PAIR[0], at(508, 0, 8)], 'Sprocket 2 has 8 teeth'],
    ['path-max-teeth', [PAIR[0], at(900, 0, 121)], 'Sprocket 2 has 121 teeth'],
  ];
  for (const [rule, sprockets, words] of CASES) {
    it(`reject by ${rule}, and still give the length`, async () => {
      const answer = await path(sprockets);
      expect(rejectingRules(answer)).to.include(rule);
      expect(messageOf(answer, rule)).to.contain(words);
      expect([answer.verdict, answer.facts.links % 2]).to.deep.equal(['rejected', 0]);
    });
  }

  it('name a pair of sprockets that are too close once', async () => {
    expect(rejectingRules(await path([PAIR[0], at(90, 0, 20)]))).to.deep.equal(['path-sprocket-clearance']);
  });

  it('judge a given length', async () => {
    const found = await Promise.all([98, 100, 101, 104].map(async (links) => rulesOf(await path(PAIR, { links }))));
    expect(found).to.deep.equal([
      ['path-too-short'],
      [],
      ['path-slack', 'path-offset-link'],
      ['path-too-long', 'path-slack'],
    ]);
  });

  it('come from the rulebook, as does the take-up', async () => {
    const rulebook = await edited((files) => {
      files['rules/path/sprockets.json'].checks.find(({ id }) => id === 'path-wrap-angle').require.all[0].value = 181;
      files['rules/path/length.json'].limits[0].value = 4;
    });
    const answer = await path([PAIR[0], { ...PAIR[1], slide: true }], {}, { rulebook });
    expect([rejectingRules(answer), answer.sprockets[1].slide.takeUp.travelMm]).to.deep.equal([
      ['path-wrap-angle'],
      25.4,
    ]);
  });

  it('never pass by a rulebook that has none', async () => {
    const answer = await path(PAIR, {}, { rulebook: await loadRulebook(RELEASED_FOLDER) });
    expect([answer.verdict, rulesOf(answer), answer.facts.links]).to.deep.equal(['rejected', ['path-unchecked'], 100]);
  });
});

describe('a sprocket that slides', () => {
  it('goes to where the even length is taut, and one pitch further for take-up', async () => {
    const slideOf = async (slide, more?) => (await path([PAIR[0], at(500, 0, 20, { slide })], more)).sprockets[1].slide;
    const takeUp = { x: 520.7, y: 0, travelMm: 12.7 };
    for (const slide of [true, 'true', 0, '0°', { x: 3, y: 0 }]) {
      expect(await slideOf(slide)).to.deep.equal({ angleDeg: 0, taut: { x: 508, y: 0, moveMm: 8 }, takeUp });
    }
    expect(await slideOf(180)).to.deep.equal({ angleDeg: 180, taut: { x: 508, y: 0, moveMm: -8 }, takeUp });
    // Across the line of centers: √(508² − 500²) = 89.7998.
    expect((await slideOf(90)).taut).to.deep.equal({ x: 500, y: 89.7998, moveMm: 89.7998 });
    expect((await slideOf(0, { links: 90 })).taut.x).to.equal(444.5);
  });

  it('leaves no chain to spare at its taut place', async () => {
    const { facts, sprockets } = await path(WITH_IDLER);
    const { taut, takeUp } = sprockets[1].slide;
    const lengthAt = async ({ x, y }) =>
      (await path(WITH_IDLER.with(1, at(x, y, 31, OUTSIDE)), { direction: facts.direction })).facts;
    expect((await lengthAt(taut)).links).to.equal(facts.links);
    expect((await lengthAt(taut)).exactLinks).to.be.closeTo(facts.links, 1e-4);
    expect((await lengthAt(takeUp)).exactLinks).to.be.closeTo(facts.links + 2, 1e-4);
  });

  it('gets no taut place beyond the far span', async () => {
    const answer = await path(WITH_IDLER, { links: 170 });
    expect([rejectingRules(answer), answer.sprockets[1].slide]).to.deep.equal([['path-taut'], { angleDeg: 90 }]);
  });

  it('is judged at the ends of its travel too', async () => {
    // The driver has just over 120°, and loses some as the third sprocket rises.
    const answer = await path([at(0, 0, 20), at(500, 0, 20), at(250, 425, 20, { slide: 90 })]);
    expect(answer.sprockets[0].wrapAngleDeg).to.be.within(120, 121);
    expect(messageOf(answer, 'path-wrap-angle')).to.match(/^With sprocket 3 at .*: the chain wraps 11\d/);
  });
});

describe('a request for a path', () => {
  it('is refused with every wrong field', async () => {
    const sprockets = [
      at(0, 'up', 20.5),
      { x: 0, y: 0, teth: 9, slid: 0 },
      7,
      at(1e9, 0, 20, { side: 'left', bore: 60, slide: [] }),
    ];
    const errors = await errorsOf(path(sprockets, { link: 9 }));
    expect(errors).to.have.all.keys(
      ...['link', 'sprockets.0.y', 'sprockets.0.teeth', 'sprockets.1.teeth', 'sprockets.1.teth', 'sprockets.1.slid'],
      ...['sprockets.2', 'sprockets.3.x', 'sprockets.3.side', 'sprockets.3.bore', 'sprockets.3.slide'],
    );
    expect(errors['sprockets.1.slid']).to.contain('slide');
  });

  it('needs 2 to 20 sprockets, and a slide with a direction', async () => {
    for (const list of [undefined, 'two', [], [PAIR[0]], Array(21).fill(PAIR[0])]) {
      expect(await errorsOf(path(list))).to.have.all.keys('sprockets');
    }
    const errors = await errorsOf(path([PAIR[0], { ...PAIR[1], slide: { x: 0, y: 0 } }]));
    expect(errors['sprockets.1.slide']).to.contain('no direction');
  });
});
