import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { CODES_PAGE, codesPage } from '../../scripts/codes-page.js';

describe('the reference of message codes', () => {
  it('is what scripts/write-codes.js writes', () => {
    expect(readFileSync(CODES_PAGE, 'utf8')).to.equal(codesPage());
  });
});
