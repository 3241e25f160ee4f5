import { expect } from 'chai';
import { all, chainIn, OURS, tableIn } from '../../support/rulebooks.js';
import { entryIn, guardReport, messagesOf } from './support.js';

/** Expects exactly one question and no refusal, and returns that question. */
async function onlyQuestion(edit, earlier?) {
  const { questions, refusals } = await guardReport(edit, earlier);
  expect(messagesOf(refusals)).to.deep.equal([]);
  expect(messagesOf(questions)).to.have.length(1);
  return questions[0];
}

const questionText = async (edit, earlier?) => messagesOf((await guardReport(edit, earlier)).questions).join('\n');

const nickel = (factor) => (files) => {
  const { series, chains } = files['catalog/chains.json'];
  series.push({ id: 'nickel', title: 'Nickel-plated chain', like: 'steel', factor, source: OURS });
  chains.push({ id: 'CHEN40', series: 'nickel', like: 'CHE40' });
};

const stainless120 = (allowableTensionKn) => (files) =>
  files['catalog/chains.json'].chains.push({
    id: 'CHES120',
    series: 'stainless',
    size: 120,
    pitchMm: 38.1,
    maxStrands: 1,
    allowableTensionKn,
  });

describe('the guard, on capacity', () => {
  it('describes a raised tension in plain words, and points at its cell', async () => {
    const { questions } = await guardReport((files) => (chainIn(files, 'CHE80').allowableTensionKn = 147));
    expect(questions[0].key).to.match(/^[0-9a-f]{16}$/);
    expect(questions.map(({ key, ...question }) => question)).to.deep.equal([
      {
        kind: 'capacity',
        message: 'CHE80 may now carry 10 times as much at low speed: its allowable tension went from 14.7 to 147 kN.',
        file: 'catalog/chains.json',
        place: 'chains[CHE80].allowableTensionKn',
        path: ['chains', 5, 'allowableTensionKn'],
      },
    ]);
  });

  it('lets 5 % pass and holds 6 %', async () => {
    const raise = (factor) => (files) => (chainIn(files, 'CHES80').allowableTensionKn *= factor);
    expect(await guardReport(raise(1.05))).to.deep.equal({ refusals: [], questions: [], warnings: [], digest: '' });
    expect((await onlyQuestion(raise(1.06))).message).to.include('CHES80 may now carry 6 % more');
  });

  it('adds up small edits, and blames each large one separately', async () => {
    const small = (files) => {
      chainIn(files, 'CHES80').allowableTensionKn *= 1.04;
      tableIn(files, 'serviceFactor').rows[8][2] = 1.65;
    };
    expect((await onlyQuestion(small)).message).to.include('CHES80 may now carry 7.2 % more');
    const { questions } = await guardReport((files) => {
      chainIn(files, 'CHES80').allowableTensionKn *= 2;
      chainIn(files, 'CHES60').allowableTensionKn /= 2;
      tableIn(files, 'serviceFactor').rows[8][2] = 1.06;
    });
    expect(questions.map(({ place }) => place)).to.have.members([
      'chains[CHES80].allowableTensionKn',
      'tables[serviceFactor].rows[heavy, engine].result',
    ]);
    // 1.7 / 1.06, for all but CHES60, whose halved tension outweighs it.
    expect(messagesOf(questions).join()).to.match(
      /Where the load is heavy and the prime mover is engine, every steel, .* may now carry 60 % more/,
    );
  });

  it('sees a band edge that moves by one degree, and a band that becomes usable', async () => {
    const edge = await onlyQuestion((files) => (tableIn(files, 'temperatureFactor').rows[7][2] = '<= 150'));
    expect(edge.message).to.match(/^Where the temperature is 150 °C, .* 33 % more .* from 0\.75 to 1\.$/);
    expect(edge.path.slice(-3)).to.deep.equal(['rows', 7, 2]);
    expect(await questionText((files) => (tableIn(files, 'stainlessKt').rows[4][1] = 2))).to.include(
      'which was ruled out',
    );
  });

  it('sees a factor dropped from a formula, a moved limit and a narrower "when"', async () => {
    const dropped = (files) => (entryIn(files, 'formulas', 'designTensionKn').expression = 'tensionKn * serviceFactor');
    expect((await onlyQuestion(dropped)).message).to.match(
      /up to 60 % more at low speed: the formula of the design tension/,
    );
    expect(await questionText((files) => (entryIn(files, 'limits', 'ratedLifeH').value = 150_000))).to.include(
      'the life that the ratings stand for went from 15000 to 150000 h',
    );
    const narrower = (files) =>
      entryIn(files, 'checks', 'starting-tension').when.all.push({
        fact: 'load',
        operator: 'notEqual',
        value: 'heavy',
      });
    expect(await questionText(narrower)).to.match(/load is heavy.* would no longer be held to starting-tension/);
  });

  it("sees an input's default and range", async () => {
    expect(
      (await onlyQuestion((files) => (entryIn(files, 'inputs', 'shock.backlash').default = false))).place,
    ).to.equal('inputs[shock.backlash].default');
    expect(
      (await onlyQuestion((files) => (entryIn(files, 'inputs', 'serviceFactor').minimum = 0.9))).message,
    ).to.include('The minimum of the input "Given service factor" went from 1 to 0.9.');
    expect(await questionText((files) => entryIn(files, 'inputs', 'load').lightestFirst.reverse())).to.include(
      'to "heavy", "moderate", "smooth"',
    );
  });

  it("sees a machine's class and a word that now mean a lighter duty", async () => {
    const { questions } = await guardReport((files) => {
      files['catalog/machines.json'].machines.find(({ name }) => name === 'dryer').load = 'smooth';
      const { values } = files['catalog/words/english.json'];
      values.find(({ field, words }) => field === 'load' && words.includes('medium')).value = 'smooth';
    });
    expect(questions.map(({ file }) => file)).to.have.members(['catalog/machines.json', 'catalog/words/english.json']);
    expect(messagesOf(questions).join()).to.include(
      'The load of the machine "dryer" went from "moderate" to "smooth".',
    );
  });

  it('points at the one cell of a rating table, and summarizes a whole table', async () => {
    const file = 'catalog/ratings/CHEM50.json';
    expect(await onlyQuestion((files) => (files[file].rows[3].kw[4] *= 1.2))).to.deep.include({
      file,
      path: ['rows', 3, 'kw', 4],
    });
    const { questions } = await guardReport((files) => {
      for (const row of files[file].rows) row.kw = row.kw.map((kw) => kw && kw * 1.341);
    });
    expect(questions).to.have.length(6);
    expect(questions[5].message).to.match(/^\d+ further cells of .*CHEM50.* up to 34 % more\.$/);
  });

  it('compares a new chain with the most similar one, and asks about more strands', async () => {
    expect(await questionText(nickel(0.8))).to.equal('');
    expect((await guardReport(nickel(1.2))).questions[0]).to.include({
      message: 'CHEN40 is new, and may carry 20 % more at low speed than CHE40.',
      place: 'series[nickel].factor',
    });
    expect(
      (await onlyQuestion((files) => (files['catalog/chains.json'].series.at(-1).factor = 1), nickel(0.8))).place,
    ).to.equal('series[nickel].factor');
    expect(await questionText(stainless120(3.82))).to.equal('');
    // 2.55 kN × (38.1 / 31.75)² = 3.67 kN.
    expect((await onlyQuestion(stainless120(38.2))).message).to.include(
      '10.4 times as much at low speed as CHES100, scaled',
    );
    expect((await onlyQuestion((files) => (chainIn(files, 'CHES80').maxStrands = 3))).message).to.include(
      'from 1 to 3',
    );
  });

  it("covers a maintainer's own table and check, behind an input of their own", async () => {
    const addWashdownRules = (files) => {
      files['rules/drive/washdown.json'] = {
        title: 'Washdown',
        inputs: [{ field: 'washdown', label: 'Washdown', type: 'boolean', default: false }],
        tables: [
          {
            fact: 'wetKn',
            label: 'Tension when wet',
            unit: 'kN',
            source: OURS,
            columns: ['temperatureC'],
            rows: [
              ['<= 80', 2],
              ['', 1],
            ],
          },
        ],
        checks: [
          {
            ...{ id: 'wet', title: 'Wet', severity: 'reject', message: 'Too much.', source: OURS },
            when: all(['washdown', 'equal', true]),
            require: all(['tensionKn', 'lessThanInclusive', { fact: 'wetKn' }]),
          },
        ],
      };
    };
    expect(await questionText(addWashdownRules)).to.equal('');
    expect(
      (await onlyQuestion((files) => (tableIn(files, 'wetKn').rows[1][1] = 10), addWashdownRules)).message,
    ).to.equal(
      'Where the temperature is 120 °C, every chain may now carry 10 times as much by the check wet: ' +
        'the tension when wet went from 1 to 10 kN.',
    );
  });

  it("sees a coupling's factor", async () => {
    const edit = (files) => (entryIn(files, 'tables', 'hoursSurcharge', 'coupling').rows[2][1] = 0.1);
    // With the default load factor of 1.5: (1.5 + 1) / (1.5 + 0.1).
    expect((await onlyQuestion(edit)).message).to.match(/every coupling may now carry 56 % more/);
  });
});
