import { expect } from 'chai';
import { LOCALES } from '../../src/rulebook/texts/renderers.js';
import { renderer, rendererOf, rich } from '../../src/web/language/text.js';

describe('web app: a sentence with elements', () => {
  afterEach(() => renderer.set(rendererOf()));
  const label = { type: 'strong' };

  it('puts an element at its placeholder', () => {
    expect(rich('web.labelled', { label }, { text: 'label' })).to.deep.equal(['', label, ': label']);
  });

  it('does so in another language', () => {
    renderer.set(rendererOf({ language: 'zh-Hant', messages: LOCALES.textsOf('zh-Hant'), phrases: {} }));
    expect(rich('web.labelled', { label }, { text: '功率' })).to.deep.equal(['', label, '：功率']);
  });
});
