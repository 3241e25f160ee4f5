import { timeCommands } from '../support/command.js';
import { ROOT } from '../support/processes.js';
import { ms } from '../support/report.js';
import { median } from '../support/timing.js';

export async function run(report, { starts }) {
  report.heading(`The command, from start to exit: the median of ${starts}`);
  for (const [label, [timings]] of await timeCommands([ROOT], starts)) report.row(label, median(timings), ms);
}
