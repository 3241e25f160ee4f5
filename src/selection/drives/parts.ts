import { phrase } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { FieldError } from '../../common/refusal.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { CompiledRules, Rulebook } from '../../rulebook/rulebook.js';
import { readChainOf } from '../../rulebook/words/maker-words.js';
import { inputFor, numberIn } from '../duty.js';
import type { Given, RequestReading } from '../read-request.js';

/** The parts of a drive that a request names. What it leaves out, or gets wrong, is undefined. */
export interface Parts {
  readonly chain: CatalogChain | undefined;
  /** As the request names it, in its own field or in the chain's name. */
  readonly maker?: string;
  readonly strands: number | undefined;
  readonly smallTeeth: number | undefined;
  readonly largeTeeth: number | undefined;
  readonly links: number | undefined;
  readonly errors: readonly FieldError[];
}

/** The maker that a request names in the field for it. */
export function makerIn(rules: CompiledRules, given: Readonly<Record<string, unknown>>): string | undefined {
  const maker = given[inputFor(rules, 'maker')?.field ?? ''];
  return typeof maker === 'string' ? maker : undefined;
}

/** `rules` are those that declare the request's fields. */
export function readParts({ catalog, drive }: Rulebook, given: Given, rules: CompiledRules = drive): Parts {
  const maker = makerIn(rules, given);
  const errors: FieldError[] = [];
  const reading = given.chain === undefined ? undefined : readChainOf(maker, given.chain, catalog.naming);
  if (reading && 'error' in reading) errors.push({ field: 'chain', ...reading.error });
  const named = reading && 'value' in reading ? reading.value : undefined;
  const chain = catalog.chains.find(({ id }) => id === named?.chain);

  const strands = numberIn(given, 'strands') ?? named?.strands;
  if (strands !== undefined && named?.strands !== undefined && named.strands !== strands) {
    errors.push({ field: 'strands', ...say('strands.differ-from-name', { actual: strands, named: named.strands }) });
  } else if (chain && strands !== undefined && strands > chain.maxStrands) {
    const error = say('strands.too-many-for-chain', { chain: chain.id, limit: chain.maxStrands });
    errors.push({ field: 'strands' in given ? 'strands' : 'chain', ...error });
  }

  const [smallTeeth, largeTeeth] = [numberIn(given, 'smallTeeth'), numberIn(given, 'largeTeeth')];
  if (smallTeeth !== undefined && largeTeeth !== undefined && smallTeeth > largeTeeth) {
    errors.push({ field: 'smallTeeth', ...say('teeth.swapped', { smallTeeth, largeTeeth }) });
  }
  return {
    chain,
    maker: maker ?? named?.maker,
    strands,
    smallTeeth,
    largeTeeth,
    links: numberIn(given, 'links'),
    errors,
  };
}

/** "Acme 50" asks for that maker as its own field would, so that advice stays within it. */
export function withMakerOf({ drive }: Rulebook, { maker }: Parts, reading: RequestReading): RequestReading {
  const field = inputFor(drive, 'maker')?.field;
  return field === undefined || maker === undefined
    ? reading
    : { ...reading, given: { ...reading.given, [field]: maker } };
}

export function checkSeries({ chain }: Parts, { series }: Given): FieldError[] {
  if (chain === undefined || series === undefined || series === chain.series || series === chain.kind) return [];
  const values = { actual: phrase(String(series)), chain: chain.id, series: phrase(chain.series) };
  return [{ field: 'series', ...say('series.differs-from-chain', values), choices: [chain.series] }];
}
