/** Where a part of a new release cannot stand beside what was published, that part gives way and the rest arrives. */
import { alike, isList, isRecord, type Step } from '../../../rulebook/merging/json.js';
import { nameOf } from '../../../rulebook/merging/parts.js';
import type { Versions } from '../../../rulebook/merging/merge.js';
import { spread, type Rule } from '../../../rulebook/merging/spread.js';
import type { Problem } from '../../../rulebook/problem.js';
import type { Files } from '../../../rulebook/schemas/files.js';
import { namesIn, RATINGS, type Declared } from './names.js';

type Json = Record<string, unknown>;

/** A copy in which `change` has replaced what stands at `path`. Undefined takes it away. */
function changed(value: unknown, [step, ...rest]: readonly Step[], change: (old: unknown) => unknown): unknown {
  if (step === undefined) return change(value);
  if (isList(value))
    return value
      .map((item, at) => (at === step ? changed(item, rest, change) : item))
      .filter((item) => item !== undefined);
  const record = isRecord(value) ? value : {};
  return Object.fromEntries(
    Object.entries({ ...record, [step]: changed(record[step], rest, change) }).filter(([, one]) => one !== undefined),
  );
}

const valueAt = (value: unknown, path: readonly Step[]): unknown =>
  path.reduce((holder, step) => (holder as Record<Step, unknown> | undefined)?.[step], value);

function pathTo(entry: unknown, files: Files): Step[] | undefined {
  for (const [file, content] of Object.entries(files)) {
    if (content === entry && file.startsWith(RATINGS)) return [file];
    for (const [list, items] of Object.entries(content as Json))
      if (isList(items) && items.includes(entry)) return [file, list, items.indexOf(entry)];
  }
  return undefined;
}

/** What the new release has dropped, and the user has kept and still names. */
export function stillNeeded({ base, theirs }: Versions<Files>, merged: Files): Declared[] {
  const [published, present] = [namesIn(theirs), namesIn(merged)];
  return namesIn(base).filter(({ space, folder, name }) => {
    const same = (one: Declared): boolean => one.space === space && one.folder === folder && one.name === name;
    if (space === 'check' || present.some(same) || !published.some(same)) return false;
    const users = Object.entries(merged).filter(
      ([file]) => file.startsWith(folder) && !file.startsWith('rules/scenarios/'),
    );
    return JSON.stringify(users)
      .split(space === 'fact' || space === 'input' ? /\W/ : '"')
      .includes(name);
  });
}

/**
 * Where the new release multiplies a formula that the user has rewritten by further factors, theirs takes these too.
 * Otherwise a new input, such as a required life, would be asked for and then have no effect on the rating.
 */
export function withNewFactors({ base, mine, theirs }: Versions<Files>): {
  versions: Versions<Files>;
  notes: string[];
} {
  const [old, ours] = [spread(base).rules, spread(mine).rules];
  const expressionOf = (rule?: Rule): string => (valueAt(rule?.value, ['expression']) as string | undefined) ?? '';
  const [versions, notes] = [{ base, mine, theirs }, [] as string[]];
  for (const [key, rule] of spread(theirs).rules) {
    const [before, published, now] = [expressionOf(old.get(key)), expressionOf(rule), expressionOf(ours.get(key))];
    const factors =
      now.startsWith(before) && !/[+-]/.test(before) ? /^( \* \w+)+$/.exec(now.slice(before.length))?.[0] : undefined;
    if (factors === undefined || published === '' || [before, now].includes(published)) continue;
    const rewrite = (files: Files, { file, path }: Rule, text: string): Files =>
      changed(files, [file, ...path, 'expression'], () => text) as Files;
    versions.theirs = rewrite(versions.theirs, rule, `(${published})${factors}`);
    versions.base = rewrite(versions.base, old.get(key) as Rule, now);
    notes.push(`Your formula for ${rule.entry} stays, and takes the new release's further factors:${factors}.`);
  }
  return { versions, notes };
}

/** Without these in the base, they count as the user's own, and stay. */
export function without(files: Files, names: readonly Declared[]): Files {
  return names.reduce((left, { entry }) => {
    const path = pathTo(entry, left);
    return path ? (changed(left, path, () => undefined) as Files) : left;
  }, files);
}

/** Puts the rule or entry that has the problem back as it was published. Undefined where it is as published already. */
export function asPublished(
  merged: Files,
  published: Files,
  { file, path = [] }: Problem,
): { files: Files; name: string } | undefined {
  const [key, rule] =
    [...spread(merged).rules].find(([, one]) => one.file === file && one.path.every((step, at) => step === path[at])) ??
    [];
  if (key !== undefined && rule) {
    const theirs = spread(published).rules.get(key);
    if (alike(theirs?.value, rule.value)) return undefined;
    const stays = theirs?.member === rule.member;
    const files = changed(merged, [file, ...rule.path], () => (stays ? theirs.value : undefined));
    const append = (list: unknown): unknown[] => [...(isList(list) ? list : []), theirs?.value];
    return {
      files: (stays || !theirs ? files : changed(files, [file, theirs.member], append)) as Files,
      name: rule.entry || rule.member,
    };
  }
  if (path.length === 0) return undefined;
  const inList = path.findIndex((step) => typeof step === 'number');
  const steps = [file, ...(inList < 0 ? path : path.slice(0, inList + 1))];
  const [value, list] = [valueAt(merged, steps), valueAt(published, steps.slice(0, -1))];
  const name = nameOf(String(steps.at(-2)), value);
  const same = (one: unknown): boolean =>
    name === undefined ? alike(one, value) : nameOf(String(steps.at(-2)), one) === name;
  const theirs = inList < 0 ? valueAt(published, steps) : isList(list) ? list.find(same) : undefined;
  return alike(theirs, value)
    ? undefined
    : { files: changed(merged, steps, () => theirs) as Files, name: name ?? steps.join(' ') };
}
