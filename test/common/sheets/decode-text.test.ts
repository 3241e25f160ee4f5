import { expect } from 'chai';
import iconv from 'iconv-lite';
import { Refusal } from '../../../src/common/refusal.js';
import { decodeText } from '../../../src/common/sheets/decode-text.js';

describe('decoding text', () => {
  const text = 'Förderer,輸送機\n3.7,20 °C';
  const SYMBOLS = ['Temp (°C)', '20 °F', '5 µm', '50×2', '1½', 'N·m'];

  for (const encoding of ['utf-8', 'utf-16le', 'utf-16be']) {
    for (const addBOM of [true, false]) {
      it(`detects ${encoding} ${addBOM ? 'with' : 'without'} a byte-order mark, also from a single symbol`, () => {
        const lists = SYMBOLS.flatMap((cell) => [
          `Power,Speed,${cell}\n3.7,900,1`,
          `Power,Speed,Note\r\n3.7,900,${cell}\r\n`,
        ]);
        for (const each of [text, ...lists]) {
          expect(decodeText(iconv.encode(each, encoding, { addBOM }))).to.include({ text: each, guessed: false });
        }
      });
    }
  }

  it('trusts a byte-order mark over the named encoding', () => {
    expect(decodeText(iconv.encode(text, 'utf-32le', { addBOM: true }), 'big5').text).to.equal(text);
  });

  it('says that it guessed a code page', () => {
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

  it('looks at the whole of a long file', () => {
    const long = `${'3.7,900\n'.repeat(40_000)}20 °C`;
    expect(decodeText(Buffer.from(long)).text.slice(-5)).to.equal('20 °C');
  });

  it('names the line that does not fit the named encoding', () => {
    expect(() => decodeText(Buffer.from('a\r\n\xb0C', 'latin1'), 'utf-8')).to.throw(Refusal, 'Line 2 is not utf-8');
  });
});
