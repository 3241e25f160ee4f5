import { expect } from 'chai';
import { ENGLISH } from '../../../src/common/messages/english.js';
import { bound, quantity, sentences } from '../../../src/common/messages/message.js';
import { Renderer } from '../../../src/common/messages/renderer.js';
import { continuing, followedBy, say } from '../../../src/common/messages/say.js';

describe('messages that are put together', () => {
  const inch = new Renderer({ english: ENGLISH, units: 'inch' });
  const observed = (label, actual) => say('observed.value', { label, actual });

  it('keep their code when words go before them and sentences after them', () => {
    const inner = continuing(say('at-point.main'), observed('Span', quantity(254, 'mm')));
    const whole = followedBy(inner, [observed('Sag', quantity(25.4, 'mm'))]);
    expect([whole.code, whole.message, inch.render(whole)]).to.deep.equal([
      'observed.value',
      'In the main duty: span: 254 mm. Sag: 25.4 mm.',
      'In the main duty: span: 10 in. Sag: 1 in.',
    ]);
  });

  it('keep the figures of different sentences apart in inch units', () => {
    // 19.96 in and 20 in.
    const summary = sentences(observed('A', quantity(507, 'mm')), observed('B', quantity(508, 'mm')));
    expect(inch.render(say('check.passed', { summary }))).to.equal('A: 19.96 in. B: 20 in.');
  });

  it('round a bound to its safe side in both unit systems', () => {
    // 507 mm is 19.96 in.
    const bore = observed('Bore', bound(507.9, 'mm', 'floor'));
    expect([bore.message, inch.render(bore)]).to.deep.equal(['Bore: 507 mm.', 'Bore: 19.9 in.']);
  });
});
