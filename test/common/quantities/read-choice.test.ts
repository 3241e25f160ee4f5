import { expect } from 'chai';
import { readBoolean, readChoice } from '../../../src/common/quantities/read-choice.js';

const loads = ['smooth', 'moderate', 'heavy'];

describe('readChoice', () => {
  it('reads a choice or an alias in any case or spacing', () => {
    expect(readChoice('Smooth', loads)).to.deep.equal({ value: 'smooth' });
    expect(readChoice(' Lube Free', ['steel', 'lube-free'])).to.deep.equal({ value: 'lube-free' });
    expect(readChoice('HEAVY_SHOCK', loads, { 'heavy shock': 'heavy' })).to.deep.equal({ value: 'heavy' });
  });

  it('gives the nearest name and a short list', () => {
    expect(readChoice('smoth', loads).error.message).to.equal(
      '"smoth" is not one of the choices. Did you mean "smooth"? Use smooth, moderate or heavy.',
    );
  });

  it('does not list more than ten choices', () => {
    expect(readChoice('?', [...'abcdefghijk']).error.message).to.include('one of the 11 known names');
  });

  it('refuses a name that two choices share', () => {
    expect(readChoice('A B', ['a-b', 'ab']).error.message).to.include('a-b or ab');
  });

  it('refuses inherited property names and values that are not text', () => {
    for (const typed of ['constructor', '__proto__', 'toString', '', 1, null, ['smooth']]) {
      expect(readChoice(typed, loads, { light: 'smooth' })).to.have.property('error');
    }
  });
});

describe('readBoolean', () => {
  it('reads yes', () => {
    for (const typed of [true, 1, '1', 'TRUE', ' Yes ', 'y', 'WAHR', 'VRAI', 'VERDADERO', 'ИСТИНА', 'DOĞRU', 'จริง']) {
      expect(readBoolean(typed), typed).to.deep.equal({ value: true });
    }
  });

  it('reads no', () => {
    for (const typed of [false, 0, '０', 'False', 'NO', 'n', 'FALSCH', 'FAUX', 'FAŁSZ', 'YANLIŞ', 'EPÄTOSI', '否']) {
      expect(readBoolean(typed), typed).to.deep.equal({ value: false });
    }
  });

  it('refuses the rest', () => {
    for (const typed of [2, -1, '-1', '.1', '', 'n/a', 'x', 'constructor', null, [true]]) {
      expect(readBoolean(typed).error.message).to.include('Write true or false');
    }
  });
});
