import console from 'node:console';

export const figure = (value) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
export const count = (value) => value.toLocaleString('en-US');
export const ms = (value) => `${figure(value)} ms`;
export const seconds = (valueMs) => `${figure(valueMs / 1000)} s`;
export const kilobytes = (bytes) => `${figure(bytes / 1e3)} KB`;
export const megabytes = (bytes) => `${figure(bytes / 1e6)} MB`;
export const times = (ratio) => `${figure(ratio)}×`;

/** Prints each row as it is measured. Only `failures` make the run fail; no timing does. */
export function createReport() {
  const columns = (label, ...cells) =>
    console.log(`  ${label.padEnd(64)}${cells.map((cell) => cell.padStart(12)).join('')}`);
  return {
    columns,
    row: (label, value, format) => columns(label, format(value)),
    heading: (text) => console.log(`\n${text}`),
    note: (text) => console.log(`    ${text}`),
    failures(label, failures) {
      columns(label, count(failures.length));
      for (const failure of failures.slice(0, 3)) console.log(`    ${failure}`);
      if (failures.length > 0) process.exitCode = 1;
    },
    close: () => console.log(`\nFinished in ${seconds(process.uptime() * 1000)}.`),
  };
}
