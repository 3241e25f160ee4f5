import { expect } from 'chai';
import { choice } from '../../src/common/messages/message.js';
import { filesIn } from '../../src/rulebook/schemas/files.js';
import { LOCALES, rendererFor } from '../../src/rulebook/texts/renderers.js';
import { textsToTranslate } from '../../src/rulebook/texts/rule-texts.js';
import { shipped } from './words/readers.js';

const { rulebook, fields, read, valueOf, list, couplingList, chainList } = shipped;
const { files } = rulebook.document;
const translations = filesIn(files, 'rules/translations/');
const choices = Object.entries(fields).flatMap(([kind, inputs]) =>
  inputs.flatMap(({ field, values = [] }) => values.map((value) => ({ kind, field, value }))),
);

describe('the shipped translations of rule text', () => {
  it('exist for each language of the program', () => {
    expect(['en', ...translations.map(({ name }) => name)]).to.have.members(LOCALES.languages);
  });

  for (const { name: lang, content } of translations) {
    const renderer = rendererFor(rulebook, { lang });

    describe(lang, () => {
      it('has each text, with its present English, and no other', () => {
        expect(content.texts.map(({ code, english }) => ({ code, english }))).to.deep.equal(
          textsToTranslate(files, rulebook.catalog, rulebook),
        );
      });

      it('says that it is model-written', () => {
        expect(content.description).to.include('model-written');
      });

      it('names each choice so that a customer can type it back', () => {
        for (const { kind, field, value } of choices)
          expect(valueOf(field, renderer.phrase(value), kind), `${kind} ${field}`).to.equal(value);
      });

      it('never reads a choice, copied whole from a message, as another', () => {
        for (const { kind, field, value } of choices)
          expect(valueOf(field, renderer.show(choice(value)), kind) ?? value, `${kind} ${field}`).to.equal(value);
      });

      it('labels each input so that it heads the same column of a list as its English', () => {
        for (const [inputs, words] of [
          [fields.drive, list],
          [fields.coupling, couplingList],
          [rulebook.wear.inputs, chainList],
        ]) {
          const fieldUnder = (heading) => words.heading(heading).field?.field;
          expect(inputs.map(({ label }) => fieldUnder(renderer.phrase(label)))).to.deep.equal(
            inputs.map(({ label }) => fieldUnder(label)),
          );
        }
      });

      it('gives no two inputs of a form the same label', () => {
        for (const inputs of Object.values(fields)) {
          const labels = inputs.map(({ label }) => renderer.phrase(label));
          expect(labels.filter((label, index) => labels.indexOf(label) !== index)).to.deep.equal([]);
        }
      });

      it('reads the words that its help quotes as examples', () => {
        const examplesOf = (name) => {
          const { description } = fields.drive.find(({ field }) => field === name);
          return [...renderer.phrase(description).matchAll(/[「“](.+?)[」”]/g)].map(([, example]) => example);
        };
        expect(examplesOf('centerPitches').map((typed) => read('centerDistance', typed).given)).to.deep.equal([
          { centerPitches: 30 },
        ]);
        expect(examplesOf('variableSpeed').map((typed) => read('primeMover', typed).given)).to.deep.equal(
          Array(2).fill({ primeMover: 'motor', variableSpeed: true }),
        );
      });
    });
  }
});
