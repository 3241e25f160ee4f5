import { expect } from 'chai';
import { useService } from '../support/service.js';
import { button, heading, useBrowser, waitForIdle } from './browser.js';

describe('web app: finding the answer', () => {
  const service = useService();
  const open = useBrowser();

  it('leads with the rating of a chain that is too weak, and returns the focus to the map', async () => {
    const page = await open(service, 'drives?power=7.5&driverSpeed=500&ratio=4&load=smooth');
    const chain = page.getByRole('rowheader', { name: 'CHE40', exact: true });
    await chain.click();
    await heading(page, 'Nearest miss: CHE40, 1 strand, 30/120 teeth');
    expect(await page.locator('.explanation').innerText()).to.match(
      /^CHE40, 1 strand\s+✕ Rejected\s+Short answer for a customer\s+Close\s+Power rating: The chain is rated [\d.]+ kW and the duty needs 7\.5 kW/,
    );
    await button(page, 'Close').click();
    expect(await chain.and(page.locator(':focus')).count()).to.equal(1);
  });

  it('blames the temperature, in the list and in the map, and names no route', async () => {
    const page = await open(service, 'drives?power=3.7&driverSpeed=1000&ratio=2&temperature=400');
    expect(await page.locator('.remedies li').first().innerText()).to.match(/^"Temperature range".* at 400 °C/);
    await page.getByRole('gridcell', { name: /^CHE40, 19 teeth: rejected by Temperature range/ }).waitFor();
    await page.goto('/#/drives?power=3.7&driverSpeed=1000&ratio=20');
    await page.getByText('Select it in stages').waitFor();
    expect(await page.locator('.remedies').innerText()).not.to.include('/v1/');
  });

  it('keeps the focus in the result after a remedy, and the star on a phone’s screen', async () => {
    const page = await open(service, 'drives?power=3.7&driverSpeed=1000&ratio=2&maxWidth=5', 360);
    await page.getByRole('button', { name: /^Allow a chain/ }).press('Enter');
    await page.getByRole('region', { name: 'Recommended' }).waitFor();
    await waitForIdle(page);
    expect(await page.locator(':focus .candidate-card').count()).to.equal(1);
    const star = (await page.locator('.map .recommended').boundingBox())!;
    expect(star.x).to.be.within(80, 360 - star.width);
  });
});
