/** Reads the name of a chain where several makers may each have a chain of that name. */
import { lazy } from '../../common/memoize.js';
import {
  askAmong,
  askForChain,
  readChainName,
  type ChainNaming,
  type NamedChain,
} from '../../common/quantities/read-chain-name.js';
import type { Reading } from '../../common/quantities/reading.js';
import { plainText } from '../../common/quantities/typography.js';
import { makersOf } from '../catalog/makers.js';
import { chainReader } from './chain-words.js';
import type { WordFile } from './word-file.js';

export interface CatalogNaming extends ChainNaming {
  /** The names of each maker's chains alone. Undefined stands for the series that name no maker. */
  readonly byMaker: ReadonlyMap<string | undefined, ChainNaming>;
}

const isAmongMakers = (reading: Reading<NamedChain>): boolean =>
  'error' in reading && reading.error.code === 'chain.several-makers';

/** Reads a name as that of one of this maker's chains. Without a maker, it must fit only one chain of the catalog. */
export function readChainOf(maker: string | undefined, typed: unknown, naming: CatalogNaming): Reading<NamedChain> {
  const reading = readChainName(typed, naming);
  if (maker === undefined) return reading;
  const own = naming.byMaker.get(maker) ?? { ...naming, chains: [], readInPhrase: undefined };
  const ids = own.chains.map(({ id }) => id);
  const contradiction = askForChain('chain.not-of-maker', typed, ids, { maker });
  if ('value' in reading) return ids.includes(reading.value.chain) ? reading : contradiction;
  const ownReading = readChainName(typed, own);
  return 'error' in ownReading && isAmongMakers(reading) ? contradiction : ownReading;
}

/** Every chain that a name may mean: one, or one for each maker who uses it. */
export function chainsNamed(typed: string, naming: ChainNaming): readonly string[] {
  const reading = readChainName(typed, naming);
  if ('value' in reading) return [reading.value.chain];
  return isAmongMakers(reading) ? (reading.error.choices ?? []) : [];
}

/** Finds a maker's name at either end of a text, in any letter case and spacing: "Acme 50", "50-2 (ACME)". */
function makerPattern(maker: string): RegExp {
  const words = (plainText(maker) ?? '').split(/[ ._-]+/).map((word) => word.replace(/[$()*+?[\\\]^{|}]/g, '\\$&'));
  const name = words.join('[ ._-]*');
  return new RegExp(`^${name}(?![a-z])[ ,:/-]*|[ ,/-]*\\(?(?<![a-z])${name}\\)?$`, 'i');
}

export function catalogNaming(names: ChainNaming, wordFiles: () => readonly WordFile[]): CatalogNaming {
  const withPhrases = (chains: ChainNaming['chains']): Required<ChainNaming> => {
    const reader = lazy(() => chainReader(wordFiles(), { ...names, chains }));
    return { ...names, chains, readInPhrase: (text) => reader()(text) };
  };
  const makers = [...new Set(names.chains.map(({ maker }) => maker))];
  const byMaker = new Map(
    makers.map((maker) => [maker, withPhrases(names.chains.filter((chain) => chain.maker === maker))]),
  );
  const patterns = lazy(() =>
    makersOf(names.chains)
      .sort((a, b) => b.length - a.length)
      .map((maker) => ({ maker, pattern: makerPattern(maker) })),
  );
  const whole = withPhrases(names.chains);

  function readWithMaker(text: string): Reading<NamedChain> | undefined {
    const plain = plainText(text) ?? '';
    const { maker, pattern = '' } = patterns().find((named) => named.pattern.test(plain)) ?? {};
    const rest = plain.replace(pattern, '');
    if (maker === undefined || rest === '') return undefined;
    const reading = readChainOf(maker, rest, naming);
    return 'value' in reading ? { value: { ...reading.value, maker } } : reading;
  }

  /** The other words may rule makers out: "50 stainless" is not a choice between two steel chains. */
  function readAmongMakers(text: string): Reading<NamedChain> | undefined {
    const reading = whole.readInPhrase(text);
    if (reading === undefined || !isAmongMakers(reading)) return reading;
    const readings = Array.from(byMaker.values(), (own) => readChainName(text, own));
    const found = readings.flatMap((each) => ('value' in each ? [each.value] : []));
    if (found.length < 2) return found[0] ? { value: found[0] } : readings[0];
    return askAmong(
      text,
      names.chains.filter(({ id }) => found.some(({ chain }) => chain === id)),
    );
  }

  const naming: CatalogNaming = {
    ...names,
    byMaker,
    readInPhrase: (text) => readWithMaker(text) ?? readAmongMakers(text),
  };
  return naming;
}
