// Makes the fixtures of release 1.0.0 with that release's own code:
//   git worktree add ../released 5b09896 && (cd ../released && npm ci) && node test/upgrade/make-fixtures-1.0.0.js ../released
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const released = resolve(process.argv[2]);
const { openPitchline } = await import(pathToFileURL(join(released, 'dist/src/index.js')).href);
const out = join(import.meta.dirname, 'fixtures', '1.0.0');

const OURS = { ref: 'pitchline', standing: 'assumed' };
const all = (...list) => ({ all: list.map(([fact, operator, value]) => ({ fact, operator, value })) });
const named = (list, name) => list.find(({ id, fact }) => (id ?? fact) === name);
const save = (path, value) => writeFileSync(path, `${JSON.stringify(value)}\n`);

/** Its names are ones that later releases want too. */
const SITE = {
  title: 'Our site',
  inputs: [
    { field: 'inclination', label: 'Slope', type: 'number', unit: '%', minimum: 0, maximum: 100, default: 0 },
    { field: 'life', label: 'Years of service', type: 'integer', minimum: 1, maximum: 40 },
    { field: 'pull', label: 'Pulled by a tractor', type: 'boolean', default: false },
  ],
  lookups: [
    {
      fact: 'pricePerM',
      label: 'Price of a metre',
      type: 'number',
      rows: [
        { when: all(['size', 'lessThan', 60]), value: 12 },
        { when: all(['size', 'greaterThanInclusive', 60], ['size', 'lessThan', 120]), value: 30 },
        { when: all(['size', 'greaterThanInclusive', 120]), value: 95 },
      ],
      source: OURS,
    },
    {
      fact: 'needsGuard',
      label: 'Needs a guard',
      type: 'boolean',
      rows: [{ when: { not: all(['chainSpeedMPerMin', 'lessThan', 20], ['powerKw', 'lessThan', 1]) }, value: true }],
      otherwise: false,
      source: { ...OURS, note: "The plant's own practice." },
    },
  ],
  formulas: [
    { fact: 'price', label: 'Price', expression: 'pricePerM * chainLengthM * strands', source: OURS },
    { fact: 'safetyFactor', label: 'Our reserve', expression: '100 / capacityUsedPercent', source: OURS },
  ],
  checks: [
    {
      id: 'steep-drive',
      title: 'Slope of the floor',
      severity: 'reject',
      require: all(['inclination', 'lessThanInclusive', 30]),
      message: 'The floor slopes by {actual}; our frames allow {limit}.',
      source: OURS,
    },
    {
      id: 'long-service',
      title: 'Long service',
      severity: 'warn',
      when: all(['life', 'known', true], ['life', 'greaterThan', 10]),
      require: all(['capacityUsedPercent', 'lessThanInclusive', 70]),
      message: 'For {life} years keep under {limit}; this drive uses {actual}.',
      source: OURS,
    },
  ],
};

const EDITS = {
  'More wrap, and a higher factor for crushers': (files) => {
    named(files['rules/drive/layout.json'].checks, 'wrap-angle').require.all[0].value = 130;
    named(files['rules/drive/factors.json'].lookups, 'serviceFactor').rows[6].value = 1.6;
  },
  "Our supplier's range": (files) => {
    const catalog = files['catalog/chains.json'];
    named(catalog.chains, 'CHE80').allowableTensionKn = 13;
    catalog.chains = catalog.chains.filter(({ id }) => id !== 'CHES100');
    catalog.chains.push({
      ...named(catalog.chains, 'CHE50'),
      ...{ id: 'ANSI41', size: 41, aliases: ['41'], pitchMm: 12.7, rollerMm: 7.77, innerWidthMm: 6.25 },
      ...{ plateHeightMm: 9.91, pinLengthMm: 13.75, massKgPerM: 0.41, minTensileKn: 6.7, allowableTensionKn: 1.9 },
      ...{ maxStrands: 1, ratingFormula: { fatigueConstant: 0.002, impactConstant: 3.4 } },
    });
  },
  'Questions of our own': (files) => (files['rules/drive/site.json'] = SITE),
};

const COMPRESSOR = { power: 3.7, driverSpeed: 1000, ratio: 2, serviceFactor: 1.2, reference: 'Compressor K-12' };
const SHOCK = { startingTorqueRatio: 2, inertiaRatio: 1 };
const DUTIES = [
  ['drive-selection', COMPRESSOR],
  ['drive-selection', { power: '10 hp', driverSpeed: 500, drivenSpeed: 125, centerDistance: 270, maxEnvelope: 480 }],
  ['drive-selection', { power: 2.2, driverSpeed: 30, ratio: 2.7, machine: 'crusher' }],
  ['drive-selection', { power: 0.1, driverSpeed: 40, ratio: 1.5, environment: 'corrosive', hoursPerDay: 24 }],
  ['drive-selection', { power: 1.5, driverSpeed: 50, ratio: 2, shock: SHOCK, allowOffsetLink: true }],
  ['drive-selection', { power: 5, driverSpeed: 1450, ratio: 12 }],
  ['drive-check', { power: 4, driverSpeed: 1000, chain: '40', smallTeeth: 19, largeTeeth: 38, links: 109 }],
  ['drive-check', { power: 9, driverSpeed: 100, chain: 'CHE80', smallTeeth: 15, largeTeeth: 45 }],
  ['coupling-selection', { power: 7.5, speed: 1450, primeMover: 'petrol-engine', reference: 'ปั๊ม 7' }],
  ['coupling-selection', { power: 900, speed: 4000 }],
];
const PICKS = {
  'drive-selection': [{}, { chain: 'CHE40', strands: 1, smallTeeth: 17 }, { chain: 'CHES40' }],
  'drive-check': [{}],
  'coupling-selection': [{}, { coupling: '4012' }],
};

/** Stores the duties' decisions, and gives what each says of itself. */
async function decide({ decisions }, duties) {
  const said = [];
  for (const [kind, duty] of duties) {
    const { decision } = await decisions.decide(kind, duty);
    const explanations = [];
    for (const pick of PICKS[kind]) explanations.push({ pick, explained: await decisions.explain(decision.id, pick) });
    const map = kind === 'drive-selection' && said.length < 2 ? await decisions.map(decision.id) : undefined;
    said.push({ decision, explanations, map });
  }
  return said;
}

async function makeStore(name, rulebookFolder, work) {
  const pitchline = await openPitchline({ dataFolder: join(out, name), rulebookFolder });
  const tokens = {};
  for (const role of ['maintainer', 'auditor', 'client']) tokens[role] = await pitchline.tokens.create(role, role);
  tokens.revoked = await pitchline.tokens.create('former', 'maintainer');
  await pitchline.tokens.revoke('former');
  const decisions = await work(pitchline);
  const history = await pitchline.revisions.store.history({ limit: 100 });
  save(join(out, `${name}.json`), { tokens, history, audit: await pitchline.decisions.verify(), decisions });
  await pitchline.close();
}

rmSync(out, { recursive: true, force: true });
mkdirSync(out, { recursive: true });

await makeStore('data', undefined, async (pitchline) => {
  const { revisions } = pitchline;
  const before = await decide(pitchline, DUTIES);
  for (const [comment, edit] of Object.entries(EDITS)) {
    const files = JSON.parse(JSON.stringify(revisions.active.document.files));
    edit(files);
    const base = revisions.active.revision;
    await revisions.publish(files, { author: 'maintainer', comment, base, acceptChanges: true });
  }
  const own = ['drive-selection', { ...COMPRESSOR, inclination: 20, life: 15, pull: true }];
  return [...before, ...(await decide(pitchline, [own, DUTIES[2], DUTIES[7]]))];
});

const folder = join(out, 'rulebook');
for (const top of ['rules', 'catalog']) cpSync(join(released, top), join(folder, top), { recursive: true });
writeFileSync(join(folder, 'rules/drive/site.json'), `${JSON.stringify(SITE, null, 2)}\n`);
// The guide's example, whose file name a later release uses one folder up.
const guide = readFileSync(join(released, 'docs/extending.md'), 'utf8');
const guard = [...guide.matchAll(/```json\n(.*?)```/gs)].at(-1)[1];
writeFileSync(join(folder, 'rules/drive/guard.json'), guard);

await makeStore('data-own-folder', folder, (pitchline) =>
  decide(pitchline, [['drive-selection', { ...COMPRESSOR, inclination: 40, maxGuardHeight: 200 }], DUTIES[8]]),
);
