import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import supertest from 'supertest';
import { startService, type Service } from '../../src/app/http/serve.js';
import type { Log } from '../../src/common/log.js';
import { readSettings, type Settings } from '../../src/app/settings.js';

export const TOKEN = 'a-token-for-these-tests';
export const AS_MAINTAINER = { Authorization: `Bearer ${TOKEN}` };

const folders: string[] = [];
process.once('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A fresh folder, removed when the tests end. */
export function scratchFolder(): string {
  folders.push(mkdtempSync(join(tmpdir(), 'pitchline-test-')));
  return folders.at(-1)!;
}

export type TestService = Service & { http: ReturnType<typeof supertest>; settings: Settings };

/** The real service in this process, on a free loopback port and a fresh data folder. */
export async function startTestService(overrides: Partial<Settings> = {}, log?: Log): Promise<TestService> {
  const environment = { PORT: '0', PITCHLINE_DATA: scratchFolder(), PITCHLINE_TOKEN: TOKEN, PITCHLINE_LOG: 'silent' };
  const settings = { ...readSettings(environment), ...overrides };
  const service = await startService(settings, log);
  return { ...service, settings, http: supertest(service.url) };
}

/** One service for the tests of a `describe`. Its members are set in a `before` hook. */
export function useService(overrides: Partial<Settings> = {}): TestService {
  const service = {} as TestService;
  before(async () => void Object.assign(service, await startTestService(overrides)));
  after(() => service.close());
  return service;
}
