import { Type, type TProperties } from '@sinclair/typebox';
import { wordedMembers } from '../../../common/messages/schemas.js';
import type { DecisionKind } from '../../../decisions/decision.js';
import { CouplingIdentity } from '../../../selection/couplings/coupling-search-space.js';
import { DriveGeometry } from '../../../selection/drives/drive-geometry.js';
import { DriveIdentity } from '../../../selection/drives/drive-search-space.js';
import { DriveMap } from '../../../selection/drives/explain-drive.js';
import { DriveRating } from '../../../selection/drives/rate-drive.js';
import { RatingChart } from '../../../selection/drives/rating-chart.js';
import { requestFields } from '../../../selection/drives/request-fields.js';
import { GuardQuestion } from '../../../authoring/guard/report.js';
import { DraftCheck, Preview } from '../../../authoring/previews/preview.js';
import { Draft } from '../../../authoring/publishing/read-draft.js';
import { Questions, RulebookStatus } from '../../../authoring/publishing/schemas.js';
import { RecallPage } from '../../../decisions/recall/schemas.js';
import type { Field } from '../../../rulebook/topics/fields.js';
import { Difference } from '../../../rulebook/diff.js';
import { amount, type FactDeclaration } from '../../../rulebook/facts/fact.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { Vocabulary } from '../../../rulebook/vocabulary.js';
import { ScenarioReport } from '../../../authoring/publishing/run-scenarios.js';
import * as answer from '../../../selection/answer.js';
import { inputFor } from '../../../selection/duty.js';
import { requestSchema } from '../../../selection/request-schema.js';
import { ChainIdentification } from '../../../selection/wear/identify-chain.js';
import { FieldErrorSchema, ProblemDocument } from '../problems.js';
import { RulebookDocument } from '../routes/rulebook.js';
import { DECISION_SCHEMAS } from '../routes/selection.js';
import { refTo, type NamedSchema, type Schema } from './components.js';
import { messageSchemas } from './message-schemas.js';

const { Assumption, Caveat, CitedSource, Explanation, Finding, Judgement, Remedy, Report, RuleOutcome } = answer;

const DECISION_NAMES: Readonly<Record<DecisionKind, string>> = {
  'drive-selection': 'DriveSelection',
  'drive-check': 'DriveCheck',
  'coupling-selection': 'CouplingSelection',
};

const LOGGED_SCHEMAS = { Assumption, Caveat, Finding, Remedy, RuleOutcome };

const FIXED_SCHEMAS = {
  ...{ CitedSource, DriveMap, RatingChart },
  ...{ Difference, DraftCheck, GuardQuestion, Preview, RecallPage, RulebookStatus, ScenarioReport, Vocabulary },
  FieldError: FieldErrorSchema,
  Problem: ProblemDocument,
  RulebookDraft: Draft,
  RulebookDocument,
};

/** The four forms of a candidate in answers: recommended, alternative, rejected and explained. */
function candidateSchemas(noun: string, identity: TProperties): NamedSchema[] {
  const members = { facts: refTo(`${noun}Facts`) };
  const withIdentity = (more: TProperties): object => Type.Object({ ...identity, ...more });
  return [
    { name: noun, schema: withIdentity(Report.properties), members },
    {
      name: `Alternative${noun}`,
      schema: withIdentity({ ...Report.properties, ...wordedMembers('reason') }),
      members,
      isLogged: true,
    },
    { name: `Rejected${noun}`, schema: withIdentity(Judgement.properties) },
    { name: `Explained${noun}`, schema: withIdentity(Explanation.properties), members },
  ];
}

function decisionSchemas(): NamedSchema[] {
  const kinds = Object.entries(DECISION_NAMES) as [DecisionKind, string][];
  const mapping = Object.fromEntries(kinds.map(([kind, name]) => [kind, refTo(name).$ref]));
  return [
    ...kinds.map(([kind, name]) => ({
      name,
      schema: DECISION_SCHEMAS[kind],
      members: {
        kind: { type: 'string', enum: [kind] },
        duty: refTo(kind === 'coupling-selection' ? 'CouplingDuty' : 'DriveDuty'),
      },
    })),
    {
      name: 'Decision',
      schema: { oneOf: kinds.map(([, name]) => refTo(name)), discriminator: { propertyName: 'kind', mapping } },
    },
  ];
}

const JSON_TYPES = { number: 'number', integer: 'integer', boolean: 'boolean', choice: 'string', text: 'string' };

function propertyOf({ label, type, unit, values }: FactDeclaration): Schema {
  // A catalog may have no makers, and an empty enum is not valid.
  const isListed = type === 'choice' && values?.length && values.every((value) => typeof value === 'string');
  const choices = isListed ? { enum: values } : {};
  const description = unit && unit !== 'ratio' ? `${label}, in ${unit}.` : `${label}.`;
  return { type: JSON_TYPES[type], description, ...choices };
}

/** The facts that answers show. None is required: a fact that is unknown, or newer than a decision, is left out. */
function factsSchema(facts: Iterable<readonly [string, FactDeclaration & { internal?: boolean }]>): Schema {
  const shown = [...facts].filter(([, { internal }]) => !internal);
  return { type: 'object', properties: Object.fromEntries(shown.map(([name, fact]) => [name, propertyOf(fact)])) };
}

/** A duty as it was understood: numbers in default units, and choices by their canonical names. */
function dutySchema(fields: readonly Field[], required: readonly string[]): Schema {
  const properties: Record<string, Schema> = {};
  for (const field of fields) {
    const [first = '', member] = field.field.split('.');
    const { type, members = [] } = field;
    const schema = type === 'list' ? { type: 'array', items: dutySchema(members, []) } : propertyOf({ ...field, type });
    const group = { ...(properties[first]?.properties as Schema), [member ?? '']: schema };
    properties[first] = member === undefined ? schema : { type: 'object', properties: group };
  }
  return { type: 'object', properties, required };
}

/** The schemas that depend on the rulebook: requests, duties and facts. */
function rulebookSchemas(rulebook: Rulebook): NamedSchema[] {
  const { drive, coupling, wear } = rulebook;
  const { select, check, rate, geometry } = requestFields(rulebook);
  const request = (name: string, fields: readonly Field[]): NamedSchema => ({
    name,
    schema: requestSchema(fields, true),
  });
  const caseFields = inputFor(drive, 'cases')?.members;
  const duty = 'The request as it was understood, in default units, with the defaults.';
  const facts = `The facts of revision ${rulebook.revision}. One that is not known is left out.`;
  const rated = { maxPowerKw: amount('Greatest power', 'kW'), maxTorqueNm: amount('Greatest torque', 'N·m') };
  const exact = { exactLinks: amount('Links that the centers would need', '') };
  const lengths = refTo('GeometryFacts');
  const { facts: exactFacts, shorter, longer } = DriveGeometry.properties;
  return [
    request('DriveRequest', select),
    ...(caseFields ? [request('LoadCase', caseFields)] : []),
    request('DriveCheckRequest', check),
    request('DriveRatingRequest', rate),
    request('GeometryRequest', geometry),
    request('CouplingRequest', coupling.inputs),
    request('ChainMeasurements', wear?.inputs ?? []),
    { name: 'WearFacts', schema: factsSchema(wear?.facts ?? []), description: facts },
    { name: 'ChainIdentification', schema: ChainIdentification, members: { facts: refTo('WearFacts') } },
    { name: 'DriveDuty', schema: dutySchema(check, ['power', 'driverSpeed']), description: duty },
    { name: 'UnloadedDuty', schema: dutySchema(rate, ['driverSpeed']), description: duty },
    { name: 'CouplingDuty', schema: dutySchema(coupling.inputs, ['power', 'speed']), description: duty },
    { name: 'DriveFacts', schema: factsSchema(drive.facts), description: facts },
    { name: 'CouplingFacts', schema: factsSchema(coupling.facts), description: facts },
    { name: 'RatingFacts', schema: { allOf: [refTo('DriveFacts'), factsSchema(Object.entries(rated))] } },
    { name: 'GeometryFacts', schema: { allOf: [refTo('DriveFacts'), factsSchema(Object.entries(exact))] } },
    { name: 'DriveRating', schema: DriveRating, members: { duty: refTo('UnloadedDuty'), facts: refTo('RatingFacts') } },
    {
      name: 'DriveGeometry',
      schema: DriveGeometry,
      members: {
        facts: { ...lengths, description: exactFacts.description },
        shorter: { anyOf: [lengths, { type: 'null' }], description: shorter.anyOf[0].description },
        longer: { ...lengths, description: longer.description },
      },
    },
  ];
}

/** The names of the API's types. Clients are generated from them, so a name must never change. */
export function namedSchemas(rulebook: Rulebook): NamedSchema[] {
  return [
    ...Object.entries(FIXED_SCHEMAS).map(([name, schema]) => ({ name, schema })),
    ...Object.entries(LOGGED_SCHEMAS).map(([name, schema]) => ({ name, schema, isLogged: true })),
    ...messageSchemas(),
    ...candidateSchemas('Drive', DriveIdentity.properties),
    ...candidateSchemas('Coupling', CouplingIdentity.properties),
    { name: 'OperatingPoint', schema: answer.ReportedPoint, members: { facts: refTo('DriveFacts') }, isLogged: true },
    ...decisionSchemas(),
    ...rulebookSchemas(rulebook),
    {
      name: 'Unaccepted',
      schema: { allOf: [refTo('Problem'), Questions] },
      description: 'A publication that waits until its questions are accepted, by their digest.',
    },
  ];
}
