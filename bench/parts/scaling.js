import { checkRulebook, loadRulebook, selectDrive } from '../../dist/src/index.js';
import { dutySource } from '../duties.js';
import { withMoreChains, withMoreRules } from '../larger-rulebooks.js';
import { ms, times } from '../support/report.js';
import { mean, timeInTurns } from '../support/timing.js';

async function validated(files) {
  const { rulebook, problems } = await checkRulebook(files);
  if (rulebook === undefined) throw new Error(`Validation failed: ${JSON.stringify(problems.slice(0, 5), null, 2)}`);
  return rulebook;
}

const sizeOf = ({ catalog, drive }) =>
  `${catalog.chains.length} chains, ${drive.checks.length} checks, ${drive.derived.length} limits, tables and formulas`;

export async function run(report, sizes) {
  // A warm-up on the larger rulebooks takes ten times as long, so it is shorter than elsewhere.
  const warmUp = Math.ceil(sizes.warmUp / 5);
  report.heading(`Larger rulebooks, in process: the mean of ${sizes.duties} duties, after ${warmUp} on each`);
  const shipped = await loadRulebook();
  const rulebooks = [
    shipped,
    await validated(withMoreChains(shipped, 10)),
    await validated(withMoreRules(shipped, 10)),
  ];
  const nextDuties = dutySource('scaling');
  const selectAll = (duties) =>
    timeInTurns(rulebooks, duties.length, (rulebook, round) => selectDrive(duties[round], { rulebook }));
  await selectAll(nextDuties(warmUp));
  const means = (await selectAll(nextDuties(sizes.duties))).map(mean);
  rulebooks.forEach((rulebook, index) => report.row(sizeOf(rulebook), means[index], ms));
  report.row('Ten times the catalog ÷ shipped', means[1] / means[0], times);
  report.row('Ten times the rules ÷ shipped', means[2] / means[0], times);
}
