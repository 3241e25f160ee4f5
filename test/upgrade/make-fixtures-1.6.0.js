// Makes the fixtures of release 1.6.0 with that release's own code:
//   git worktree add ../released 2457758 && (cd ../released && npm ci) && node test/upgrade/make-fixtures-1.6.0.js ../released
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';

const released = resolve(process.argv[2]);
const library = await import(pathToFileURL(join(released, 'dist/src/index.js')).href);
const out = join(import.meta.dirname, 'fixtures', '1.6.0');
rmSync(out, { recursive: true, force: true });
mkdirSync(out, { recursive: true });
process.chdir(out);

const env = { PITCHLINE_DATA: 'data', PITCHLINE_RULEBOOK: 'range' };
const run = (...args) => execFileSync(process.execPath, [join(released, 'dist/src/cli/main.js'), ...args], { env });
run('init', 'range', '--own');
run('workbook', 'import', join(released, 'examples/range/range.xlsx'), '--into', 'range');
// Inputs with the names of members that release 1.7.0 gives a decision.
const inputs = ['caller', 'orderedFrom'].map((field) => ({ field, label: `Our ${field}`, type: 'text' }));
writeFileSync('range/rules/drive/site.json', JSON.stringify({ title: 'Our site', source: 'pitchline', inputs }));
run('rulebook', 'publish');

const DUTY = { power: 5.5, driverSpeed: 960, ratio: 2, centerDistance: 600, driverShaft: 38, drivenShaft: 45 };
const DUTIES = [
  ['drive-selection', { ...DUTY, reference: 'Priced' }],
  ['drive-selection', { ...DUTY, caller: 'reception', orderedFrom: 'our Lyon works', reference: 'Own inputs' }],
  ['coupling-selection', { power: 5.5, speed: 960, reference: 'Coupling' }],
];

const pitchline = await library.openPitchline({ dataFolder: 'data', rulebookFolder: 'range' });
await library.uploadPrices(pitchline, readFileSync(join(released, 'examples/range/prices.csv')), {
  author: 'maintainer',
});
const tokens = { client: await pitchline.tokens.create('client', 'client') };
tokens.revoked = await pitchline.tokens.create('former', 'maintainer');
await pitchline.tokens.revoke('former');
const decisions = [];
for (const [kind, duty] of DUTIES) {
  const { decision } = await pitchline.decisions.decide(kind, duty);
  const explanations = [{ pick: {}, explained: await pitchline.decisions.explain(decision.id) }];
  decisions.push({ decision, explanations, calculation: await library.calculateLogged(pitchline, decision.id) });
}
const history = await pitchline.revisions.store.history({ limit: 100 });
const recorded = { tokens, history, audit: await pitchline.decisions.verify(), decisions };
writeFileSync('data.json.gz', gzipSync(JSON.stringify(recorded)));
await pitchline.close();

const paths = readdirSync('data', { recursive: true }).filter((path) => statSync(join('data', path)).isFile());
writeFileSync('data.zip', zipSync(Object.fromEntries(paths.map((path) => [path, readFileSync(join('data', path))]))));
for (const folder of ['data', 'range']) rmSync(folder, { recursive: true });
