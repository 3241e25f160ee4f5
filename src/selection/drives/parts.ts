import { phrase } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { FieldError } from '../../common/refusal.js';
import { readChainName } from '../../common/quantities/read-chain-name.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { numberIn } from '../duty.js';
import type { Given } from '../read-request.js';

/** The parts of a drive that a request names. What it leaves out, or gets wrong, is undefined. */
export interface Parts {
  readonly chain: CatalogChain | undefined;
  readonly strands: number | undefined;
  readonly smallTeeth: number | undefined;
  readonly largeTeeth: number | undefined;
  readonly links: number | undefined;
  readonly errors: readonly FieldError[];
}

export function readParts({ catalog }: Rulebook, given: Given): Parts {
  const errors: FieldError[] = [];
  const reading = given.chain === undefined ? undefined : readChainName(given.chain, catalog.naming);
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
  return { chain, strands, smallTeeth, largeTeeth, links: numberIn(given, 'links'), errors };
}

export function checkSeries({ chain }: Parts, { series }: Given): FieldError[] {
  if (chain === undefined || series === undefined || series === chain.series) return [];
  const values = { actual: phrase(String(series)), chain: chain.id, series: phrase(chain.series) };
  return [{ field: 'series', ...say('series.differs-from-chain', values), choices: [chain.series] }];
}
