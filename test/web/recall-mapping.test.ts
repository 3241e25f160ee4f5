import { expect } from 'chai';
import { recallMapping } from '../../src/web/batch/mapping.js';

const tables = (column: object, namedUnits: object[] = []) =>
  [{ namedUnits, columns: [{ key: 'B', column: 'B', role: 'field', values: ['10'], ...column }] }] as never;

describe('the answers for an earlier list', () => {
  const IN_HP = { B: 'power:hp' };

  it('keep their unit where the file names none, the same one, or one for another field', () => {
    for (const named of [[], [{ field: 'power', unit: 'hp' }], [{ field: 'torque', unit: 'N·m' }]])
      expect(recallMapping(IN_HP, tables({}, named))).to.deep.equal({ mapping: IN_HP, overruled: [] });
    expect(recallMapping(IN_HP, tables({ values: ['5 kW', '10'] })).mapping).to.deep.equal(IN_HP);
  });

  it('lose their unit to a title, or to the values', () => {
    const expected = { mapping: { B: 'power' }, overruled: [{ column: 'B', unit: 'hp' }] };
    expect(recallMapping(IN_HP, tables({}, [{ field: 'power', unit: 'kW' }]))).to.deep.equal(expected);
    expect(recallMapping(IN_HP, tables({ values: ['7.5 kW', '11 kW'] }))).to.deep.equal(expected);
  });

  it('ignore a column that would be asked about, but no remarks, cells or titles', () => {
    const saved = { B: 'ignore', 'cell B2': 'ignore', titles: 'ignore' };
    expect(recallMapping(saved, tables({ role: 'unused' }))).to.equal(undefined);
    expect(recallMapping(saved, tables({ role: 'unused', question: '?' })).mapping).to.deep.equal({ B: 'ignore' });
  });
});
