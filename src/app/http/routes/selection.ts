import { Type } from '@sinclair/typebox';
import type { DecisionKind } from '../../../decisions/decision.js';
import { CouplingIdentity } from '../../../selection/couplings/coupling-search-space.js';
import { COUPLING_PICK, explainCoupling } from '../../../selection/couplings/select-coupling.js';
import { couplingOptions } from '../../../selection/couplings/coupling-options.js';
import { driveOptions } from '../../../selection/drives/options/drive-options.js';
import { RemainingOptions } from '../../../selection/options/schemas.js';
import { DriveGeometry, driveGeometry } from '../../../selection/drives/drive-geometry.js';
import { DriveIdentity } from '../../../selection/drives/drive-search-space.js';
import { DriveMap, explainDrive, mapDrives } from '../../../selection/drives/explain-drive.js';
import { DriveRating, rateDrive } from '../../../selection/drives/rate-drive.js';
import { chartRatings, RatingChart } from '../../../selection/drives/rating-chart.js';
import { requestFields } from '../../../selection/drives/request-fields.js';
import type { Field } from '../../../rulebook/topics/fields.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { Explanation, AnswerHeader, selectionSchema } from '../../../selection/answer.js';
import { ChainIdentification, identifyChain } from '../../../selection/wear/identify-chain.js';
import { nextTurn } from '../../../common/turns.js';
import { callerOptions, replyWith } from '../decision-routes.js';
import { fieldsBody, isTrial, type JsonText, TRIAL_QUERY, type Route, type Routes } from '../route.js';

export const ExplainedDrive = Type.Object({ ...DriveIdentity.properties, ...Explanation.properties });
export const ExplainedCoupling = Type.Object({ ...CouplingIdentity.properties, ...Explanation.properties });

export const DECISION_SCHEMAS: Readonly<Record<DecisionKind, object>> = {
  'drive-selection': selectionSchema(DriveIdentity.properties),
  'drive-check': Type.Object({ ...AnswerHeader.properties, drive: ExplainedDrive }),
  'coupling-selection': selectionSchema(CouplingIdentity.properties),
};

export const EXAMPLE_DUTY = { power: 3.7, driverSpeed: 1000, ratio: 2, serviceFactor: 1.2, reference: 'API example' };
const EXAMPLE_COUPLING_DUTY = { power: 11, speed: 1450, hoursPerDay: 10, reference: 'API example' };

/** A chain of the catalog for an example: the first of this size, or else any. */
export const exampleChain = ({ catalog: { chains } }: Rulebook, size: number): string =>
  (chains.find((chain) => chain.size === size && chain.offered === 'always') ?? chains[0])?.id ?? String(size);

const exampleDrive = (rulebook: Rulebook): object => ({
  chain: exampleChain(rulebook, 40),
  smallTeeth: 19,
  largeTeeth: 38,
});

export const driveDuty = fieldsBody((rulebook) => requestFields(rulebook).select);
const couplingDuty = fieldsBody(({ coupling }) => coupling.inputs);

/** A route that makes a decision and logs it. */
function decisionRoute(kind: DecisionKind): Pick<Route, 'access' | 'logs' | 'query' | 'reply' | 'handle'> {
  return {
    access: 'open',
    logs: true,
    query: () => TRIAL_QUERY,
    reply: DECISION_SCHEMAS[kind],
    async handle(context): Promise<JsonText> {
      const { pitchline, request, body } = context;
      return replyWith(
        context,
        kind,
        await pitchline.decisions.decide(kind, body, callerOptions(context, isTrial(request))),
      );
    },
  };
}

/** A route that calculates something by the active rulebook, and logs no decision. */
function calculationRoute(
  calculate: (rulebook: Rulebook, duty: unknown, pick: unknown) => unknown,
): Pick<Route, 'access' | 'handle'> {
  return {
    access: 'open',
    async handle({ pitchline, request, body }): Promise<unknown> {
      await nextTurn();
      return calculate(pitchline.revisions.active, body, { ...request.query });
    },
  };
}

/** The request of a selection, of which any part may be left out. */
const partialBody = (fields: (rulebook: Rulebook) => readonly Field[]): Route['body'] =>
  fieldsBody((rulebook) => fields(rulebook).map((field) => ({ ...field, required: false })));

const OPTIONS_NOTE =
  'Takes any part of the request of a selection. With a complete duty, a value is possible exactly if a selection with it finds something. Nothing is logged.';

export const pickFields = (rulebook: Rulebook): readonly Field[] => requestFields(rulebook).pick;

export const SELECTION_ROUTES: Routes = {
  'POST /v1/drives/select': {
    ...decisionRoute('drive-selection'),
    summary: 'Select a drive for a duty',
    description:
      'Give a load (power, torque, drivenTorque, or pull with beltSpeed) and any two of driverSpeed, drivenSpeed and ratio. Where nothing fits, the status is still 200.',
    example: () => ({ body: EXAMPLE_DUTY }),
    body: driveDuty,
  },
  'POST /v1/drives/options': {
    ...calculationRoute(driveOptions),
    summary: 'The choices that can still lead to a drive',
    description: OPTIONS_NOTE,
    body: partialBody((rulebook) => requestFields(rulebook).select),
    example: () => ({ body: { environment: 'corrosive' } }),
    reply: RemainingOptions,
  },
  'POST /v1/drives/check': {
    ...decisionRoute('drive-check'),
    summary: 'Check a given drive',
    description: 'With no driven speed or ratio, the small sprocket drives.',
    body: fieldsBody((rulebook) => requestFields(rulebook).check),
    example: (rulebook) => ({ body: { ...EXAMPLE_DUTY, ...exampleDrive(rulebook) } }),
  },
  'POST /v1/drives/rate': {
    ...calculationRoute((rulebook, drive) => rateDrive(rulebook, drive)),
    summary: 'How much a given drive can carry',
    description: 'The request of a check, with no load. Nothing is logged.',
    body: fieldsBody((rulebook) => requestFields(rulebook).rate),
    example: (rulebook) => ({ body: { ...exampleDrive(rulebook), driverSpeed: 1000 } }),
    reply: DriveRating,
  },
  'POST /v1/drives/geometry': {
    ...calculationRoute(driveGeometry),
    summary: 'Links from centers, or centers from links',
    body: fieldsBody((rulebook) => requestFields(rulebook).geometry),
    example: (rulebook) => ({ body: { ...exampleDrive(rulebook), centerDistance: 500 } }),
    reply: DriveGeometry,
  },
  'POST /v1/drives/explain': {
    ...calculationRoute(async (rulebook, duty, pick) => ({
      revision: rulebook.revision,
      drive: await explainDrive(rulebook, duty, pick),
    })),
    summary: 'Explain one drive for a duty, without a decision',
    body: driveDuty,
    query: pickFields,
    example: (rulebook) => ({
      body: EXAMPLE_DUTY,
      parameters: { chain: exampleChain(rulebook, 40), strands: 1, smallTeeth: 17 },
    }),
    reply: Type.Object({ revision: Type.String(), drive: ExplainedDrive }),
  },
  'POST /v1/drives/map': {
    ...calculationRoute(mapDrives),
    summary: 'Which rules reject each chain and tooth count',
    body: driveDuty,
    query: pickFields,
    example: () => ({ body: EXAMPLE_DUTY, parameters: { strands: 1 } }),
    reply: DriveMap,
  },
  'POST /v1/drives/chart': {
    ...calculationRoute(chartRatings),
    summary: 'Rated power against speed for each chain',
    description: 'For one count of small teeth, which is required.',
    body: driveDuty,
    query: pickFields,
    example: () => ({ body: EXAMPLE_DUTY, parameters: { smallTeeth: 19 } }),
    reply: RatingChart,
  },
  'POST /v1/chains/identify': {
    ...calculationRoute((rulebook, measurements) => identifyChain(rulebook, measurements)),
    summary: 'Name a chain from its measurements, and say whether to replace it',
    description:
      'Give whatever is known. Where no size fits, or several do, the status is still 200. Measurements that contradict the named chain, or that are shorter than a new one, give 422. A rulebook without rules/wear/ gives 409. Nothing is logged.',
    body: fieldsBody(({ wear }) => wear?.inputs ?? []),
    example: () => ({ body: { links: 10, measuredLength: 127.9, rollerDiameter: 8.5, innerWidth: 7.8 } }),
    reply: ChainIdentification,
  },
  'POST /v1/couplings/select': {
    ...decisionRoute('coupling-selection'),
    summary: 'Select a chain coupling',
    body: couplingDuty,
    example: () => ({ body: EXAMPLE_COUPLING_DUTY }),
  },
  'POST /v1/couplings/options': {
    ...calculationRoute(couplingOptions),
    summary: 'The choices that can still lead to a coupling',
    description: OPTIONS_NOTE,
    body: partialBody(({ coupling }) => coupling.inputs),
    example: () => ({ body: { driverShaft: 60 } }),
    reply: RemainingOptions,
  },
  'POST /v1/couplings/explain': {
    ...calculationRoute(async (rulebook, duty, pick) => ({
      revision: rulebook.revision,
      drive: await explainCoupling(rulebook, duty, pick),
    })),
    summary: 'Explain one coupling for a duty, without a decision',
    body: couplingDuty,
    example: () => ({ body: EXAMPLE_COUPLING_DUTY }),
    query: () => COUPLING_PICK,
    reply: Type.Object({ revision: Type.String(), drive: ExplainedCoupling }),
  },
};
