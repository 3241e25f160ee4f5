import { expect } from 'chai';
import { ansiGap, isoGap } from '../../../src/mechanics/tooth-forms.js';
import { sprocketOutline } from '../../../src/mechanics/tooth-outline.js';
import { toothSpecificationOf } from '../../../src/selection/paths/sprocket.js';
import { loadRulebook } from '../../../src/rulebook/load-rulebook.js';
import { apart, edgesOf, pointsOn } from './plane.js';

const INCH = 25.4;
const edgesFor = (toothing, outline = sprocketOutline(toothing)) =>
  edgesOf(outline.map(({ x, y, sweep }) => ({ x, y, bulge: Math.tan(sweep / 4) })));
const seatOf = ({ pitchMm, teeth }) => ({ x: pitchMm / 2 / Math.sin(Math.PI / teeth), y: 0 });

/** The first way in which an outline is no sound sprocket, if any. */
function flawIn(toothing) {
  const { pitchMm, rollerMm, teeth } = toothing;
  const outline = sprocketOutline(toothing);
  const each = outline.length / teeth;
  const edges = edgesFor(toothing, outline.slice(0, each + 2));
  const [cos, sin] = [Math.cos((2 * Math.PI) / teeth), Math.sin((2 * Math.PI) / teeth)];
  // Every tooth is the one before it, turned; so the last closes on the first, and one tooth stands for all.
  const turned = ({ x, y }) => ({ x: x * cos - y * sin, y: x * sin + y * cos });
  const repeats = (vertex, index) => {
    const next = outline[(index + each) % outline.length];
    return apart(turned(vertex), next) < 1e-8 && next.sweep === vertex.sweep;
  };
  if (!outline.every(repeats)) return 'does not close';

  const points = pointsOn(edges.slice(0, each), 12);
  // A line that always goes onward around the center cannot meet itself.
  const onward = (a, b) => a.x * b.y - a.y * b.x > 0;
  if (!points.every((point, index) => onward(point, points[index + 1] ?? edges[each].from))) return 'crosses itself';

  const play = Math.min(...points.map((point) => apart(point, seatOf(toothing)))) - rollerMm / 2;
  if (play < 0 || play > 0.03 * rollerMm) return `leaves its roller ${play} mm of play`;
  const tip = Math.max(...points.map((point) => Math.hypot(point.x, point.y)));
  if (2 * tip > pitchMm * (0.6 + 1 / Math.tan(Math.PI / teeth)) + 1e-9) return 'is too tall';
  if (tip < seatOf(toothing).x + 0.1 * pitchMm) return 'is too short to hold a roller';
  const corners = edges
    .slice(0, each)
    .filter(({ ends }, index) => Math.abs(Math.sin(ends - edges[index + 1].starts)) > 1e-6);
  return corners.length > 2 ? 'has a corner below its tip' : undefined;
}

describe('the ANSI tooth form', () => {
  // The worked example for 1 in pitch, 28 teeth and a roller of 0.625 in, in "Sprocket equations" (scribd.com/document/370084058).
  const PUBLISHED = { R: 0.3156, M: 0.3986, T: 0.3019, E: 0.8156, yz: 0.0844, W: 0.8695, V: 0.098, F: 0.5114 };
  const toothing = { form: 'ansi', pitchMm: INCH, rollerMm: 0.625 * INCH, teeth: 28 };

  it('gives the dimensions of a published example', () => {
    const gap = ansiGap(toothing.rollerMm, 28);
    for (const [letter, inches] of Object.entries(PUBLISHED))
      expect(gap[letter] / INCH, letter).to.be.closeTo(inches, 6e-5);
    expect([gap.A.toFixed(4), gap.B]).to.deep.equal(['37.1429', 16]);
  });

  it('draws each arc about the center that the example gives it', () => {
    const [topping, straight, working, seat] = edgesFor(toothing);
    // The example has y outward, and x across the gap.
    const local = ({ center, radius }) => [center.y, center.x - (8.9314 * INCH) / 2, radius].map((mm) => mm / INCH);
    const { R, M, T, E, W, V, F, yz } = PUBLISHED;
    const expected = [0, 0, R, M, T, E, -W, -V, F, yz];
    [...local(seat), ...local(working), ...local(topping), straight.length / INCH].forEach((inches, index) =>
      expect(inches).to.be.closeTo(expected[index], 1e-4),
    );
  });
});

describe('the ISO 606 tooth form', () => {
  // By hand for 08B on 19 teeth: seat 4.2976 to 4.4384 mm, angle 135.26° to 115.26°, flank 21.445 to 36.831 mm.
  it('takes the middle of each range, and draws it so', () => {
    const gap = isoGap(8.51, 19);
    const [flank, seat] = edgesFor({ form: 'iso-606', pitchMm: 12.7, rollerMm: 8.51, teeth: 19 });
    for (const mm of [gap.seatRadiusMm, seat.radius]) expect(mm).to.be.closeTo(4.368, 1e-3);
    for (const angle of [gap.seatAngleDeg, (-seat.turn * 180) / Math.PI]) expect(angle).to.be.closeTo(125.263, 1e-3);
    for (const mm of [gap.flankRadiusMm, flank.radius]) expect(mm).to.be.closeTo(29.138, 1e-3);
  });

  it('cuts the tip no higher than d + 1.25 P − Dr', () => {
    // 06B on 13 teeth: 39.801 + 11.906 − 6.35 is above the usual 44.359. With a roller of 7.5 mm it is 44.207.
    const tipOf = (rollerMm) =>
      2 *
      Math.max(
        ...sprocketOutline({ form: 'iso-606', pitchMm: 9.525, rollerMm, teeth: 13 }).map(({ x, y }) =>
          Math.hypot(x, y),
        ),
      );
    expect(tipOf(6.35)).to.be.closeTo(44.359, 1e-3);
    expect(tipOf(7.5)).to.be.at.most(44.208);
  });
});

describe('the outline of every sprocket', () => {
  it('closes, does not cross itself, and seats a roller on the pitch circle', async () => {
    const { chains } = (await loadRulebook()).catalog;
    const counts = [5, 6, 7, 8, ...Array.from({ length: 112 }, (_, index) => 9 + index), 250];
    const toothings = chains.flatMap((chain) => counts.map((teeth) => toothSpecificationOf(chain, teeth)));
    const different = [...new Map(toothings.map((one) => [JSON.stringify(one), one]))];
    const flaws = different.map(([name, one]) => [name, flawIn(one)]).filter(([, flaw]) => flaw);
    expect(flaws).to.deep.equal([]);
    expect(new Set(toothings.map(({ form }) => form))).to.have.all.keys('ansi', 'iso-606');
  });
});
