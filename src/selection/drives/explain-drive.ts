import { Type, type Static } from '@sinclair/typebox';
import type { Facts } from '../../engine/operators.js';
import { listOf } from '../../common/messages/message.js';
import { withChoices } from '../../common/quantities/reading.js';
import { say } from '../../common/messages/say.js';
import { invalid } from '../../common/refusal.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Explanation, Reason } from '../answer.js';
import { causesFirst, type Candidate } from '../candidate.js';
import { inputFor, mentions, numberIn, type Duty } from '../duty.js';
import { readRequest } from '../read-request.js';
import { givesReasons, mainBlockers, nearestMissOf, practicalAmong } from '../reasons.js';
import { Search } from '../search.js';
import { explain, type ExplainOptions } from '../select.js';
import { driveFamilies, searchedChains } from './candidates.js';
import { driveSearchSpace, type DriveIdentity } from './drive-search-space.js';
import { teethOf } from './families.js';
import { fixedPartFacts } from './fixed-parts.js';
import { makerIn, readParts, type Parts } from './parts.js';
import { requestFields } from './request-fields.js';

export function readDuty(rulebook: Rulebook, request: unknown): Duty {
  const subject = driveSearchSpace(rulebook);
  return subject.understand(readRequest(request, subject.fields));
}

/**
 * Reads `chain`, `maker`, `strands`, `smallTeeth` and `largeTeeth`, each of which may be left out. A name that several
 * makers use means the chain of the duty's maker, unless the pick names another.
 */
export function readPick(rulebook: Rulebook, pick: unknown, duty: Readonly<Record<string, unknown>> = {}): Parts {
  const reading = readRequest(pick, requestFields(rulebook).pick);
  const [field = '', wanted] = [inputFor(rulebook.drive, 'maker')?.field, makerIn(rulebook.drive, duty)];
  const ofWanted = wanted === undefined ? undefined : readParts(rulebook, { [field]: wanted, ...reading.given });
  const parts = ofWanted?.chain ? ofWanted : readParts(rulebook, reading.given);
  const errors = [...reading.errors, ...parts.errors];
  const { maker = wanted } = parts;
  if (maker !== undefined && maker !== wanted && !mentions(reading, 'chain')) {
    const ids = rulebook.catalog.chains.filter((chain) => chain.maker === maker).map(({ id }) => id);
    errors.push({
      field: 'chain',
      ...withChoices(say('maker.without-chain', { maker, chains: listOf('or', ids) }), ids),
    });
  }
  if (errors.length > 0) throw invalid(errors);
  return parts;
}

type NamedParts = Partial<Omit<Parts, 'links' | 'errors'>>;

/** The duty without the fixed parts that cannot go with the named ones, which take precedence. */
const withRoomFor = ({ chain, smallTeeth, largeTeeth }: NamedParts, duty: Facts): Facts => ({
  ...duty,
  ...(chain && chain.maxStrands < Number(duty.$strands) && { $strands: undefined }),
  ...(smallTeeth && smallTeeth > Number(duty.$largeTeeth) && { $largeTeeth: undefined }),
  ...(largeTeeth && largeTeeth < Number(duty.$smallTeeth) && { $smallTeeth: undefined }),
});

/** The drives that have the named parts. Those that a search comes to by itself go first, as they rank as it ranks them. */
export function candidatesFor(rulebook: Rulebook, search: Search, parts: NamedParts): Candidate[] {
  const { chain, strands, smallTeeth } = parts;
  const searchWith = (largeTeeth?: number): Candidate[] =>
    search.searchAll(
      driveFamilies(rulebook, {
        ...withRoomFor(parts, search.duty),
        ...fixedPartFacts({ chain, strands, smallTeeth, largeTeeth }),
      }),
    );
  const found = searchWith().filter(({ family }) => [undefined, teethOf(family).largeTeeth].includes(parts.largeTeeth));
  return found.length > 0 ? found : searchWith(parts.largeTeeth);
}

/** Of the drives that the pick leaves open, the best accepted one, else the nearest miss. */
export async function explainDrive(
  rulebook: Rulebook,
  request: unknown,
  pick: unknown,
  options: ExplainOptions = {},
): Promise<DriveIdentity & Explanation> {
  const duty = readDuty(rulebook, request);
  const parts = readPick(rulebook, pick, duty.understood);
  const { chain, strands, smallTeeth, largeTeeth } = parts;
  const picked = ({ family, member }: Candidate): boolean =>
    (chain === undefined || family.product.id === chain.id) &&
    (strands === undefined || member.strands === strands) &&
    (smallTeeth === undefined || teethOf(family).smallTeeth === smallTeeth) &&
    (largeTeeth === undefined || teethOf(family).largeTeeth === largeTeeth);
  const relaxed = { ...withRoomFor(parts, duty.facts), ...(chain && { $strands: undefined }) };
  const narrowed = { ...relaxed, ...fixedPartFacts(parts) };

  const narrow = (all: readonly Candidate[], search: Search): Candidate[] =>
    // A pick may lie outside the search: another series, or a tooth count that the search does not try or choose.
    (all.some(picked) ? all : search.searchAll(driveFamilies(rulebook, narrowed))).filter(picked);
  const drive = await explain(driveSearchSpace(rulebook), duty, narrow, { product: chain?.id, ...options });
  if (drive === undefined) {
    throw invalid([{ field: 'strands', ...say('strands.not-in-search') }]);
  }
  const isWholeChain = chain !== undefined && smallTeeth === undefined && largeTeeth === undefined;
  if (isWholeChain && drive.verdict === 'rejected' && givesReasons(rulebook.drive))
    drive.reasons = reasonsFor(rulebook, duty, narrowed);
  if (rulebook.drive.search.largeSprocketsWithin === undefined) return drive;
  const same = { ...relaxed, $chain: drive.chain, $strands: drive.strands, $smallTeeth: drive.smallTeeth };
  return { ...drive, tried: triedFor(rulebook, duty, same) };
}

/** Why a chain is rejected on every small sprocket. */
function reasonsFor(rulebook: Rulebook, duty: Duty, chain: Facts): Reason[] {
  const search = new Search(rulebook.drive, duty.facts);
  const practical = practicalAmong(search.searchAll(driveFamilies(rulebook, chain)));
  return mainBlockers(rulebook.drive, practical).map((check) => {
    const rejected = practical.filter(({ rejecting }) => rejecting.includes(check));
    const { identity, finding } = nearestMissOf(driveSearchSpace(rulebook), search, check, rejected);
    return { ...finding, title: check.title, drive: identity, candidates: rejected.length, of: practical.length };
  });
}

/** The large sprockets and lengths that one candidate tries, up to the first that is accepted. */
function triedFor(rulebook: Rulebook, duty: Duty, candidate: Facts): Explanation['tried'] {
  const search = new Search(rulebook.drive, duty.facts);
  const [first] = driveFamilies(rulebook, candidate);
  const tried: Explanation['tried'] = [];
  for (let option = 0; first && option < first.optionCount; option += 1) {
    const family = first.option(option);
    for (const [variantIndex, variant] of family.variants.entries()) {
      const member = family.members[0] ?? {};
      const rejecting = search.rejectionsOf({ family, variantIndex }, member);
      const [largeTeeth, links] = [Number(family.facts.largeTeeth), Number(variant.links)];
      tried.push({
        largeTeeth,
        links,
        inStock: search.evaluate({ family, variantIndex, member }).get('inStock') === true,
        rejectedBy: rejecting.toSorted(causesFirst).map(({ id }) => id),
      });
      if (rejecting.length === 0) return tried;
    }
  }
  return tried;
}

const Cell = Type.Object({
  smallTeeth: Type.Integer(),
  largeTeeth: Type.Integer(),
  rejectedBy: Type.Array(Type.String(), { description: 'Empty for an accepted drive.' }),
  warnings: Type.Integer(),
});

export const DriveMap = Type.Object({
  revision: Type.String(),
  strands: Type.Integer(),
  mostStrands: Type.Integer({ description: 'The most that any searched chain has.' }),
  rules: Type.Array(Type.Object({ rule: Type.String(), title: Type.String() }), {
    description: 'Those that reject a cell.',
  }),
  rows: Type.Array(Type.Object({ chain: Type.String(), cells: Type.Array(Cell) })),
});
export type DriveMap = Static<typeof DriveMap>;

/** Chains against tooth counts for one strand count, with the rules that reject each. */
export function mapDrives(rulebook: Rulebook, request: unknown, pick: unknown): DriveMap {
  const { facts, understood } = readDuty(rulebook, request);
  const parts = readPick(rulebook, pick, understood);
  const { strands = numberIn(facts, '$strands') ?? 1 } = parts;
  const candidates = new Search(rulebook.drive, facts).searchAll(
    driveFamilies(rulebook, { ...facts, ...fixedPartFacts(parts), $strands: strands }),
  );
  const rows = new Map<string, Static<typeof Cell>[]>();
  for (const { family, rejecting, warnings } of candidates) {
    const cells = rows.get(family.product.id) ?? [];
    const { smallTeeth, largeTeeth } = teethOf(family);
    cells.push({ smallTeeth, largeTeeth, rejectedBy: rejecting.toSorted(causesFirst).map(({ id }) => id), warnings });
    rows.set(family.product.id, cells);
  }
  const rejecting = new Set(candidates.flatMap((candidate) => candidate.rejecting));
  return {
    revision: rulebook.revision,
    strands,
    mostStrands: Math.max(1, ...searchedChains(rulebook, facts).map(({ maxStrands }) => maxStrands)),
    rules: rulebook.drive.checks.filter((check) => rejecting.has(check)).map(({ id, title }) => ({ rule: id, title })),
    rows: Array.from(rows, ([chain, cells]) => ({ chain, cells })),
  };
}
