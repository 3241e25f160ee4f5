import { type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { readParts } from '../drives/parts.js';
import { requestFields } from '../drives/request-fields.js';
import { senseOf, type Sense, type Wheel } from '../../mechanics/path-loop.js';
import { bearing, ORIGIN, radians } from '../../mechanics/path-plane.js';
import { SYSTEMS, type System } from '../../common/quantities/systems.js';
import { invalid, type FieldError } from '../../common/refusal.js';
import { anyObject } from '../../common/schema.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { Field } from '../../rulebook/topics/fields.js';
import { isRecord } from '../../rulebook/merging/json.js';
import { memoizeByRevision } from '../../rulebook/memoize-by-revision.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { numberIn } from '../duty.js';
import { isInInches } from '../inch-lengths.js';
import { parameter } from '../parameter.js';
import { readRequest, type Given } from '../read-request.js';
import { requestSchema } from '../request-schema.js';
import { BORE, CHAIN, checkBore, checkDecisionId, DECISION, TEETH } from './sprocket.js';

interface PlacedSprocket extends Wheel {
  readonly boreMm: number | undefined;
  /** The table that its keyway comes from. */
  readonly keyway: System;
  readonly driven: boolean;
  /** The direction of its slide in radians, or true for the direction that tightens the chain soonest. */
  readonly slide: number | true | undefined;
}

/** The drive that a path was opened from: the request that checks it, and its decision if it was logged. */
export interface PathOrigin {
  readonly given: Given;
  readonly decision: string | undefined;
}

/** A validated request for a path. Whether a chain can follow that path is not yet known. */
export interface PathInput {
  readonly chain: CatalogChain;
  readonly strands: number;
  readonly links: number | undefined;
  readonly sense: Sense | undefined;
  readonly sprockets: readonly PlacedSprocket[];
  readonly origin: PathOrigin | undefined;
}

const SPROCKETS = { min: 2, max: 20 };

const PATH_FIELDS = [
  CHAIN,
  parameter('strands', 'integer', "One, unless the chain's name says more.", { minimum: 1, maximum: 12 }),
  parameter('links', 'integer', 'The length of a chain that you have. Without it, the next even length up counts.', {
    minimum: 1,
    maximum: 100_000,
  }),
  parameter('direction', 'choice', 'The way round that the sprockets are listed, where either would do.', {
    values: ['clockwise', 'counterclockwise'],
    aliases: { cw: 'clockwise', ccw: 'counterclockwise', anticlockwise: 'counterclockwise' },
  }),
  DECISION,
];

const coordinate = (name: string, description: string): Field =>
  parameter(name, 'number', description, { unit: 'mm', required: true, minimum: -100_000, maximum: 100_000 });
const POINT_FIELDS = [coordinate('x', 'To the right.'), coordinate('y', 'Upward.')];

const SPROCKET_FIELDS = [
  ...POINT_FIELDS,
  TEETH,
  parameter('side', 'choice', 'Whether it stands inside the loop, or presses on the chain from outside.', {
    values: ['inside', 'outside'],
    default: 'inside',
  }),
  BORE,
  parameter('keyway', 'choice', 'For the parts list: its table of keyways. Without it, the units of the bore say.', {
    values: [...SYSTEMS],
  }),
  parameter('driven', 'boolean', 'With drive: this sprocket carries the load, and the others are idlers.'),
];

const SLIDE_ANGLE = [parameter('slide', 'number', '', { unit: '°', minimum: -360, maximum: 360 })];

/** These have readers of their own. They are listed too, so that a misspelling of them gets a suggestion. */
const listed = (...names: string[]): Field[] => names.map((name) => parameter(name, 'text', ''));
const pathFields = (rulebook: Rulebook): Field[] => [...PATH_FIELDS, ...requestFields(rulebook).maker];
const pathRead = memoizeByRevision((rulebook) => [...pathFields(rulebook), ...listed('sprockets', 'drive')]);
const SPROCKET_READ = [...SPROCKET_FIELDS, ...listed('slide')];

const DRIVE_SCHEMA = anyObject(
  'The request that checks the drive which this path lays out. The drive is then checked for that duty as it is laid out, and shares in the verdict.',
);

export function pathRequestSchema(rulebook?: Rulebook): object {
  const [path, sprocket] = [
    requestSchema(rulebook ? pathFields(rulebook) : PATH_FIELDS, true),
    requestSchema(SPROCKET_FIELDS, true),
  ];
  const slide = {
    description:
      'Lets it slide along a line through its place: true for the direction that tightens the chain soonest, an angle in degrees counterclockwise from x, or a direction as { x, y }.',
    anyOf: [{ type: ['boolean', 'number', 'string'] }, requestSchema(POINT_FIELDS, true)],
  };
  const sprockets = {
    type: 'array',
    description: 'In the order in which the chain meets them, either way round. The first one drives.',
    minItems: SPROCKETS.min,
    maxItems: SPROCKETS.max,
    items: { ...sprocket, title: 'PathSprocketRequest', properties: { ...sprocket.properties, slide } },
  };
  return {
    ...path,
    title: 'PathRequest',
    properties: { ...path.properties, sprockets, drive: DRIVE_SCHEMA },
    required: [...path.required, 'sprockets'],
  };
}

interface Parsed<T> {
  readonly value?: T;
  readonly errors: readonly FieldError[];
}

const failure = (field: string, message: Message): Parsed<never> => ({ errors: [{ field, ...message }] });

const prefixed = (place: string, errors: readonly FieldError[]): FieldError[] =>
  errors.map((error) => ({ ...error, field: `${place}.${error.field}` }));

const pointIn = (given: Given): { x: number; y: number } => ({ x: Number(given.x), y: Number(given.y) });

function readSlide(slide: unknown): Parsed<number | true> {
  if (slide === undefined || slide === false || slide === 'false') return { errors: [] };
  if (slide === true || slide === 'true') return { value: true, errors: [] };
  if (typeof slide === 'number' || typeof slide === 'string') {
    const { given, errors } = readRequest({ slide }, SLIDE_ANGLE);
    return { value: radians(Number(given.slide)), errors };
  }
  if (!isRecord(slide)) return failure('slide', say('path.slide-malformed', { example: '{ x, y }' }));
  const { given, errors } = readRequest(slide, POINT_FIELDS);
  if (given.x === 0 && given.y === 0) return failure('slide', say('path.slide-zero'));
  return { value: bearing(ORIGIN, pointIn(given)), errors: prefixed('slide', errors) };
}

function readSprocket(
  { catalog }: Rulebook,
  typed: Record<string, unknown>,
  chain?: CatalogChain,
): Parsed<PlacedSprocket> {
  const { slide: typedSlide, ...rest } = typed;
  const [{ given, errors }, slide] = [readRequest(rest, SPROCKET_READ), readSlide(typedSlide)];
  const [teeth = 0, boreMm] = [numberIn(given, 'teeth'), numberIn(given, 'bore')];
  const [outside, driven] = [given.side === 'outside', given.driven === true];
  const keyway = SYSTEMS.find((system) => system === given.keyway) ?? (isInInches(rest, BORE) ? 'inch' : 'metric');
  return {
    value: { ...pointIn(given), teeth, outside, driven, boreMm, keyway, slide: slide.value },
    errors: [...errors, ...slide.errors, ...(chain && teeth && boreMm ? checkBore(catalog, chain, teeth, boreMm) : [])],
  };
}

function readSprockets(rulebook: Rulebook, list: unknown, chain?: CatalogChain): Parsed<PlacedSprocket[]> {
  const example = '{ "x": 0, "y": 0, "teeth": 19 }';
  if (!Array.isArray(list)) return failure('sprockets', say('path.sprockets-malformed', { example }));
  if (list.length < SPROCKETS.min || list.length > SPROCKETS.max) {
    return failure('sprockets', say('path.sprocket-count', { ...SPROCKETS, count: list.length }));
  }
  const read = list.map((typed: unknown, index): Parsed<PlacedSprocket> => {
    if (!isRecord(typed)) return failure(`sprockets.${index}`, say('path.sprocket-malformed', { example }));
    const { value, errors } = readSprocket(rulebook, typed, chain);
    return { value, errors: prefixed(`sprockets.${index}`, errors) };
  });
  const marked = read.flatMap(({ value }, index) => (value?.driven ? [index] : []));
  const misplaced = marked
    .filter((index) => index !== marked.find((first) => first > 0))
    .map((index) => ({
      field: `sprockets.${index}.driven`,
      ...say(index === 0 ? 'path.driver-marked-driven' : 'path.several-driven'),
    }));
  return {
    value: read.flatMap(({ value }) => value ?? []),
    errors: [...read.flatMap(({ errors }) => errors), ...misplaced],
  };
}

function readOrigin(rulebook: Rulebook, drive: unknown, { decision }: Given): Parsed<PathOrigin> {
  if (drive === undefined && decision === undefined) return { errors: [] };
  if (!isRecord(drive)) return failure('drive', say('path.drive-malformed'));
  const { given, errors } = readRequest(drive, requestFields(rulebook).check);
  return { value: { given, decision: decision?.toString() }, errors: prefixed('drive', errors) };
}

/** Throws a refusal with every error in the request. */
export function readPath(rulebook: Rulebook, request: unknown): PathInput {
  const { sprockets: list, drive, ...rest } = isRecord(request) ? request : {};
  const { given, errors } = readRequest(isRecord(request) ? rest : request, pathRead(rulebook));
  const { chain, strands = 1, links, errors: partErrors } = readParts(rulebook, given);
  const sprockets = readSprockets(rulebook, list, chain);
  const origin = readOrigin(rulebook, drive, given);
  const all = [...errors, ...partErrors, ...checkDecisionId(given), ...sprockets.errors, ...origin.errors];
  if (all.length > 0 || !chain || !sprockets.value) throw invalid(all);
  return { chain, strands, links, sense: senseOf(given.direction), sprockets: sprockets.value, origin: origin.value };
}
