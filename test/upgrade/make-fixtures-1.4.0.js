// Makes the fixtures of release 1.4.0 with that release's own code:
//   git worktree add ../released 97d3f9e && (cd ../released && npm ci) && node test/upgrade/make-fixtures-1.4.0.js ../released
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';

const library = await import(pathToFileURL(join(resolve(process.argv[2]), 'dist/src/index.js')).href);
const out = join(import.meta.dirname, 'fixtures', '1.4.0');
rmSync(out, { recursive: true, force: true });
mkdirSync(out, { recursive: true });
process.chdir(out);

const CHECKED = { power: 3, driverSpeed: 900, smallTeeth: 19, largeTeeth: 38 };

/** One decision of each shape. Release 1.4.0 stored them as English sentences, without codes. */
const DUTIES = [
  ['drive-selection', { power: 3.7, driverSpeed: 1000, ratio: 2, machine: 'compressor', reference: 'Plain' }],
  [
    'drive-selection',
    { power: 4, driverSpeed: 100, minDriverSpeed: 20, maxDriverSpeed: 140, ratio: 2, reference: 'Range' },
  ],
  [
    'drive-selection',
    { power: 2, driverSpeed: 150, ratio: 2, cases: [{ label: 'jam', power: 5 }], reference: 'Cases' },
  ],
  ['drive-selection', { power: 30, driverSpeed: 500, ratio: 4, maxEnvelope: 300, reference: 'Nothing fits' }],
  ['drive-check', { ...CHECKED, chain: 'CHE25', centerDistance: 150, reference: 'Rejected' }],
  ['coupling-selection', { power: 55, speed: 985, reference: 'Coupling' }],
];

const OWN_DUTIES = [['drive-check', { ...CHECKED, chain: 'CHE50', centerDistance: 700, reference: 'Own rule' }]];

const checkIn = (files, id) =>
  Object.values(files)
    .flatMap(({ checks = [] }) => checks)
    .find((check) => check.id === id);
const chainIn = (files, id) => files['catalog/chains.json'].chains.find((chain) => chain.id === id);

/** A check with metric figures typed into its message, and a shipped title in other words. */
function addOwnRules(files) {
  files['rules/drive/site.json'] = {
    title: 'Our site',
    checks: [
      {
        id: 'our-guards',
        title: 'Our chain guards',
        severity: 'warn',
        require: { all: [{ fact: 'centerDistanceMm', operator: 'lessThanInclusive', value: 500 }] },
        message: 'Our guards fit centers of 300, 400 or 500 mm, and not {actual}.',
        source: 'pitchline',
      },
    ],
  };
  checkIn(files, 'wrap-angle').title = 'Arc of contact';
}

async function draftWith({ drafts, revisions }, name, edit) {
  const files = JSON.parse(JSON.stringify(revisions.active.document.files));
  edit(files);
  return drafts.create({ author: 'anna', name, files });
}

/** Does a step of a draft's workflow, and accepts the questions that it raises. */
async function accepting(step) {
  const refusal = await step().then(
    () => Promise.reject(new Error('The draft raises no question.')),
    (error) => error,
  );
  if (!refusal.extra?.digest) throw refusal;
  return step(refusal.extra.digest);
}

/** Between them they have each kind of question, and a scenario that fails. */
async function addDrafts(pitchline) {
  const { drafts } = pitchline;
  const approved = await draftWith(pitchline, 'Approved', (files) => {
    chainIn(files, 'CHE80').allowableTensionKn = 18;
    chainIn(files, 'CHE100').rollerMm = 19.1;
    chainIn(files, 'CHE120').aliases.push('120SUS');
    checkIn(files, 'max-span').require.all[0].value = 300;
    files['rules/guard.json'].newSizePercent += 5;
    const { scenarios } = Object.values(files).find((content) => content.scenarios);
    scenarios.push({
      id: 'ours',
      kind: 'drive-selection',
      duty: { power: 3, driverSpeed: 900, ratio: 2, machine: 'hoist' },
      expect: null,
    });
  });
  const scheduled = await draftWith(
    pitchline,
    'Scheduled',
    (files) => (chainIn(files, 'CHE160').allowableTensionKn *= 1.2),
  );
  const at = '2099-01-01T06:00Z';
  return {
    approved: await accepting((accept) => drafts.approve(approved.id, { author: 'ben', version: 1, accept })),
    scheduled: await accepting((accept) => drafts.schedule(scheduled.id, { author: 'anna', version: 1, at, accept })),
  };
}

/** A logged decision, with its explanation in both unit systems, its worked calculation and its parts list. */
async function describe(pitchline, [kind, duty]) {
  const { decision } = await pitchline.decisions.decide(kind, duty);
  const pick = decision.recommended === null ? { chain: 'CHE80' } : {};
  const explained = await pitchline.decisions.explain(decision.id, pick);
  const rulebook = pitchline.revisions.active;
  const hasDrive = kind !== 'coupling-selection' && decision.recommended !== null;
  return {
    decision,
    explanations: [
      { pick, explained, inInches: duty.reference === 'Own rule' ? undefined : library.wordedIn('inch', explained) },
    ],
    calculation: decision.recommended === null ? undefined : await library.calculateLogged(pitchline, decision.id),
    partsList: hasDrive ? await library.drawLayout(decision, 'csv', { rulebook }) : undefined,
  };
}

/** Packs the data folder into one zip file, which is a tenth of its size. */
async function makeStore(name, duties, prepare) {
  const pitchline = await library.openPitchline({ dataFolder: name });
  const tokens = { auditor: await pitchline.tokens.create('auditor', 'auditor') };
  tokens.revoked = await pitchline.tokens.create('former', 'maintainer');
  await pitchline.tokens.revoke('former');
  await prepare(pitchline);
  const decisions = [];
  for (const duty of duties) decisions.push(await describe(pitchline, duty));
  const drafts = Object.fromEntries(
    Object.entries(await addDrafts(pitchline)).map(([state, { id, accepted }]) => [state, { id, accepted }]),
  );
  const history = await pitchline.revisions.store.history({ limit: 100 });
  const recorded = { tokens, history, audit: await pitchline.decisions.verify(), decisions, drafts };
  writeFileSync(`${name}.json.gz`, gzipSync(JSON.stringify(recorded)));
  await pitchline.close();

  const paths = readdirSync(name, { recursive: true }).filter((path) => statSync(join(name, path)).isFile());
  writeFileSync(
    `${name}.zip`,
    zipSync(Object.fromEntries(paths.map((path) => [path, readFileSync(join(name, path))]))),
  );
  rmSync(name, { recursive: true });
}

await makeStore('data', DUTIES, async ({ revisions }) =>
  writeFileSync('workbook.xlsx', await library.exportWorkbook({ rulebook: revisions.active })),
);
await makeStore('data-own-rules', OWN_DUTIES, async ({ revisions }) => {
  const files = JSON.parse(JSON.stringify(revisions.active.document.files));
  addOwnRules(files);
  const publication = { author: 'maintainer', comment: 'Our site', acceptChanges: true };
  await revisions.publish(files, { ...publication, base: revisions.active.revision });
});
