import { randomUUID } from 'node:crypto';
import { couplingOptions, driveOptions, selectCoupling, selectDrive } from '../../dist/src/index.js';
import { dutySource } from '../duties.js';
import { count, ms, times } from '../support/report.js';
import { startServer } from '../support/server.js';
import { mean, median, timeInTurns } from '../support/timing.js';

const withoutLoad = ({ power, torque, ...rest }) => rest;
const forCoupling = ({ power, torque, driverSpeed }) => ({ power, torque, speed: driverSpeed });

/** The first contender is the selection that the others are measured against. */
async function compare(report, heading, contenders, { warmUp, duties }) {
  report.heading(`${heading}: ${count(duties)} duties, in turns`);
  const nextDuties = dutySource('options');
  const runAll = (drawn) => timeInTurns(Object.values(contenders), drawn.length, (send, round) => send(drawn[round]));
  await runAll(nextDuties(warmUp));
  const timings = await runAll(nextDuties(duties));
  Object.keys(contenders).forEach((name, index) => {
    for (const [measure, of] of Object.entries({ median, mean })) {
      report.row(`${name}, ${measure}`, of(timings[index]), ms);
      if (index > 0) report.row(`${name}, ${measure} over a selection`, of(timings[index]) / of(timings[0]), times);
    }
  });
}

export async function run(report, sizes) {
  const drives = {
    'A selection': selectDrive,
    'Options of the whole duty': driveOptions,
    'Options without the load': (duty) => driveOptions(withoutLoad(duty)),
  };
  await compare(report, 'Drives in process', drives, sizes);
  const couplings = {
    'A selection': (duty) => selectCoupling(forCoupling(duty)),
    'Options of the whole duty': (duty) => couplingOptions(forCoupling(duty)),
  };
  await compare(report, 'Couplings in process', couplings, sizes);

  const server = await startServer();
  const post = (path, duty, headers) => server.post(`/v1/${path}`, 'application/json', JSON.stringify(duty), headers);
  const drivesOverHttp = {
    'A selection': server.select,
    'Options of the whole duty': (duty) => post('drives/options', duty),
    'Options without the load': (duty) => post('drives/options', withoutLoad(duty)),
    'A selection with an Idempotency-Key': (duty) => post('drives/select', duty, { 'Idempotency-Key': randomUUID() }),
  };
  await compare(report, 'Drives over HTTP', drivesOverHttp, sizes);
  const couplingsOverHttp = {
    'A selection': (duty) => post('couplings/select', forCoupling(duty)),
    'Options of the whole duty': (duty) => post('couplings/options', forCoupling(duty)),
  };
  await compare(report, 'Couplings over HTTP', couplingsOverHttp, sizes);
  await server.stop();
}
