import { expect } from 'chai';
import { guardDraft } from '../../../src/authoring/guard/guard-draft.js';
import { article, listing } from '../../support/articles.js';
import { all, chainIn, checkIn, edited } from '../../support/rulebooks.js';

const SPROCKET = { partNumber: 'S-19', hub: 'B', hubDiameterMm: 75, lengthMm: 30, minBoreMm: 14, massKg: 1.2 };
const articlesIn = (files) => files['catalog/sprockets.json'].articles;
const sprocket = (members) => (files) => void Object.assign(articlesIn(files)[0], members);
const chain = (id, members) => (files) => void Object.assign(chainIn(files, id), members);
const series = (members) => (files) => void Object.assign(files['catalog/chains.json'].series[0], members);
const coupling = (index, members) => (files) =>
  void Object.assign(files['catalog/couplings.json'].couplings[index], members);
const more =
  (...added) =>
  (files) =>
    void articlesIn(files).push(...added);
const many = (maxBoreMm) =>
  Array.from({ length: 40 }, (_, index) => article('CHE60', 20 + index, maxBoreMm, { partNumber: `M${index}` }));

const RANGE = [
  listing([article('CHE50', 19, 46, SPROCKET), article('CHE50', 38, 55), ...many(40)]),
  chain('CHE50', { partNumber: 'K50-{strands}' }),
  chain('CHE60', { partNumber: 'K60-{strands}' }),
  series({ maker: 'Acorn' }),
  coupling(0, { partNumber: 'C1' }),
];
const rangeWith = (...edits) => edited((files) => [...RANGE, ...edits].forEach((edit) => edit(files)));
const messagesOf = (objections) => objections.map(({ message }) => message);

describe('the guard, on articles and part numbers', () => {
  let active;
  before(async () => (active = await rangeWith()));
  const inspect = async (...edits) => guardDraft(active, await rangeWith(...edits));

  const HARMLESS = {
    // The formula gives 49 mm for this sprocket.
    'a new article with a bore beyond the formula’s': [more(article('CHE50', 19, 52, { hubDiameterMm: 78 }))],
    'the first articles of a chain': [more(article('CHE40', 19, 40), article('CHE40', 17, 35, { strands: 2 }))],
    'a narrower range of bores, a mass and a source': [
      sprocket({ maxBoreMm: 45, minBoreMm: 16, massKg: 2, source: 'pitchline' }),
    ],
    'the removal of all articles': [(files) => delete files['catalog/sprockets.json'].articles],
    'first part numbers': [
      chain('CHE80', { partNumber: 'K80-{strands}', offsetLinkPartNumber: 'K80-{strands}-OL' }),
      coupling(1, { partNumber: 'C2' }),
    ],
    'another way to write a template': [chain('CHE50', { partNumber: 'K{size}-{strands}' })],
  };
  for (const [change, edits] of Object.entries(HARMLESS)) {
    it(`passes ${change}`, async () => {
      const { questions, refusals } = await inspect(...edits);
      expect(messagesOf([...questions, ...refusals])).to.deep.equal([]);
    });
  }

  const ASKED = {
    'a larger bore': [
      /S-19 would take a thicker shaft: its largest bore went from 46 to 48 mm/,
      sprocket({ maxBoreMm: 48 }),
    ],
    'a pilot bore that is dropped': [/min bore of S-19 is gone/, (files) => delete articlesIn(files)[0].minBoreMm],
    'another hub': [/hub diameter of S-19 went from 75 to 70 mm/, sprocket({ hubDiameterMm: 70 })],
    'another number for a sprocket': [/went from S-19 to S-91/, sprocket({ partNumber: 'S-91' })],
    'other teeth under one number': [/S-19 stood for the sprocket of 19 teeth.*of 21 teeth/, sprocket({ teeth: 21 })],
    'another pitch under one number': [/S-19 stood for .* CHE50, .* CHE60/, sprocket({ chain: 'CHE60' })],
    'a weaker chain’s number': [
      /K50-1 stood for CHE50, and would now stand for CHE80/,
      chain('CHE50', { partNumber: undefined }),
      chain('CHE80', { partNumber: 'K50-{strands}' }),
    ],
    'a first number with another size in it': [
      /K40-1 would stand for CHE80, but has the size of CHE40/,
      chain('CHE80', { partNumber: 'K40-{strands}' }),
    ],
    'another number for a chain': [/CHE60 went from K60-1 to KL60-1/, chain('CHE60', { partNumber: 'KL60-{strands}' })],
    'another number for a coupling': [/went from C1 to C2/, coupling(0, { partNumber: 'C2' })],
    'another maker': [/maker .*Acorn.*Birch/, series({ maker: 'Birch' })],
    'forty larger bores': [
      /M0 would take a thicker shaft.* 39 more articles/,
      (files) => articlesIn(files).splice(2, 40, ...many(45)),
    ],
  };
  for (const [change, [pattern, ...edits]] of Object.entries(ASKED)) {
    it(`asks once about ${change}`, async () => {
      const messages = messagesOf((await inspect(...edits)).questions);
      expect(messages, messages.join('\n')).to.have.length(1);
      expect(messages[0]).to.match(pattern);
    });
  }

  it('asks again if the last of many bores grows further', async () => {
    const grown = (files) => articlesIn(files).splice(2, 40, ...many(45));
    const further = (files) => (articlesIn(files).at(-1).maxBoreMm = 46);
    expect((await inspect(grown)).digest).to.not.equal((await inspect(grown, further)).digest);
  });

  it('does not let chains with articles escape a capacity check', async () => {
    const { questions } = await inspect((files) => {
      const check = checkIn(files, 'working-tension');
      check.when = { all: [...check.when.all, ...all(['articlesFit', 'known', false]).all] };
    });
    expect(questions.map(({ kind }) => kind)).to.include('capacity');
  });

  // With 19 teeth the pitch diameter is 96.45 mm, and the root diameter 86.29 mm.
  const REFUSED = {
    'too thin a wall in the hub': [
      /bore in the hub of S-19 is 70 mm, and must be at most 62.5 mm/,
      sprocket({ maxBoreMm: 70 }),
    ],
    'too thin a wall under the teeth': [/is 80 mm, and must be 3.969 to 69.03 mm/, more(article('CHE50', 19, 80))],
    'a hub in the way of the chain': [
      /hub diameter of S-19 is 85 mm, and must be at most 82.16 mm/,
      sprocket({ hubDiameterMm: 85 }),
    ],
    'a bore in inches': [/is 1.75 mm/, more(article('CHE50', 21, 1.75))],
    'a length with a digit too many': [/length of S-19 is 300 mm/, sprocket({ lengthMm: 300 })],
  };
  for (const [mistake, [pattern, ...edits]] of Object.entries(REFUSED)) {
    it(`refuses ${mistake}`, async () => {
      expect(messagesOf((await inspect(...edits)).refusals).join()).to.match(pattern);
    });
  }
});
