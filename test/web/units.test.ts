import { expect } from 'chai';
import { COMPRESSOR } from '../support/rulebooks.js';
import { useService } from '../support/service.js';
import { button, field, heading, link, useBrowser, waitForIdle } from './browser.js';

describe('web app: the unit system', () => {
  const service = useService();
  const open = useBrowser();

  it("rewords a stored decision's sentences with the switch, and back", async () => {
    const { id } = (await service.http.post('/v1/drives/select').send({ ...COMPRESSOR, temperature: 100 })).body;
    const page = await open(service, `decisions/${id}`);
    const noted = (limit) =>
      page
        .getByText(new RegExp(`above ${limit}`, 'i'))
        .first()
        .waitFor();
    await noted('60 °C');
    await button(page, 'Inch').click();
    await noted('140 °F');
    await button(page, 'Metric').click();
    await noted('60 °C');
  });

  it('converts an example with the switch, but nothing that the user typed', async () => {
    const page = await open(service, 'couplings');
    await field(page, 'Example').selectOption({ label: 'Diesel engine and crusher' });
    await page.waitForURL(/power=45/);
    await button(page, 'Inch').click();
    // 45 kW / 0.7457 kW per hp
    await page.waitForURL(/power=60\.35\+hp/);
    expect(await field(page, 'Example').locator('option').allInnerTexts()).to.include(
      '20.12 hp motor on a 1.65 in shaft',
    );
    await button(page, 'Metric').click();
    await page.waitForURL(/power=45/);
    await field(page, 'Power').fill('44');
    await button(page, 'Inch').click();
    await page.getByText('= 59 hp').waitFor();
    expect(await field(page, 'Power').inputValue()).to.equal('44 kW');
  });

  it("puts a remedy's figure into the form in inches, and it works", async () => {
    const page = await open(service, 'drives');
    await button(page, 'Inch').click();
    await field(page, 'Example').selectOption({ label: 'Too little room, with remedies' });
    await heading(page, 'Nothing fits');
    await waitForIdle(page);
    const remedy = page.locator('.remedies button', { hasText: /\d in\b/ }).first();
    const sentence = await remedy.innerText();
    await remedy.click();
    await page.getByRole('region', { name: 'Recommended' }).waitFor();
    const entered = await page.locator('#duty-maxEnvelope').inputValue();
    expect(sentence).to.include(`${entered} in`);
    expect(Number(entered)).to.be.above(330 / 25.4);
  });

  it('checks a rated drive at its greatest power in hp, and accepts it', async () => {
    const page = await open(service, 'rate');
    await button(page, 'Inch').click();
    await waitForIdle(page);
    await link(page, 'Check it at this power, to keep or print').click();
    await page.getByRole('region', { name: 'Checked drive' }).getByText('✓ Accepted').waitFor();
    expect(page.url()).to.match(/power=[\d.]+\+hp/);
  });
});
