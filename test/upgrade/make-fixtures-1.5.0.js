// Makes the fixtures of release 1.5.0 with that release's own code:
//   git worktree add ../released 5a33713 && (cd ../released && npm ci) && node test/upgrade/make-fixtures-1.5.0.js ../released
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';

const library = await import(pathToFileURL(join(resolve(process.argv[2]), 'dist/src/index.js')).href);
const out = join(import.meta.dirname, 'fixtures', '1.5.0');
rmSync(out, { recursive: true, force: true });
mkdirSync(out, { recursive: true });
process.chdir(out);

const DUTY = { power: 3.7, driverSpeed: 1000, ratio: 2, serviceFactor: 1.2 };
const CHECKED = { power: 3, driverSpeed: 900, smallTeeth: 19, largeTeeth: 38, centerDistance: 500 };

const DUTIES = [
  ['drive-selection', { ...DUTY, driverShaft: 28, drivenShaft: 40, centerDistance: 500, reference: 'Plain' }],
  ['drive-selection', { power: 30, driverSpeed: 500, ratio: 4, maxEnvelope: 300, reference: 'Nothing fits' }],
  ['drive-check', { ...CHECKED, chain: 'CHE25', reference: 'Rejected' }],
  ['coupling-selection', { power: 55, speed: 985, reference: 'Coupling' }],
];

const OWN_DUTIES = [
  ['drive-selection', { ...DUTY, maker: 'Our works', prefer: 'quiet', reference: 'Own inputs' }],
  ['drive-check', { ...CHECKED, chain: 'CHE50', maker: 'a customer', reference: 'Own columns' }],
  ['coupling-selection', { power: 55, speed: 985, reference: 'Own coupling column' }],
];

const check = (id, severity, when, require, message) => ({
  id,
  title: id,
  severity,
  ...(when && { when: { all: [{ fact: when[0], operator: when[1], value: when[2] }] } }),
  require: { all: [{ fact: require[0], operator: require[1], value: require[2] }] },
  message,
  source: 'pitchline',
});

/** Inputs, facts and columns with the names that release 1.6.0 introduced, and with other meanings. */
function addOwnNames(files) {
  const column = (fact, label, type, more) => ({ fact, label, type, source: 'pitchline', ...more });
  const [chains, couplings] = [files['catalog/chains.json'], files['catalog/couplings.json']];
  chains.columns.push(
    column('partNumber', 'Shelf in the warehouse', 'number'),
    column('connectingLinkPartNumber', 'Supplier code of the link', 'text', { internal: true }),
  );
  chains.chains.forEach((chain, index) =>
    Object.assign(chain, { partNumber: 100 + index, connectingLinkPartNumber: `SECRET-${chain.id}` }),
  );
  couplings.columns = [column('partNumber', 'Drawing', 'text'), column('maker', 'Who bores it', 'text')];
  for (const coupling of couplings.couplings)
    Object.assign(coupling, { partNumber: `D-${coupling.id}`, maker: 'Our works' });
  files['rules/drive/site.json'] = {
    title: 'Our site',
    inputs: [
      { field: 'maker', label: 'Who builds the machine', type: 'text' },
      { field: 'prefer', label: 'Wish', type: 'choice', values: ['any', 'quiet'], default: 'any' },
    ],
    formulas: [{ fact: 'totalPrice', label: 'Points', expression: 'partNumber * strands', source: 'pitchline' }],
    checks: [
      check('quiet', 'reject', ['prefer', 'equal', 'quiet'], ['smallTeeth', 'greaterThan', 24], 'It is too loud.'),
      check('our-works', 'note', ['maker', 'known', true], ['maker', 'equal', 'Our works'], '{maker} builds this.'),
      check('far-shelf', 'note', undefined, ['partNumber', 'lessThan', 103], 'It lies on shelf {partNumber}.'),
    ],
  };
}

/** A logged decision, with its explanation, its worked calculation and its parts list. */
async function describe(pitchline, [kind, duty]) {
  const { decision } = await pitchline.decisions.decide(kind, duty);
  const pick = decision.recommended === null ? { chain: 'CHE80' } : {};
  const explained = await pitchline.decisions.explain(decision.id, pick);
  const rulebook = pitchline.revisions.active;
  const hasDrive = kind !== 'coupling-selection' && decision.recommended !== null;
  return {
    decision,
    explanations: [{ pick, explained }],
    calculation: decision.recommended === null ? undefined : await library.calculateLogged(pitchline, decision.id),
    partsList: hasDrive ? await library.drawLayout(decision, 'csv', { rulebook }) : undefined,
  };
}

// One store holds both the shipped revision and the maintainer's, each with its decisions.
const name = 'data';
const pitchline = await library.openPitchline({ dataFolder: name });
const { revisions } = pitchline;
const tokens = { auditor: await pitchline.tokens.create('auditor', 'auditor') };
tokens.revoked = await pitchline.tokens.create('former', 'maintainer');
await pitchline.tokens.revoke('former');
const decisions = [];
for (const duty of DUTIES) decisions.push(await describe(pitchline, duty));
const files = JSON.parse(JSON.stringify(revisions.active.document.files));
addOwnNames(files);
const publication = { author: 'maintainer', comment: 'Our names', acceptChanges: true };
await revisions.publish(files, { ...publication, base: revisions.active.revision });
for (const duty of OWN_DUTIES) decisions.push(await describe(pitchline, duty));
const history = await revisions.store.history({ limit: 100 });
const recorded = { tokens, history, audit: await pitchline.decisions.verify(), decisions };
writeFileSync(`${name}.json.gz`, gzipSync(JSON.stringify(recorded)));
await pitchline.close();

const paths = readdirSync(name, { recursive: true }).filter((path) => statSync(join(name, path)).isFile());
writeFileSync(`${name}.zip`, zipSync(Object.fromEntries(paths.map((path) => [path, readFileSync(join(name, path))]))));
rmSync(name, { recursive: true });
