import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { openPitchline } from '../../src/app/pitchline.js';
import { readSettings } from '../../src/app/settings.js';
import { copyStore } from '../../src/store/copy-store.js';
import { openStore } from '../../src/store/open-store.js';
import { runCommand, type Environment } from '../support/processes.js';
import { RELEASED_FOLDER } from '../support/rulebooks.js';
import { scratchFolder, TOKEN } from '../support/service.js';

export type StoreSettings = Environment & { readonly PITCHLINE_DATA: string };

interface Trap {
  triggered(): Promise<boolean>;
  remove(): Promise<void>;
}

/** What the tests that run on either store need to know of it. */
export interface StoreKind {
  /** Settings for a location that has no store yet. */
  emptySettings(): Promise<StoreSettings>;
  /** Makes the next publication halt after it has written its revision and entry, and before it moves the head. */
  trapPublication(settings: StoreSettings, test: Mocha.Context): Promise<Trap>;
}

let rulebook: string | undefined;
let template: Promise<string> | undefined;

/** The faults do not depend on the rules, so a small rulebook saves seconds at every start and publication. */
function copyRulebook(): string {
  const folder = scratchFolder();
  const wanted = (path: string) => !/(scenarios|(site|guard|CHE35|CHEM[56]0)\.json)$/.test(path);
  cpSync(RELEASED_FOLDER, folder, { recursive: true, filter: wanted });
  const file = join(folder, 'catalog/chains.json');
  const catalog = JSON.parse(readFileSync(file, 'utf8'));
  catalog.chains = catalog.chains.filter(({ id }: { id: string }) => /^CHE([MS]?40|80)$/.test(id));
  writeFileSync(file, JSON.stringify(catalog));
  return folder;
}

export function emptyFolderSettings(): StoreSettings {
  return { PITCHLINE_DATA: join(scratchFolder(), 'data'), PITCHLINE_RULEBOOK: (rulebook ??= copyRulebook()) };
}

async function makeTemplate(): Promise<string> {
  const settings = readSettings(emptyFolderSettings());
  await (await openPitchline(settings)).close();
  return settings.dataFolder;
}

/** Creates a store that has its first revision, and adds the tests' token to the settings. */
export async function seededStore(settings: StoreSettings = emptyFolderSettings()): Promise<StoreSettings> {
  await copyStore({ dataFolder: await (template ??= makeTemplate()) }, readSettings(settings));
  return { ...settings, PITCHLINE_TOKEN: TOKEN };
}

/** Runs a command that must succeed, and returns what it printed. */
export async function succeed(args: string[], env: Environment): Promise<string> {
  const { code, stdout, stderr } = await runCommand(args, { env });
  expect(code, stdout + stderr).to.equal(0);
  return stdout.trim();
}

/** Expects an intact hash chain. This is the work of `pitchline audit verify`, without the cost of starting it. */
export async function verifiedLog(env: Environment): Promise<{ decisions: number; head: string }> {
  const store = await openStore(readSettings(env), { create: false });
  const { faults, ...log } = await store.decisions.verify().finally(() => store.close());
  expect(faults).to.deep.equal([]);
  return log;
}

/** The bytes of every file under a folder, by path. */
export function filesIn(folder: string): Record<string, Buffer> {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(files.map((path) => [path, readFileSync(join(folder, path))]));
}
