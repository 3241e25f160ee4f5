import { expect } from 'chai';
import fc from 'fast-check';
import { Refusal } from '../../../src/common/refusal.js';
import { writeGrid } from '../../../src/rulebook/ratings/rating-sheet.js';
import { findSuspects } from '../../../src/rulebook/ratings/find-suspects.js';
import { formulaTable, settings, shipped, readGrid } from './tables.js';

const RUNS = { seed: 40, numRuns: 300 };

describe('rating tables under random input', () => {
  it('passes any table that follows the ANSI formulas, and reads it back', async () => {
    const { rows, speedsRpm } = shipped('CHE40');
    const teeth = fc.subarray(
      rows.map(({ label }) => Number(label)),
      { minLength: 1, maxLength: 6 },
    );
    const speeds = fc.subarray(speedsRpm, { minLength: 1, maxLength: 8 });
    const property = fc.asyncProperty(fc.constantFrom(0.5, 0.75, 1, 2), teeth, speeds, async (pitch, z, n) => {
      const grid = formulaTable(pitch, z, n);
      expect(findSuspects(grid, settings)).to.deep.equal([]);
      expect(await readGrid(await writeGrid(grid, 'csv'))).to.deep.equal(grid);
    });
    await fc.assert(property, RUNS);
  });

  it('describes any grid in finite numbers', () => {
    const number = fc.oneof(fc.integer({ min: -1, max: 30 }), fc.double({ noNaN: true, noDefaultInfinity: true }));
    const label = fc.oneof(fc.nat(30).map(String), fc.string({ maxLength: 2 }));
    const grids = fc.record({
      rowsBy: fc.constantFrom('teeth' as const, 'coupling' as const),
      speedsRpm: fc.array(number),
      rows: fc.array(fc.record({ label, kw: fc.array(fc.option(number)) })),
    });
    const property = fc.property(grids, (grid) => {
      for (const { message } of findSuspects(grid, settings)) expect(message).not.to.match(/NaN|undefined|Infinity/);
    });
    fc.assert(property, RUNS);
  });

  it('reads or refuses any text', async () => {
    const cell = fc.oneof(fc.nat(50).map(String), fc.constantFrom('', '-', '1.5', '1,5', '19T', '2 hp'), fc.string());
    const lines = fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 4 });
    const starts = fc.constantFrom('teeth;', 'coupling (hp);10;20\n', '');
    const property = fc.asyncProperty(starts, lines, async (start, rows) => {
      try {
        findSuspects(await readGrid(Buffer.from(start + rows.map((row) => row.join(';')).join('\n'))), settings);
      } catch (error) {
        expect(error).to.be.instanceOf(Refusal);
      }
    });
    await fc.assert(property, RUNS);
  });
});
