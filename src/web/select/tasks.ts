import type { DecisionKind } from '../../audit/decision.js';
import type { Values } from '../state/route.js';

export interface Task {
  readonly kind: DecisionKind;
  readonly path: string;
  readonly title: string;
  readonly endpoint: string;
  /** The page opens on the first. */
  readonly examples: Readonly<Record<string, Values>>;
}

const TIGHT = {
  power: '10 hp',
  driverSpeed: '500',
  drivenSpeed: '125',
  load: 'smooth',
  centerDistance: '270',
  maxEnvelope: '480',
};
const GENERAL = { power: '3.7', driverSpeed: '1000', ratio: '2', serviceFactor: '1.2' };
const HALVING = { ratio: '2', load: 'smooth' };

export const TASKS: Readonly<Record<DecisionKind, Task>> = {
  'drive-selection': {
    kind: 'drive-selection',
    path: 'drives',
    title: 'Drives',
    endpoint: 'v1/drives/select',
    examples: {
      '10 hp at 4:1 within 480 mm': TIGHT,
      '3.7 kW at 1000 r/min': GENERAL,
      'Slow conveyor, sized by tension': { ...HALVING, power: '0.75', driverSpeed: '30' },
      'Frequent hard starts': {
        ...HALVING,
        power: '1.5',
        driverSpeed: '50',
        'shock.startingTorqueRatio': '2.9',
        'shock.inertiaRatio': '3',
      },
      'Oven at 180 °C': { power: '2.2', driverSpeed: '900', ratio: '3', temperature: '180' },
      'Corrosive washdown': { power: '0.2', driverSpeed: '60', ratio: '1.5', load: 'smooth', environment: 'corrosive' },
      'No oil allowed': { ...HALVING, power: '2.2', driverSpeed: '300', canLubricate: 'false' },
      'Too little room, with remedies': { ...TIGHT, maxEnvelope: '330' },
    },
  },
  'coupling-selection': {
    kind: 'coupling-selection',
    path: 'couplings',
    title: 'Couplings',
    endpoint: 'v1/couplings/select',
    examples: {
      '15 kW motor on a 42 mm shaft': { power: '15', speed: '1450', driverShaft: '42', drivenShaft: '38' },
      'Slow shaft, sized by torque': { torque: '1200', speed: '30', load: 'smooth', hoursPerDay: '16' },
      'Diesel engine and crusher': { power: '45', speed: '900', load: 'heavy', primeMover: 'diesel-engine' },
    },
  },
  'drive-check': {
    kind: 'drive-check',
    path: 'check',
    title: 'Check a drive',
    endpoint: 'v1/drives/check',
    examples: {
      'A 40 chain on 19/38 teeth': { ...GENERAL, chain: 'CHE40', smallTeeth: '19', largeTeeth: '38' },
      'The same on 17 teeth: overloaded': { ...GENERAL, chain: 'CHE40', smallTeeth: '17', largeTeeth: '34' },
      'A 60 chain that needs too much room': { ...TIGHT, chain: 'CHE60', smallTeeth: '18', largeTeeth: '72' },
    },
  },
};
