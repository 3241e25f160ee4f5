import { expect } from 'chai';
import fc from 'fast-check';
import * as geometry from '../../src/mechanics/geometry.js';
import * as load from '../../src/mechanics/load.js';
import { formulaRatingKw, rowRatingKw, tableRatingKw } from '../../src/mechanics/rating.js';

describe('geometry', () => {
  it('gives the 119 and 447 mm that OCM prints for 18 and 72 teeth of 60 chain', () => {
    expect(geometry.outsideDiameterMm(19.05, 18)).to.be.within(119, 120);
    expect(geometry.outsideDiameterMm(19.05, 72)).to.be.within(447, 448);
  });

  it('makes six teeth a hexagon, whose circle is two pitches across', () => {
    expect(geometry.pitchDiameterMm(10, 6)).to.be.closeTo(20, 1e-12);
    expect(geometry.chordalVariationPercent(6)).to.be.closeTo(13.397, 0.001);
  });

  it('wraps 120° where the diameters differ by the centers, and not at all where one circle holds the other', () => {
    expect(geometry.wrapAngleDeg(100, 400, 300)).to.be.closeTo(120, 1e-9);
    expect(geometry.wrapAngleDeg(100, 400, 150)).to.equal(undefined);
  });

  it("gives Shigley's 75.79 links for 17 and 34 teeth at 25 pitches", () => {
    expect(geometry.linksForCenters(17, 34, 25)).to.be.closeTo(75.79, 0.005);
  });

  it('comes back to the same links through the centers', () => {
    const property = fc.property(fc.integer({ min: 5, max: 120 }), fc.nat(200), fc.nat(600), (small, more, slack) => {
      const links = small + more + 1 + slack;
      const centers = geometry.centersForLinks(small, small + more, links);
      expect(geometry.linksForCenters(small, small + more, centers)).to.be.closeTo(links, 1e-8);
    });
    fc.assert(property, { seed: 3, numRuns: 2000 });
  });

  it('never asks for more links at shorter centers, however deep the sprockets overlap', () => {
    const lengths = [0.01, 1, 5, 10, 20].map((centers) => geometry.linksForCenters(17, 85, centers));
    expect(lengths).to.deep.equal(lengths.toSorted((a, b) => a - b));
  });

  it('has no centers for a chain that cannot close', () => {
    expect(geometry.centersForLinks(17, 85, 70)).to.equal(undefined);
    expect(geometry.centersForLinks(20, 20, 10)).to.equal(undefined);
  });
});

describe('load', () => {
  it('turns 1 kW at 1,000 r/min into 9.5493 N·m, and 1 kW at 60 m/min into 1 kN', () => {
    expect(load.torqueNm(1, 1000)).to.be.closeTo(9.5493, 1e-4);
    expect(load.powerKw(9549.3, 1)).to.be.closeTo(1, 1e-6);
    expect(load.tensionKn(1, 60)).to.equal(1);
  });
});

describe('ratings', () => {
  const table = {
    speedsRpm: [10, 100, 1000],
    teeth: [10, 40],
    rows: [
      [1, 4, 9],
      [4, 16],
    ],
  };

  it('interpolates log-log, so that the geometric middle gives the geometric mean', () => {
    expect(tableRatingKw(table, 10, Math.sqrt(1000))).to.be.closeTo(2, 1e-9);
    expect(tableRatingKw(table, 20, 100)).to.be.closeTo(8, 1e-9);
  });

  it('is proportional to speed below the first column', () => expect(tableRatingKw(table, 40, 2.5)).to.equal(1));

  it('holds up to the last filled cell and row, and no further', () => {
    expect(tableRatingKw(table, 10, 1000)).to.equal(9);
    for (const [teeth, speed] of [
      [10, 1001],
      [40, 101],
      [20, 101],
      [41, 100],
      [9, 100],
    ]) {
      expect(tableRatingKw(table, teeth, speed), `${teeth} teeth at ${speed}`).to.equal(undefined);
    }
  });

  it('does not bridge a hole', () => expect(rowRatingKw([10, 100, 1000], [1, null, 9], 50)).to.equal(undefined));

  it("gives Shigley's 10.0 and 15.6 hp for 17 teeth of 80 chain, on each side of the peak", () => {
    const hp = (speed) => formulaRatingKw({ fatigueConstant: 0.004, impactConstant: 17 }, 25.4, 17, speed) / 0.7457;
    expect(hp(200)).to.be.closeTo(10.0, 0.05);
    expect(hp(1800)).to.be.closeTo(15.6, 0.05);
  });
});
