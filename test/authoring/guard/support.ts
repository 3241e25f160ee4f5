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

export const CHAINS = 'catalog/chains.json';

/** The first English row of this list whose members match. */
export const wordRow = (files, list, members) =>
  files['catalog/words/english.json'][list].find((row) =>
    Object.entries(members).every(([name, value]) => String(row[name]) === String(value)),
  );

export const addChain = (chain) => (files) => void files[CHAINS].chains.push(chain);

export const addMachine = (name, load) => (files) => void files['catalog/machines.json'].machines.push({ name, load });

export const addWords = (list, row) => (files) => void files['catalog/words/english.json'][list].push(row);

/** Replaces a name wherever it stands as a whole word. */
export const renameEverywhere = (name, newName) => (files) => {
  for (const file of Object.keys(files))
    files[file] = JSON.parse(
      JSON.stringify(files[file]).replace(new RegExp(`(?<![\\w-])${name}(?![\\w-])`, 'g'), newName),
    );
};

/** Adds a heaviest load class with one factor, which the other rules treat like `heavy` only if `likeHeavy` is set. */
export const addLoadClass = (factor, likeHeavy) => (files) => {
  const load = entryIn(files, 'inputs', 'load');
  for (const order of [load.values, load.lightestFirst]) order.push('extreme');
  entryIn(files, 'tables', 'serviceFactor').rows.push(['extreme', '', factor]);
  if (likeHeavy) entryIn(files, 'tables', 'method').rows.find((row) => row[2] === 'heavy')[2] = ['heavy', 'extreme'];
};
