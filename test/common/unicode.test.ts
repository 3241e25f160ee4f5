import { expect } from 'chai';
import iconv from 'iconv-lite';
import { decodeUnicode } from '../../src/common/unicode.js';

describe('decoding a file that must be Unicode', () => {
  const text = '{"label": "Kühler 輸送機"}';

  it('reads UTF-8, and UTF-16 with a byte-order mark', () => {
    expect(decodeUnicode(Buffer.from(text))).to.equal(text);
    for (const encoding of ['utf-8', 'utf-16le', 'utf-16be']) {
      expect(decodeUnicode(iconv.encode(text, encoding, { addBOM: true }))).to.equal(text);
    }
  });

  it('gives nothing for a code page', () => expect(decodeUnicode(Buffer.from('Kühler', 'latin1'))).to.equal(undefined));
});
