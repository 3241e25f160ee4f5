import { expect } from 'chai';
import { validate } from '../../../src/rulebook/validation/validate.js';
import { article, listing } from '../../support/articles.js';
import { chainIn, draft, releasedDraft } from '../../support/rulebooks.js';

const sprocket = (more = {}) => article('CHE50', 19, 46, { partNumber: 'S-19', hubDiameterMm: 75, ...more });
const steel = (members) => (files) => void Object.assign(files['catalog/chains.json'].series[0], members);
const numbered =
  (numbers, member = 'partNumber') =>
  (files) => {
    for (const [id, number] of Object.entries(numbers)) chainIn(files, id)[member] = number;
  };
const coupling = (index, partNumber) => (files) =>
  void (files['catalog/couplings.json'].couplings[index].partNumber = partNumber);
const validated = async (...edits) => validate(await draft((files) => edits.forEach((edit) => edit(files))));

describe('the validation of articles and part numbers', () => {
  const REFUSED = {
    'an unknown chain, once': [
      /no chain "CHE55".*remove all its sprockets/,
      listing([sprocket({ chain: 'CHE55' }), article('CHE55', 20, 40)]),
    ],
    'an alias in place of an id': [/is an alias.*"CHE50"/, listing([sprocket({ chain: '50' })])],
    'more strands than the chain has': [/has 12 strands/, listing([sprocket({ strands: 12 })])],
    // 15.875 / sin(180° / 19) − 10.16 = 86.29 mm.
    'a bore through the tooth roots': [
      /cannot be bored to 460 mm.*86\.\d+ mm at the roots/,
      listing([sprocket({ maxBoreMm: 460 })]),
    ],
    'a hub and a bore in each other’s place': [
      /its hub measures 46 mm/,
      listing([sprocket({ maxBoreMm: 75, hubDiameterMm: 46 })]),
    ],
    'a smallest bore over the largest': [/exceeds its largest/, listing([sprocket({ minBoreMm: 47 })])],
    'one number twice for a chain, in any letter case': [
      /already listed for CHE50/,
      listing([sprocket(), sprocket({ partNumber: 's-19', teeth: 20 })]),
    ],
    'a shared sprocket whose figures differ': [
      /also listed for CHE50, where this is 46/,
      listing([sprocket(), sprocket({ chain: 'CHEM50', maxBoreMm: 45 })]),
    ],
    'a sprocket shared by two pitches': [
      /both for the sprocket of 19 teeth for CHE50 and for/,
      listing([sprocket(), sprocket({ chain: 'CHE60' })]),
    ],
    'one number for two chains': [/both for CHE50 and for CHE60/, numbered({ CHE50: 'K50', CHE60: 'k50' })],
    'a template without the size, once': [/"K-1" would stand both/, steel({ partNumber: 'K-{strands}' })],
    'one link for two pitches': [
      /both for the connecting link of CHE50/,
      numbered({ CHE50: 'CL', CHE60: 'CL' }, 'connectingLinkPartNumber'),
    ],
    'one number for two couplings': [/both for coupling/, coupling(0, 'C1'), coupling(1, 'C1')],
    'one number for a coupling and a sprocket': [/both for coupling/, coupling(0, 'S-19'), listing([sprocket()])],
    'an unknown placeholder': [/"\{strand\}" is no placeholder/, numbered({ CHE50: 'K{size}-{strand}' })],
    'an unclosed placeholder': [/"\{" is no placeholder/, numbered({ CHE50: 'K{size' })],
    'a placeholder for a sprocket': [
      /Only the part numbers of a chain/,
      listing([sprocket({ partNumber: 'S{size}' })]),
    ],
  };
  for (const [mistake, [pattern, ...edits]] of Object.entries(REFUSED)) {
    it(`refuses ${mistake}`, async () => {
      const { problems } = await validated(...edits);
      expect(problems.map(({ message }) => message)).to.have.length(1);
      expect(problems[0].message).to.match(pattern);
    });
  }

  it('lets chains of one size share a sprocket and a link', async () => {
    const { problems, warnings } = await validated(
      listing([sprocket(), sprocket({ chain: 'CHEM50' })]),
      numbered({ CHE50: 'CL50-{strands}', CHEM50: 'CL50-{strands}' }, 'connectingLinkPartNumber'),
    );
    expect([...problems, ...warnings]).to.deep.equal([]);
  });

  it('warns of a template that names no chain of several strands', async () => {
    const { problems, warnings } = await validated(numbered({ CHE50: 'K{size}' }));
    expect(problems).to.deep.equal([]);
    expect(warnings[0].message).to.include('"K{size}" has no {strands}');
  });

  it('warns where the rules are too old to ask whether an article takes the shaft', async () => {
    const { problems, warnings } = validate(await releasedDraft(listing([sprocket()])));
    expect(problems).to.deep.equal([]);
    expect(warnings.map(({ message }) => message).join()).to.include('The rules lack the roles driverShaft');
  });
});
