import axe from 'axe-core';
import { expect } from 'chai';
import type { Page } from 'playwright-core';
import { useService } from '../support/service.js';
import { button, editRule, field, heading, link, settled, signIn, upload, useBrowser } from './browser.js';
import { LAYOUT } from './rulebook.js';

const PHONE = { width: 360, height: 800 };

async function inspect(page: Page, screen: string): Promise<void> {
  await settled(page);
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run({ resultTypes: ["violations"] })');
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`),
    screen,
  ).to.deep.equal([]);

  const wide = page.viewportSize()!;
  await page.setViewportSize(PHONE);
  expect(await page.evaluate('document.documentElement.scrollWidth'), `${screen} on a phone`).to.be.at.most(
    PHONE.width,
  );
  await page.setViewportSize(wide);
}

describe('web app: no serious accessibility fault, and no sideways scrolling on a phone', () => {
  const service = useService();
  const open = useBrowser();

  it('on the screens for selecting', async () => {
    // One series keeps the map small, and axe takes long over each cell's contrast.
    const page = await open(service, 'drives?power=2&driverSpeed=300&ratio=2&series=lube-free');
    await page.getByRole('gridcell').first().click();
    await page.getByText('Not applied:').waitFor();
    await inspect(page, 'drives');
    await link(page, 'Couplings').click();
    await heading(page, 'Coupling 5018');
    await inspect(page, 'couplings');
    await link(page, 'Check a drive').click();
    await heading(page, 'Every rule');
    await field(page, 'Chain').fill('');
    await page.getByRole('alert').waitFor();
    await inspect(page, 'check, with an error');
    await link(page, 'Batch').click();
    await upload(page, 'duties.csv', 'power,driverSpeed,ratio\n1,500,2\nx,500,2\n');
    await button(page, 'Download CSV').waitFor();
    await inspect(page, 'batch');
    await link(page, 'API').click();
    await page.getByText('/v1/drives/geometry').click();
    await heading(page, 'Body');
    await inspect(page, 'reference');
  }).timeout(120_000);

  it('on the screens for rules and audit', async () => {
    await service.http.post('/v1/couplings/select').send({ power: 15, speed: 1450 }).expect(200);
    const page = await open(service, 'rules?file=catalog/ratings/CHEM60.json');
    await heading(page, 'Rules and catalog');
    await inspect(page, 'sign-in');
    await signIn(page);
    await heading(page, 'CHEM60');
    await inspect(page, 'rating table');
    await page.goto(`/#/rules?file=${LAYOUT}`);
    await editRule(page, 'Advice on an offset link');
    await field(await editRule(page, 'Wrap angle'), 'Limit for Wrap angle').fill('150');
    await inspect(page, 'topic');
    await link(page, 'Preview').click();
    await heading(page, 'What changes');
    await inspect(page, 'preview');
    await link(page, 'History').click();
    await heading(page, /^1\. /);
    await inspect(page, 'history');
    await link(page, 'Audit').click();
    await heading(page, 'Decisions');
    await inspect(page, 'audit');
    await page.getByRole('rowheader').getByRole('link').click();
    await heading(page, 'as it was answered');
    await inspect(page, 'decision');
    await link(page, 'Datasheet').click();
    await heading(page, 'datasheet');
    await inspect(page, 'datasheet');
  }).timeout(120_000);
});
