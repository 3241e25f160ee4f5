import { expect } from 'chai';
import { toRequestText, toInputText } from '../../src/web/units/typed-unit.js';

describe('web app: the unit of a typed value', () => {
  it('sends every way of writing a bare number as inches in inch mode', () => {
    for (const typed of [
      '20',
      '15 3/8',
      '1½',
      '1e3',
      '1,45E+03',
      '1.45×10³',
      '1.45x10^3',
      "1'450",
      '３．７',
      '๓.๗',
      '20.',
      'Ø2',
      'approx. 20',
    ])
      expect(toRequestText(typed, 'mm', 'inch')).to.equal(`${typed} in`);
  });

  it('leaves a value alone that names its unit', () => {
    for (const typed of ['500mm', '20"', '20″', `1' 8"`, "5'", '2 ft', '500㎜', ''])
      expect(toRequestText(typed, 'mm', 'inch')).to.equal(typed);
  });

  it('adds nothing in metric mode, or where both systems have one unit', () => {
    expect([toRequestText('20', 'mm', 'metric'), toRequestText('20', 'r/min', 'inch')]).to.deep.equal(['20', '20']);
  });

  it('shows the unit of a value from the other system', () => {
    const shown = [
      toInputText('480', 'mm', 'inch'),
      toInputText('20 in', 'mm', 'metric'),
      toInputText('20 in', 'mm', 'inch'),
    ];
    expect(shown).to.deep.equal(['480 mm', '20 in', '20']);
    expect(toInputText('1 ft 8 in', 'mm', 'inch')).to.equal('1 ft 8 in');
  });
});
