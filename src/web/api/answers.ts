import type { RulebookStatus as StatusSchema } from '../../authoring/publishing/schemas.js';
import type { Decision, Identity } from '../../decisions/decision.js';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import type { Report } from '../../selection/answer.js';
import { joinNames, t } from '../language/text.js';
import type { TaskKind } from '../select/tasks.js';
import type { FormValues } from '../state/route.js';

/** The part of the vocabulary for one subject, drives or couplings: its inputs, facts and checks. */
export type Terms = Vocabulary['drive'];
export type FactDeclaration = Terms['facts'][number];
export type Facts = Report['facts'];
export type Candidate = Identity & Report;
export type RulebookStatus = (typeof StatusSchema)['static'];

export interface DecisionProps {
  readonly decision: Decision;
  readonly terms: Terms;
  /** The form values on which links from this result are based. */
  readonly form: FormValues;
}

export function termsFor(vocabulary: Vocabulary, kind: TaskKind): Terms {
  return kind === 'coupling-selection' ? vocabulary.coupling : vocabulary.drive;
}

/** The checked drive or the recommended candidate. Null if nothing fits. */
export const mainCandidate = (decision: Decision): Candidate | null =>
  'drive' in decision ? decision.drive : decision.recommended;

export const strandsText = (strands: number): string => t('web.name.strands', { count: strands });

export function candidateName(identity: Identity): string {
  if ('coupling' in identity) return t('web.name.coupling', { coupling: identity.coupling });
  const { chain, strands, smallTeeth, largeTeeth } = identity;
  return t('web.name.drive', { chain, strands: strandsText(strands), smallTeeth, largeTeeth });
}

export const teethText = ({ smallTeeth, largeTeeth }: { smallTeeth: number; largeTeeth: number }): string =>
  t('web.name.teeth', { smallTeeth, largeTeeth });

/** The titles of some checks, by their ids. */
export const ruleTitles = ({ checks }: Terms, rules: readonly string[]): string =>
  joinNames(rules.map((rule) => checks.find(({ id }) => id === rule)?.title ?? rule));

export function numericFacts(facts: Facts): Partial<Record<string, number>> {
  return Object.fromEntries(
    Object.entries(facts).filter((entry): entry is [string, number] => typeof entry[1] === 'number'),
  );
}

export const productOf = (identity: Identity): string => ('chain' in identity ? identity.chain : identity.coupling);
