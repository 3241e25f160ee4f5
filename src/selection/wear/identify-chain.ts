import { Type, type Static } from '@sinclair/typebox';
import { listOf, sentences, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { quantityPair } from '../../common/messages/figures.js';
import { MESSAGE_MEMBERS } from '../../common/messages/schemas.js';
import { invalid, type FieldError } from '../../common/refusal.js';
import { nullable } from '../../common/schema.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { Assumption, factValues, Finding, type SheetOrigin } from '../answer.js';
import { readParts } from '../drives/parts.js';
import { completeDuty, mentions, numberIn } from '../duty.js';
import { nest, readRequest, type Given, type RequestReading } from '../read-request.js';
import { asValue } from '../wording.js';
import { describeUncompared, explainMisfit } from './explain-misfit.js';
import { SizeMatcher, type JudgedChain } from './size-matcher.js';
import { idsOf, type Size } from './sizes.js';
import { tellApart } from './tell-apart.js';

const { Optional, Array: List, String: Text } = Type;

const MatchedSize = Type.Object({
  chain: Text(),
  maker: Optional(Text()),
  pitchMm: Type.Number(),
  rollerMm: Optional(Type.Number()),
  innerWidthMm: Optional(Type.Number()),
  otherMaterials: List(Text(), { description: 'The chains that differ from it only in maker, material or finish.' }),
});

export const ChainIdentification = Type.Object({
  revision: Text(),
  chain: nullable(Text({ description: 'Null unless exactly one size fits.' })),
  strands: Optional(Type.Integer({ description: 'As the request gives them.' })),
  matches: List(Text(), { description: 'The sizes that fit. A chain that the request names is the only match.' }),
  replace: nullable(Type.Boolean({ description: 'Null where the wear cannot be judged.' })),
  ...MESSAGE_MEMBERS,
  message: Text({ description: 'The answer in words, with what to measure next.' }),
  facts: factValues('What holds for every match, such as elongationPercent and wearLimitPercent.'),
  sizes: List(MatchedSize, { description: "The catalog's figures for each match." }),
  tellApartBy: List(Text(), { description: 'Where several sizes fit: the fields that would tell them apart, if any.' }),
  findings: List(Finding, { description: 'The checks that did not hold.' }),
  assumptions: List(Assumption),
  understood: Type.Record(Text(), Type.Unknown(), { description: 'The request, in the default units.' }),
});
export type ChainIdentification = Static<typeof ChainIdentification>;

/** A request needs one of these. */
export const IDENTIFYING_FIELDS = ['measuredLength', 'pitch', 'rollerDiameter', 'innerWidth', 'chain'] as const;

function missingFields(reading: RequestReading): FieldError[] {
  if (mentions(reading, 'measuredLength') && !mentions(reading, 'links'))
    return [{ field: 'links', ...say('wear.links-missing') }];
  if (IDENTIFYING_FIELDS.some((field) => mentions(reading, field))) return [];
  return [{ field: 'measuredLength', ...say('wear.measurements-missing') }];
}

function describeWear(replace: boolean | null, facts: Given, given: Given): Message {
  if (!('measuredLength' in given)) return say('wear.not-measured');
  if (replace === null) return say('wear.not-judged');
  const [actual, allowed] = [numberIn(facts, 'elongationPercent'), numberIn(facts, 'wearLimitPercent')];
  if (actual === undefined || allowed === undefined) return say('wear.verdict', { replace });
  const [elongation, limit] = quantityPair(actual, allowed, '%');
  return say('wear.verdict-with-figures', { replace, elongation, limit });
}

function sharedFacts([first, ...others]: readonly JudgedChain[]): Given {
  const entries = Object.entries(first?.facts ?? {});
  return Object.fromEntries(entries.filter(([name, value]) => others.every(({ facts }) => facts[name] === value)));
}

function matchedSize(sizes: readonly Size[], chain: CatalogChain): Static<typeof MatchedSize> {
  const { id, maker, pitchMm, rollerMm, innerWidthMm } = chain;
  const size = sizes.find((chains) => chains.includes(chain)) ?? [];
  const otherMaterials = size.filter((other) => other !== chain).map((other) => other.id);
  return { chain: id, ...(maker !== undefined && { maker }), pitchMm, rollerMm, innerWidthMm, otherMaterials };
}

/** What the answer takes for granted about the sprocket and the material. */
function assumptionsOf(matcher: SizeMatcher, given: Given, sizes: ChainIdentification['sizes']): Assumption[] {
  const [size, other] = sizes;
  if (size === undefined) return [];
  const teeth = asValue(matcher.assumedLargeTeeth, { unit: 'teeth' });
  const chains = listOf('and', [size.chain, ...size.otherMaterials]);
  const alike = matcher.rulebook.catalog.chains.filter(({ id }) => size.otherMaterials.includes(id));
  const code = alike.some(({ maker }) => maker !== size.maker) ? 'wear.maker-assumed' : 'wear.material-assumed';
  const isMaterialOpen = size.otherMaterials.length > 0 && !other && !('chain' in given);
  return [
    ...('largeTeeth' in given ? [] : [{ field: 'largeTeeth', ...say('wear.sprocket-assumed', { teeth }) }]),
    ...(isMaterialOpen ? [{ field: 'chain', ...say(code, { chains }) }] : []),
  ];
}

/** Names a chain from a caliper's measurements, and says whether it is worn out. Nothing is logged. */
export async function identifyChain(
  rulebook: Rulebook,
  request: unknown,
  sheet?: SheetOrigin,
): Promise<ChainIdentification> {
  const matcher = new SizeMatcher(rulebook);
  const reading = readRequest(request, matcher.rules.inputs, sheet);
  const { chain: named, strands, errors: partErrors } = readParts(rulebook, reading.given, matcher.rules);
  const errors = [...reading.errors, ...partErrors, ...missingFields(reading)];
  if (errors.length > 0) throw invalid(errors);
  const { understood: given, assumptions } = completeDuty(matcher.rules, reading, { implied: {}, computed: {} });

  const candidates = named ? [named] : matcher.sizesFor(given).map(([chain]) => chain);
  const compared = candidates.map((chain) => ({ chain, objections: matcher.objectionsTo(chain, given) }));
  const chains = compared.filter(({ objections }) => objections.length === 0).map(({ chain }) => chain);
  const judged: JudgedChain[] = [];
  for (const chain of chains) judged.push(await matcher.judge(chain, given));
  const [first, second] = judged;
  const replace = first && judged.every((each) => each.replace === first.replace) ? first.replace : null;
  const [facts, matches] = [sharedFacts(judged), chains.map(({ id }) => id)];
  const distinction = tellApart(matcher, chains, given);
  const details = sentences(...distinction.advice, describeUncompared(compared), describeWear(replace, facts, given));
  const message = second
    ? say('wear.several-sizes-fit', { chains: idsOf('and', chains), details })
    : first
      ? say('wear.identified', { chain: first.chain.id, details })
      : await explainMisfit(matcher, compared, given, named);
  const sizes = chains.map((chain) => matchedSize(matcher.sizesFor(given), chain));
  return {
    revision: rulebook.revision,
    chain: first && !second ? first.chain.id : null,
    ...(strands !== undefined && { strands }),
    matches,
    replace,
    ...message,
    facts,
    sizes,
    tellApartBy: distinction.fields,
    findings: [...new Map(judged.flatMap(({ findings }) => findings).map((each) => [each.message, each])).values()],
    assumptions: [...assumptions, ...assumptionsOf(matcher, given, sizes)],
    understood: nest(given),
  };
}
