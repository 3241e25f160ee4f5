// Prints the detection rates of docs/rules/rating-tables.md: node --import @oxc-node/core/register test/rulebook/ratings/detection-rate.ts
import { findSuspects } from '../../../src/rulebook/ratings/find-suspects.js';
import { settings, shipped, TABLE_NAMES, withCell } from './tables.js';

const scaled = (factor: number) => (kw: number) => Number((kw * factor).toPrecision(3));

const MISPRINTS: Record<string, (kw: number) => number> = {
  '+5 %': scaled(1.05),
  '−5 %': scaled(0.95),
  '+10 %': scaled(1.1),
  '−10 %': scaled(0.9),
  '+50 %': scaled(1.5),
  '−50 %': scaled(0.5),
  '×10': scaled(10),
  'first digit dropped': (kw) => Number(String(kw).replace(/[1-9]/, '')) || 0,
};

const cells = TABLE_NAMES.map(shipped).flatMap((grid) =>
  grid.rows.flatMap(({ label, kw }) =>
    kw.map((value, column) => ({ grid, label, speedRpm: grid.speedsRpm[column] ?? NaN, kw: value ?? NaN })),
  ),
);

function percent(outcomes: boolean[]): string {
  return ((100 * outcomes.filter(Boolean).length) / outcomes.length).toFixed(1);
}

function report(): void {
  console.log(`${cells.length} cells`);
  for (const [name, misprint] of Object.entries(MISPRINTS)) {
    const trials = cells.map(({ grid, label, speedRpm, kw }) => {
      const suspects = findSuspects(withCell(grid, label, speedRpm, misprint(kw)), settings);
      const named = suspects.filter((suspect) => suspect.row === label && suspect.speedRpm === speedRpm);
      return { kw, found: named.length > 0, stray: suspects.length > named.length };
    });
    const all = percent(trials.map(({ found }) => found));
    const large = percent(trials.filter(({ kw }) => kw >= 1).map(({ found }) => found));
    const stray = percent(trials.map((trial) => trial.stray));
    console.log(`${name}: named ${all} %, from 1 kW ${large} %, something else named ${stray} %`);
  }
}

// Mocha loads every file of this folder, and the measurement is no test.
if (process.argv[1] === import.meta.filename) report();
