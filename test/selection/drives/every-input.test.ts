import { expect } from 'chai';
import { requestFields } from '../../../src/selection/drives/request-fields.js';
import {
  checkDrive,
  explainCoupling,
  explainDrive,
  loadRulebook,
  selectCoupling,
  selectDrive,
} from '../../../src/index.js';
import { Refusal } from '../../../src/common/refusal.js';
import { nest } from '../../../src/selection/read-request.js';

/** For each input, a value that is not its default. A new input fails the test until it has one here. */
// prettier-ignore
const VALUES = {
  power: 2.2, torque: 30, driverSpeed: 900, speed: 900, drivenSpeed: 400, ratio: 2.5, load: 'heavy', machine: 'fan',
  serviceFactor: 2, hoursPerDay: 20, requiredLife: 30_000, pulsating: true, drivenTorque: 90,
  pull: 1, beltSpeed: 1, drumDiameter: 100, efficiency: 0.9, centerDistance: 450, centerPitches: 35, centerTolerance: 5,
  maxCenterDistance: 900, maxEnvelope: 2000, maxWidth: 90, maxStrands: 3, inclination: 30, driverShaft: 25,
  drivenShaft: 30, speedTolerance: 5, stockSprockets: true, allowOffsetLink: true, temperature: 45, environment: 'dusty',
  canLubricate: false, series: 'lube-free', chain: 'CHE60', strands: 2, smallTeeth: 21, largeTeeth: 44, links: 120,
  motorSpeed: 3000, gearboxRatio: 3, variableSpeed: true, minDriverSpeed: 100, maxDriverSpeed: 2000,
  cases: [{ temperature: 160 }], allowedOverhungLoad: 2, maker: 'Acme', prefer: 'cheapest',
  parallelOffset: 0.1, angularOffset: 0.5, axialOffset: 0.5, coupling: '8018',
  'shock.startingTorqueRatio': 3, 'shock.brakingTorqueRatio': 4, 'shock.inertiaRatio': 4, 'shock.motorInertia': 1,
  'shock.loadInertia': 2, 'shock.backlash': false, 'shock.impactFactor': 1.1,
};
const ENGINES = { drive: 'engine', coupling: 'diesel-engine' };

const DUTY = { power: 1.5, driverSpeed: 1000, ratio: 2 };
const SHOCK = { 'shock.startingTorqueRatio': 2, 'shock.impactFactor': 2 };
const PARTS = { chain: 'CHE50', smallTeeth: 19, largeTeeth: 38 };

const selecting = async (request) => ({ ...(await selectDrive(request)), explained: await explainDrive(request) });
const checking = async (request) => checkDrive(request).then((answer) => ({ ...answer, explained: answer.drive }));
const coupling = async (request) => ({ ...(await selectCoupling(request)), explained: await explainCoupling(request) });

/** All that an answer says, apart from the echo of the request and of the defaults. */
async function saidOf(ask, request, inputs) {
  try {
    const { explained, assumptions, candidates } = await ask(nest(request));
    const facts = Object.entries(explained.facts).filter(([name]) => !inputs.some(({ fact }) => fact === name));
    return [facts, explained.outcomes, candidates, assumptions.filter(({ value }) => value === undefined)];
  } catch (error) {
    if (error instanceof Refusal) return error.errors;
    throw error;
  }
}

describe('every accepted input has an effect, or gets a word', () => {
  for (const [title, ask, kind, base] of [
    ['a selection', selecting, 'select', DUTY],
    ['a selection with given factors', selecting, 'select', { ...DUTY, ...SHOCK, serviceFactor: 1.6 }],
    ['a check', checking, 'check', { power: 1.5, driverSpeed: 1000, ...PARTS }],
    ['a check of a given length', checking, 'check', { ...DUTY, ...PARTS, links: 100, centerDistance: 560 }],
    ['a coupling', coupling, 'coupling', { power: 1.5, speed: 1000 }],
    ['a slow coupling', coupling, 'coupling', { power: 1.5, speed: 30 }],
    ['a coupling with a given factor', coupling, 'coupling', { power: 1.5, speed: 1000, serviceFactor: 4 }],
  ]) {
    it(`in ${title}`, async () => {
      const rulebook = await loadRulebook();
      const subject = kind === 'coupling' ? 'coupling' : 'drive';
      const { inputs } = rulebook[subject];
      const fields = kind === 'coupling' ? inputs : requestFields(rulebook)[kind];
      const without = JSON.stringify(await saidOf(ask, base, inputs));
      const silent = [];
      // A reference is a label for the log, and is meant to change nothing.
      for (const { field } of fields.filter((one) => one.field !== 'reference')) {
        const value = field === 'primeMover' ? ENGINES[subject] : VALUES[field];
        expect(value, field).to.not.equal(undefined);
        if (JSON.stringify(await saidOf(ask, { ...base, [field]: value }, inputs)) === without) silent.push(field);
      }
      expect(silent).to.deep.equal([]);
    });
  }
});
