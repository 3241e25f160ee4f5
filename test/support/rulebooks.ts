import { join } from 'node:path';
import { expect } from 'chai';
import { Refusal } from '../../src/common/refusal.js';
import { documentOf } from '../../src/rulebook/document.js';
import { readFolder, writeFolder } from '../../src/rulebook/files/folder.js';
import { checkRulebook } from '../../src/rulebook/validation/validate.js';
import { PACKAGE_FOLDER } from '../../src/rulebook/shipped.js';
import { scratchFolder } from './service.js';

let shipped;

/** A format 1 folder, as release 1.0.0 shipped it, with two topics of a user's own. */
export const RELEASED_FOLDER = join(PACKAGE_FOLDER, 'test', 'upgrade', 'fixtures', '1.0.0', 'rulebook');

/** A copy of its files, changed by `edit`. */
export async function releasedDraft(edit = (_files) => {}) {
  const files = structuredClone(documentOf(await readFolder(RELEASED_FOLDER)).files);
  edit(files);
  return files;
}

/** A copy of the shipped files, changed by `edit`. */
export async function draft(edit = (_files) => {}) {
  shipped ??= JSON.stringify(documentOf(await readFolder(PACKAGE_FOLDER)).files);
  const files = JSON.parse(shipped);
  edit(files);
  return files;
}

export async function edited(edit) {
  const { problems, rulebook } = await checkRulebook(await draft(edit));
  expect(problems.map(({ message }) => message)).to.deep.equal([]);
  return rulebook;
}

/** A folder that holds such a copy. */
export async function rulebookFolder(edit?) {
  const folder = scratchFolder();
  await writeFolder(folder, await draft(edit));
  return folder;
}

const entries = (files, list) =>
  Object.entries(files).flatMap(([path, content]) => (path.startsWith('rules/drive/') && content[list]) || []);

export const checkIn = (files, id) => entries(files, 'checks').find((check) => check.id === id);
export const tableIn = (files, fact) => entries(files, 'tables').find((table) => table.fact === fact);
export const lookupIn = (files, fact) => entries(files, 'lookups').find((lookup) => lookup.fact === fact);
export const chainIn = (files, id) => files['catalog/chains.json'].chains.find((chain) => chain.id === id);

/** An edit that sets the limit of a check's first comparison. */
export const limit = (id, value) => (files) => void (checkIn(files, id).require.all[0].value = value);

export const all = (...comparisons) => ({
  all: comparisons.map(([fact, operator, value]) => ({ fact, operator, value })),
});

export const OURS = { ref: 'pitchline', standing: 'assumed' };

export function addPlatedChain(files) {
  const { series, chains } = files['catalog/chains.json'];
  series.push({ id: 'plated', title: 'Nickel-plated chain', like: 'steel', factor: 0.8 });
  chains.push({ id: 'NP40', series: 'plated', like: 'CHE40' });
}

export const COMPRESSOR = { power: 3.7, driverSpeed: 1000, ratio: 2, serviceFactor: 1.2 };
export const TIGHT_SPACE = {
  power: '10 hp',
  driverSpeed: 500,
  drivenSpeed: 125,
  load: 'smooth',
  centerDistance: 270,
  maxEnvelope: 480,
};

export const nameOf = (drive) => drive && `${drive.chain}-${drive.strands} ${drive.smallTeeth}/${drive.largeTeeth}`;
export const rejectingRules = ({ findings }) =>
  findings.filter(({ severity }) => severity === 'reject').map(({ rule }) => rule);
export const outcomeOf = ({ outcomes }, id) => outcomes.find(({ rule }) => rule === id);

/** The errors of the refusal that `work` must end in, as messages by field. */
export async function errorsOf(work) {
  const error = await work.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).to.be.instanceOf(Refusal);
  return Object.fromEntries(error.errors.map(({ field, message }) => [field, message]));
}
