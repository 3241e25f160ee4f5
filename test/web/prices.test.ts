import { expect } from 'chai';
import { useService } from '../support/service.js';
import { button, downloaded, field, link, signIn, upload, useBrowser } from './browser.js';
import { expectAccessible } from './expect-accessible.js';

describe('web app: prices', () => {
  const service = useService();
  const open = useBrowser();

  it('tries a file, takes answers and an acceptance, and shows a decision with its list', async () => {
    const { prices, decisions } = service.pitchline;
    const page = await open(service, 'rules');
    await signIn(page);
    await link(page, 'Prices').click();
    await upload(page, 'prices.csv', 'Part no,Price\nA-1,12.50\nB-2,3');
    await page.getByText('It names no currency').waitFor();
    await field(page, 'Answers, with ; between them').fill('every row=currency:EUR');
    await button(page, 'Read it again').click();
    await page.getByText('The list has 2 parts, in EUR. Nothing is stored yet.').waitFor();
    expect(prices.current).to.equal(undefined);
    await button(page, 'Use these prices').click();
    await page.getByRole('article', { name: 'Price list 1' }).waitFor();
    const { decision } = await decisions.decide('drive-selection', { power: 3.7, driverSpeed: 1000, ratio: 2 });

    await upload(page, 'later.csv', 'Part no,Price\nA-1,125\nB-2,3');
    await page.getByText('goes from 12.5 EUR each to 125 EUR each').waitFor();
    expect(await button(page, 'Use these prices').isDisabled()).to.equal(true);
    await expectAccessible(page, 'prices');
    expect(await downloaded(page, 'Download CSV')).to.include('A-1,12.5,EUR,each');
    await page.getByRole('checkbox').check();
    await button(page, 'Use these prices').click();
    await page.getByRole('article', { name: 'Price list 2' }).getByText('10 times as much').waitFor();

    await page.goto(`${service.url}/#/decisions/${decision.id}`);
    await page.getByText(decision.priceList!).waitFor();
    await page.getByText('Total then: open. The same parts today: open.').waitFor();
  });
});
