/** Works out what one stored decision adds to a recall. */
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { StoredDecision } from '../audit/record.js';
import { describeCandidate, productOf, type Identity } from '../decision.js';
import { chosenToday } from './chosen-today.js';
import { readForRecall, reassess, type Reassessment } from './reassess.js';
import type { ScannedRecord } from './scan.js';
import type { Recalled, Unjudged } from './schemas.js';

/** What a recall asks for, beyond the store's own filter. */
export interface RecallScope {
  readonly rulebook: Rulebook;
  readonly accepted: unknown;
  readonly alternatives: unknown;
  /** Where a chain or coupling was named: its ids. */
  readonly products?: readonly string[];
}

interface Examination {
  readonly entries: readonly (Recalled | Unjudged)[];
  readonly failingAlternatives: number;
}

type Summary = Omit<Recalled, 'rules' | 'overloadPercent' | 'today' | 'message' | 'code' | 'values'>;

const only = (...entries: Unjudged[]): Examination => ({ entries, failingAlternatives: 0 });

async function entriesFor(
  summary: Summary,
  result: Reassessment,
  stored: StoredDecision,
  rulebook: Rulebook,
): Promise<Examination['entries']> {
  if (result.status === 'sound') return [];
  if (result.status === 'unjudged') return [{ ...summary, message: result.message }];
  return [{ ...summary, ...result.overload, today: await chosenToday(stored, rulebook) }];
}

/** Undefined where the decision names none of the products that were asked for. */
export async function examine(record: ScannedRecord, scope: RecallScope): Promise<Examination | undefined> {
  if (!('answer' in record))
    return only({ id: record.id, message: 'Its record is damaged. Run "pitchline audit verify".' });
  const { rulebook, products } = scope;
  const { given, answer, position, product, ...head } = record;
  if (product === null) return products ? undefined : only();
  const stored = readForRecall(record);
  const isWanted = (id: string): boolean => products?.includes(id) ?? true;
  const offered: readonly Identity[] =
    'decision' in stored && 'alternatives' in stored.decision ? stored.decision.alternatives : [];
  const alternatives = offered.filter((alternative) => isWanted(productOf(alternative)));
  if (!isWanted(product) && alternatives.length === 0) return undefined;
  if (head.accepted !== (scope.accepted ?? head.accepted)) return only();
  const summary = { ...head, ...(head.orderedFrom !== undefined && { ordered: true as const }), product };
  if ('status' in stored) return only({ ...summary, message: stored.message });

  const entries = isWanted(product)
    ? [...(await entriesFor(summary, await reassess(stored, rulebook), stored, rulebook))]
    : [];
  let failingAlternatives = 0;
  for (const alternative of alternatives) {
    const result = await reassess(stored, rulebook, alternative);
    if (result.status === 'overloaded') failingAlternatives += 1;
    if (scope.alternatives !== true) continue;
    const named = {
      product: productOf(alternative),
      result: describeCandidate(alternative),
      alternative: true as const,
    };
    entries.push(...(await entriesFor({ ...summary, ...named }, result, stored, rulebook)));
  }
  return { entries, failingAlternatives };
}
