import { type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { Code } from '../../common/messages/english.js';
import { INCH_M } from '../../common/quantities/unit.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { Given } from '../read-request.js';
import type { SizeMatcher } from './size-matcher.js';
import { idsOf } from './sizes.js';

const LENGTHS = ['measuredLength', 'pitch', 'rollerDiameter', 'innerWidth'];

interface Mistake {
  /** The measurements as they would be without the mistake. */
  readonly corrected: (given: Given, chain: CatalogChain) => Given;
  /** Its message takes the `chains` that would then fit. */
  readonly code: Code;
}

/** Changes those of the fields that are given. */
function changed(given: Given, fields: readonly string[], change: (value: number) => number): Given {
  const present = fields.filter((field) => field in given);
  return { ...given, ...Object.fromEntries(present.map((field) => [field, change(Number(given[field]))])) };
}

/** A caliper's jaws rest on the rollers, which adds or takes away one roller's diameter. */
const withRollers =
  (count: number): Mistake['corrected'] =>
  (given, { rollerMm = 0 }) =>
    changed(given, ['measuredLength', 'pitch'], (lengthMm) => lengthMm + count * rollerMm);

const MISTAKES: readonly Mistake[] = [
  {
    corrected: (given) => changed(given, LENGTHS, (inches) => inches * INCH_M * 1000),
    code: 'wear.hint.in-inches',
  },
  {
    corrected: (given) =>
      changed(
        changed(given, ['links'], (links) => 2 * links),
        ['pitch'],
        (pitch) => pitch / 2,
      ),
    code: 'wear.hint.half-pitch',
  },
  {
    corrected: withRollers(1),
    code: 'wear.hint.between-rollers',
  },
  {
    corrected: withRollers(-1),
    code: 'wear.hint.over-rollers',
  },
  {
    corrected: (given) => changed(given, ['links'], (links) => Math.max(1, links - 1)),
    code: 'wear.hint.link-fewer',
  },
  {
    corrected: (given) => changed(given, ['links'], (links) => links + 1),
    code: 'wear.hint.link-more',
  },
];

/** For measurements that no chain fits, or not the named one: a sentence for each usual mistake that explains them. */
export function likelyMistakes(matcher: SizeMatcher, given: Given, named: CatalogChain | undefined): Message[] {
  const chains = named ? [named] : matcher.sizesFor(given).map(([chain]) => chain);
  const describe = (found: readonly CatalogChain[], code: Code): Message[] =>
    found.length === 0 ? [] : [say(code, { chains: idsOf('or', found) })];
  // A named chain may be worn past the tolerance on the pitch, which would make almost any correction fit.
  const { chain: name, ...unnamed } = given;
  const fitAfter = (corrected: Mistake['corrected']): CatalogChain[] =>
    chains.filter((chain) => matcher.objectionsTo(chain, corrected(unnamed, chain)).length === 0);
  const others = named ? matcher.fitting(unnamed) : fitAfter((_, { id }) => ({ ...given, chain: id }));
  return [
    ...describe(others, name === undefined ? 'wear.hint.far-worn' : 'wear.hint.other-size'),
    ...MISTAKES.flatMap(({ corrected, code }) => describe(fitAfter(corrected), code)),
  ];
}
