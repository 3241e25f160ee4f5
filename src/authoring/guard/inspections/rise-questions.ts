/** Words the rises in capacity that `capacity.ts` finds. */
import type { Guard } from '../../../rulebook/schemas/guard.js';
import type { PlacedCheck } from '../cases/rule-graph.js';
import type { TestCaseBuilder } from '../cases/test-case-builder.js';
import { reasonOf, type Cause } from '../changes/causes.js';
import type { CaseGroup, Question } from '../objections.js';
import { isSmallRise, productNames, riseText, sentence } from '../wording.js';

/** A rise in capacity in one test case. */
export interface CaseRise extends Cause {
  readonly productId: string;
  readonly check: PlacedCheck;
  readonly kind: 'higher' | 'accumulated' | 'from-zero' | 'unchecked' | 'unlimited';
  /** For a new product, the name of the one that it is compared with. */
  readonly referenceName?: string;
}

/** A question about one edit, with the greatest rise that the edit causes. */
export interface Rise extends Question {
  readonly productIds: ReadonlySet<string>;
  readonly ratio: number;
  readonly cause: Cause;
}

const MAX_QUESTIONS_PER_TABLE = 5;

export const greatestFirst = (a: Rise, b: Rise): number => b.ratio - a.ratio || 0;

export function wordRise(
  group: CaseGroup<CaseRise>,
  builder: TestCaseBuilder,
  { phrases = {} }: Pick<Guard, 'phrases'>,
): Rise {
  const { productIds, minRatio, maxRatio, worst } = group;
  const { at, where, check, kind, referenceName } = worst;
  const phrase = Object.hasOwn(phrases, check.id) ? phrases[check.id] : `by the check ${check.id}`;
  const amount = `${riseText(minRatio) === riseText(maxRatio) ? '' : 'up to '}${riseText(maxRatio)} ${phrase}`;
  const claims = {
    higher: referenceName
      ? `is new, and may carry ${amount} ${isSmallRise(maxRatio) ? 'than' : 'as'} ${referenceName}`
      : `may now carry ${amount}`,
    accumulated: `may now carry ${amount} than was last accepted, with earlier small rises`,
    'from-zero': referenceName
      ? `is new, and may carry a load ${phrase} that ${referenceName} may not carry at all`
      : `may now carry a load ${phrase}, which was ruled out`,
    unchecked: `would no longer be held to ${check.id}`,
    unlimited: `may now carry any load ${phrase}`,
  };
  const reason = reasonOf(worst, productIds.size > 1 ? worst.productId : undefined);
  const message = sentence(where, `${productNames(builder, productIds)} ${claims[kind]}`, reason);
  const about = { of: builder.kind, check: check.id, products: [...productIds].sort(), cause: worst.substance };
  const substance = { code: `capacity-${kind}`, ...about, ratio: maxRatio };
  return { at, message, substance, productIds, ratio: maxRatio, cause: worst };
}

/** A rating table that was replaced as a whole gets questions about its worst cells, and one about the rest. */
export function summarizeRatingTables(rises: readonly Rise[]): Rise[] {
  const tables = new Set(rises.map(({ at }) => at.file).filter((file) => file.startsWith('catalog/ratings/')));
  const summarized = [...tables].flatMap((file) => {
    const cells = rises.filter(({ at }) => at.file === file).sort(greatestFirst);
    const [first, ...rest] = cells.slice(MAX_QUESTIONS_PER_TABLE);
    if (first === undefined || rest.length === 0) return cells;
    const amount = first.ratio === Infinity ? '' : `, up to ${riseText(first.ratio)}`;
    const message = `${rest.length + 1} further cells of ${file} let more be carried${amount}.`;
    const productIds = new Set(cells.flatMap((cell) => [...cell.productIds]));
    const substance = { code: 'further-cells', cells: [first, ...rest].map((cell) => cell.substance) };
    return [
      ...cells.slice(0, MAX_QUESTIONS_PER_TABLE),
      { ...first, at: { file, place: '' }, message, substance, productIds },
    ];
  });
  return [...rises.filter(({ at }) => !tables.has(at.file)), ...summarized];
}
