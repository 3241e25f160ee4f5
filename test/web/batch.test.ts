import axe from 'axe-core';
import { expect } from 'chai';
import type { Page } from 'playwright-core';
import { useService } from '../support/service.js';
import { button, downloaded, field, waitForIdle, upload, useBrowser } from './browser.js';

const list = (zone: number) => `Tag,Motor kW,RPM in,RPM out,Zone 3 (°F),Location\nM1,7.5,900,300,${zone},hall 2\n`;

async function expectNoViolations(page: Page): Promise<void> {
  await waitForIdle(page);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run({ resultTypes: ["violations"] })');
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`)).to.deep.equal([]);
  expect(await page.evaluate('document.documentElement.scrollWidth')).to.be.at.most(page.viewportSize()!.width);
}

describe('web app: the columns of a list', () => {
  const service = useService();
  const open = useBrowser();
  const rowJudged = (page: Page) => page.getByText('1 of 1 rows judged').waitFor();

  it('shows how each was read, asks about one, and saves the mapping for the same headings', async () => {
    const page = await open(service, 'batch', 360);
    await upload(page, 'ovens.csv', list(428));
    await page.getByRole('alert').filter({ hasText: '1 question' }).waitFor();
    expect(await field(page, 'Column B is').inputValue()).to.equal('power');
    expect(await field(page, 'Column F is').inputValue()).to.equal('ignore');
    await page.getByRole('listitem').filter({ hasText: 'Zone 3' }).getByText('428').waitFor();
    await expectNoViolations(page);

    await field(page, 'Column E is').selectOption('temperature');
    expect(await field(page, 'Unit of column E').inputValue()).to.equal('°F');
    await field(page, 'Unit of column B').selectOption('hp');
    await button(page, 'Read it this way').click();
    await rowJudged(page);
    expect(await downloaded(page, 'Download CSV'))
      .to.include('Temperature: 220 °C')
      .and.include('Power: 5.593 kW');

    await page.reload();
    await upload(page, 'more ovens.csv', list(302));
    await page.getByText('answers that you gave earlier').waitFor();
    await rowJudged(page);
    await expectNoViolations(page);
    expect(await downloaded(page, 'Download CSV')).to.include('Temperature: 150 °C');

    await button(page, 'Forget them').click();
    await page.getByRole('alert').filter({ hasText: '1 question' }).waitFor();
    expect(await field(page, 'Column E is').inputValue()).to.equal('');
  });

  it('selects couplings, and follows the switch to inch units', async () => {
    const page = await open(service, 'batch');
    await field(page, 'List of').selectOption('couplings');
    await upload(page, 'pumps.csv', 'Tag,kW,RPM,Driver shaft\nP1,7.5,1450,8\n');
    await page.getByRole('link', { name: /^Coupling \d+/ }).waitFor();
    await page.getByRole('cell', { name: /8 mm/ }).waitFor();
    await page.getByRole('button', { name: /^inch/i }).click();
    await page.getByRole('cell', { name: /0\.315 in/ }).waitFor();
    expect(await downloaded(page, 'Download CSV')).to.include('Design power (hp)');
  });
});
