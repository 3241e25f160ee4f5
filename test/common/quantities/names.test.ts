import { expect } from 'chai';
import { didYouMean, foldName, nearestName } from '../../../src/common/quantities/names.js';

const names = ['powerKw', 'powerRatingKw', 'driverSpeed', 'drivenSpeed', 'load', 'ratio', 'temperature'];

describe('names', () => {
  it('folds case, width, spaces, hyphens, underscores and dots', () => {
    for (const name of ['Driver Speed', 'driver_speed', 'DRIVER–SPEED', 'ｄriver.speed', 'driver\u00a0speed']) {
      expect(foldName(name)).to.equal('driverspeed');
    }
  });

  const rows = [
    ['power', 'powerKw'],
    ['driven_speed', 'drivenSpeed'],
    ['drivrSpeed', 'driverSpeed'],
    ['laod', 'load'],
    ['temp', 'temperature'],
    ['driverSpeedRpm', 'driverSpeed'],
    ['colour', undefined],
    ['p', undefined],
    ['', undefined],
  ];
  for (const [typed, nearest] of rows) {
    it(`finds ${nearest ?? 'nothing'} near "${typed}"`, () => expect(nearestName(typed, names)).to.equal(nearest));
  }

  it('asks only when a name is near', () => {
    expect(didYouMean('raito', names)).to.equal(' Did you mean "ratio"?');
    expect(didYouMean('x'.repeat(1e6), names)).to.equal('');
  });
});
