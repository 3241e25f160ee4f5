import type { Decision, Identity } from '../../decisions/decision.js';
import type { FieldError } from '../../common/refusal.js';
import { countText } from '../../common/quantities/quote.js';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import type { Report } from '../../selection/answer.js';

export type Words = Vocabulary['drive'];
export type Fact = Words['facts'][number];
export type Facts = Report['facts'];
export type Judged = Identity & Report;

export interface Status {
  readonly caller: { readonly name: string; readonly role: string };
  readonly folder: { readonly state: string; readonly message?: string; readonly errors?: readonly FieldError[] };
}

export function wordsFor(vocabulary: Vocabulary, kind: Decision['kind']): Words {
  return kind === 'coupling-selection' ? vocabulary.coupling : vocabulary.drive;
}

export const judgedIn = (decision: Decision): Judged | null =>
  'drive' in decision ? decision.drive : decision.recommended;

export const strandsText = (strands: number): string => countText(strands, 'strand');

export function nameOf(identity: Identity): string {
  if ('coupling' in identity) return `Coupling ${identity.coupling}`;
  return `${identity.chain}, ${strandsText(identity.strands)}, ${identity.smallTeeth}/${identity.largeTeeth} teeth`;
}

export function numbersIn(facts: Facts): Partial<Record<string, number>> {
  return Object.fromEntries(
    Object.entries(facts).filter((entry): entry is [string, number] => typeof entry[1] === 'number'),
  );
}
