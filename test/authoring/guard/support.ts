import { guardDraft } from '../../../src/authoring/guard/guard-draft.js';
import { documentOf } from '../../../src/rulebook/document.js';
import { compileRulebook } from '../../../src/rulebook/rulebook.js';
import { draft } from '../../support/rulebooks.js';

/** Skips validation, which is slow and would catch some of the mistakes before the guard does. */
export const compiled = (files) => compileRulebook(documentOf(files));

let shipped;

export const shippedRulebook = async () => (shipped ??= compiled(await draft()));

/** The guard's report on an edit of the shipped rulebook. `earlier` is an edit that the active revision already has. */
export async function guardReport(edit, earlier?) {
  const active = earlier ? compiled(await draft(earlier)) : await shippedRulebook();
  const files = structuredClone(active.document.files);
  edit(files);
  return guardDraft(active, compiled(files));
}

export const messagesOf = (objections) => objections.map(({ message }) => message);

const inFolder = (files, folder, list) =>
  Object.entries(files).flatMap(([path, content]) => (path.startsWith(`rules/${folder}/`) && content[list]) || []);

export const entryIn = (files, list, name, folder = 'drive') =>
  inFolder(files, folder, list).find(({ id, field, fact }) => (id ?? field ?? fact) === name);

export function removeCheck(files, id) {
  for (const content of Object.values<{ checks? }>(files)) {
    if (content.checks) content.checks = content.checks.filter((check) => check.id !== id);
  }
}
