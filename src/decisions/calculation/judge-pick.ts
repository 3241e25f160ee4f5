import type { Identity } from '../decision.js';
import {
  couplingFamily,
  couplingSearchSpace,
  type CouplingIdentity,
} from '../../selection/couplings/coupling-search-space.js';
import { withStrands } from '../../selection/drives/chain-product.js';
import { understandDrive } from '../../selection/drives/drive-duty.js';
import type { DriveIdentity } from '../../selection/drives/drive-search-space.js';
import { driveFamily } from '../../selection/drives/families.js';
import type { Facts } from '../../engine/operators.js';
import { say } from '../../common/messages/say.js';
import { invalid, Refusal } from '../../common/refusal.js';
import type { Field } from '../../rulebook/topics/fields.js';
import type { Rulebook, RuleSet } from '../../rulebook/rulebook.js';
import { Assessment } from '../../selection/assessment.js';
import { makerIn } from '../../selection/drives/parts.js';
import { inputFor, numberIn, type Duty } from '../../selection/duty.js';
import { readRequest, type RequestReading } from '../../selection/read-request.js';
import { Search } from '../../selection/search.js';
import type { Family } from '../../selection/search-space.js';

/** A drive or coupling as an answer gives it. */
export type Pick = Identity & { readonly facts?: Facts };
type Request = Readonly<Record<string, unknown>>;

export interface Assessed {
  readonly duty: Duty;
  readonly assessment: Assessment;
}

interface ResolvedPick {
  readonly rules: RuleSet;
  readonly duty: Duty;
  readonly family: Family;
  readonly member: Facts;
}

/** Reads only the duty's inputs. The pick replaces the parts that the request fixed, and unknown fields are ignored. */
function readDuty(request: Request, inputs: readonly Field[]): RequestReading {
  const known = ([name]: [string, unknown]): boolean => inputs.some(({ field }) => field.split('.')[0] === name);
  return readRequest(Object.fromEntries(Object.entries(request).filter(known)), inputs);
}

/** A product stays the same where its maker has been renamed since. */
function withMaker(request: Request, rules: RuleSet, maker: string | undefined): Request {
  return makerIn(rules, request) === undefined
    ? request
    : { ...request, [inputFor(rules, 'maker')?.field ?? '']: maker };
}

function resolveDrive(rulebook: Rulebook, request: Request, pick: DriveIdentity & Pick): ResolvedPick {
  const chain = rulebook.catalog.chains.find(({ id }) => id === pick.chain);
  if (chain === undefined) throw new Refusal('not-found', say('pick.chain-gone', { chain: pick.chain }));
  const reading = readDuty(withMaker(request, rulebook.drive, chain.maker), rulebook.drive.inputs);
  if (reading.errors.length > 0) throw invalid(reading.errors);
  const given = { ...reading.given, smallTeeth: pick.smallTeeth, largeTeeth: pick.largeTeeth };
  const duty = understandDrive(rulebook, { ...reading, given }, false);
  const family = driveFamily(rulebook, chain, pick, duty.facts, numberIn(pick.facts ?? {}, 'links'));
  const [member] = withStrands(family.product, pick.strands);
  if (member) return { rules: rulebook.drive, duty, family, member };
  throw new Refusal('not-found', say('pick.strands-gone', { chain: pick.chain, strands: pick.strands }));
}

function resolveCoupling(rulebook: Rulebook, request: Request, pick: CouplingIdentity): ResolvedPick {
  const space = couplingSearchSpace(rulebook);
  const size = rulebook.catalog.couplings.couplings.find(({ id }) => id === pick.coupling);
  if (size === undefined) throw new Refusal('not-found', say('pick.coupling-gone', { coupling: pick.coupling }));
  const duty = space.understand(readDuty(withMaker(request, space.rules, size.maker), space.rules.inputs));
  const family = couplingFamily(rulebook.catalog, size, duty.facts);
  return { rules: space.rules, duty, family, member: family.product.members[0] ?? {} };
}

/**
 * Evaluates exactly this drive, at its own length, or this coupling. Throws a refusal where the rulebook lacks the
 * product or refuses the duty.
 */
export function evaluatePick(rulebook: Rulebook, request: Request, pick: Pick): Assessed {
  const { rules, duty, family, member } =
    'chain' in pick ? resolveDrive(rulebook, request, pick) : resolveCoupling(rulebook, request, pick);
  const search = new Search(rules, duty.facts);
  return { duty, assessment: new Assessment(search, search.searchFamily(family, member)) };
}

/** Evaluates the pick, and has json-rules-engine confirm the outcome. */
export async function judgePick<T>(
  rulebook: Rulebook,
  request: Request,
  pick: Pick,
  read: (assessed: Assessed) => T,
): Promise<T> {
  const assessed = evaluatePick(rulebook, request, pick);
  await assessed.assessment.judge();
  return read(assessed);
}
