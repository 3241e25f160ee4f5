import { checkRulebook, loadRulebook, selectDrive } from '../../dist/src/index.js';
import { dutySource } from '../duties.js';
import { withMoreChains, withMoreRules } from '../larger-rulebooks.js';
import { ABOUT_TENFOLD, ms, times } from '../support/report.js';
import { mean, timeInTurns } from '../support/timing.js';

async function admit(files) {
  const { rulebook, problems } = await checkRulebook(files);
  if (rulebook === undefined) throw new Error(`The gate refused: ${JSON.stringify(problems.slice(0, 5), null, 2)}`);
  return rulebook;
}

const sizeOf = ({ catalog, drive }) =>
  `${catalog.chains.length} chains, ${drive.checks.length} checks, ${drive.derived.length} limits, tables and formulas`;

export async function scaling(report, sizes) {
  // A warm-up on the larger rulebooks takes ten times as long, so it is shorter than elsewhere.
  const warmUp = Math.ceil(sizes.warmUp / 5);
  report.heading(`Larger rulebooks, in process: the mean of ${sizes.duties} duties, after ${warmUp} on each`);
  const shipped = await loadRulebook();
  const rulebooks = [shipped, await admit(withMoreChains(shipped, 10)), await admit(withMoreRules(shipped, 10))];
  const take = dutySource('scaling');
  const selectAll = (duties) =>
    timeInTurns(rulebooks, duties.length, (rulebook, round) => selectDrive(duties[round], { rulebook }));
  await selectAll(take(warmUp));
  const means = (await selectAll(take(sizes.duties))).map(mean);
  rulebooks.forEach((rulebook, index) => report.row(sizeOf(rulebook), means[index], ms));
  report.row('Ten times the catalog ÷ shipped', means[1] / means[0], times, ABOUT_TENFOLD);
  report.row('Ten times the rules ÷ shipped', means[2] / means[0], times, ABOUT_TENFOLD);
}
