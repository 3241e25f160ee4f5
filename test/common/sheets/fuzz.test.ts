import { expect } from 'chai';
import fc from 'fast-check';
import { Refusal } from '../../../src/common/refusal.js';
import { writeSheet } from '../../../src/common/sheets/write-sheet.js';
import { cellsOf, headerScore, number, read, row, text, workbook } from './files.js';

const RUNS = { seed: 40, numRuns: 200 };

async function sheetOrRefusal(file: string | Uint8Array, encoding?: string): Promise<void> {
  try {
    const sheet = await read(file, { headerScore, encoding });
    for (const { number, cells } of sheet.rows) {
      expect(number).to.be.above(sheet.headerRow);
      expect(cells.length).to.be.at.least(sheet.header.length);
      expect(cells).not.to.include(undefined).and.not.to.include(NaN);
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

const madeOf = (...pieces: string[]): fc.Arbitrary<string> =>
  fc.string({ unit: fc.constantFrom(...pieces), maxLength: 30, size: 'max' });

describe('any file gives a sheet or a refusal', () => {
  it('holds for any bytes in any encoding', () => {
    const start = fc.constantFrom('', '504b0304', '504b0506', 'fffe', 'feff', 'efbbbf', 'fffe0000');
    const encoding = fc.oneof(fc.constantFrom(undefined, 'big5', 'utf-16', 'utf-7'), fc.string());
    return fc.assert(
      fc.asyncProperty(start, fc.uint8Array({ size: 'medium' }), encoding, (hex, bytes, name) =>
        sheetOrRefusal(Buffer.concat([Buffer.from(hex, 'hex'), bytes]), name),
      ),
      RUNS,
    );
  });

  it('holds for any run of separators and quotes', () => {
    const file = madeOf(',', ';', '\t', '"', '\r', '\n', ' ', 'sep=', 'Power', '1', '.', 'é', '🔗');
    return fc.assert(
      fc.asyncProperty(file, (each) => sheetOrRefusal(each)),
      RUNS,
    );
  });

  it('holds for a workbook with any byte changed', () => {
    const valid = workbook(row(text('Power')) + row(number(1)));
    const changes = fc.tuple(fc.nat(valid.length - 1), fc.nat(255));
    return fc.assert(
      fc.asyncProperty(changes, ([at, byte]) => sheetOrRefusal(Uint8Array.from(valid).with(at, byte))),
      RUNS,
    );
  });

  it('holds for a workbook with any markup in its sheet', () => {
    const tags = [
      '<row>',
      '<row r="9">',
      '</row>',
      '<c>',
      '<c r="C1">',
      '<c t="s">',
      '<c s="7">',
      '</c>',
      '<v>',
      '<f>',
    ];
    const xml = madeOf(...tags, '<', '1', 'e999', '&#999999;', '<![CDATA[', text('Power'), number(1));
    return fc.assert(
      fc.asyncProperty(xml, (rows) => sheetOrRefusal(workbook(rows))),
      RUNS,
    );
  });
});

describe('what is written is read back', () => {
  const cell = fc.oneof(
    fc.string({ unit: 'grapheme' }),
    madeOf(',', ';', '"', '\n', '\r', '\t', '_x0041', '_', '&', '<'),
  );
  const table = fc.array(fc.tuple(cell, cell).map((cells) => cells.map((each) => `a${each}`)));

  for (const format of ['csv', 'xlsx'] as const) {
    it(`holds for any text in ${format}`, () =>
      fc.assert(
        fc.asyncProperty(table, fc.constantFrom('.', ','), async (rows, decimalMark) => {
          const file = await writeSheet([['Power', 'Speed'], ...rows], format, { decimalMark });
          expect(cellsOf(await read(file, { headerScore }))).to.eql(rows);
        }),
        RUNS,
      ));
  }
});
