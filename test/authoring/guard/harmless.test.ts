import { expect } from 'chai';
import { openQuestionsOf, asAccepted, requirePassed, reviewDraft } from '../../../src/authoring/publishing/review.js';
import { all, chainIn, checkIn, draft, OURS, tableIn } from '../../support/rulebooks.js';
import {
  addChain,
  addMachine,
  addWords,
  CHAINS,
  entryIn,
  messagesOf,
  renameEverywhere,
  shippedRulebook,
} from './support.js';

const dropChain = (id) => (files) => {
  files[CHAINS].chains = files[CHAINS].chains.filter((chain) => chain.id !== id);
};

const HARMLESS = {
  'rewording a check': (files) => Object.assign(checkIn(files, 'max-ratio'), { title: 'Ratio', message: 'Too steep.' }),
  'rewording advice': (files) => (tableIn(files, 'lubricationAdvice').rows[4][2] = 'Run it in an oil bath'),
  'moving a check to another file': (files) => {
    const [check] = files['rules/drive/layout.json'].checks.splice(0, 1);
    files['rules/drive/wrap.json'] = { title: 'Wrap', checks: [check] };
  },
  'renaming a check': renameEverywhere('working-tension', 'slow-tension'),
  'renaming a table': renameEverywhere('stainlessKt', 'stainlessHeatFactor'),
  'naming a limit': (files) => {
    const [comparison] = checkIn(files, 'wrap-angle').require.all;
    const limit = { fact: 'leastWrapDeg', label: 'Least wrap', unit: '°', value: comparison.value, source: OURS };
    (files['rules/drive/layout.json'].limits ??= []).push(limit);
    comparison.value = { fact: 'leastWrapDeg' };
  },
  'adding a heavy machine': addMachine('ball mill', 'heavy'),
  'adding a heading': addWords('headings', { field: 'power', words: ['Leistung Antriebsmotor A'] }),
  'adding a language': (files) => {
    files['catalog/words/swedish.json'] = {
      title: 'Swedish',
      endings: ['en'],
      headings: [
        { field: 'power', words: ['effekt', 'motoreffekt'] },
        { field: 'driverSpeed', orElse: 'speed', words: ['motorvarvtal'] },
      ],
      values: [
        { field: 'machine', value: 'fan', words: ['fläkt'] },
        { field: 'load', value: 'heavy', words: ['tung'] },
      ],
      terms: [{ means: 'no', words: ['nej'] }],
    };
  },
  'a part number as an alias': (files) => chainIn(files, 'CHE80').aliases.push('KT-100482'),
  'a price column': (files) => {
    files[CHAINS].columns.push({ fact: 'pricePerM', label: 'Price', type: 'number', internal: true, source: OURS });
    for (const chain of files[CHAINS].chains) chain.pricePerM = chain.size ?? 10;
  },
  'a new column with a capacity check that reads it': (files) => {
    files[CHAINS].columns.push({
      fact: 'proofKn',
      label: 'Proof load',
      type: 'number',
      unit: 'kN',
      capacity: true,
      source: OURS,
    });
    for (const chain of files[CHAINS].chains) chain.proofKn = 2 * chain.pitchMm ** 2;
    const check = {
      id: 'proof',
      title: 'Proof load',
      severity: 'reject',
      capacity: true,
      message: 'Too much.',
      source: OURS,
    };
    const require = all(['tensionKn', 'lessThan', { fact: 'proofKn' }]);
    files['rules/drive/proof.json'] = { title: 'Proof load', checks: [{ ...check, require }] };
  },
  'a plated series at 80 %': (files) => {
    files[CHAINS].series.push({ id: 'nickel', title: 'Nickel-plated chain', like: 'steel', factor: 0.8, source: OURS });
    addChain({ id: 'CHEN40', series: 'nickel', like: 'CHE40', aliases: ['40NP'] })(files);
  },
  'a narrower range of an input': (files) => (entryIn(files, 'inputs', 'power').maximum /= 2),
  'dropping a chain with a rating table': dropChain('CHE35'),
  'dropping a coupling': (files) => {
    const { id } = files['catalog/couplings.json'].couplings.splice(3, 1)[0];
    const table = files['catalog/ratings/couplings.json'];
    table.rows = table.rows.filter(({ coupling }) => coupling !== id);
  },
};

/** All that a publication runs: validation, the guard and the scenarios. */
async function reviewOf(edit) {
  const active = await shippedRulebook();
  const review = await reviewDraft(active, await draft(edit));
  expect(messagesOf(review.problems)).to.deep.equal([]);
  return { ...review, asked: asAccepted(await openQuestionsOf(active, requirePassed(review))).accepted };
}

describe('a harmless edit', () => {
  for (const [name, edit] of Object.entries(HARMLESS)) {
    it(`goes live unasked: ${name}`, async () => {
      expect((await reviewOf(edit)).asked).to.deep.equal([]);
    });
  }

  it('gets a warning where it drops a chain that a scenario names', async () => {
    const { asked, warnings } = await reviewOf(dropChain('ANSI41'));
    expect(asked).to.deep.equal([]);
    expect(messagesOf(warnings)).to.deep.equal([
      'The scenario size-41 names a product that is removed, and will fail until corrected or deleted.',
    ]);
  });

  it('does not excuse a new scenario that names no chain of the catalog', async () => {
    const { asked } = await reviewOf((files) => {
      const { scenarios } = files['rules/scenarios/drives.json'];
      scenarios.push({ ...scenarios[0], id: 'mistyped', reasons: [], expect: { chain: 'CHE85' } });
    });
    expect(asked.join()).to.include('scenario mistyped');
  });

  it('gets a warning where it leaves a cell of a factor table blank', async () => {
    const { questions, warnings } = await reviewOf((files) => (tableIn(files, 'serviceFactor').rows[8][2] = null));
    expect(questions).to.deep.equal([]);
    expect(messagesOf(warnings)).to.deep.equal([
      'The service factor is blank where load is heavy and primeMover is engine. A check that needs it there rejects every drive.',
    ]);
  });
});
