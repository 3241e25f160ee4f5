import { expect } from 'chai';
import { documentOf } from '../../../src/rulebook/document.js';
import { checkWords } from '../../../src/rulebook/validation/check-words.js';
import { compileRulebook } from '../../../src/rulebook/rulebook.js';
import { draft, edited, releasedDraft } from '../../support/rulebooks.js';
import { readersOf } from './readers.js';

const compiled = async (files) => compileRulebook(documentOf(await files));
const FIRM = 'catalog/words/firm.json';
const withFirm = (content) => (files) => void (files[FIRM] = { title: 'Ours', ...content });

describe("a firm's own words", () => {
  it('are read beside the shipped ones, and those for what the rulebook lacks are harmless', async () => {
    const { valueOf, errorOf, list } = readersOf(
      await edited((files) => {
        files['catalog/machines.json'].machines.push({ name: 'shredder', load: 'moderate' });
        files['catalog/machines.json'].machines.push({ name: 'slat conveyor', load: 'heavy' });
        withFirm({
          headings: [
            { field: 'temperature', words: ['Zone 3'] },
            { field: 'altitude', words: ['Height above sea'] },
          ],
          values: [
            { field: 'machine', value: 'hammer mill', words: ['Big Bertha'] },
            { field: 'load', value: 'brutal', words: ['class 4'] },
          ],
        })(files);
      }),
    );
    expect(list.heading('Zone 3 (°F)')).to.include({ kind: 'field', unit: '°F' });
    expect(list.heading('Height above sea').kind).to.equal('ambiguous');
    expect(['big-bertha', 'Shredders'].map((typed) => valueOf('machine', typed))).to.deep.equal([
      'hammer mill',
      'shredder',
    ]);
    expect(errorOf('machine', 'conveyor')).to.include('could mean slat conveyor (heavy load), fluctuating');
    expect(errorOf('load', 'class 4')).to.include('not one of the choices');
  });

  const mistakes = [
    [{ values: [{ field: 'load', value: 'smooth', words: ['Severe'] }] }, 'english.json has it for heavy'],
    [{ values: [{ field: 'machine', value: 'fan', words: ['hoist'] }] }, 'has it for a refusal'],
    [{ headings: [{ field: 'drivenSpeed', words: ['n1'] }] }, 'has it for driverSpeed'],
    [{ terms: [{ means: 'yes', words: ['none'] }] }, 'has it for no'],
    [{ terms: [{ means: 'blank', words: ['schwer'] }] }, 'is a value of load, so it cannot be a blank'],
    [{ values: [{ field: 'load', value: 'heavey', words: ['class 3'] }] }, 'Did you mean "heavy"?'],
    [{ headings: [{ field: 'Temperature', words: ['Zone 3'] }] }, 'Did you mean "temperature"?'],
    [{ values: [{ field: 'load', value: 'smooth', open: true, words: ['class 1'] }] }, 'Only the heaviest'],
    [{ headings: [{ field: 'power', words: ['--'] }] }, 'no letter, digit or sign'],
  ];
  for (const [content, words] of mistakes) {
    it(`are refused with "${words}"`, async () => {
      const problems = checkWords(await compiled(draft(withFirm(content))));
      expect(problems.map(({ file }) => file)).to.deep.equal([FIRM]);
      expect(problems[0].message).to.include(words);
    });
  }
});

describe('a rulebook of release 1.0.0', () => {
  let released;
  before(async () => void (released = readersOf(await compiled(releasedDraft()))));

  it('keeps its own readings, and borrows the shipped words for the rest', () => {
    const { valueOf, read, list } = released;
    for (const typed of ['gasoline engine', 'Petrol Engine']) {
      expect(read('primeMover', typed, 'coupling')).to.deep.include({
        given: { primeMover: 'petrol-engine' },
        notes: [],
      });
    }
    expect(valueOf('machine', 'Rock crushers')).to.equal('crusher');
    expect(list.heading('Temp (°C)').field.field).to.equal('temperature');
  });

  it('never reads a word for a choice that it lacks as a lighter choice', () => {
    const { errorOf, list } = released;
    expect(errorOf('primeMover', '1 cylinder petrol engine', 'coupling')).to.be.a('string');
    expect(errorOf('centerDistance', '30 pitches')).to.include('not a known unit');
    expect(list.heading('Output torque').kind).to.equal('ambiguous');
  });

  it('still asks about an unclear column once it has a few words of its own', async () => {
    const files = releasedDraft(withFirm({ headings: [{ field: 'power', words: ['Oomph'] }] }));
    const { list } = readersOf(await compiled(files));
    expect(['Oomph', 'SF', '負載'].map((text) => list.heading(text).kind)).to.deep.equal([
      'field',
      'ambiguous',
      'ambiguous',
    ]);
    expect(list.fieldsOfValue('schwer')[0].field).to.equal('load');
  });
});
