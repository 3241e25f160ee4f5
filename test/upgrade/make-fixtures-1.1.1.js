// Makes the fixtures of release 1.1.1 with that release's own code:
//   git worktree add ../released 3135f47 && (cd ../released && npm ci) && node test/upgrade/make-fixtures-1.1.1.js ../released
import { Buffer } from 'node:buffer';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';

const released = resolve(process.argv[2]);
const library = await import(pathToFileURL(join(released, 'dist/src/index.js')).href);
// The store records an archive's path as it is given, so every path here is relative.
const out = join(import.meta.dirname, 'fixtures', '1.1.1');
rmSync(out, { recursive: true, force: true });
mkdirSync(out, { recursive: true });
process.chdir(out);

const find = (list, name) => list.find(({ id, fact }) => (id ?? fact) === name);
const chainIn = (files, id) => find(files['catalog/chains.json'].chains, id);
const save = (name, value) => writeFileSync(`${name}.json.gz`, gzipSync(JSON.stringify(value)));

/** The manual's examples of a maintainer's own series, column and topics. */
const manual = readFileSync(join(released, 'docs/rules/extending.md'), 'utf8');
const [SERIES, CHAINS, , COLUMN, FOOD, COVER] = [...manual.matchAll(/```json\n(.*?)```/gs)].map(([, text]) =>
  JSON.parse(text),
);

/** Its inputs have names that later releases may want too. */
const SITE = {
  title: 'Our site',
  inputs: [
    { field: 'motorSpeed', label: 'Motor speed class', type: 'choice', values: ['slow', 'fast'] },
    { field: 'cases', label: 'Packing cases an hour', type: 'integer', minimum: 0, maximum: 5000, default: 0 },
    { field: 'maker', label: 'Maker of the machine', type: 'text' },
  ],
  checks: [
    {
      id: 'overhung-load',
      title: 'Cases on the overhang',
      severity: 'reject',
      require: { all: [{ fact: 'cases', operator: 'lessThanInclusive', value: 900 }] },
      message: 'The overhang takes {limit} cases an hour, not {actual}.',
      source: 'pitchline',
    },
  ],
};
const TOPICS = { 'rules/drive/food.json': FOOD, 'rules/drive/cover.json': COVER, 'rules/drive/site.json': SITE };

const COMPRESSOR = { power: 3.7, driverSpeed: 1000, ratio: 2, serviceFactor: 1.2, reference: 'Compressor K-12' };
const BELT = { pull: '2 kN', beltSpeed: '30 m/min', drumDiameter: 300, driverSpeed: 60, requiredLife: 30000 };
const DUTIES = [
  ['drive-selection', COMPRESSOR],
  ['drive-selection', { ...BELT, series: 'british', driverShaft: '1 1/4 in' }],
  ['drive-selection', { power: '10 hp', driverSpeed: 500, ratio: 4, maxEnvelope: '6 in' }],
  ['drive-check', { power: 4, driverSpeed: 1000, chain: '40', smallTeeth: 19, largeTeeth: 38, links: 109 }],
  ['drive-check', { power: 9, driverSpeed: 100, chain: 'CHE80', smallTeeth: 15, largeTeeth: 45 }],
  ['coupling-selection', { power: 7.5, speed: 1450, primeMover: 'gasoline engine', reference: 'ปั๊ม 7' }],
  ['coupling-selection', { power: 900, speed: 4000 }],
];
const OWN_DUTIES = [
  ['drive-selection', { ...COMPRESSOR, motorSpeed: 'fast', cases: 400, maker: 'Line 3', maxGuardHeight: 220 }],
  ['drive-selection', { power: 0.1, driverSpeed: 40, ratio: 1.5, foodContact: true, cases: 1200 }],
];
const PICKS = {
  'drive-selection': [{}, { chain: 'CHE40', strands: 1, smallTeeth: 17 }],
  'drive-check': [{}],
  'coupling-selection': [{}, { coupling: '4012' }],
};

/** A logged decision, with its explanations in both unit systems and its worked calculation. */
async function describe(pitchline, decision) {
  const explanations = [];
  for (const pick of PICKS[decision.kind]) {
    const explained = await pitchline.decisions.explain(decision.id, pick);
    explanations.push({ pick, explained, inInches: library.wordedIn('inch', explained) });
  }
  const hasPick = decision.kind === 'drive-check' || decision.recommended !== null;
  const calculation = hasPick ? await library.calculateLogged(pitchline, decision.id) : undefined;
  return { decision, explanations, calculation };
}

async function decide(pitchline, duties) {
  const described = [];
  for (const [kind, duty] of duties) {
    described.push(await describe(pitchline, (await pitchline.decisions.decide(kind, duty)).decision));
  }
  return described;
}

/** The decisions of a drive in two stages, and of a list with a decimal comma. */
async function decideStagesAndList(pitchline) {
  const { stages } = await library.decideStages(pitchline, { power: 2.2, driverSpeed: 1450, ratio: 12 });
  const batch = await library.openBatch(pitchline, Buffer.from('Tag;Power (hp);Driver speed;Ratio\nP-1;7,5;960;2,5\n'));
  await library.resultFile(batch, 'csv');
  const [row] = (await pitchline.decisions.search({ reference: 'P-1' })).decisions;
  const decisions = [...stages, await pitchline.decisions.get(row.id)];
  return Promise.all(decisions.map((decision) => describe(pitchline, decision)));
}

function edited({ revisions }, edit) {
  const files = JSON.parse(JSON.stringify(revisions.active.document.files));
  edit(files);
  return files;
}

/** One draft that is open, one that is approved, and one that is approved for a set time. Two have accepted questions. */
async function makeDrafts(pitchline) {
  const { drafts } = pitchline;
  const create = (name, edit) =>
    drafts.create({ author: 'maintainer', name, comment: name, files: edited(pitchline, edit) });
  const approve = async ({ id, version, files }) => {
    const { digest } = await library.previewDraft(pitchline, files);
    return drafts.approve(id, { author: 'approver', version, accept: digest });
  };
  const wrapCheck = (files) => find(files['rules/drive/layout.json'].checks, 'wrap-angle');
  await create('Unfinished', (files) => (wrapCheck(files).require.all[0].fact = 'wrapAngel'));
  await approve(await create('Less wrap', (files) => (wrapCheck(files).require.all[0].value = 110)));
  const { id, version } = await create(
    'Stronger CHE60',
    (files) => (chainIn(files, 'CHE60').allowableTensionKn *= 1.1),
  );
  await approve(await drafts.schedule(id, { author: 'maintainer', version, at: '2099-01-31T06:00+01:00' }));
  return Promise.all((await drafts.list()).map((draft) => drafts.get(draft.id)));
}

async function makeStore(name, options, work) {
  const pitchline = await library.openPitchline({ dataFolder: name, ...options });
  const tokens = {};
  for (const role of ['maintainer', 'auditor', 'client']) tokens[role] = await pitchline.tokens.create(role, role);
  tokens.revoked = await pitchline.tokens.create('former', 'maintainer');
  await pitchline.tokens.revoke('former');
  const made = await work(pitchline);
  const history = await pitchline.revisions.store.history({ limit: 100 });
  save(name, { tokens, history, audit: await pitchline.decisions.verify(), ...made });
  await pitchline.close();
}

await makeStore('data', { approval: true }, async (pitchline) => {
  const archived = await decide(pitchline, [DUTIES[0], DUTIES[4], DUTIES[5]]);
  await sleep(10);
  await library.archiveDecisions({ dataFolder: 'data' }, { before: new Date().toISOString(), file: 'archive.sqlite' });
  const before = [...(await decide(pitchline, DUTIES)), ...(await decideStagesAndList(pitchline))];

  const files = edited(pitchline, (own) => {
    const catalog = Object.assign(own, TOPICS)['catalog/chains.json'];
    catalog.series.push(SERIES);
    catalog.chains.push(...CHAINS);
    catalog.columns = [...(catalog.columns ?? []), COLUMN];
    Object.assign(chainIn(own, 'CHE80'), { allowableTensionKn: 13, pricePerM: 31.5 });
  });
  const { revisions } = pitchline;
  const publication = { author: 'maintainer', comment: 'Our range and questions', acceptChanges: true };
  await revisions.publish(files, { ...publication, base: revisions.active.revision });
  writeFileSync('workbook.xlsx', await library.exportWorkbook({ rulebook: revisions.active }));
  const decisions = [...before, ...(await decide(pitchline, OWN_DUTIES))];
  return { archived, decisions, drafts: await makeDrafts(pitchline) };
});

for (const top of ['rules', 'catalog']) cpSync(join(released, top), join('rulebook', top), { recursive: true });
for (const [path, topic] of Object.entries(TOPICS)) {
  writeFileSync(join('rulebook', path), `${JSON.stringify(topic, null, 2)}\n`);
}
await makeStore('data-own-folder', { rulebookFolder: 'rulebook' }, async (pitchline) => ({
  decisions: await decide(pitchline, OWN_DUTIES),
}));
