import { expect } from 'chai';
import { uploadPrices } from '../../src/index.js';
import { addPartNumbers, DRIVE } from '../selection/parts/support.js';
import { rulebookFolder } from '../support/rulebooks.js';
import { startTestService, useService } from '../support/service.js';
import { downloaded, field, link, useBrowser, waitForIdle } from './browser.js';
import { expectAccessible } from './expect-accessible.js';

const PRICES =
  'partNumber,price,currency,per,available\nK50-1,12.34,EUR,m,yes\nK50-1-CL,1,EUR,each,no\n00519,1020,EUR,each,yes';

const bill = (page) => page.locator('.bill');
const shows = (page, text) => bill(page).getByText(text).first().waitFor();

describe('web app: the bill of materials', () => {
  const service = useService();
  const open = useBrowser();

  it("shows a trial's parts without empty columns, and an alternative's, and logs the trial for its file", async () => {
    const page = await open(service, 'drives?power=3.7&driverSpeed=1000&ratio=2&driverShaft=28');
    await shows(page, 'Sprocket of 20 teeth for chain CHE40, single strand; bore 28 mm, keyway 8 × 7 mm');
    expect(await bill(page).getByRole('columnheader').allInnerTexts()).to.deep.equal([
      'Part',
      'Description',
      'Quantity',
    ]);
    await field(page, 'Bill of materials for').selectOption('CHE50, 1 strand, 17/34 teeth');
    await shows(page, 'Sprocket of 17 teeth for chain CHE50');
    const csv = await downloaded(page, 'Download parts list');
    const id = await page.locator('.decision-actions a').innerText();
    expect(csv).to.include('Sprocket of 17 teeth').and.to.include(`not the answer of decision ${id}`);
  });

  it('keeps an inch keyway where a stored decision is opened again', async () => {
    const duty = { power: 3.7, driverSpeed: 1000, ratio: 2, driverShaft: '1 1/8 in' };
    const { id } = (await service.http.post('/v1/drives/select').send(duty)).body;
    const page = await open(service, `decisions/${id}`);
    await link(page, 'CHE50, 1 strand, 17/34 teeth').click();
    await shows(page, 'Sprocket of 17 teeth for chain CHE50, single strand; bore 28.575 mm, keyway 1/4 × 1/4 in');
  });

  it('lists the parts of each stage, and of a rated drive', async () => {
    const page = await open(service, 'stages?power=1.5&driverSpeed=1450&ratio=16');
    await bill(page).nth(1).getByText('Connecting link for chain').waitFor();
    expect(await bill(page).count()).to.equal(2);
    await page.goto('/#/rate?chain=CHE40&smallTeeth=19&largeTeeth=38&driverSpeed=1000');
    await shows(page, 'Sprocket of 38 teeth for chain CHE40');
  });

  it('gives prices, marks and an open total on a datasheet, also on a phone', async () => {
    const own = await startTestService({ rulebookFolder: await rulebookFolder(addPartNumbers) });
    try {
      await uploadPrices(own.pitchline, Buffer.from(PRICES), { author: 'test' });
      const { id } = (await own.http.post('/v1/drives/check').send({ ...DRIVE, power: 30, drivenShaft: 60 })).body;
      const page = await open(own, `decisions/${id}/datasheet`, 360);
      await shows(page, 'This drive is REJECTED.');
      await waitForIdle(page);
      const text = await bill(page).innerText();
      for (const shown of ['€19.59', '€12.34 per metre', '€1,020.00', '00519', 'Unavailable', 'Made to order'])
        expect(text).to.include(shown);
      expect(text).to.match(/Total\s+open/);
      await expectAccessible(page, 'a priced datasheet');
    } finally {
      await own.close();
    }
  });
});
