/** Repairs a merged upgrade: a part of the release that does not fit the published rulebook is adapted or left out. */
import { isRatingTable, isWithin, listAt, textAt, valueAt, withValue } from '../../../rulebook/editing/paths.js';
import { jsonEqual, isList, type Step } from '../../../rulebook/merging/json.js';
import { entryNameOf } from '../../../rulebook/merging/parts.js';
import { mergeRulebooks, type MergeResult, type Versions } from '../../../rulebook/merging/merge.js';
import { indexRules, type Rule } from '../../../rulebook/merging/rule-index.js';
import type { Problem } from '../../../rulebook/problem.js';
import type { Files } from '../../../rulebook/schemas/files.js';
import { validate } from '../../../rulebook/validation/validate.js';
import { namesIn, type DeclaredName } from '../../../rulebook/renaming/names.js';

const MAX_REPAIRS = 40;

function pathTo(entry: unknown, files: Files): Step[] | undefined {
  for (const [file, content] of Object.entries(files)) {
    if (content === entry && isRatingTable(file)) return [file];
    for (const [list, items] of Object.entries(content as object))
      if (isList(items) && items.includes(entry)) return [file, list, items.indexOf(entry)];
  }
  return undefined;
}

/** The items that the new release has dropped, but that the merged rulebook still refers to. */
function droppedButInUse({ base, theirs }: Versions<Files>, merged: Files): DeclaredName[] {
  const [published, present] = [namesIn(theirs), namesIn(merged)];
  return namesIn(base).filter(({ space, folder, name }) => {
    const isSame = (it: DeclaredName): boolean => it.space === space && it.folder === folder && it.name === name;
    if (space === 'check' || present.some(isSame) || !published.some(isSame)) return false;
    const ruleFiles = Object.entries(merged).filter(
      ([file]) => file.startsWith(folder) && !/^rules\/(scenarios|translations)\//.test(file),
    );
    return JSON.stringify(ruleFiles)
      .split(space === 'fact' || space === 'input' ? /\W/ : '"')
      .includes(name);
  });
}

export function mergeKeepingUsedEntries(versions: Versions<Files>): MergeResult {
  const merged = mergeRulebooks(versions);
  const dropped = droppedButInUse(versions, merged.files);
  // An item that is removed from the merge base counts as the user's addition, so the merge keeps it.
  const base = dropped.reduce((files, { entry }) => {
    const path = pathTo(entry, files);
    return path ? withValue(files, path, undefined) : files;
  }, versions.base);
  return dropped.length === 0 ? merged : mergeKeepingUsedEntries({ ...versions, base });
}

/**
 * If the release appends factors to a formula that the user has rewritten, they are appended to the user's version too.
 * Otherwise a new input, such as a required life, would be accepted and have no effect on the rating.
 */
export function withNewFactors(given: Versions<Files>): { versions: Versions<Files>; notes: string[] } {
  const [old, shipped] = [indexRules(given.base).rules, indexRules(given.mine).rules];
  const expressionOf = (rule?: Rule): string => textAt(rule?.value, ['expression']) ?? '';
  const [versions, notes] = [{ ...given }, [] as string[]];
  for (const [key, rule] of indexRules(given.theirs).rules) {
    const [was, is, published] = [expressionOf(old.get(key)), expressionOf(shipped.get(key)), expressionOf(rule)];
    const appended = is.startsWith(was) && !/[+-]/.test(was) ? is.slice(was.length) : '';
    if (!/^( \* \w+)+$/.test(appended) || ['', was, is].includes(published)) continue;
    const rewrite = (files: Files, { file, path }: Rule, text: string): Files =>
      withValue(files, [file, ...path, 'expression'], text);
    versions.theirs = rewrite(versions.theirs, rule, `(${published})${appended}`);
    versions.base = rewrite(versions.base, old.get(key) as Rule, is);
    notes.push(`Your formula for ${rule.entry} stays, and takes the new release's further factors:${appended}.`);
  }
  return { versions, notes };
}

/** The new, named entry inside a section that a path leads into, such as one of the ranking's alternatives. */
function newEntryAt(
  rule: Rule,
  published: unknown,
  path: readonly Step[],
): { steps: Step[]; name: string } | undefined {
  const inner = path.slice(rule.path.length);
  const steps = inner.slice(0, inner.findIndex((step) => typeof step === 'number') + 1);
  const nameOf = (entry: unknown): string | undefined => entryNameOf(String(steps.at(-2)), entry);
  const name = rule.listed || steps.length === 0 ? undefined : nameOf(valueAt(rule.value, steps));
  const isNew = name !== undefined && !listAt(published, steps.slice(0, -1)).some((entry) => nameOf(entry) === name);
  return isNew ? { steps, name } : undefined;
}

/** Reverts the rule or entry that has a problem to its published form. Undefined if it is already in that form. */
function revertToPublished(
  merged: Files,
  published: Files,
  { file, path = [] }: Problem,
): { files: Files; name: string } | undefined {
  const [key, rule] = [...indexRules(merged).rules].find(([, at]) => at.file === file && isWithin(path, at.path)) ?? [];
  if (key !== undefined && rule) {
    const theirs = indexRules(published).rules.get(key);
    if (jsonEqual(theirs?.value, rule.value)) return undefined;
    const entry = newEntryAt(rule, theirs?.value, path);
    if (entry) return { files: withValue(merged, [file, ...rule.path, ...entry.steps], undefined), name: entry.name };
    const isInSameList = theirs?.member === rule.member;
    let files = withValue(merged, [file, ...rule.path], isInSameList ? theirs.value : undefined);
    if (theirs && !isInSameList)
      files = withValue(files, [file, theirs.member], [...listAt(files, [file, theirs.member]), theirs.value]);
    return { files, name: rule.entry || rule.member };
  }
  if (path.length === 0) return undefined;
  const indexStep = path.findIndex((step) => typeof step === 'number');
  const steps = [file, ...(indexStep < 0 ? path : path.slice(0, indexStep + 1))];
  const [value, list] = [valueAt(merged, steps), valueAt(published, steps.slice(0, -1))];
  const name = entryNameOf(String(steps.at(-2)), value);
  const isSame = (entry: unknown): boolean =>
    name === undefined ? jsonEqual(entry, value) : entryNameOf(String(steps.at(-2)), entry) === name;
  const theirs = indexStep < 0 ? valueAt(published, steps) : isList(list) ? list.find(isSame) : undefined;
  return jsonEqual(theirs, value)
    ? undefined
    : { files: withValue(merged, steps, theirs), name: name ?? steps.join(' ') };
}

/** Reverts one item for each round of validation, since one revert may resolve several problems. */
export function repair(merged: Files, published: Files): { files: Files; notes: string[] } {
  const notes: string[] = [];
  let files = merged;
  for (let round = 0; round < MAX_REPAIRS; round++) {
    const { problems } = validate(files);
    const problem = problems.find((candidate) => revertToPublished(files, published, candidate));
    const reverted = problem && revertToPublished(files, published, problem);
    if (!reverted) break;
    files = reverted.files;
    const subject = `What the new release has for "${reverted.name}"`;
    notes.push(`${subject} does not fit what was published, and is left out: ${problem.message}`);
  }
  return { files, notes };
}
