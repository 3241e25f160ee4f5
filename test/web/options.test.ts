import { expect } from 'chai';
import { placeOrder } from '../../src/index.js';
import { chainIn, draft } from '../support/rulebooks.js';
import { useService } from '../support/service.js';
import { button, field, link, signIn, useBrowser } from './browser.js';
import { expectAccessible } from './expect-accessible.js';

describe('web app: choices that cannot work, and orders', () => {
  const service = useService();
  const open = useBrowser();

  it('marks them in the form before the duty is complete, and says why', async () => {
    const page = await open(service, 'drives?environment=corrosive');
    await page.getByText('Only this series: 3 values cannot work. Why?').click();
    await page.getByText('A corrosive environment needs stainless chain').first().waitFor();
    expect(await field(page, 'Only this series').locator('option').allInnerTexts()).to.include.members([
      'steel ✕ cannot work',
      'stainless',
    ]);
    await expectAccessible(page, 'ruled-out choices');
  });

  it('offers to clear the choice that conflicts', async () => {
    const page = await open(service, 'drives?environment=corrosive&series=steel');
    await button(page, 'Clear: Only this series').click();
    await page.getByText('These choices cannot work together.').waitFor({ state: 'detached' });
    expect(page.url()).to.match(/drives\?environment=corrosive$/);
  });

  it('gives the tooth counts that are left for a chain, and the couplings for a shaft', async () => {
    const page = await open(service, 'drives?power=3.7&driverSpeed=1000&ratio=2&smallTeeth=20');
    await page.getByText('Large teeth: 109 values cannot work. Why?').click();
    await page.getByText('Possible: 39–41.').waitFor();
    await page.goto('/#/couplings?driverShaft=60&coupling=5018');
    await page.getByText(/: 6 values cannot work/).click();
    await page.getByText('A shaft is 60 mm and the hub can be bored to 45 mm').first().waitFor();
  });

  it('leads an auditor between a quote and its order, and puts the order first in a recall', async () => {
    const { decisions, revisions } = service.pitchline;
    const duty = { power: 0.75, driverSpeed: 30, ratio: 2, load: 'smooth', reference: 'Quote 7' };
    const { id } = await decisions.decide('drive-selection', duty, { caller: 'web-shop' });
    await placeOrder(service.pitchline, id, { chain: '80', reference: 'Order 9' }, { caller: 'web-shop' });
    const page = await open(service, `decisions/${id}`);
    await page.getByRole('link', { name: /^Order 9, CHE80/ }).click();
    await link(page, id).click();
    await page.getByText('Ordered from this quote').waitFor();

    const files = await draft((edited) => void (chainIn(edited, 'CHE80').allowableTensionKn /= 4));
    await revisions.publish(files, {
      author: 'test',
      comment: 'Derated',
      acceptChanges: true,
      base: revisions.active.revision,
    });
    await page.goto('/#/audit/recall');
    await signIn(page);
    await page.getByText('Overloaded too, and not listed: 1 offered alternative.').waitFor();
    await field(page, 'Alternatives').selectOption('true');
    await page.getByText('Overloaded too: 1 offered alternative.').waitFor();
    expect(await page.getByRole('rowheader').allInnerTexts()).to.deep.equal(['Order 9 Ordered', 'Quote 7 Alternative']);
  });
});
