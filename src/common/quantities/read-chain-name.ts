import type { Code } from '../messages/english.js';
import { listOf, phrase, type MessageValues } from '../messages/message.js';
import { say } from '../messages/say.js';
import { describeValue, failure, withChoices, type Reading } from './reading.js';
import { plainText } from './typography.js';

export interface ChainNames {
  readonly id: string;
  readonly aliases: readonly string[];
  readonly series?: string;
  /** The series of which its own is a maker's version, or else its own. */
  readonly kind?: string;
  readonly maker?: string;
  readonly pitchMm?: number;
}

export interface ChainNaming {
  chains: readonly ChainNames[];
  /** Words that may precede a name, in any number, as in "ANSI #40". */
  prefixes: readonly string[];
  /** Known chains that are not in the catalog. The reason completes the sentence "10B is …". */
  foreign: readonly { names: readonly string[]; reason: string }[];
  /** Reads a name within a phrase, such as "duplex 10B roller chain". */
  readonly readInPhrase?: (text: string) => Reading<NamedChain> | undefined;
}

export interface NamedChain {
  readonly chain: string;
  readonly strands?: number;
  /** Where the text names it, as "Acme 50" does. */
  readonly maker?: string;
}

/** A name, a strand count, and the letters of a series, which some makers put last: 50-3, 50 x 2, 60-2R, 40-2SS. */
const WITH_STRANDS = /^(.+?) ?[-x×*] ?([1-9])(?: ?(?:r|strands?))?(?:[ -]?([a-z]+))?$/;

/** Normalizes a chain name. Separators between digits are kept, so that 10-0 and 4 0 never become 100 and 40. */
function keyOf(name: string): string {
  return (plainText(name) ?? '')
    .toLowerCase()
    .replace(/(?<=[^\d ._-])[ ._-]+|(?<=\d)[ ._-]+(?=[^\d ._-])/g, '')
    .replace(/ ?- ?/g, '-');
}

/** The key, and what remains of it as prefixes are removed, longest first. */
function withoutPrefixes(key: string, prefixes: readonly string[]): string[] {
  const starts = prefixes.map(keyOf);
  const rests = new Set([key]);
  for (const rest of rests) {
    for (const start of starts) {
      if (rest.startsWith(start)) rests.add(rest.slice(start.length));
    }
  }
  return [...rests].filter((rest) => rest !== '').sort((a, b) => b.length - a.length);
}

/** An error that offers these chains in place of what was typed. */
export const askForChain = (
  code: Code,
  typed: unknown,
  ids: readonly string[],
  values?: MessageValues,
): Reading<never> =>
  failure(() => withChoices(say(code, { typed: describeValue(typed), chains: listOf('or', ids), ...values }), ids));

/** Asks which of several chains is meant. Where makers tell them apart, it names those too. */
export function askAmong(typed: unknown, chains: readonly ChainNames[]): Reading<never> {
  const [ids, makers] = [chains.map(({ id }) => id), [...new Set(chains.map(({ maker }) => maker))]];
  const named = makers.filter((maker) => maker !== undefined);
  return makers.length > 1
    ? askForChain('chain.several-makers', typed, ids, { makers: listOf('or', named) })
    : askForChain('chain.ambiguous', typed, ids);
}

/** No nearest name is offered: a chain one character away, such as 41 for 415, does not fit the same sprockets. */
const allIds = ({ chains }: ChainNaming): string[] => chains.map(({ id }) => id);

/** The id for a name, or why the name is refused. Undefined if the catalog does not know the name. */
function lookUp(name: string, naming: ChainNaming, typed: unknown): Reading<string> | undefined {
  const chains = naming.chains.map((chain) => ({ chain, idKey: keyOf(chain.id), aliasKeys: chain.aliases.map(keyOf) }));
  const foreign = naming.foreign.map(({ names, reason }) => ({ reason, keys: names.map(keyOf) }));
  for (const key of withoutPrefixes(keyOf(name), naming.prefixes)) {
    // An id takes precedence over another chain's alias, or its own chain could not be named at all.
    const named = chains.filter(({ idKey }) => idKey === key);
    const matches = named.length > 0 ? named : chains.filter(({ aliasKeys }) => aliasKeys.includes(key));
    const found = matches.map(({ chain }) => chain);
    if (found.length > 1) return askAmong(typed, found);
    if (found[0] !== undefined) return { value: found[0].id };
    const reason = foreign.find(({ keys }) => keys.includes(key))?.reason;
    if (reason !== undefined)
      return askForChain('chain.not-offered', typed, allIds(naming), { reason: phrase(reason) });
  }
  return undefined;
}

/** Reads a name with nothing around it but prefixes and a strand count. Undefined where the catalog does not know it. */
export function readBareName(written: string, naming: ChainNaming, typed: unknown): Reading<NamedChain> | undefined {
  const text = plainText(written)?.toLowerCase() ?? '';
  const whole = lookUp(text, naming, typed);
  if (whole) return 'error' in whole ? whole : { value: { chain: whole.value } };

  const [, name, strands, series = ''] = WITH_STRANDS.exec(text) ?? [];
  const single = name === undefined ? undefined : lookUp(name + series, naming, typed);
  return single && ('error' in single ? single : { value: { chain: single.value, strands: Number(strands) } });
}

/** Reads a chain's id or alias, with any prefixes, strand count and surrounding words. */
export function readChainName(typed: unknown, naming: ChainNaming): Reading<NamedChain> {
  if (typeof typed === 'string' && naming.chains.some(({ id }) => id === typed)) return { value: { chain: typed } };
  if (naming.chains.length === 0) return { error: say('catalog.no-chains') };
  const written = typeof typed === 'string' || typeof typed === 'number' ? String(typed) : '';
  return (
    readBareName(written, naming, typed) ??
    naming.readInPhrase?.(written) ??
    askForChain('chain.unknown', typed, allIds(naming))
  );
}
