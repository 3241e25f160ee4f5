import { expect } from 'chai';
import { guardDraft } from '../../../src/authoring/guard/guard-draft.js';
import { checkGuard } from '../../../src/rulebook/validation/check-guard.js';
import { chainIn, draft, limit, tableIn } from '../../support/rulebooks.js';
import { compiled, entryIn, guardReport, messagesOf, removeCheck, shippedRulebook } from './support.js';

const GUARD = 'rules/guard.json';
const rangeIn = (files, id) => files[GUARD].ranges.find((range) => range.id === id);
const lowFactor = (files) => (tableIn(files, 'serviceFactor').rows[8][2] = 0.17);

describe("the guard's ranges and invariants", () => {
  it('are met by the shipped rulebook, at every row and cell', async () => {
    expect(messagesOf((await guardDraft(undefined, await shippedRulebook())).refusals)).to.deep.equal([]);
  });

  it('refuse each figure that is out of its range, at its cell', async () => {
    const { refusals } = await guardReport((files) => {
      lowFactor(files);
      tableIn(files, 'strandFactor').rows[1][1] = 2.1;
      entryIn(files, 'inputs', 'efficiency').maximum = 100;
      chainIn(files, 'CHE40').rollerMm = 79.5;
    });
    const ranges = refusals.filter(({ kind }) => kind === 'range');
    expect(Object.fromEntries(ranges.map(({ place, message }) => [place, message]))).to.deep.include({
      'tables[serviceFactor].rows[heavy, engine].result':
        'Where the load is heavy and the prime mover is engine, the service factor is 0.17, and must be 1 to 3.',
      'tables[strandFactor].rows[2].result':
        'Where the chain has 2 strands, the strand factor is 2.1, and must be at most 2.',
      'inputs[efficiency].maximum': 'The efficiency that a request may give is 100, and must be at most 1.',
      'chains[CHE40].rollerMm': 'The roller diameter of CHE40 is 79.5 mm, and must be 5.08 to 8.89 mm.',
    });
  });

  it('refuse a draft that accepts an overload, however small', async () => {
    const gone = await guardReport((files) => removeCheck(files, 'power-rating'));
    expect(gone.refusals[0].message).to.match(/^The capacity used .* at most 100 %.* CHE25 .* power-rating is gone\.$/);
    const { refusals, questions } = await guardReport((files) => {
      const { formulas, checks } = files['rules/coupling/capacity.json'];
      formulas.push({
        ...formulas.find(({ fact }) => fact === 'designTorqueNm'),
        fact: 'easedNm',
        expression: 'designTorqueNm / 1.03',
      });
      checks.find(({ id }) => id === 'coupling-torque').require.all[0].fact = 'easedNm';
    });
    expect(questions).to.deep.equal([]);
    expect(refusals[0]).to.include({ kind: 'invariant' });
    expect(refusals[0].message).to.include('where it is 103 %');
  });

  it('refuse a safety factor under 2.5', async () => {
    // 55.6 kN / 25 kN = 2.224.
    const { refusals } = await guardReport((files) => (chainIn(files, 'CHE80').allowableTensionKn = 25));
    expect(refusals.map(({ place }) => place)).to.deep.equal(['chains[CHE80].allowableTensionKn']);
    expect(refusals[0].message).to.include('must be at least 2.5').and.to.include('where it is 2.224');
  });

  it('ignore a violation that the active revision already has', async () => {
    const earlier = (files) => {
      tableIn(files, 'serviceFactor').rows[0][2] = 0.9;
      Object.assign(chainIn(files, 'CHE80'), { allowableTensionKn: 30, rollerMm: 1 });
    };
    const edit = (files) => {
      tableIn(files, 'serviceFactor').rows[8][2] = 1.8;
      chainIn(files, 'CHE80').ratingFormula.impactConstant = 16;
    };
    expect(await guardReport(edit, earlier)).to.deep.equal({ refusals: [], questions: [], warnings: [], digest: '' });
  });
});

describe('a change of the guard itself', () => {
  const widen = (files) => (rangeIn(files, 'service-factor').atLeast = 0.1);

  it('is a question where a price list may change more, and none where the shipped figure takes over', async () => {
    const { questions } = await guardReport((files) => {
      files[GUARD].priceFactor = 100;
      delete files[GUARD].priceLossPercent;
    });
    expect(questions.map(({ message }) => message)).to.deep.equal([
      'The factor on a price that the guard lets pass unasked went from 10 to 100.',
    ]);
  });

  it('is a question where it weakens, and the draft must meet the active guard still', async () => {
    const { questions, refusals } = await guardReport((files) => {
      widen(files);
      files[GUARD].risePercent = 1000;
      files[GUARD].invariants.shift();
      lowFactor(files);
    });
    expect(refusals[0].kind).to.equal('range');
    expect(questions.map(({ kind }) => kind)).to.deep.equal(['capacity', 'guard', 'guard', 'guard']);
    expect(messagesOf(questions)).to.include(
      "The guard's range service-factor, on the service factor, is weaker: its lower bound went from 1 to 0.1.",
    );
  });

  it('takes effect once it is published', async () => {
    const { refusals } = await guardReport((files) => (tableIn(files, 'serviceFactor').rows[8][2] = 0.9), widen);
    expect(refusals).to.deep.equal([]);
  });

  it('is a question where the file goes, after which nothing is asked', async () => {
    const remove = (files) => delete files[GUARD];
    expect((await guardReport(remove)).questions.map(({ kind }) => kind)).to.deep.equal(['guard']);
    expect(await guardReport(limit('wrap-angle', 12), remove)).to.deep.equal({
      refusals: [],
      questions: [],
      warnings: [],
      digest: '',
    });
  });

  it('is no question where it is stricter, but the draft must meet it', async () => {
    const { questions, refusals } = await guardReport((files) => (rangeIn(files, 'service-factor').atMost = 1.6));
    expect(questions).to.deep.equal([]);
    expect(refusals.map(({ place }) => place)).to.deep.equal(['tables[serviceFactor].rows[heavy, engine].result']);
  });

  it('has a digest that changes with the figures, and with nothing else', async () => {
    const { digest } = await guardReport(limit('max-span', 300));
    const reworded = (files) => {
      limit('max-span', 300)(files);
      files['rules/drive/layout.json'].checks.reverse();
    };
    expect((await guardReport(reworded)).digest).to.equal(digest);
    expect((await guardReport(limit('max-span', 3000))).digest).to.not.equal(digest);
  });

  it('fails validation with a misspelt name, no bound or crossed bounds', async () => {
    const files = await draft((copy) => {
      rangeIn(copy, 'roller').atMost = '0.7 * pichMm';
      rangeIn(copy, 'service-factor').atLeast = 10;
      delete rangeIn(copy, 'life-factor').atMost;
    });
    expect(messagesOf(checkGuard(compiled(files)))).to.have.members([
      'There is no figure "pichMm". Did you mean "pitchMm"?',
      'This is above "atMost", which is 3.',
      'Give "atLeast", "atMost" or both.',
    ]);
  });
});
