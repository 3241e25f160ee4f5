import type { Rulebook } from '../../../rulebook/rulebook.js';
import { inputFor, numberIn } from '../../duty.js';
import type { Choice } from '../../options/choice-space.js';
import { listOptions } from '../../options/list-options.js';
import type { RemainingOptions } from '../../options/schemas.js';
import type { Given } from '../../read-request.js';
import { driveSearchSpace } from '../drive-search-space.js';
import { maxLargeTeeth } from '../large-sprockets.js';
import { partFeasibility } from './part-feasibility.js';
import { understandPartly } from './partial-duty.js';

/** The whole numbers from one to another, and the request's own if it lies outside. */
function countsOf(field: string, from: number, to: number, given: Given): Choice {
  const range = Array.from({ length: to - from + 1 }, (_, index) => from + index);
  const own = numberIn(given, field);
  return { field, values: own === undefined || range.includes(own) ? range : [...range, own].sort((a, b) => a - b) };
}

function productChoices({ drive: rules, catalog }: Rulebook, given: Given): Choice[] {
  const chains = catalog.chains.filter(({ offered }) => offered !== 'never');
  const { from, to } = rules.search.smallTeeth;
  const parts = [
    countsOf('largeTeeth', from, maxLargeTeeth(rules, to), given),
    countsOf('smallTeeth', from, to, given),
    countsOf('strands', 1, Math.max(0, ...chains.map(({ maxStrands }) => maxStrands)), given),
    { field: 'chain', values: chains.map(({ id }) => id) },
  ];
  const kinds = [inputFor(rules, 'maker'), rules.inputs.find(({ field }) => field === 'series')];
  return [
    ...(rules.search.fixedParts ? parts : []),
    ...kinds.flatMap((input) => (input ? [{ field: input.field, values: input.values ?? [] }] : [])),
    { field: 'stockSprockets', values: [true, false] },
  ];
}

/** The values of each choice that can still lead to a drive. */
export function driveOptions(rulebook: Rulebook, request: unknown): Promise<RemainingOptions> {
  return listOptions(
    {
      ...driveSearchSpace(rulebook),
      productChoices: (given) => productChoices(rulebook, given),
      understandPartly: (reading) => understandPartly(rulebook, reading),
    },
    request,
    partFeasibility,
  );
}
