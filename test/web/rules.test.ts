import { expect } from 'chai';
import type { Page } from 'playwright-core';
import { useService } from '../support/service.js';
import { button, downloaded, editRule, field, heading, link, publish, signIn, upload, useBrowser } from './browser.js';
import { activeFiles, checkIn, LAYOUT, publishElsewhere } from './rulebook.js';

describe('web app: rules and catalog', () => {
  const service = useService();
  const open = useBrowser();

  async function openFile(file: string): Promise<Page> {
    const page = await open(service, `rules?file=${file}`);
    await signIn(page);
    return page;
  }

  it("keeps a draft through a reload and a conflict, and undoes nobody else's change", async () => {
    const page = await openFile(LAYOUT);
    await field(await editRule(page, 'Longest span'), 'Limit for Centers in pitches').fill('240');
    await field(await editRule(page, 'Wrap angle'), 'Severity').selectOption('Warn, and rank it lower');
    await page.reload();
    await page.getByText('at most 240 pitches').waitFor();
    await page.getByText('2 changes, no problems').waitFor();

    await link(page, 'Preview').click();
    await heading(page, 'What changes');
    await publishElsewhere(service, (files) => {
      checkIn(files, 'max-span').title = 'Their title';
      checkIn(files, 'wrap-angle').severity = 'note';
    });
    await publish(page, 'Shorter spans');
    await heading(page, 'The rulebook changed after this draft was begun');
    expect(await button(page, 'Merge into my draft').isDisabled()).to.equal(true);
    await page.getByLabel('Keep mine').check();
    await button(page, 'Merge into my draft').click();
    await publish(page, 'Shorter spans');
    await heading(page, '3. Shorter spans');

    const files = await activeFiles(service);
    expect(checkIn(files, 'max-span')).to.nested.include({ title: 'Their title', 'require.all[0].value': 240 });
    expect(checkIn(files, 'wrap-angle').severity).to.equal('warn');
  }).timeout(120_000);

  it('adds and retires rules, with problems shown as they are typed', async () => {
    const page = await openFile(LAYOUT);
    await button(page, 'Add a check').click();
    const rule = page.getByRole('article', { name: 'New check' });
    await field(rule, 'Fact').selectOption('Mass of the chain (kg)');
    await field(rule, 'Source').selectOption('pitchline');
    await field(rule, 'Limit for Mass of the chain').fill('1,5');
    await rule.locator('.error', { hasText: 'require.all[0]' }).first().waitFor();
    await field(rule, 'Limit for Mass of the chain').fill('1.5');
    await button(await editRule(page, 'Long centers'), 'Retire this rule').click();
    await page.getByText('2 changes, no problems').waitFor();
    await page.getByText('Reject unless mass of the chain is at most 1.5 kg.').waitFor();
  });

  it('stays usable when raw JSON breaks a file, and keeps text that does not parse', async () => {
    const page = await openFile(LAYOUT);
    await button(page, 'JSON').click();
    await page.getByLabel('JSON of').fill('{ "title": "Layout", "checks": [{}] ');
    await page.reload();
    await page.getByText('This is not JSON yet').waitFor();
    await page.getByLabel('JSON of').fill('{ "title": "Layout", "checks": [{}] }');
    await button(page, 'Forms').click();
    await page.getByText('not one that the forms can show').waitFor();
    await button(page, 'Undo all changes here').click();
    await heading(page, 'Wrap angle');
  });

  it('marks the suspect cell of an imported rating table, until it is confirmed', async () => {
    const page = await openFile('catalog/ratings/CHEM60.json');
    const published = await downloaded(page, 'Published table as CSV');
    await upload(page, 'scanned.csv', published.replace('2.73', '27.3'));
    await page.locator('.suspect').getByLabel('Row 17 at 100 r/min').waitFor();
    await button(page, 'The maker confirms it').click();
    await page.getByText('2 changes, no problems').waitFor();
  });

  it('edits the catalog as a table, and keeps a number a number after a slip', async () => {
    const page = await openFile('catalog/chains.json');
    await field(page, 'Mass kg per m, row 1').fill('0,16');
    await page.locator('.sheet [aria-invalid=true]').waitFor();
    await field(page, 'Mass kg per m, row 1').fill('0.16');
    await page.getByText('1 change, no problems').waitFor();
  });
});
