/** Finds the products that a name has meant. The log knows a product by its id, and the catalog may have dropped it. */
import { createHash } from 'node:crypto';
import { memoize } from '../../common/memoize.js';
import { readCouplingName } from '../../rulebook/words/coupling-words.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { fixedFile, RULEBOOK_FORMAT, type Files } from '../../rulebook/schemas/files.js';
import { readNaming } from '../../rulebook/words/catalog-words.js';
import { chainsNamed, type CatalogNaming } from '../../rulebook/words/maker-words.js';
import { UnusablePartError } from '../../store/errors.js';
import type { DecisionFilter, DecisionStore } from '../../store/store.js';
import type { LogSearch } from './search-query.js';

interface ProductNames {
  readonly naming: CatalogNaming;
  readonly couplings: readonly { readonly id: string }[];
}

const namesIn = (files: Files): ProductNames => ({
  naming: readNaming(files),
  couplings: fixedFile(files, 'catalog/couplings.json').couplings.map(({ id }) => ({ id })),
});

/** The names in the revisions that made a log's decisions. It reads each position and each revision only once. */
class LoggedNames {
  #span = { first: 0, last: 0 };
  #revisions = new Set<string>();
  /** By a digest, since most revisions change no name. */
  #names = new Map<string, ProductNames>();

  async read(store: DecisionStore): Promise<ProductNames[]> {
    const span = await store.span();
    // Archiving shortens the log, and a failover may set it back.
    const hasOnlyGrown = span.first === this.#span.first && span.last >= this.#span.last;
    if (!hasOnlyGrown) [this.#revisions, this.#names] = [new Set(), new Map<string, ProductNames>()];
    const [after, revisions, names] = [hasOnlyGrown ? this.#span.last : 0, this.#revisions, this.#names];
    for (const revision of (await store.countBy('revision', after)).keys()) {
      if (revisions.has(revision)) continue;
      // A damaged revision must not stop every search. Verification reports it.
      const document = await store.revision(revision).catch((error: unknown) => {
        if (!(error instanceof UnusablePartError)) throw error;
      });
      if (!document || document.format > RULEBOOK_FORMAT) continue;
      const found = namesIn(document.files);
      names.set(createHash('sha256').update(JSON.stringify(found)).digest('hex'), found);
      revisions.add(revision);
    }
    if (names === this.#names) this.#span = span;
    return [...names.values()];
  }
}

const loggedNames = memoize<DecisionStore, LoggedNames>(() => new LoggedNames());

/** Every product that the name means today, or meant in a revision that made a decision of this log. */
async function productsNamed(
  store: DecisionStore,
  { catalog }: Rulebook,
  { field, name }: NonNullable<LogSearch['named']>,
): Promise<string[]> {
  const today = { naming: catalog.naming, couplings: catalog.couplings.couplings };
  const ids = [today, ...(await loggedNames(store).read(store))].flatMap(({ naming, couplings }) => {
    if (field === 'chain') return chainsNamed(name, naming);
    const reading = readCouplingName(name, couplings);
    return 'value' in reading ? [reading.value] : [];
  });
  return [...new Set(ids)];
}

/** The store's filter for a search. Its `product` lists the ids that the name has meant, or is the name if there are none. */
export async function filterFor(
  store: DecisionStore,
  rulebook: Rulebook,
  { filter, named }: LogSearch,
): Promise<DecisionFilter> {
  if (named === undefined) return filter;
  const ids = await productsNamed(store, rulebook, named);
  return { ...filter, product: ids.length > 0 ? ids : named.name };
}
