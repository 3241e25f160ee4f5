import { expect } from 'chai';
import { releasedDraft } from '../support/rulebooks.js';
import { useService } from '../support/service.js';
import { button, editRule, field, heading, link, useBrowser } from './browser.js';
import { cellOf, CHAINS, FACTORS, grid, openFile, typeIn, draftStatus, EDITING_TIMEOUT_MS } from './editor.js';
import { LAYOUT, publishElsewhere } from './rulebook.js';

describe('web app: rules as forms and as JSON', function () {
  this.timeout(EDITING_TIMEOUT_MS);
  const service = useService();
  const open = useBrowser();

  it('adds and retires rules, with problems shown as they are typed', async () => {
    const page = await openFile(open, service, LAYOUT);
    await button(page, 'Add a check').click();
    const rule = page.getByRole('article', { name: 'New check' });
    await field(rule, 'Fact').selectOption('Mass of the chain (kg)');
    await rule.locator('.diagnostic', { hasText: 'Source › Publication' }).waitFor();
    expect(await field(rule, 'Publication').getAttribute('aria-invalid')).to.equal('true');
    expect(await page.getByRole('main').innerText()).not.to.match(/checks\[|source\.ref/);
    await field(rule, 'Publication').first().selectOption('pitchline');
    await field(rule, 'Limit for Mass of the chain').fill('1,500');
    await rule.locator('.diagnostic', { hasText: 'Requires › Limit for Mass of the chain' }).first().waitFor();
    expect(await field(rule, 'Limit for Mass of the chain').getAttribute('aria-invalid')).to.equal('true');
    await field(rule, 'Limit for Mass of the chain').fill('1.5');
    await field(rule, 'Id').fill('wrap-angle');
    await field(rule, 'Id').and(page.locator('[aria-invalid=true]')).waitFor();
    await field(rule, 'Id').fill('heavy-chain');
    await button(await editRule(page, 'Long centers'), 'Retire this rule').click();
    await draftStatus(page, '2 changes, no problems');
    await page.getByText('Reject unless mass of the chain is at most 1.5 kg.').waitFor();
  });

  it("does not double the article of a label in a rule's sentence", async () => {
    const page = await openFile(open, service, FACTORS);
    await page.getByText("is at least the table's service factor").first().waitFor();
  });

  it('stays usable when raw JSON breaks a file, and keeps text that does not parse', async () => {
    const page = await openFile(open, service, LAYOUT);
    await button(page, 'JSON').click();
    await page.getByLabel('JSON of').fill('{ "title": "Layout", "checks": [{}] ');
    await page.reload();
    await page.getByText('This is not JSON yet').waitFor();
    await page.getByLabel('JSON of').fill('{ "title": "Layout", "checks": [{}] }');
    await button(page, 'Editor').click();
    await page.getByText('not one that the forms can show').waitFor();
    await button(page, 'Undo all changes here').click();
    await heading(page, 'Wrap angle');
  });

  it('shows and edits a revision of format 1', async () => {
    const released = await releasedDraft();
    await publishElsewhere(service, (files) => {
      for (const file of Object.keys(files)) delete files[file];
      Object.assign(files, released);
    });
    const page = await openFile(open, service, FACTORS);
    const rule = await editRule(page, 'Speed factor');
    await field(rule.getByRole('group', { name: 'Row 2' }), 'Value').fill('1.25');
    await rule.getByText('Where does the new figure come from?').waitFor();
    expect(await link(page, 'Named limits').count()).to.equal(0);
    await page.goto(`/#/rules?file=${CHAINS}`);
    await typeIn(await cellOf(grid(page, 'Chains'), 'CHE80', 'Allowable tension'), '14');
    await draftStatus(page, '2 changes, no problems');
  });
});
