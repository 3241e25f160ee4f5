import { expect } from 'chai';
import { checkRulebook, driveGeometry, loadRulebook, selectDrive } from '../../../src/index.js';
import { COMPRESSOR, draft, edited, errorsOf, nameOf, RELEASED_FOLDER } from '../../support/rulebooks.js';

const inputIn = (files, field) => files['rules/drive/inputs.json'].inputs.find((input) => input.field === field);

describe('a rulebook that asks for nothing new', () => {
  let options;
  before(async () => (options = { rulebook: await loadRulebook(RELEASED_FOLDER) }));

  it('tries the nearest large sprocket alone, and gives no new fact', async () => {
    const { recommended } = await selectDrive({ power: 7.5, driverSpeed: 900, ratio: 3 }, options);
    expect(nameOf(recommended)).to.equal('CHE50-1 23/69');
    expect(recommended.facts).to.not.have.any.keys('lastResort', 'exactLinks', 'toothForm');
    expect(
      (await driveGeometry({ chain: '40', smallTeeth: 19, largeTeeth: 38, links: 110 }, options)).facts,
    ).to.not.have.property('exactLinks');
  });

  it('refuses what it refused', async () => {
    const request = { power: 1, drivenSpeed: 50, ratio: 2, chain: '40', machine: 'crusher', load: 'smooth' };
    expect(await errorsOf(selectDrive(request, options))).to.have.keys('driverSpeed', 'chain', 'load');
  });

  it('keeps the meaning of its own pull, inclination and safety factor', async () => {
    const { duty, recommended } = await selectDrive({ ...COMPRESSOR, pull: true, inclination: 25 }, options);
    expect(duty).to.include({ pull: true, power: 3.7 });
    // Its own formula: 100 over the capacity used.
    expect(recommended.facts.safetyFactor).to.be.closeTo(4.6 / 4.44, 1e-5);
  });
});

describe('roles', () => {
  it('let the program find an input and give a fact under any name', async () => {
    const rulebook = await edited((files) => {
      Object.assign(inputIn(files, 'drivenTorque'), { field: 'drumTorque', fact: 'drumTorqueNm' });
      const search = files['rules/drive/search.json'];
      search.coreFacts.find(({ role }) => role === 'lastResort').fact = search.ranking.accepted[1].fact = 'farFetched';
    });
    const { duty, recommended } = await selectDrive({ drumTorque: 49, driverSpeed: 1000, ratio: 2 }, { rulebook });
    expect(duty.power).to.be.closeTo(2.618, 1e-3);
    expect(recommended.facts).to.include({ farFetched: false }).and.not.have.property('lastResort');
  });

  it('are refused where the program could not read them', async () => {
    const files = await draft((edit) => {
      inputIn(edit, 'pull').unit = 'N';
      inputIn(edit, 'maxWidth').role = 'drumDiameter';
      inputIn(edit, 'load').idle[0].with = ['serviceFaktor'];
      edit['rules/drive/search.json'].search.largeSprocketsWithin = 'maxWidthMm';
      edit['rules/drive/search.json'].coreFacts.push({ fact: 'safetyFactor', role: 'given', of: ['power'] });
      edit['rules/drive/sprockets.json'].coreFacts.push({ fact: 'hubBoreMm', role: 'stockHubBore' });
      edit['rules/drive/remedies.json'].remedies[0].field = 'links';
    });
    const said = (await checkRulebook(files)).problems.map(({ message }) => message).join('\n');
    for (const words of [
      'number kN',
      'drumDiameter',
      'serviceFaktor',
      'an input in %',
      '"safetyFactor" is taken',
      'needs "teeth"',
      'links',
    ]) {
      expect(said).to.include(words);
    }
  });
});
