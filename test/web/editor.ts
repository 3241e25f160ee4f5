import type { Locator, Page } from 'playwright-core';
import { AS_MAINTAINER, type TestService } from '../support/service.js';
import { signIn, type Open } from './browser.js';

/** Each edit goes through validation and the guard, which is slow on a loaded machine. */
export const EDITING_TIMEOUT_MS = 180_000;

export const FACTORS = 'rules/drive/factors.json';
export const CHAINS = 'catalog/chains.json';

/** Opens a file in the editor with the trial panel hidden, since that panel runs a selection at every edit. */
export async function openFile(open: Open, service: { url: string }, file: string, token?: string): Promise<Page> {
  const page = await open(service, `rules?file=${file}`);
  await page.evaluate(`localStorage.setItem('pitchline.duty-shown', 'false');
    dispatchEvent(new StorageEvent('storage', { key: 'pitchline.duty-shown' }))`);
  await signIn(page, token);
  return page;
}

export const grid = (page: Page, name: string): Locator => page.getByRole('grid', { name, exact: true });

/** Rows and columns are counted from 0, without the headings. */
export const cell = (table: Locator, row: number, column: number): Locator =>
  table.locator('tbody tr').nth(row).getByRole('gridcell').nth(column);

/** The cell in the row that begins with `key`, under the heading that begins with `heading`. */
export async function cellOf(table: Locator, key: string, heading: string): Promise<Locator> {
  await table.waitFor();
  const column = (await table.locator('thead th').allTextContents()).findIndex((text) => text.startsWith(heading));
  return cell(table, (await columnTexts(table, 0)).indexOf(key), column - 1);
}

export const columnTexts = (table: Locator, column: number): Promise<string[]> =>
  table.locator(`tbody td:nth-child(${column + 2}) > span`).allTextContents();

export async function typeIn(target: Locator, text: string): Promise<void> {
  await target.click();
  await target.page().keyboard.type(`${text}\n`);
}

export async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

/** Pastes through the real clipboard. */
export async function paste(page: Page, text: string): Promise<void> {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate(`navigator.clipboard.writeText(${JSON.stringify(text)})`);
  await page.keyboard.press('Control+v');
}

/** Waits until the draft is saved and the draft bar shows this text. */
export const draftStatus = (page: Page, text: string): Promise<void> =>
  page
    .getByRole('region', { name: 'Draft' })
    .getByText(new RegExp(`: ${text}.* · saved$`))
    .waitFor();

/** Makes the page fetch other people's changes now, as it does every ten seconds and on each navigation. */
export const poll = (page: Page): Promise<void> =>
  page.evaluate("void dispatchEvent(new HashChangeEvent('hashchange'))");

/** Reads the newest draft, and edits it over the API as a colleague would. */
export function draftsOf(service: TestService) {
  const get = async (path: string) => (await service.http.get(`/v1/drafts${path}`).set(AS_MAINTAINER)).body;
  const latest = async () => get(`/${(await get('')).drafts.at(-1).id}`);
  const editLatest = async (edit: (files) => unknown) => {
    const { id, version, base, files } = await latest();
    edit(files);
    return (await service.http.put(`/v1/drafts/${id}`).set(AS_MAINTAINER).send({ version, base, files }).expect(200))
      .body;
  };
  return { latest, editLatest };
}
