import { describeCoupling } from '../selection/couplings/coupling-subject.js';
import { describeDrive } from '../selection/drives/drive-subject.js';
import { pickOf, type Decision, type Identity } from './decision.js';

export function describe(identity: Identity): string {
  return 'chain' in identity ? describeDrive(identity) : describeCoupling(identity);
}

/** The answer in a few words. The log stores this text. */
export function resultOf(decision: Decision): string {
  const pick = pickOf(decision);
  if (pick === null) return 'nothing fits';
  return decision.kind === 'drive-check' ? `${describe(pick)}, ${pick.verdict}` : describe(pick);
}
