import console from 'node:console';

const MEGABYTE = 1e6;

export const figure = (value) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
export const count = (value) => value.toLocaleString('en-US');
export const ms = (value) => `${figure(value)} ms`;
export const seconds = (valueMs) => `${figure(valueMs / 1000)} s`;
export const megabytes = (bytes) => `${figure(bytes / MEGABYTE)} MB`;
export const times = (ratio) => `${figure(ratio)}×`;

export const atLeast = (limit) => ({ sign: '≥', limit, isMet: (value) => value >= limit });
export const atMost = (limit) => ({ sign: '≤', limit, isMet: (value) => value <= limit });
export const under = (limit) => ({ sign: '<', limit, isMet: (value) => value < limit });

/** Two timings of the same work differ by this much on a machine that does anything else. */
export const NO_SLOWER = atMost(1.25);
export const ABOUT_TENFOLD = atMost(12);

/** Prints each row as it is measured. A missed target is a result; only `faults` make the run fail. */
export function createReport() {
  const tally = { met: 0, missed: 0 };
  const row = (label, value, format, target) => {
    const verdict = target && (target.isMet(value) ? 'met' : 'missed');
    if (verdict) tally[verdict] += 1;
    const wanted = target ? `${target.sign} ${format(target.limit)}`.padEnd(12) + verdict : '';
    console.log(`  ${label.padEnd(64)}${format(value).padStart(10)}   ${wanted}`.trimEnd());
  };
  return {
    row,
    heading: (text) => console.log(`\n${text}`),
    note: (text) => console.log(`    ${text}`),
    faults(label, faults) {
      row(label, faults.length, count, atMost(0));
      for (const fault of faults.slice(0, 3)) console.log(`    ${fault}`);
      if (faults.length > 0) process.exitCode = 1;
    },
    close: () => console.log(`\n${tally.met} met, ${tally.missed} missed, in ${seconds(process.uptime() * 1000)}.`),
  };
}
