import { expect } from 'chai';
import { ENGLISH } from '../../../src/common/messages/english.js';
import { quantityPair } from '../../../src/common/messages/figures.js';
import { choice, listOf, lowerPhrase, quantity, sentences } from '../../../src/common/messages/message.js';
import { present } from '../../../src/common/messages/present.js';
import { Renderer } from '../../../src/common/messages/renderer.js';
import { inContext, ORIGINAL, say, sayRule } from '../../../src/common/messages/say.js';

const GAP = 'The gap is {actual} and needs {limit}.';
const inInches = new Renderer({ english: ENGLISH, units: 'inch', ruleMessages: [{ gap: GAP }] });
const german = (messages = {}, phrases = {}) =>
  new Renderer({ english: ENGLISH, translation: { language: 'de', messages, phrases }, ruleMessages: [{ gap: GAP }] });

function gap(a, b) {
  const [actual, limit] = quantityPair(a, b, 'mm');
  return sayRule('gap', GAP, { actual, limit });
}

describe('the renderer', () => {
  it('converts every quantity of a list', () => {
    const lengths = listOf(
      'or',
      [100, 200, 300].map((mm) => quantity(mm, 'mm')),
    );
    expect(ORIGINAL.show(lengths)).to.equal('100 mm, 200 mm or 300 mm');
    expect(inInches.show(lengths)).to.equal('3.94 in, 7.87 in or 11.8 in');
  });

  it('keeps two different figures different', () => {
    // 508 mm is 20 in, and 509 mm is 20.039 in.
    expect(inInches.render(gap(509, 508))).to.equal('The gap is 20.04 in and needs 20 in.');
    expect(gap(120.04, 120).message).to.equal('The gap is 120.04 mm and needs 120 mm.');
  });

  it('rounds a bound to its safe side', () => {
    // 100 mm is 3.937 in.
    expect(inInches.show(quantity(100, 'mm', { rounding: 'floor' }))).to.equal('3.93 in');
    expect(inInches.show(quantity(100, 'mm', { rounding: 'ceil' }))).to.equal('3.94 in');
  });

  it("leaves users' text alone", () => {
    const label = "belt 500 mm {speed} it's <b>";
    expect(inInches.render(say('at-point.labelled-case', { label }))).to.equal(`In the case "${label}"`);
  });

  it('keeps a value metric where a rule quotes it back to the user', () => {
    const template = 'A shaft of "{typed}" is under {limit}. Were inches meant?';
    expect(inInches.fill(template, { typed: quantity(1.25, 'mm'), limit: quantity(254, 'mm') })).to.equal(
      'A shaft of "1.25 mm" is under 10 in. Were inches meant?',
    );
  });

  it('sets no space between Chinese and a Chinese value, but keeps those within a value', () => {
    const messages = { 'unit.teeth': '{figure} 齒', 'at-point.labelled-case': '在 {label} 下' };
    const phrases = { [GAP]: '{actual} 少於 {limit} 時' };
    const chinese = new Renderer({ english: ENGLISH, translation: { language: 'zh-Hant', messages, phrases } });
    const values = { actual: quantity(9, 'teeth'), limit: quantity(60, 'mm') };
    expect(chinese.fill(GAP, values)).to.equal('9 齒少於 60 mm 時');
    expect(chinese.say('at-point.labelled-case', { label: '一廠 卡料' })).to.equal('在一廠 卡料下');
  });

  it('chooses the singular, and groups no digits', () => {
    expect([1, 1200].map((count) => ORIGINAL.show(quantity(count, 'teeth')))).to.deep.equal(['1 tooth', '1200 teeth']);
  });

  it('translates rule text by its English, and a choice together with its value', () => {
    const renderer = german({}, { [GAP]: '{limit} sind nötig, nicht {actual}.', heavy: 'schwer', Load: 'Last' });
    expect(renderer.render(gap(5, 6))).to.equal('6 mm sind nötig, nicht 5 mm.');
    expect(renderer.show(sentences(choice('heavy'), choice('smooth')))).to.equal('schwer (heavy) smooth');
    expect([lowerPhrase('Load'), lowerPhrase('Pitch')].map((it) => renderer.show(it))).to.deep.equal(['Last', 'pitch']);
  });

  it('falls back to English where a translation is missing or broken', () => {
    const message = say('point.case', { number: 2 });
    expect(german({ 'point.case': 'Fall {number}' }).render(message)).to.equal('Fall 2');
    for (const broken of [undefined, 'Fall {number', 'Fall {nummer}'])
      expect(german({ 'point.case': broken }).render(message)).to.equal('Case 2');
  });

  it("never fills a message into another revision's template", () => {
    const older = sayRule('gap', 'The gap of {actual} exceeds {limit}.', gap(254, 127).values);
    expect(german({}, { [GAP]: 'Zu klein.' }).render(older)).to.equal('The gap of 254 mm exceeds 127 mm.');
    expect(inInches.render(older)).to.equal('The gap of 10 in exceeds 5 in.');
  });

  it('keeps the English of a message that another version stored with other values', () => {
    expect(german().render({ message: 'Case two', code: 'point.case', values: {} })).to.equal('Case two');
  });

  it('keeps the code of a message in a context', () => {
    const message = inContext(say('at-point.case', { number: 2 }), gap(254, 508));
    expect(message).to.include({ code: 'gap', message: 'In case 2: The gap is 254 mm and needs 508 mm.' });
    expect(inInches.render(message)).to.equal('In case 2: The gap is 10 in and needs 20 in.');
  });

  it('words the messages of an answer, and none of its data', () => {
    const data = { request: { message: '254 mm' }, facts: { title: '254 mm' } };
    const shown = present(inInches, { ...data, findings: [gap(254, 508)] });
    expect(shown).to.deep.include(data);
    expect(shown.findings).to.deep.equal([{ ...gap(254, 508), message: 'The gap is 10 in and needs 20 in.' }]);
  });
});
