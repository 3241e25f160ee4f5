import { COUPLING_FACTS } from '../../rulebook/facts/coupling-facts.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { completeDuty, inputFor, type Duty } from '../duty.js';
import type { Choice, PartialDuty } from '../options/choice-space.js';
import { listOptions } from '../options/list-options.js';
import type { RemainingOptions } from '../options/schemas.js';
import type { RequestReading } from '../read-request.js';
import { couplingSearchSpace, readSizeAndLoad, searchedCouplings } from './coupling-search-space.js';
import { requireOffered } from './select-coupling.js';

const BY_SPEED = ['torqueRatingKw', 'tableRatingKw'];

function productChoices(rulebook: Rulebook): Choice[] {
  const [size, maker] = [inputFor(rulebook.coupling, 'coupling'), inputFor(rulebook.coupling, 'maker')];
  return [
    ...(size ? [{ field: size.field, values: searchedCouplings(rulebook, {}).map(({ id }) => id) }] : []),
    ...(maker ? [{ field: maker.field, values: maker.values ?? [] }] : []),
  ];
}

function offered(rulebook: Rulebook, duty: Duty): Duty {
  requireOffered(rulebook, duty);
  return duty;
}

function understandPartly(rulebook: Rulebook, reading: RequestReading): PartialDuty {
  const { given } = reading;
  const { size, loadClass } = readSizeAndLoad(rulebook, given);
  const { load } = loadClass;
  const duty = completeDuty(rulebook.coupling, reading, {
    implied: load === undefined ? {} : { load },
    computed: { $coupling: size && 'value' in size ? size.value : undefined },
  });
  const ofSizes = Object.keys(COUPLING_FACTS).filter((fact) => 'speed' in given || !BY_SPEED.includes(fact));
  return { facts: offered(rulebook, duty).facts, settled: [...ofSizes, ...(load === undefined ? [] : ['load'])] };
}

/** The values of each choice that can still lead to a coupling. */
export function couplingOptions(rulebook: Rulebook, request: unknown): Promise<RemainingOptions> {
  const space = couplingSearchSpace(rulebook);
  return listOptions(
    {
      ...space,
      understand: (reading) => offered(rulebook, space.understand(reading)),
      understandPartly: (reading) => understandPartly(rulebook, reading),
      productChoices: () => productChoices(rulebook),
    },
    request,
  );
}
