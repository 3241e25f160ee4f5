import { expect } from 'chai';
import { icuBranchesIn, icuPlaceholdersIn } from '../../../src/common/messages/icu.js';

describe('ICU templates', () => {
  const template = "{side, select, driver {{bore} on {count, plural, =1 {one} other {{count}}}} other {'{not}' <b>}}";

  it('lists the placeholders of every branch, and none that is quoted', () => {
    expect(icuPlaceholdersIn(template)).to.deep.equal(['bore', 'count', 'side']);
  });

  it('lists the branches of a select, but not those of a plural, which differ by language', () => {
    expect(icuBranchesIn(template)).to.deep.equal(['side: driver', 'side: other']);
  });

  it('throws on a template that is not valid', () => {
    expect(() => icuPlaceholdersIn('{count, plural, =1 {one}}')).to.throw(SyntaxError);
  });
});
