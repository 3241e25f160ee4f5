import { expect } from 'chai';
import iconv from 'iconv-lite';
import { Refusal } from '../../../src/common/refusal.js';
import { decodeText } from '../../../src/common/sheets/decode-text.js';

describe('decoding text', () => {
  const text = 'Förderer,輸送機\n3.7,20 °C';

  for (const encoding of ['utf-8', 'utf-16le', 'utf-16be']) {
    for (const addBOM of [true, false]) {
      it(`knows ${encoding} ${addBOM ? 'with' : 'without'} a byte-order mark`, () => {
        expect(decodeText(iconv.encode(text, encoding, { addBOM }))).to.eql({ text, encoding, guessed: false });
      });
    }
  }

  it('trusts a byte-order mark over the named encoding', () => {
    expect(decodeText(iconv.encode(text, 'utf-32le', { addBOM: true }), 'big5').text).to.equal(text);
  });

  it('falls back to Windows-1252 and says that it guessed', () => {
    expect(decodeText(Uint8Array.of(0xb0, 0x43, 0x80))).to.eql({
      text: '°C€',
      encoding: 'windows-1252',
      guessed: true,
    });
  });

  for (const [encoding, hex, expected] of [
    ['Big5', 'a4a4', '中'],
    ['GBK', 'd6d0', '中'],
    ['Shift-JIS', '955c', '表'],
    ['Windows-874', 'a1', 'ก'],
  ] as const) {
    it(`reads ${encoding} by name`, () => {
      expect(decodeText(Buffer.from(hex, 'hex'), encoding)).to.include({ text: expected, guessed: false });
    });
  }

  for (const name of ['klingon', 'hex', 'Base-64', '__proto__', 'constructor', '_dbcs', ' ']) {
    it(`refuses "${name}" as an encoding, naming the field`, () => {
      expect(() => decodeText(Buffer.from('a'), name))
        .to.throw(Refusal, 'not a known encoding')
        .with.nested.property('errors[0].field', 'encoding');
    });
  }

  it('names the line of a stray byte in UTF-8, where a code page would garble the rest', () => {
    expect(() => decodeText(Buffer.from([...Buffer.from('°C,Förderer\n'), 0xe9]))).to.throw(Refusal, 'Line 2 is not');
  });

  it('names the line that does not fit the named or marked encoding', () => {
    expect(() => decodeText(Buffer.from('a\r\n\xb0C', 'latin1'), 'utf-8')).to.throw(Refusal, 'Line 2 is not utf-8');
    expect(() => decodeText(Buffer.from('\xef\xbb\xbfa\r\xb0C', 'latin1'))).to.throw(Refusal, 'but line 2 is not');
  });
});
