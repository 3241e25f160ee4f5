import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'chai';
import { chromium, type Browser, type Locator, type Page } from 'playwright-core';
import { TOKEN } from '../support/service.js';

/** The headless shell is the same browser without its windows, and takes a third less time. */
const EXECUTABLES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];
const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const TIMEOUT_MS = 40_000;
/** The browser logs each refused or failed request, even where the page expects and shows that. */
const REFUSAL = /^Failed to load resource: (net::ERR_|the server responded with a status of (401|403|404|409|412|422))/;

function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return EXECUTABLES.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

export type Open = (service: { url: string }, route?: string, width?: number, locale?: string) => Promise<Page>;

/**
 * Call it inside `describe`, after `useService`. Each page has a profile of its own, and fails its test on a
 * script error, a breach of the content security policy or a request to another host.
 * Without Chromium the tests are skipped, or fail if PITCHLINE_NO_SKIP=1.
 */
export function useBrowser(): Open {
  let browser: Browser | undefined;
  const errors: string[] = [];

  before('start Chromium', async function () {
    const executablePath = findChromium();
    if (executablePath === undefined) {
      const reason = `none of ${EXECUTABLES.join(', ')} is on PATH`;
      if (process.env.PITCHLINE_NO_SKIP === '1') throw new Error(`PITCHLINE_NO_SKIP is set, but ${reason}.`);
      console.log(`    Skipping the browser tests: ${reason}.`);
      this.skip();
    }
    browser = await chromium.launch({ executablePath, args: OFFLINE_FLAGS });
  });

  afterEach('no error in the browser', async () => {
    await Promise.all(browser?.contexts().map((context) => context.close()) ?? []);
    expect(errors.splice(0)).to.deep.equal([]);
  });

  after('stop Chromium', () => browser?.close());

  return async ({ url }, route = '', width = 1400, locale = 'en-US') => {
    const page = await browser!.newPage({ viewport: { width, height: 900 }, baseURL: url, locale });
    page.setDefaultTimeout(TIMEOUT_MS);
    page.on('pageerror', (error) => errors.push(error.message));
    // Chromium reports a breach of the policy as a console error.
    page.on('console', (line) => line.type() === 'error' && !REFUSAL.test(line.text()) && errors.push(line.text()));
    page.on('request', (request) => new URL(request.url()).origin === url || errors.push(request.url()));
    await page.goto(`/#/${route}`);
    return page;
  };
}

export const button = (within: Page | Locator, name: string): Locator =>
  within.getByRole('button', { name, exact: true });
export const link = (within: Page | Locator, name: string): Locator => within.getByRole('link', { name, exact: true });
export const field = (within: Page | Locator, label: string): Locator => within.getByLabel(label, { exact: true });
export const heading = (page: Page, name: string | RegExp): Promise<void> =>
  page.getByRole('heading', { name }).first().waitFor();

export async function signIn(page: Page, token: string = TOKEN): Promise<void> {
  await field(page, 'Token').fill(token);
  await button(page, 'Sign in').click();
}

/** Leaves matching requests unanswered. The returned function lets them, and all later ones, through. */
export async function stall(page: Page, url: RegExp): Promise<() => void> {
  let release = (): void => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(url, (route) => released.then(() => route.continue()));
  return release;
}

/** Waits until the page has no request pending. */
export async function waitForIdle(page: Page): Promise<void> {
  await page.locator('main:not(:has([aria-busy="true"], .loading))').waitFor();
}

/** Opens a rule's form in the topic that the page shows. */
export async function editRule(page: Page, title: string): Promise<Locator> {
  const rule = page.getByRole('article', { name: title, exact: true });
  await button(rule, 'Edit').click();
  return rule;
}

/** Previews the draft and publishes it, accepting any scenario that it makes fail. */
export async function publish(page: Page, comment: string): Promise<void> {
  await link(page, 'Preview and publish').click();
  await page.getByLabel('Comment').fill(comment);
  const accept = page.getByLabel('The change is meant');
  if (await accept.isVisible()) await accept.check();
  await button(page, 'Publish').click();
}

export const upload = (page: Page, name: string, text: string): Promise<void> =>
  page.locator('input[type=file]').setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

export async function downloaded(page: Page, buttonName: string): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, buttonName).click()]);
  return Buffer.concat(await (await download.createReadStream()).toArray()).toString();
}
