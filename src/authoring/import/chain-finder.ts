/** Finds the chain or series of the catalog that a row of a maker's table means. */
import { memoizeByText } from '../../common/memoize.js';
import { inEnglish } from '../../common/messages/say.js';
import { didYouMean, foldName } from '../../common/quantities/names.js';
import { quote } from '../../common/quantities/quote.js';
import { readBareName } from '../../common/quantities/read-chain-name.js';
import type { Reading } from '../../common/quantities/reading.js';
import type { Catalog, CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { ChainCells } from '../../rulebook/records/chain-cells.js';
import type { Series } from '../../rulebook/schemas/catalog.js';
import { idFrom } from './source.js';

type Qualifiers = Pick<ChainCells, 'maker' | 'series'>;

export const isSameName = (a: string | undefined, b: string | undefined): boolean =>
  foldName(a ?? '') === foldName(b ?? '');

/** The series that fit a row. A row that says "steel" may mean a maker's series that is like steel. */
export function seriesFor({ maker, series: name }: Qualifiers, all: readonly Series[]): Series[] {
  const ofMaker = all.filter((entry) => maker === undefined || isSameName(entry.maker, maker));
  if (name === undefined) return ofMaker;
  const named = ofMaker.filter(({ id, title, aliases = [] }) =>
    [id, title, ...aliases].some((each) => isSameName(each, name)),
  );
  return named.length > 0 ? named : ofMaker.filter(({ like }) => isSameName(like, name));
}

type NamedChain = Pick<CatalogChain, 'id' | 'series' | 'aliases' | 'maker' | 'partNumber'>;
type ChainNames<Chain> = Pick<Catalog, 'series' | 'naming'> & { readonly chains: readonly Chain[] };

export class ChainFinder<Chain extends NamedChain = NamedChain> {
  readonly ids: ReadonlySet<string>;
  readonly #catalog: ChainNames<Chain>;
  readonly #find = memoizeByText((key) => this.#lookUp(JSON.parse(key) as ChainCells));

  constructor(catalog: ChainNames<Chain>) {
    this.#catalog = catalog;
    this.ids = new Set(catalog.chains.map(({ id }) => id));
  }

  /** By id, alias or part number, among the chains of the row's maker and series. Undefined if it has none. */
  find({ name, maker, series }: ChainCells): Reading<Chain | undefined> {
    return this.#find(JSON.stringify({ name, maker, series }));
  }

  /** As `find`, for a row that needs its chain. */
  require(cells: ChainCells, advice = ''): Reading<Chain> {
    const found = this.find(cells);
    if ('error' in found) return found;
    const hint = (): string => didYouMean(cells.name, [...this.ids]) || ` ${advice}`;
    return found.value ? { value: found.value } : { error: inEnglish(`${this.unknown(cells)}${hint()}`.trim()) };
  }

  /** The name without a prefix such as "No." or "ANSI". */
  bareName(name: string): string {
    const isPrefix = (word: string): boolean => this.#catalog.naming.prefixes.some((each) => isSameName(each, word));
    const words = name.split(/ |(?<=#)|(?<=\D\.)/);
    return words.slice(words.findIndex((word) => !isPrefix(word))).join('');
  }

  /** Several makers have a 50, so a standard's name gets the maker or the series before it. */
  newId({ name, maker, series }: ChainCells): string {
    const bare = this.bareName(name);
    const { series: all, chains } = this.#catalog;
    const [only, other] = seriesFor({ maker, series }, all);
    const prefix = only && !other ? only.maker : maker;
    const candidates = [prefix, [prefix, series].join(' ').trim()].map((each) =>
      each && /^\d/.test(bare) ? `${idFrom(each)}-${bare}` : bare,
    );
    const isTaken = (id: string): boolean =>
      chains.some((chain) => [chain.id, ...(chain.aliases ?? [])].some((each) => isSameName(each, id)));
    return candidates.find((id) => !isTaken(id)) ?? candidates[1] ?? bare;
  }

  unknown({ name, maker, series }: ChainCells): string {
    const among = [maker && ` by ${quote(maker)}`, series && ` in the series ${quote(series)}`].join('');
    return `The catalog has no chain ${quote(name)}${among}.`;
  }

  #lookUp(cells: ChainCells): Reading<Chain | undefined> {
    const { chains, series, naming } = this.#catalog;
    const seriesIds = seriesFor(cells, series).map(({ id }) => id);
    const among = (cells.maker ?? cells.series) ? chains.filter((chain) => seriesIds.includes(chain.series)) : chains;
    const byId = among.find(({ id }) => id === cells.name);
    if (byId) return { value: byId };
    // A chain that could not have the alias, because another has, is known by the end of the id that `newId` gave it.
    const prefixed = ({ id, maker = '', series: of }: Chain): string[] =>
      [maker, of, `${maker} ${cells.series ?? ''}`].flatMap((each) => {
        const prefix = `${idFrom(each)}-`;
        return (cells.maker ?? cells.series) && id.startsWith(prefix) ? id.slice(prefix.length) : [];
      });
    const names = among.map((chain) => ({
      id: chain.id,
      aliases: [...(chain.aliases ?? []), ...prefixed(chain), ...(chain.partNumber ? [chain.partNumber] : [])],
    }));
    const reading = readBareName(cells.name, { chains: names, prefixes: naming.prefixes, foreign: [] }, cells.name);
    if (reading === undefined || 'value' in reading)
      return { value: among.find(({ id }) => id === reading?.value.chain) };
    const advice =
      'Write that name, or give its maker or series in a column, or to a command as in --map "every row=maker:Acme".';
    return { error: inEnglish(`${quote(cells.name)} may be ${reading.error.choices?.join(' or ')}. ${advice}`) };
  }
}
