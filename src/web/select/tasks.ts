import type { DecisionKind } from '../../decisions/decision.js';
import type { Input } from '../../rulebook/schemas/topic.js';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import { t, type TextCode } from '../language/text.js';
import type { FormValues } from '../state/route.js';

export function selectionInputs({ drive: { inputs, parts }, fixedParts }: Vocabulary): Input[] {
  const fixable = fixedParts ? parts.filter(({ field }) => field !== 'links') : [];
  return [...inputs, ...fixable.map((part) => ({ ...part, required: false, group: t('web.form.fixed-parts') }))];
}

const checkInputs = ({ drive }: Vocabulary): Input[] => [...drive.parts, ...drive.inputs];

/** A rating computes the load, so the form has no inputs for it. It can find either sprocket from the other. */
function ratingInputs(vocabulary: Vocabulary): Input[] {
  const loads = ['drivenTorque', 'pull', 'efficiency'];
  return checkInputs(vocabulary)
    .filter(({ field, role = '' }) => field !== 'power' && field !== 'torque' && !loads.includes(role))
    .map((input) => (['smallTeeth', 'largeTeeth'].includes(input.field) ? { ...input, required: false } : input));
}

function geometryInputs({ drive: { inputs, parts } }: Vocabulary): Input[] {
  const named = (...fields: string[]): Input[] =>
    fields.flatMap((name) => [...parts, ...inputs].filter(({ field }) => field === name));
  const pitch: Input = {
    field: 'pitch',
    label: t('web.form.pitch'),
    type: 'number',
    unit: 'mm',
    description: t('web.form.pitch-help'),
  };
  const centers = [
    ...named('centerDistance'),
    ...inputs.filter(({ role }) => role === 'centerPitches'),
    ...named('links'),
  ];
  return [
    ...named('chain').map((chain) => ({ ...chain, required: false })),
    pitch,
    ...named('smallTeeth', 'largeTeeth'),
    ...centers,
  ].map((input) => ({ ...input, group: t('web.form.geometry') }));
}

/** Ratings and geometries are not decisions, and are never logged. */
export type TaskKind = DecisionKind | 'drive-rating' | 'drive-geometry';

type IdIn<Code> = Code extends `web.example.${infer Id}` ? Id : never;

/** The end of the code of an example's name. */
export type ExampleId = IdIn<TextCode>;

/** One tab under "Select": a form whose values are sent to one endpoint. */
export interface Task<Kind extends TaskKind = TaskKind> {
  readonly kind: Kind;
  readonly path: string;
  readonly endpoint: string;
  /** Says which choices can still work. */
  readonly optionsEndpoint?: string;
  readonly inputs: (vocabulary: Vocabulary) => Input[];
  /** True for the tasks that work on one given drive, which follows the user from tab to tab. */
  readonly sharesDrive?: boolean;
  /** Sets of fields of which the form takes only one. Where the shared drive has several, the first is shown. */
  readonly alternatives?: (inputs: readonly Input[]) => string[][];
  /**
   * The page opens with the first. None gives a service factor, which would override the user's load.
   * A chain is given by its size, which `withCatalogExamples` turns into a chain of the catalog.
   */
  readonly examples: { readonly [Id in ExampleId]?: FormValues };
}

export const taskTitle = (kind: TaskKind): string => t(`web.task.${kind}`);

const TIGHT_SPACE = {
  power: '10 hp',
  driverSpeed: '500',
  drivenSpeed: '125',
  load: 'smooth',
  centerDistance: '270',
  maxEnvelope: '480',
};
const GENERAL = { power: '3.5', driverSpeed: '1000', ratio: '2' };
/** It has no wanted ratio, which would reject the sprockets that a user types over it. */
const GIVEN_DRIVE = { power: '3.5', driverSpeed: '1000', chain: '40' };
const TWO_TO_ONE = { ratio: '2', load: 'smooth' };

export const TASKS: { readonly [Kind in TaskKind]: Task<Kind> } = {
  'drive-selection': {
    kind: 'drive-selection',
    path: 'drives',
    endpoint: 'v1/drives/select',
    optionsEndpoint: 'v1/drives/options',
    inputs: selectionInputs,
    examples: {
      'tight-space': TIGHT_SPACE,
      general: GENERAL,
      slow: { ...TWO_TO_ONE, power: '0.75', driverSpeed: '30' },
      starts: {
        ...TWO_TO_ONE,
        power: '1.5',
        driverSpeed: '50',
        'shock.startingTorqueRatio': '2.9',
        'shock.inertiaRatio': '3',
      },
      oven: { power: '2.2', driverSpeed: '900', ratio: '3', temperature: '180' },
      washdown: { power: '0.2', driverSpeed: '60', ratio: '1.5', load: 'smooth', environment: 'corrosive' },
      'no-oil': { ...TWO_TO_ONE, power: '2.2', driverSpeed: '300', canLubricate: 'false' },
      british: {
        power: '7.5',
        driverSpeed: '1440',
        drivenSpeed: '360',
        load: 'smooth',
        series: 'british',
      },
      'belt-pull': { pull: '4800 N', beltSpeed: '1.53', drumDiameter: '360', ratio: '2.5' },
      gearmotor: {
        power: '1.5',
        motorSpeed: '1450',
        gearboxRatio: '30',
        ratio: '2',
        allowedOverhungLoad: '4',
      },
      inverter: {
        power: '3.7',
        driverSpeed: '1450',
        ratio: '2',
        minDriverSpeed: '290',
        maxDriverSpeed: '2900',
      },
      cases: {
        ...GENERAL,
        get 'cases.0.label'(): string {
          return t('web.example-case.jam');
        },
        'cases.0.torque': '60',
        'cases.0.driverSpeed': '300',
        'cases.0.load': 'heavy',
        get 'cases.1.label'(): string {
          return t('web.example-case.oven');
        },
        'cases.1.temperature': '160',
      },
      'fixed-shafts': { ...GENERAL, centerDistance: '500', centerTolerance: '0.5' },
      life: { ...GENERAL, requiredLife: '40000' },
      'at-hand': { ...GENERAL, power: '15', chain: '40', strands: '1' },
      'no-room': { ...TIGHT_SPACE, maxEnvelope: '330' },
    },
  },
  'coupling-selection': {
    kind: 'coupling-selection',
    path: 'couplings',
    endpoint: 'v1/couplings/select',
    optionsEndpoint: 'v1/couplings/options',
    inputs: ({ coupling }) => coupling.inputs,
    examples: {
      'motor-shaft': { power: '15', speed: '1450', driverShaft: '42', drivenShaft: '38' },
      'slow-shaft': { torque: '1200', speed: '30', load: 'smooth', hoursPerDay: '16' },
      crusher: { power: '45', speed: '900', load: 'heavy', primeMover: 'diesel-engine' },
      'given-coupling': { power: '11', speed: '1450', load: 'heavy', coupling: '5016' },
    },
  },
  'drive-check': {
    kind: 'drive-check',
    path: 'check',
    endpoint: 'v1/drives/check',
    inputs: checkInputs,
    sharesDrive: true,
    examples: {
      'given-drive': { ...GIVEN_DRIVE, smallTeeth: '19', largeTeeth: '38' },
      overloaded: { ...GIVEN_DRIVE, smallTeeth: '17', largeTeeth: '34' },
      'too-long': { ...TIGHT_SPACE, chain: '60', smallTeeth: '18', largeTeeth: '72' },
    },
  },
  'drive-rating': {
    kind: 'drive-rating',
    path: 'rate',
    endpoint: 'v1/drives/rate',
    inputs: ratingInputs,
    sharesDrive: true,
    examples: {
      'rate-fast': { chain: '40', smallTeeth: '19', largeTeeth: '38', driverSpeed: '1000' },
      'rate-one-sprocket': { chain: '50', smallTeeth: '17', driverSpeed: '960', drivenSpeed: '320' },
      'rate-slow': { chain: '50', smallTeeth: '14', largeTeeth: '36', driverSpeed: '100' },
    },
  },
  'drive-geometry': {
    kind: 'drive-geometry',
    path: 'length',
    endpoint: 'v1/drives/geometry',
    inputs: geometryInputs,
    alternatives: (inputs) => [
      ['chain', 'pitch'],
      ['links', 'centerDistance', ...inputs.filter(({ role }) => role === 'centerPitches').map(({ field }) => field)],
    ],
    sharesDrive: true,
    examples: {
      links: { chain: '40', smallTeeth: '19', largeTeeth: '38', centerDistance: '500' },
      centers: { pitch: '8', smallTeeth: '15', largeTeeth: '45', links: '100' },
    },
  },
};
