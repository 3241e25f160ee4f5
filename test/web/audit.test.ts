import { join } from 'node:path';
import { expect } from 'chai';
import { archiveDecisions } from '../../src/index.js';
import { decideAll, onStainless } from '../decisions/recall/stainless.js';
import { scratchFolder, useService } from '../support/service.js';
import { button, field, link, signIn, useBrowser, waitForIdle } from './browser.js';
import { expectAccessible } from './expect-accessible.js';

describe('web app: searching the log', () => {
  const service = useService();
  const open = useBrowser();
  const lines = (first, count) =>
    Array.from({ length: count }, (_, index) => ['drive-check', onStainless(0.1, `Line ${first + index}`)] as const);
  before(() => decideAll(service.pitchline, lines(1, 51)));

  it('filters by the digits of a revision that it shows, and returns to the same page from a decision', async () => {
    const page = await open(service, 'audit');
    await signIn(page);
    await field(page, 'Revision').fill(await page.locator('tbody code').first().innerText());
    await waitForIdle(page);
    await button(page, 'Older').click();
    await page
      .getByRole('row', { name: /Line 1\s/ })
      .getByRole('link')
      .click();
    await page.waitForURL(/decisions\//);
    await page.goBack();
    await page.getByRole('cell', { name: 'Line 1', exact: true }).waitFor();
    expect(await page.locator('.pager').innerText()).to.include('Page 2');

    await field(page, 'Part of a reference').fill('Line 51 ');
    await page.getByRole('cell', { name: 'Line 51' }).waitFor();
  });

  it('calls no recall clean that has a mistyped chain, judged nothing, or left an archive unread', async () => {
    const page = await open(service, 'audit/recall');
    await signIn(page);
    await page.locator('.notice.good', { hasText: 'none of 51 decisions' }).waitFor();
    await field(page, 'Chain').fill('CHES8O');
    await page.locator('input[aria-invalid=true]').waitFor();
    expect(await page.getByText('Recalled:').count()).to.equal(0);
    await field(page, 'Chain').fill('CHE240');
    await page.locator('.notice.warn', { hasText: 'none was judged' }).waitFor();

    const before = new Date(Date.now() + 1).toISOString();
    await archiveDecisions(service.settings, { before, file: join(scratchFolder(), 'old.sqlite') });
    await decideAll(service.pitchline, lines(52, 1));
    await field(page, 'Chain').fill('');
    await page
      .locator('.notice.warn', { hasText: /none of 1 decision,.*51 decisions in archives.*old\.sqlite/ })
      .waitFor();
    await link(page, 'Decisions').click();
    await page.getByText(/audit search --archive FILE" on old\.sqlite/).waitFor();
    await expectAccessible(page, 'audit');
  });

  it('shows a greatest power that passes its own check', async () => {
    // 4.6 kW over a service factor of 1.5 is 3.0667 kW.
    const page = await open(service, 'rate?chain=CHE40&smallTeeth=19&largeTeeth=38&driverSpeed=1000&load=heavy', 390);
    await page.getByText('Greatest power at the driver').waitFor();
    expect(await page.getByRole('region', { name: 'Rating', exact: true }).innerText()).not.to.include('3.067');
    await page.getByText(/teeth: up to 3\.066\skW/).waitFor();
  });
});
