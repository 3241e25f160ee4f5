import type { Files } from '../schemas/files.js';
import { jsonEqual, isList, isRecord, type Versions } from './json.js';
import { mergeValue, type Conflict, type ConflictResolver, type Side } from './merge-values.js';
import { mergeOrders } from './order.js';
import {
  headerOf,
  isRuleFile,
  renamedFiles,
  ruleKeysIn,
  indexRules,
  withFileNames,
  type Rule,
  type RuleIndex,
} from './rule-index.js';

export type { Conflict, Side, Versions };

export interface MergeResult {
  readonly files: Files;
  /** Every conflict, whichever side was chosen. */
  readonly conflicts: Conflict[];
}

function mapVersions<T, U>({ base, mine, theirs }: Versions<T>, change: (version: T) => U): Versions<U> {
  return { base: change(base), mine: change(mine), theirs: change(theirs) };
}

function withLatestNames(versions: Versions<RuleIndex>): Versions<RuleIndex> {
  const [theirs, mine] = [renamedFiles(versions.base, versions.theirs), renamedFiles(versions.base, versions.mine)];
  const names = new Map([...theirs, ...mine]);
  for (const [old, name] of theirs) names.set(name, mine.get(old) ?? name);
  return mapVersions(versions, (version) => withFileNames(version, names));
}

function mergeRule(versions: Versions<Rule | undefined>, resolve: ConflictResolver): Rule | undefined {
  const { base, mine, theirs } = versions;
  const members = new Set([base, mine, theirs].flatMap((rule) => rule?.member ?? []));
  // A formula that became a table has no part in common with what it was.
  const value = mergeValue(versions, resolve, members.size > 1);
  const form = jsonEqual(value, mine?.value) ? mine : (theirs ?? mine);
  const located = mine && mine.file !== base?.file && (base || !theirs) ? mine : (theirs ?? mine);
  return value === undefined || !form || !located ? undefined : { ...form, value, file: located.file };
}

/** Rebuilds a file from its merged header and the merged rules that belong in it. */
function assemble(file: string, header: unknown, rules: RuleIndex['rules'], versions: Versions<RuleIndex>): unknown {
  if (!isRuleFile(file) || !isRecord(header)) return header;
  const membersByVersion = mapVersions(versions, ({ files }) => {
    const content = files.get(file)?.value;
    return isRecord(content) ? Object.keys(content) : [];
  });
  const content = new Map(Object.entries(header));
  for (const member of [...membersByVersion.mine, ...membersByVersion.theirs]) {
    const { base, mine, theirs } = mapVersions(membersByVersion, (members) => members.includes(member));
    const stays = mine === base ? theirs : mine;
    const wasList = Object.values(versions).some(({ files }: RuleIndex) =>
      jsonEqual((files.get(file)?.value as Files | undefined)?.[member], []),
    );
    if (stays && wasList && !content.has(member)) content.set(member, []);
  }
  const orders = mapVersions(versions, (version) => ruleKeysIn(version.rules, file));
  for (const key of mergeOrders(new Set(ruleKeysIn(rules, file)), orders).agreed) {
    const { member, listed, value } = rules.get(key) as Rule;
    const before = content.get(member);
    content.set(member, listed ? [...(isList(before) ? before : []), value] : value);
  }
  const members = mergeOrders(new Set(content.keys()), membersByVersion).agreed;
  return Object.fromEntries(members.map((member) => [member, content.get(member)]));
}

/**
 * Three-way merge: applies the edits from `base` to `mine` to `theirs`. It matches by id, row and cell, whichever file
 * a rule is in. `choose` resolves each conflict, by default in favour of what was published.
 */
export function mergeRulebooks(
  input: Versions<Files>,
  choose: (conflict: Conflict) => Side = () => 'theirs',
): MergeResult {
  const conflicts: Conflict[] = [];
  if (jsonEqual(input.mine, input.base)) return { files: input.theirs, conflicts };
  if (jsonEqual(input.theirs, input.base)) return { files: input.mine, conflicts };
  const resolve: ConflictResolver = (found) => {
    const earlierAtPlace = conflicts.filter(({ file, place }) => file === found.file && place === found.place).length;
    const conflict = earlierAtPlace === 0 ? found : { ...found, id: `${found.id} #${earlierAtPlace + 1}` };
    conflicts.push(conflict);
    return choose(conflict);
  };

  const versions = withLatestNames(mapVersions(input, indexRules));
  const { mine, theirs } = versions;
  const rules = new Map<string, Rule>();
  for (const key of new Set([...theirs.rules.keys(), ...mine.rules.keys()])) {
    const ruleVersions = mapVersions(versions, (version) => version.rules.get(key));
    const rule = mergeRule(ruleVersions, resolve);
    if (rule) rules.set(key, rule);
  }

  const filesWithRules = new Set([...rules.values()].map(({ file }) => file));
  const files: [string, unknown][] = [];
  for (const file of [...new Set([...theirs.files.keys(), ...mine.files.keys()])].sort()) {
    const headers = mapVersions(versions, (version) => headerOf(version.files.get(file)));
    // A file that one side removed stays for as long as a rule needs it.
    const needed = filesWithRules.has(file) && (!headers.mine || !headers.theirs);
    const header = needed ? (headers.mine ?? headers.theirs)?.value : mergeValue(headers, resolve);
    if (header === undefined) continue;
    const content = assemble(file, header, rules, versions);
    // The original object is reused where possible, because line numbers are attached to it.
    files.push([file, jsonEqual(content, input.mine[file]) ? input.mine[file] : content]);
  }
  return { files: Object.fromEntries(files), conflicts };
}
