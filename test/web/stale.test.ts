import { expect } from 'chai';
import type { Locator, Page } from 'playwright-core';
import { useService } from '../support/service.js';
import { button, field, heading, stall, useBrowser, waitForIdle } from './browser.js';

const CHECK = 'check?power=3&driverSpeed=1000&chain=CHE40&smallTeeth=19&largeTeeth=38';
const SELECT = 'drives?power=2&driverSpeed=300&ratio=2&series=steel';

const outOfDate = (within: Page | Locator): Locator => within.getByText('Out of date').filter({ visible: true });

describe('web app: a result for other inputs than those on screen', () => {
  const service = useService();
  const open = useBrowser();

  it('is dimmed, off the phone’s bar and not printed, and its request times out', async () => {
    const page = await open(service, CHECK, 390);
    const [bar, card] = [page.locator('.result-summary'), page.locator('.candidate-card')];
    await bar.getByText('accepted').waitFor();
    await page.clock.install();
    const release = await stall(page, /drives\/check/);
    await Promise.all([page.waitForRequest(/drives\/check/), field(page, 'Power').fill('30')]);
    await outOfDate(page).waitFor();
    expect(await bar.innerText()).to.equal('Calculating…');
    expect(await page.locator('[inert] .candidate-card').count()).to.equal(1);
    await page.emulateMedia({ media: 'print' });
    expect([await card.isVisible(), await outOfDate(page).isVisible()]).to.deep.equal([false, true]);
    await page.emulateMedia({ media: 'screen' });

    await page.clock.fastForward(20_000);
    await page.getByText('did not answer within 20 seconds').waitFor();
    expect(await bar.innerText()).to.equal('No result for these values');
    expect(await outOfDate(page).count()).to.equal(1);
    release();
    await button(page, 'Try again').click();
    await bar.getByText('rejected').waitFor();
    expect(await outOfDate(page).count()).to.equal(0);
  });

  it('includes an open explanation, the map and the chart, and sentences in the other units', async () => {
    const page = await open(service, SELECT);
    await page.getByRole('gridcell', { name: /: recommended/ }).click();
    await page.locator('.explanation .outcomes').first().waitFor();
    const release = await stall(page, /drives\/(explain|map|chart)/);
    await field(page, 'Power').fill('20');
    await page.locator('.decision-actions .primary:enabled').waitFor();
    await outOfDate(page.locator('.explanation')).waitFor();
    expect(await outOfDate(page).count()).to.equal(3);
    release();
    await page.locator('.explanation header').getByText('Rejected').waitFor();
    await waitForIdle(page);

    await stall(page, /units=inch/);
    await button(page, 'Inch').click();
    await page.locator('[inert] .candidate-card').waitFor();
    expect(await outOfDate(page).count()).to.equal(1);
  });

  it('does not replace a later one when its reply comes last', async () => {
    const page = await open(service, CHECK);
    await heading(page, 'Every rule');
    // The earlier request cannot be aborted here, as when its reply is already on the way.
    await page.evaluate(`{
      const send = fetch;
      window.fetch = async (url, { signal, ...options }) => {
        const response = await send(url, options);
        if (options.body?.includes('"power":"1"')) await new Promise((resolve) => (window.deliver = resolve));
        return response;
      };
    }; undefined`);
    await field(page, 'Power').fill('1');
    await page.waitForFunction(() => 'deliver' in globalThis);
    await field(page, 'Power').fill('30');
    await page.locator('.result-summary').getByText('rejected').waitFor();
    await page.evaluate('deliver(); new Promise((resolve) => setTimeout(resolve, 100))');
    expect(await page.locator('.candidate-card > header .badge').innerText()).to.include('Rejected');
    expect(await outOfDate(page).count()).to.equal(0);
  });
});
