import { expect } from 'chai';
import type { Page } from 'playwright-core';
import { useService } from '../support/service.js';
import { button, field, heading, link, useBrowser, waitForIdle } from './browser.js';

const valuesOf = (page: Page, ...labels: string[]): Promise<string[]> =>
  Promise.all(labels.map((label) => field(page, label).inputValue()));

async function openTab(page: Page, name: string): Promise<void> {
  await link(page, name).click();
  await page.locator('h1', { hasText: name }).waitFor();
}

describe('web app: the form of a duty', () => {
  const service = useService();
  const open = useBrowser();

  it('drops the opening example’s limits under a typed duty, and lists those of a chosen example', async () => {
    const page = await open(service);
    const listed = page.locator('.folded-values');
    expect(await listed.innerText()).to.include('Longest envelope 480\u00a0mm');
    await field(page, 'Power').fill('30');
    await page.locator('.result-summary').getByText('accepted').waitFor();
    expect(page.url()).to.match(/\?power=30&driverSpeed=500&drivenSpeed=125$/);

    await field(page, 'Example').selectOption('Oven at 180 °C');
    await listed.waitFor();
    await field(page, 'Power').fill('3');
    expect(await listed.innerText()).to.include('Temperature 180\u00a0°C');
    await button(page, 'Clear these').click();
    expect(await valuesOf(page, 'Power', 'Temperature')).to.deep.equal(['3', '']);
  });

  it('lets the prime mover count on the opening example, and shows the load that is used', async () => {
    const page = await open(service, 'check');
    await page.locator('summary', { hasText: /^Load/ }).click();
    await field(page, 'Prime mover').selectOption('engine');
    // 3.5 kW times 1.4, over MISUMI's 4.6 kW.
    await page.locator('.capacity').getByText('106.5').waitFor();
    const load = field(page, 'Load').locator('option:checked');
    await field(page, 'Machine').fill('fan');
    await load.getByText('smooth').waitFor({ state: 'attached' });
    await field(page, 'Given service factor').fill('2');
    expect(await load.innerText()).to.equal('overridden');

    await link(page, 'Drives').click();
    await heading(page, 'Why-not map');
    await field(page, 'Machine').fill('crusher');
    await load.getByText('smooth → heavy').waitFor({ state: 'attached' });
  });

  it('carries the user’s drive from a selection through Check, Rate and Chain length', async () => {
    const page = await open(service, 'drives?power=3&driverSpeed=1000&ratio=2&centerDistance=500&chain=50');
    await heading(page, /^CHE50/);
    await openTab(page, 'Check a drive');
    expect(await valuesOf(page, 'Chain', 'Power')).to.deep.equal(['CHE50', '3']);
    await field(page, 'Chain').fill('60');
    await openTab(page, 'Rate a drive');
    await page.getByText(/^CHE60 on .* carries up to/).waitFor();
    await field(page, 'Driver speed').fill('800');
    await openTab(page, 'Chain length');
    await heading(page, /links give centers/);
    await field(page, 'Links').fill('90');
    await openTab(page, 'Check a drive');
    const labels = ['Chain', 'Power', 'Driver speed', 'Links', 'Wanted centers'];
    expect(await valuesOf(page, ...labels)).to.deep.equal(['60', '3', '800', '90', '500']);

    await link(page, 'Clear').click();
    await page.getByText('Fill in the duty').waitFor();
    await field(page, 'Chain').fill('80');
    await openTab(page, 'Rate a drive');
    expect(await valuesOf(page, 'Chain', 'Driver speed')).to.deep.equal(['80', '']);
  });

  it('checks the user’s sprockets without the example’s ratio, and finds their length', async () => {
    const page = await open(service, 'check');
    await field(page, 'Large teeth').fill('57');
    await page.locator('.result-summary').getByText('19/57 teeth: accepted').waitFor();
    await openTab(page, 'Chain length');
    // The usual 40 pitches: 80 + 38 + (38 / 2π)² / 40 = 118.9 links.
    await heading(page, /^120\slinks/);
    await field(page, 'Wanted centers').fill('700');
    // 55.12 pitches: 110.2 + 38 + 0.7 = 148.9 links.
    await heading(page, /^150\slinks/);
    await openTab(page, 'Check a drive');
    expect(await valuesOf(page, 'Links', 'Wanted centers')).to.deep.equal(['', '700']);
  });

  it('words an error with the labels on screen, and marks its field', async () => {
    const page = await open(service, 'check?power=3&driverSpeed=1000&chain=40&smallTeeth=40&largeTeeth=20');
    expect(await page.getByRole('alert').innerText()).to.include('Small teeth: This is 40, more than the 20 of "Large');
    expect(await page.locator('main').innerText()).not.to.match(/largeTeeth|drivenSpeed/);
    expect(await field(page, 'Small teeth').getAttribute('aria-invalid')).to.equal('true');

    await page.goto('/#/drives');
    await field(page, 'Teeth charted').fill('2');
    await page.getByRole('alert').getByText('Teeth charted').waitFor();
    expect(await field(page, 'Teeth charted').getAttribute('aria-invalid')).to.equal('true');
  });

  it('keeps the result and the focused field in view while the user tabs through every field', async () => {
    const page = await open(service, 'check');
    await page.setViewportSize({ width: 1280, height: 640 });
    await waitForIdle(page);
    await page.evaluate('document.querySelectorAll("form details").forEach((group) => (group.open = true))');
    await field(page, 'Chain').focus();
    const stops = await page.locator('form :is(input, select, summary)').count();
    for (let stop = 1; stop < stops; stop += 1) {
      await page.keyboard.press('Tab');
      const view = await page.evaluate(`{
        const { x, bottom } = document.activeElement.getBoundingClientRect();
        [scrollY, document.elementFromPoint(x + 5, bottom - 2) === document.activeElement];
      }`);
      expect(view, `stop ${stop}`).to.deep.equal([0, true]);
    }
  });

  it('gives each page its own title and section', async () => {
    const page = await open(service);
    const pages = [
      ['length', 'Chain length', 'Select'],
      ['couplings', 'Couplings', 'Select'],
      ['stages', 'In stages', 'Select'],
      ['audit/recall', 'Recall', 'Audit'],
      ['audit/other', 'Not found'],
    ];
    for (const [path, title, ...section] of pages) {
      await page.goto(`/#/${path}`);
      while ((await page.title()) !== `${title} · Pitchline`) await page.waitForTimeout(20);
      expect(await page.locator('.app-header [aria-current]').allInnerTexts()).to.deep.equal(section);
    }
  });
});
