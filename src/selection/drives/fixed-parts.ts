import type { Facts, Value } from '../../engine/operators.js';
import { phrase } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { withChoices } from '../../common/quantities/reading.js';
import type { FieldError } from '../../common/refusal.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import { makersOf } from '../../rulebook/catalog/makers.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { inputFor, type Duty } from '../duty.js';
import type { Given, RequestReading } from '../read-request.js';
import { searchedChains } from './candidates.js';
import { understandDrive } from './drive-duty.js';
import { checkSeries, readParts, withMakerOf, type Parts } from './parts.js';

/** The facts by which a duty tells the search which parts are fixed. */
export function fixedPartFacts({ chain, strands, smallTeeth, largeTeeth }: Omit<Parts, 'links' | 'errors'>): Facts {
  const parts = { $chain: chain?.id, $strands: strands, $smallTeeth: smallTeeth, $largeTeeth: largeTeeth };
  return Object.fromEntries(Object.entries(parts).filter(([, value]) => value !== undefined));
}

/** Where a released chain is of an on-request series, the search stays within that series. */
export function releaseParts({ catalog }: Rulebook, duty: Facts, fields: readonly string[]): Facts {
  const chain = fields.includes('chain') ? catalog.chains.find(({ id }) => id === duty.$chain) : undefined;
  return {
    ...duty,
    ...Object.fromEntries(fields.map((field) => [`$${field}`, undefined])),
    ...(chain?.offered === 'with-series' && { wantedSeries: chain.series }),
  };
}

function checkOffered(rulebook: Rulebook, parts: Parts, { series }: Given): FieldError[] {
  const { chain, maker, strands } = parts;
  if (chain?.offered === 'never') {
    const offered = rulebook.catalog.chains
      .filter((other) => other.offered !== 'never' && (maker ?? other.maker) === other.maker)
      .map(({ id }) => id);
    return [{ field: 'chain', ...withChoices(say('chain.retired', { chain: chain.id }), offered) }];
  }
  if (chain !== undefined || parts.errors.length > 0 || rulebook.document.format === 1) return [];
  const { field = '', fact = '' } = inputFor(rulebook.drive, 'maker') ?? {};
  const chainsOf = (wantedSeries: Value): readonly CatalogChain[] =>
    searchedChains(rulebook, { wantedSeries, [fact]: maker });
  const chains = chainsOf(series);
  if (chains.length === 0 && series !== undefined) {
    const offered = rulebook.catalog.series.map(({ id }) => id).filter((id) => chainsOf(id).length > 0);
    const wanted = { series: phrase(String(series)) };
    const message =
      maker === undefined ? say('series.not-offered', wanted) : say('maker.lacks-series', { ...wanted, maker });
    return [{ field: 'series', ...withChoices(message, offered) }];
  }
  if (chains.length === 0 && maker !== undefined)
    return [{ field, ...withChoices(say('maker.not-offered', { maker }), makersOf(searchedChains(rulebook, {}))) }];
  const maxStrands = Math.max(...chains.map((searched) => searched.maxStrands));
  if (strands === undefined || chains.length === 0 || strands <= maxStrands) return [];
  return [{ field: 'strands', ...say('strands.too-many-for-search', { limit: maxStrands }) }];
}

/** Why a selection refuses the parts that its request fixes. */
export function checkFixedParts(rulebook: Rulebook, given: Given, parts = readParts(rulebook, given)): FieldError[] {
  return [...parts.errors, ...checkSeries(parts, given), ...checkOffered(rulebook, parts, given)];
}

/** The duty of a selection, with the parts that it fixes. */
export function understandSelection(rulebook: Rulebook, reading: RequestReading): Duty {
  const parts = readParts(rulebook, reading.given);
  const errors = [...reading.errors, ...checkFixedParts(rulebook, reading.given, parts)];
  const duty = understandDrive(rulebook, withMakerOf(rulebook, parts, { ...reading, errors }), true);
  const { chain, strands, smallTeeth, largeTeeth } = parts;
  const named = { ...(chain && { chain: chain.id }), ...(strands !== undefined && { strands }) };
  return {
    ...duty,
    given: { ...duty.given, ...named },
    understood: { ...duty.understood, ...named },
    facts: { ...duty.facts, ...fixedPartFacts(parts), $ratio: smallTeeth && largeTeeth && largeTeeth / smallTeeth },
  };
}
