import { expect } from 'chai';
import { findLoop } from '../../../src/mechanics/path-faults.js';
import { layChain } from '../../../src/mechanics/path-pins.js';
import { slideTo, tighteningAngle } from '../../../src/mechanics/path-slide.js';
import { apart } from '../cad/plane.js';
import { lengthsByBruteForce, PITCH, radiusOf, roundedPolygon, seeded, tipOf } from './layouts.js';

/** PITCHLINE_ROUNDS=50 tries fifty times as many layouts. */
const ROUNDS = Number(process.env.PITCHLINE_ROUNDS ?? 1);

function soundPolygons(seed, count) {
  const random = seeded(seed);
  const polygons = Array.from({ length: count * ROUNDS }, () => roundedPolygon(random, random.whole(3, 20)));
  const sound = polygons.filter(
    ({ spans, wheels }) => Math.min(...spans) > 0 && lengthsByBruteForce(wheels, [1]).length,
  );
  expect(sound.length).to.be.above(0.7 * polygons.length);
  return sound;
}

describe('a chain around seeded sprockets', () => {
  it('has the spans, wraps and length that it was built from, listed either way and in a mirror', () => {
    for (const { wheels, wraps, spans, links } of soundPolygons(14, 120)) {
      const { loop } = findLoop(PITCH, wheels, 1);
      loop.stations.forEach(({ wrap, leaving }, index) => {
        expect(wrap).to.be.closeTo(wraps[index], 1e-9);
        expect(leaving.lengthMm).to.be.closeTo(spans[index], 1e-7);
      });
      for (const other of [wheels.toReversed(), wheels.map((wheel) => ({ ...wheel, y: -wheel.y }))]) {
        const found = findLoop(PITCH, other);
        expect(found.loop.sense).to.equal(-1);
        expect(found.loop.exactLinks).to.be.closeTo(links, 1e-8);
      }
    }
  });

  it('gets a length where brute force finds a loop, and a named fault everywhere else', () => {
    const random = seeded(29);
    const seen = new Set();
    for (let round = 0; round < 1500 * ROUNDS; round += 1) {
      const wheels = Array.from({ length: random.whole(2, 6) }, () => ({
        ...{ x: random.between(-600, 600), y: random.between(-350, 350) },
        ...{ teeth: random.whole(9, 60), outside: random.between(0, 1) < 0.25 },
      }));
      const [found, lengths] = [findLoop(PITCH, wheels), lengthsByBruteForce(wheels)];
      const layout = JSON.stringify(wheels);
      if (lengths.length > 0) expect(found.loop?.exactLinks, layout).to.be.closeTo(Math.min(...lengths), 1e-8);
      else expect(found.faults, layout).to.have.length.above(0);
      seen.add(found.faults?.[0].kind ?? 'loop');
    }
    expect(seen).to.have.all.keys('loop', 'overlap', 'untouched', 'through', 'crossing', 'inside-out');
  });

  it('names an idler that stands off a span, on either side, with its gap', () => {
    const random = seeded(3);
    let named = 0;
    for (const { wheels } of soundPolygons(41, 80)) {
      const after = random.whole(0, wheels.length - 1);
      const { from, to, lengthMm } = findLoop(PITCH, wheels, 1).loop.stations[after].leaving;
      const [gapMm, outside] = [random.between(0.01, 20), random.between(0, 1) < 0.5];
      const aside = ((outside ? -1 : 1) * (radiusOf({ teeth: 11 }) + gapMm)) / lengthMm;
      const x = (from.x + to.x) / 2 - aside * (to.y - from.y);
      const idler = { x, y: (from.y + to.y) / 2 + aside * (to.x - from.x), teeth: 11, outside };
      if (wheels.some((wheel) => apart(wheel, idler) <= tipOf(wheel) + tipOf(idler))) continue;
      const [fault, ...more] = findLoop(PITCH, wheels.toSpliced(after + 1, 0, idler)).faults;
      expect([fault.kind, fault.sprocket, more]).to.deep.equal(['untouched', after + 1, []]);
      expect(fault.gapMm).to.be.closeTo(gapMm, 1e-7);
      named += 1;
    }
    expect(named).to.be.above(50);
  });

  it('slides a sprocket along its line to where the length is the wanted one', () => {
    const random = seeded(7);
    const polygons = soundPolygons(77, 50);
    const slid = polygons.filter(({ wheels, links }) => {
      const [{ loop }, sprocket] = [findLoop(PITCH, wheels, 1), random.whole(0, wheels.length - 1)];
      const [angle, wanted] = [tighteningAngle(loop, sprocket) + random.between(-1, 1), 2 * Math.ceil(links / 2)];
      const { movedMm } = slideTo(loop, { sprocket, angle }, wanted) ?? {};
      if (movedMm === undefined) return false;
      const { x, y } = wheels[sprocket];
      const moved = { ...wheels[sprocket], x: x + movedMm * Math.cos(angle), y: y + movedMm * Math.sin(angle) };
      expect(movedMm).to.be.above(0);
      expect(lengthsByBruteForce(wheels.with(sprocket, moved), [1])[0]).to.be.closeTo(wanted, 1e-7);
      return true;
    });
    expect(slid.length).to.be.above(0.9 * polygons.length);
  });

  it('is drawn with every pin one pitch from the next, and its rollers in the gaps', () => {
    for (const { wheels, links } of soundPolygons(5, 8)) {
      const { pins, phases } = layChain(findLoop(PITCH, wheels).loop);
      expect(pins).to.have.length(Math.round(links));
      const pitches = pins.map((pin, index) => apart(pin, pins.at(index - 1)) / PITCH);
      expect(Math.min(...pitches)).to.be.above(0.98);
      expect(Math.max(...pitches)).to.be.below(1.02);
      wheels.forEach((wheel, index) => {
        for (const { x, y } of pins.filter((pin) => Math.abs(apart(pin, wheel) - radiusOf(wheel)) < 1e-9)) {
          const gaps = ((Math.atan2(y - wheel.y, x - wheel.x) - phases[index]) * wheel.teeth) / (2 * Math.PI);
          expect(gaps).to.be.closeTo(Math.round(gaps), 1e-7);
        }
      });
    }
  });
});
