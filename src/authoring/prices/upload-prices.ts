import { Refusal } from '../../common/refusal.js';
import { nextTurn } from '../../common/turns.js';
import type { PriceList } from '../../rulebook/catalog/price-list.js';
import { priceThresholdsOf } from '../../rulebook/catalog/price-thresholds.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { optionalFile } from '../../rulebook/schemas/files.js';
import { acceptanceDigest, requireAcceptance, type Acceptance } from '../publishing/review.js';
import { priceChanges } from './price-changes.js';
import type { PriceLists } from './price-lists.js';
import { formerPricesOf, lastPricesOf, priceQuestions } from './price-questions.js';
import { readPriceSheet, type PriceFileOptions } from './read-price-list.js';
import type { UploadedPrices } from './schemas.js';

export interface UploadOptions extends PriceFileOptions, Pick<Acceptance, 'accept' | 'acceptChanges'> {
  /** For the history. */
  readonly author: string;
  readonly comment?: string;
  /** Gives the changes and the questions, and stores nothing. */
  readonly trial?: boolean;
}

async function replaceList(
  prices: PriceLists,
  rulebook: Rulebook,
  list: PriceList,
  { author, comment = '', trial, accept, acceptChanges }: UploadOptions,
): Promise<Omit<UploadedPrices, 'notes'>> {
  const { entry: latest, list: current } = (await prices.refresh()) ?? {};
  const last = lastPricesOf(await prices.store.formerPrices(), current);
  const thresholds = priceThresholdsOf(optionalFile(rulebook.document.files, 'rules/guard.json'));
  const questions = priceQuestions(list, current, last, thresholds);
  await nextTurn();
  const changes = priceChanges(current, list, rulebook.catalog);
  const [{ version, currency }, digest] = [list, acceptanceDigest({ questions })];
  const previous = current?.version ?? null;
  const review = { version, previous, currency, parts: list.prices.size, entry: null, changes, questions, digest };
  if (trial || version === previous) return review;

  const advice = `Correct the list; or, if the change is meant, accept it with the digest ${digest}.`;
  const { accepted } = requireAcceptance({ questions }, { accept, acceptChanges, advice });
  const notes = { author, comment, ...(accepted.length > 0 && { accepted }) };
  const formerPrices = formerPricesOf(last, current, list);
  return { ...review, entry: await prices.commit({ list, after: latest?.number ?? 0, formerPrices, ...notes }) };
}

/** Replaces the price list with a CSV or xlsx file. It refuses until the questions about the changes are accepted. */
export async function uploadPrices(
  { prices, revisions }: { readonly prices: PriceLists; readonly revisions: { readonly published: Rulebook } },
  file: Uint8Array,
  options: UploadOptions,
): Promise<UploadedPrices> {
  const rulebook = revisions.published;
  const { list, notes } = await readPriceSheet(file, options, rulebook);
  for (;;) {
    try {
      return { ...(await replaceList(prices, rulebook, list, options)), notes };
    } catch (error) {
      // Another upload came first, so this one is compared with that.
      if (!(error instanceof Refusal && error.kind === 'stale')) throw error;
    }
  }
}
