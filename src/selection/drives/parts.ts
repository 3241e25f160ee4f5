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
  if (named?.strands !== undefined && named.strands !== strands) {
    errors.push({ field: 'strands', message: `This is ${strands}, but the chain's name says ${named.strands}.` });
  } else if (chain && strands !== undefined && strands > chain.maxStrands) {
    const most = chain.maxStrands === 1 ? 'one strand only' : `${chain.maxStrands} strands at most`;
    errors.push({ field: 'strands' in given ? 'strands' : 'chain', message: `${chain.id} comes with ${most}.` });
  }

  const [smallTeeth, largeTeeth] = [numberIn(given, 'smallTeeth'), numberIn(given, 'largeTeeth')];
  if (smallTeeth !== undefined && largeTeeth !== undefined && smallTeeth > largeTeeth) {
    const message = `This is ${smallTeeth}, more than the ${largeTeeth} of largeTeeth. Swap them; for a speed-up drive, give drivenSpeed.`;
    errors.push({ field: 'smallTeeth', message });
  }
  return { chain, strands, smallTeeth, largeTeeth, links: numberIn(given, 'links'), errors };
}

export function checkSeries({ chain }: Parts, { series }: Given): FieldError[] {
  if (chain === undefined || series === undefined || series === chain.series) return [];
  return [{ field: 'series', message: `This is ${series}, but ${chain.id} is ${chain.series}. Leave it out.` }];
}
