import { expect } from 'chai';
import { AS_MAINTAINER, useService } from '../support/service.js';
import { button, downloaded, field, heading, link, waitForIdle, signIn, useBrowser } from './browser.js';
import { expectAccessible } from './expect-accessible.js';
import { decideAll, halveStainless, publish } from '../decisions/recall/stainless.js';

describe('web app: recall and datasheet', () => {
  const service = useService();
  const open = useBrowser();
  let auditor;
  before(async () => {
    await decideAll(service.pitchline);
    auditor = await service.pitchline.tokens.create('ann', 'auditor');
  });

  it("shows an auditor that halving a stainless chain's tension recalls just the overloaded drives", async () => {
    const page = await open(service, 'audit');
    await signIn(page, auditor);
    await field(page, 'Part of a reference').fill('DAIRY');
    await page.locator('tbody:has(tr:nth-child(2)):not(:has(tr:nth-child(3)))').waitFor();
    await link(page, 'Recall').click();
    await page.getByText('Recalled: none of 6 decisions').waitFor();

    await publish(service.pitchline, halveStainless);
    await button(page, 'Look again').click();
    await page.getByText('Recalled: 2 of 6 decisions').waitFor();
    expect(await page.getByRole('rowheader').allInnerTexts()).to.deep.equal(['=Brewery', 'Dairy line 4']);
    expect(await page.getByRole('row', { name: 'Dairy line 4' }).innerText()).to.match(/40\.5\s%\s+CHES\d+ on/);
    await expectAccessible(page, 'recall');

    await field(page, 'Part of a reference').fill('dairy');
    await page.getByText('Recalled: 1 of 2 decisions').waitFor();
    expect(await downloaded(page, 'Download CSV'))
      .to.include('Dairy line 4')
      .and.to.not.include('Brewery');
  });

  it('shows its progress, and does not call the list complete before the last page', async () => {
    const page = await open(service, 'audit/recall');
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await page.route(/\/v1\/decisions\/recall/, async (route) => {
      const url = new URL(route.request().url());
      url.searchParams.set('limit', '1');
      if (url.searchParams.has('before')) await held;
      await route.continue({ url: url.href });
    });
    await signIn(page, auditor);
    await page.getByText('4 decisions looked at so far, and 1 recalled.').waitFor();
    expect(await page.getByRole('progressbar').getAttribute('value')).to.equal('66.6');
    release();
    await page.getByText('Recalled: 2 of 6 decisions').waitFor();
  });

  it("calculates the datasheet with the decision's own revision, in the chosen units", async () => {
    const { body } = await service.http.get('/v1/decisions?reference=Dairy line 4').set(AS_MAINTAINER);
    const page = await open(service, `decisions/${body.decisions[0].id}/datasheet`);
    await heading(page, 'Calculation');
    const rowOf = (name) => page.locator('.calculation').getByRole('row', { name }).first().innerText();
    expect(await rowOf('Allowable tension of one strand')).to.match(/1\.77 kN\s+\[\d\] other-maker/);
    expect(await rowOf('Service factor')).to.include('Row 1, for load: smooth; prime mover: motor');
    expect(await rowOf('Working tension')).to.match(/Passed\s+1\.243\skN\s+1\.77\skN\s+0\.527 kN \(30\s%\)/);
    await heading(page, 'Fitting and upkeep');
    await expectAccessible(page, 'datasheet');

    await button(page, 'Inch').click();
    await page.getByText('= 279.5 lbf × 1 × 1').waitFor();
    await waitForIdle(page);
    expect(await rowOf('Working tension')).to.match(/279\.5\slbf\s+397\.9\slbf\s+118 lbf/);
  });
});
