import { useService } from '../support/service.js';
import { button, editRule, field, heading, link, signIn, upload, useBrowser } from './browser.js';
import { cell, FACTORS, grid, typeIn, draftStatus } from './editor.js';
import { expectAccessible } from './expect-accessible.js';
import { LAYOUT } from './rulebook.js';

describe('web app: no serious accessibility fault, and no sideways scrolling on a phone', () => {
  const service = useService();
  const open = useBrowser();

  it('on the screens for selecting', async () => {
    // A single series keeps the map small, because axe is slow to check each cell's contrast.
    const page = await open(service, 'drives?power=2&driverSpeed=300&ratio=2&series=lube-free');
    await page.getByRole('gridcell').first().click();
    await page.getByText('Not applied:').waitFor();
    await expectAccessible(page, 'drives');
    await link(page, 'Couplings').click();
    await heading(page, 'Coupling 5018');
    await expectAccessible(page, 'couplings');
    await link(page, 'Check a drive').click();
    await heading(page, 'Every rule');
    await field(page, 'Chain').fill('');
    await page.getByRole('alert').waitFor();
    await expectAccessible(page, 'check, with an error');
    await link(page, 'Batch').click();
    await upload(page, 'duties.csv', 'power,driverSpeed,ratio\n1,500,2\nx,500,2\n');
    await button(page, 'Download CSV').waitFor();
    await expectAccessible(page, 'batch');
  }).timeout(300_000);

  it('on the screens for rules and audit', async () => {
    await service.http.post('/v1/couplings/select').send({ power: 15, speed: 1450 }).expect(200);
    const page = await open(service, 'rules?file=catalog/ratings/CHEM60.json');
    await heading(page, 'Rules and catalog');
    await expectAccessible(page, 'sign-in');
    await signIn(page);
    await heading(page, 'CHEM60');
    await expectAccessible(page, 'rating table');
    await page.goto(`/#/rules?file=${LAYOUT}`);
    await button(page.getByRole('article', { name: 'Advice on an offset link' }), 'Settings').click();
    await field(await editRule(page, 'Wrap angle'), 'Limit for Wrap angle').fill('150');
    await expectAccessible(page, 'topic');
    await page.goto(`/#/rules?file=${FACTORS}`);
    await typeIn(cell(grid(page, 'Speed factor'), 1, 1), '1.25');
    await typeIn(cell(grid(page, 'Service factor'), 1, 1), 'x');
    await page.getByText('Change the duty').click();
    await draftStatus(page, '3 changes, 1 problem');
    await expectAccessible(page, 'decision tables');
    await button(page, 'Undo').click();
    await link(page, 'Named limits').click();
    await cell(grid(page, 'Named limits'), 0, 2).dblclick();
    await expectAccessible(page, 'limits');
    await link(page, 'Drafts and workbook').click();
    await heading(page, 'Workbook');
    await expectAccessible(page, 'drafts');
    await link(page, 'Preview and publish').click();
    await heading(page, 'What changes');
    await expectAccessible(page, 'preview');
    await link(page, 'History').click();
    await heading(page, /^1\. /);
    await expectAccessible(page, 'history');
    await link(page, 'Audit').click();
    await heading(page, 'Decisions');
    await expectAccessible(page, 'audit');
    await page.getByRole('rowheader').getByRole('link').click();
    await heading(page, 'as it was answered');
    await expectAccessible(page, 'decision');
    await link(page, 'Datasheet').click();
    await heading(page, 'datasheet');
    await expectAccessible(page, 'datasheet');
  }).timeout(300_000);
});
