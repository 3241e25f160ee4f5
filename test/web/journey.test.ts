import { expect } from 'chai';
import { useService } from '../support/service.js';
import { button, editRule, field, heading, link, publish, signIn, useBrowser } from './browser.js';
import { draftStatus } from './editor.js';

const MARKUP = '<img src=x onerror=alert(1)><b>bold</b>';

describe('web app: from a duty to a changed rule and its audit', () => {
  const service = useService();
  const open = useBrowser();

  it('selects, explains, changes a limit, finds both decisions and rolls back', async () => {
    const page = await open(service);
    await heading(page, 'CHE50, 3 strands, 13/52 teeth');

    await button(page.getByRole('group', { name: 'Strands in the map' }), '1').click();
    await page.getByRole('rowheader', { name: 'CHEM60' }).waitFor();
    await page.getByRole('gridcell', { name: /^CHE60, 18 teeth: rejected by/ }).click();
    await heading(page, 'CHE60, 1 strand, 18/72 teeth');
    expect(await page.getByRole('row', { name: /Rejects Envelope/ }).innerText()).to.match(
      /570\.\d\smm\s+480\smm[^]*OCM/,
    );

    await page.getByText('Record', { exact: true }).click();
    await field(page, 'Reference').fill(MARKUP);
    await button(page, 'Keep').click();
    await page.getByText('Kept as decision').waitFor();

    await link(page, 'Rules').click();
    await signIn(page);
    await field(page, 'Search the rules').fill('wrap-angle');
    const rule = await editRule(page, 'Wrap angle');
    await field(rule, 'Limit for Wrap angle').fill('150');
    await rule.getByLabel('Message').fill(`${MARKUP} {actual} is under {limit}.`);
    await rule.getByText('Reject unless wrap angle is at least 150°.').waitFor();
    await draftStatus(page, '2 changes, no problems');

    await link(page, 'Preview').click();
    await page.getByText('wrap-angle: 120 → 150').waitFor();
    await heading(page, /Scenarios: \d+ pass, [1-9]\d* fail/);
    await heading(page, 'Past decisions: 1 of 1 would change');
    expect(await page.locator('main :is(img, b)').count()).to.equal(0);
    await publish(page, 'More wrap');
    await heading(page, '2. More wrap');

    await link(page, 'Select').click();
    await heading(page, 'Nothing fits');
    await page.getByRole('gridcell', { name: /^CHE60, 18 teeth/ }).click();
    await page.getByText(`${MARKUP} 110° is under 150°.`).first().waitFor();
    await button(page, 'Keep').click();
    await page.getByText('Kept as decision').waitFor();
    expect(await page.locator('main :is(img, p b)').count()).to.equal(0);

    await link(page, 'Audit').click();
    await field(page, 'Reference').fill(MARKUP);
    await link(page, 'nothing fits').waitFor();
    expect(await page.getByRole('cell', { name: MARKUP }).count()).to.equal(2);
    await page.getByRole('link', { name: /^CHE50/ }).click();
    await page.getByText("Today's rules answer otherwise").waitFor();
    await page.getByRole('gridcell', { name: /^CHE60, 18 teeth/ }).click();
    expect(await page.getByRole('row', { name: /Rejects Wrap angle/ }).innerText()).to.include('needs 120°');

    await page.goto('/#/rules/history');
    await button(page, 'Roll back to this').click();
    await page.getByText('wrap-angle: 150 → 120').waitFor();
    await button(page, 'Make it active again').click();
    await heading(page, /^3\. Back to revision/);
  }).timeout(300_000);
});
