/** Where a new release wants a name that the user has given a meaning, the user's keeps it and ours gives way. */
import { alike, isList } from '../../../rulebook/merging/json.js';
import type { Versions } from '../../../rulebook/merging/merge.js';
import { foldName } from '../../../common/quantities/names.js';
import { readChainName } from '../../../common/quantities/read-chain-name.js';
import { attest, figuresIn } from '../../../rulebook/attest.js';
import { readCatalog } from '../../../rulebook/catalog.js';
import type { Files } from '../../../rulebook/schemas/files.js';
import { CHAINS, entriesIn, namesIn, shippedName, type Declared, type Name } from './names.js';
import { renamed } from './rename.js';

/** Requests and lists take a field in any case, and a field cannot also be a group of fields. */
function sameName(a: Name, b: Name): boolean {
  if (a.space !== b.space || a.folder !== b.folder) return false;
  const grouped = a.name.startsWith(`${b.name}.`) || b.name.startsWith(`${a.name}.`);
  return a.name === b.name || (a.space === 'input' && (grouped || foldName(a.name) === foldName(b.name)));
}

/** The chain that a request would get by this name. */
function chainsBy(files: Files): (name: unknown) => string | undefined {
  const { naming } = readCatalog(files);
  return (name) => {
    const read = readChainName(name, naming);
    return 'value' in read ? read.value.chain : undefined;
  };
}

/** Ours under other names, with the standing that their figures had. */
function renamedWithStanding(files: Files, names: readonly Name[]): Files {
  if (names.length === 0) return files;
  const trusted = figuresIn(files).filter(({ claimed, source }) => claimed.standing === source.standing);
  return attest(renamed(files, names), ({ at }) =>
    trusted.some((one) => one.at.file === at.file && alike(one.at.path, at.path)),
  ).files;
}

/** Takes from our chains and series the other names by which a request gets one of the user's. */
function withoutTakenAliases({ base, mine, theirs }: Versions<Files>, notes: string[]): Files {
  const [before, now] = [chainsBy(base), chainsBy(theirs)];
  const seriesBy = (alias: unknown): unknown =>
    entriesIn(theirs, CHAINS, 'series').find(({ id, aliases }) =>
      [id, aliases].flat().some((name) => foldName(String(name)) === foldName(String(alias))),
    )?.id;
  const trimmed = (list: string, ownerOf: (alias: unknown) => unknown): unknown[] =>
    entriesIn(mine, CHAINS, list).map((entry) => {
      if (!isList(entry.aliases)) return entry;
      const had = [entriesIn(base, CHAINS, list).find(({ id }) => id === entry.id)?.aliases].flat();
      const taken = entry.aliases.filter(
        (alias) => !had.includes(alias) && ![undefined, entry.id].includes(ownerOf(alias)),
      );
      notes.push(
        ...taken.map(
          (alias) => `"${String(alias)}" still means ${String(ownerOf(alias))}, and not ${String(entry.id)}.`,
        ),
      );
      return { ...entry, aliases: entry.aliases.filter((alias) => !taken.includes(alias)) };
    });
  const chains = trimmed('chains', (alias) => (now(alias) === before(alias) ? undefined : now(alias)));
  return { ...mine, [CHAINS]: { ...(mine[CHAINS] as object), series: trimmed('series', seriesBy), chains } };
}

/** `mine` is the new shipped rulebook, and `theirs` what is published. `notes` says what gave way. */
export function giveWay(versions: Versions<Files>): { versions: Versions<Files>; notes: string[] } {
  const { base, mine, theirs } = versions;
  const [old, ours, published] = [namesIn(base), namesIn(mine), namesIn(theirs)];
  const has = (names: readonly Name[], name: Name): boolean => names.some((one) => sameName(one, name));
  const own = published.filter((name) => !has(old, name));
  const chainNamed = chainsBy(theirs);
  const isTaken = (name: Declared): boolean => {
    if (name.space !== 'chain') return own.some((one) => sameName(one, name) && !alike(one.entry, name.entry));
    // Under one id it is the same product, and the user's figures stand alone, unless others of ours rest on it.
    const owner = chainNamed(name.name);
    if (owner !== name.name) return own.some((one) => one.space === 'chain' && one.name === owner);
    return entriesIn(mine, CHAINS, 'chains').some(({ like }) => like === name.name);
  };

  const earlier = old.filter((name) => has(own, { ...name, name: shippedName(name) }));
  const clashes = ours.filter((name) => !has(old, name) && isTaken(name));
  const notes = clashes
    .filter(
      (name) => name.space !== 'fact' || !clashes.some((one) => one.space === 'input' && one.entry === name.entry),
    )
    .map(
      (name) =>
        `"${name.name}" keeps the meaning that you gave it; the shipped ${name.space} is named "${shippedName(name)}".`,
    );
  const apart = {
    base: renamedWithStanding(base, earlier),
    mine: renamedWithStanding(mine, [...earlier, ...clashes]),
    theirs,
  };
  return { versions: { ...apart, mine: withoutTakenAliases(apart, notes) }, notes };
}
