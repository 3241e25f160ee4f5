import type { Files } from '../schemas/files.js';
import { alike, isList, isRecord } from './json.js';
import { mergeValue, type Conflict, type Settle, type Side, type Versions } from './merge-values.js';
import { mergeOrders } from './order.js';
import type { Part } from './parts.js';
import { holdsRules, isSection, renamedFiles, spread, withNames, type Rule, type Spread } from './spread.js';

export type { Conflict, Side, Versions };

export interface Merged {
  readonly files: Files;
  /** Every conflict, however it was settled. */
  readonly conflicts: Conflict[];
}

function each<T, U>({ base, mine, theirs }: Versions<T>, change: (version: T) => U): Versions<U> {
  return { base: change(base), mine: change(mine), theirs: change(theirs) };
}

/** All three with each file under its latest name. */
function withLatestNames(versions: Versions<Spread>): Versions<Spread> {
  const [theirs, mine] = [renamedFiles(versions.base, versions.theirs), renamedFiles(versions.base, versions.mine)];
  const names = new Map([...theirs, ...mine]);
  for (const [old, name] of theirs) names.set(name, mine.get(old) ?? name);
  return each(versions, (version) => withNames(version, names));
}

function mergeRule(versions: Versions<Rule | undefined>, settle: Settle): Rule | undefined {
  const { base, mine, theirs } = versions;
  const members = new Set([base, mine, theirs].flatMap((rule) => rule?.member ?? []));
  // A formula that became a table has no part in common with what it was.
  const value = mergeValue(versions, settle, members.size > 1);
  const form = alike(value, mine?.value) ? mine : (theirs ?? mine);
  const home = mine && mine.file !== base?.file && (base || !theirs) ? mine : (theirs ?? mine);
  return value === undefined || !form || !home ? undefined : { ...form, value, file: home.file };
}

/** A file's own members, without the empty places of its rules, which follow the rules. */
function heading(part: Part | undefined): Part | undefined {
  if (!part || !holdsRules(part.file) || !isRecord(part.value)) return part;
  const own = Object.entries(part.value).filter(([member, value]) => !isSection(member) && !alike(value, []));
  return { ...part, value: Object.fromEntries(own) };
}

function assemble(file: string, own: unknown, rules: ReadonlyMap<string, Rule>, versions: Versions<Spread>): unknown {
  if (!holdsRules(file) || !isRecord(own)) return own;
  const written = each(versions, ({ files }) => {
    const content = files.get(file)?.value;
    return isRecord(content) ? Object.keys(content) : [];
  });
  const content = new Map(Object.entries(own));
  for (const member of [...written.mine, ...written.theirs]) {
    const { base, mine, theirs } = each(written, (members) => members.includes(member));
    const stays = mine === base ? theirs : mine;
    const wasList = Object.values(versions).some(({ files }: Spread) =>
      alike((files.get(file)?.value as Files | undefined)?.[member], []),
    );
    if (stays && wasList && !content.has(member)) content.set(member, []);
  }
  const here = [...rules].filter(([, rule]) => rule.file === file);
  const orders = each(versions, (version) =>
    [...version.rules].filter(([, rule]) => rule.file === file).map(([key]) => key),
  );
  for (const key of mergeOrders(new Set(here.map(([one]) => one)), orders).agreed) {
    const { member, listed, value } = rules.get(key) as Rule;
    const before = content.get(member);
    content.set(member, listed ? [...(isList(before) ? before : []), value] : value);
  }
  return Object.fromEntries(
    mergeOrders(new Set(content.keys()), written).agreed.map((member) => [member, content.get(member)]),
  );
}

/**
 * Carries the edits that `mine` made to `base` over to `theirs`: by row, cell and id, whichever file a rule stands in.
 * Where both changed one place, `choose` says which stands; by default it is what was published.
 */
export function mergeRulebooks(given: Versions<Files>, choose: (conflict: Conflict) => Side = () => 'theirs'): Merged {
  const conflicts: Conflict[] = [];
  if (alike(given.mine, given.base)) return { files: given.theirs, conflicts };
  if (alike(given.theirs, given.base)) return { files: given.mine, conflicts };
  const settle: Settle = (found) => {
    const twins = conflicts.filter(({ file, place }) => file === found.file && place === found.place).length;
    const conflict = twins === 0 ? found : { ...found, id: `${found.id} #${twins + 1}` };
    conflicts.push(conflict);
    return choose(conflict);
  };

  const versions = withLatestNames(each(given, spread));
  const { mine, theirs } = versions;
  const rules = new Map<string, Rule>();
  for (const key of new Set([...theirs.rules.keys(), ...mine.rules.keys()])) {
    const rule = mergeRule(
      each(versions, (version) => version.rules.get(key)),
      settle,
    );
    if (rule) rules.set(key, rule);
  }

  const homes = new Set([...rules.values()].map(({ file }) => file));
  const files: [string, unknown][] = [];
  for (const file of [...new Set([...theirs.files.keys(), ...mine.files.keys()])].sort()) {
    const headings = each(versions, (version) => heading(version.files.get(file)));
    // A file that one side removed stays for as long as a rule needs it.
    const needed = homes.has(file) && (!headings.mine || !headings.theirs);
    const own = needed ? (headings.mine ?? headings.theirs)?.value : mergeValue(headings, settle);
    if (own === undefined) continue;
    const content = assemble(file, own, rules, versions);
    // The very object that was read still knows its lines.
    files.push([file, alike(content, given.mine[file]) ? given.mine[file] : content]);
  }
  return { files: Object.fromEntries(files), conflicts };
}
