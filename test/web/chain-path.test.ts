import { expect } from 'chai';
import { layChain } from '../../src/web/drawing/chain-path.js';

const PITCH = 15.875;
const wheel = (x: number, teeth: number) => ({ x, teeth, pitchRadius: PITCH / (2 * Math.sin(Math.PI / teeth)) });

describe('web app: the drawn chain', () => {
  const [small, large] = [wheel(0, 13), wheel(280.34, 52)];
  const { pinAt, largePhase } = layChain(small, large, 70);
  const pins = Array.from({ length: 70 }, (_, link) => pinAt(link));

  it('closes, with every pin one pitch from the next', () => {
    pins.forEach(([x, y], link) => {
      const [nextX, nextY] = pins[(link + 1) % pins.length]!;
      expect(Math.hypot(nextX - x, nextY - y)).to.be.closeTo(PITCH, PITCH / 50);
    });
  });

  it('seats its rollers in the gaps of the large sprocket', () => {
    for (const [x, y] of pins.filter(([pinX]) => pinX > large.x)) {
      const gaps = ((Math.atan2(y, x - large.x) - largePhase) * large.teeth) / (2 * Math.PI);
      expect(gaps).to.be.closeTo(Math.round(gaps), 1e-9);
    }
  });
});
