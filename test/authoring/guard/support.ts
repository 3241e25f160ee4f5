import { guardDraft } from '../../../src/authoring/guard/guard-draft.js';
import { documentOf } from '../../../src/rulebook/document.js';
import { compileRulebook } from '../../../src/rulebook/rulebook.js';
import { draft } from '../../support/rulebooks.js';

/** Without the gate, which is slow and would take some of the slips off the guard's hands. */
export const compiled = (files) => compileRulebook(documentOf(files));

let shipped;

export const shippedRulebook = async () => (shipped ??= compiled(await draft()));

/** What the guard says to an edit of the shipped rulebook; with `earlier`, of one that was edited so before. */
export async function guarded(edit, earlier?) {
  const active = earlier ? compiled(await draft(earlier)) : await shippedRulebook();
  const files = structuredClone(active.document.files);
  edit(files);
  return guardDraft(active, compiled(files));
}

export const messagesOf = (remarks) => remarks.map(({ message }) => message);

const inFolder = (files, folder, list) =>
  Object.entries(files).flatMap(([path, content]) => (path.startsWith(`rules/${folder}/`) && content[list]) || []);

export const entryIn = (files, list, name, folder = 'drive') =>
  inFolder(files, folder, list).find(({ id, field, fact }) => (id ?? field ?? fact) === name);

export function removeCheck(files, id) {
  for (const content of Object.values<{ checks? }>(files)) {
    if (content.checks) content.checks = content.checks.filter((check) => check.id !== id);
  }
}
