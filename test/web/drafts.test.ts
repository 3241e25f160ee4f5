import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { writeFolder } from '../../src/rulebook/files/folder.js';
import { chainIn, draft, limit, tableIn } from '../support/rulebooks.js';
import { AS_MAINTAINER, scratchFolder, useService } from '../support/service.js';
import { resaved, set } from '../authoring/workbook/support.js';
import { button, field, heading, link, publish, signIn, useBrowser } from './browser.js';
import {
  cell,
  cellOf,
  CHAINS,
  FACTORS,
  grid,
  openFile,
  paste,
  press,
  columnTexts,
  typeIn,
  draftStatus,
  EDITING_TIMEOUT_MS,
} from './editor.js';
import { activeFiles, publishElsewhere } from './rulebook.js';

describe('web app: from a draft to a publication', function () {
  this.timeout(EDITING_TIMEOUT_MS);
  const rulebookFolder = scratchFolder();
  before(async () => writeFolder(rulebookFolder, await draft()));
  const service = useService({ rulebookFolder });
  const open = useBrowser();
  const drafts = async () => (await service.http.get('/v1/drafts').set(AS_MAINTAINER)).body.drafts;

  it('changes a service factor in the matrix, tries a duty on it, previews it and publishes it', async () => {
    const page = await openFile(open, service, FACTORS);
    await page.getByLabel('Try a duty beside it').check();
    const matrix = grid(page, 'Service factor');
    await cell(matrix, 0, 0).and(page.locator('.hit')).waitFor();
    await typeIn(cell(matrix, 0, 0), '1.1');
    await page.getByRole('group', { name: 'Today' }).getByText('CHE50-3 on 13/52 teeth').waitFor();
    // 93.6 % of that drive's capacity was used, and a tenth more overloads it.
    await page.getByText('With the draft · differs').waitFor();
    await link(page, 'Preview').click();
    await page.getByText('motor or turbine: 1 → 1.1').waitFor();
    await heading(page, 'Recall: 0 decisions');
    await publish(page, 'Our motors start hard');
    await heading(page, '2. Our motors start hard');
    expect(tableIn(await activeFiles(service), 'serviceFactor').rows[0][2]).to.equal(1.1);
    expect(await drafts()).to.deep.equal([]);
  });

  it("keeps a draft through a reload and a conflict, and undoes nobody else's change", async () => {
    const page = await openFile(open, service, FACTORS);
    await cell(grid(page, 'Speed factor'), 1, 1).click();
    await paste(page, '1.25\n1.45');
    await draftStatus(page, '2 changes');
    await publishElsewhere(service, (files) => {
      const { rows } = tableIn(files, 'speedFactor');
      [rows[0][1], rows[1][1]] = [1.05, 1.3];
    });
    await page.reload();
    await heading(page, 'The rulebook changed after this draft was begun');
    expect(await button(page, 'Keep these values').isDisabled()).to.equal(true);
    await page.getByLabel('Keep what was published: 1.3').check();
    await button(page, 'Keep these values').click();
    await draftStatus(page, '1 change');
    expect(await columnTexts(grid(page, 'Speed factor'), 1)).to.deep.equal(['1.05', '1.3', '1.45', '1.6', '1.6']);

    const other = await open(service, (await drafts())[0].link.slice('/#/'.length));
    await signIn(other);
    await field(other, 'Name of the draft').fill('Speed bands');
    await press(other, 'Tab');
    await heading(other, 'Speed bands');
    await link(other, 'Rulebook').click();
    await typeIn(cell(grid(other, 'Speed factor'), 3, 1), '1.7');
    await draftStatus(other, '2 changes');
    await typeIn(cell(grid(page, 'Speed factor'), 4, 1), '1.8');
    await draftStatus(page, '3 changes');
  });

  it('exports the workbook, and imports it as a draft that keeps what was published meanwhile', async () => {
    const page = await open(service, 'rules/drafts');
    await signIn(page);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      button(page, 'Download the workbook').click(),
    ]);
    const bytes = readFileSync(await download.path());
    const upload = (buffer) =>
      page.locator('input[type=file]').setInputFiles({ name: 'tensions.xlsx', mimeType: 'application/zip', buffer });
    await publishElsewhere(service, (files) => (chainIn(files, 'CHE60').allowableTensionKn = 8.5));
    await upload(bytes);
    await page.getByText('The workbook changes nothing').waitFor();
    await upload(await resaved(bytes, (book) => set(book.Chains, 'CHE80', 'Allowable tension (kN)', 14)));
    await link(page.getByRole('status'), 'tensions.xlsx').click();
    await heading(page, 'What changes');
    expect(await page.locator('.diff li').allInnerTexts())
      .to.have.length(1)
      .and.match(/CHE80.*14\.7 → 14/);
  });

  it('migrates the draft that release 1.0.0 left in the browser', async () => {
    const base = (await service.http.get('/v1/rulebook')).body;
    const files = structuredClone(base.files);
    limit('wrap-angle', 125)(files);
    const page = await open(service, 'rules');
    await page.evaluate((text) => localStorage.setItem('pitchline.draft', text), JSON.stringify({ base, files }));
    await page.reload();
    await signIn(page);
    await draftStatus(page, '1 change');
  });

  it('shows an edit of the folder that is held, and accepts it', async () => {
    const path = join(rulebookFolder, CHAINS);
    writeFileSync(path, readFileSync(path, 'utf8').replace('"allowableTensionKn": 14.7', '"allowableTensionKn": 16'));
    await service.pitchline.folder.sync();
    const page = await open(service, 'rules/history');
    await signIn(page);
    const held = page.getByRole('region', { name: 'Held edit' });
    await held
      .getByText(/CHE80 may now carry/)
      .first()
      .waitFor();
    expect(await button(held, 'Accept the edit').isDisabled()).to.equal(true);
    await held.getByLabel('The change is meant').check();
    await button(held, 'Accept the edit').click();
    await page
      .getByRole('article')
      .getByText(/CHE80 may now carry/)
      .first()
      .waitFor();
    expect(chainIn(await activeFiles(service), 'CHE80').allowableTensionKn).to.equal(16);
  });

  it('asks for no acceptance of scenarios that fail already', async () => {
    await publishElsewhere(service, (files) => (chainIn(files, 'CHE40').maxStrands = 1));
    const page = await openFile(open, service, CHAINS);
    await page.getByText(/The active rulebook fails \d+ scenario/).waitFor();
    await typeIn(await cellOf(grid(page, 'Chains'), 'CHE80', 'Allowable tension'), '17.5');
    await link(page, 'Preview').click();
    const tick = await page.locator('label', { hasText: 'The change is meant' }).innerText();
    const counts = [page.getByText('fails today too'), page.getByRole('rowheader').filter({ has: page.locator('a') })];
    const [old, failing] = await Promise.all(counts.map((rows) => rows.count()));
    expect(old).to.be.above(0);
    expect(Number(/(\d+) failing scenario/.exec(tick)?.[1] ?? 0)).to.equal(failing - old);
  });
});

describe('web app: approval by a second maintainer', function () {
  this.timeout(EDITING_TIMEOUT_MS);
  const service = useService({ approval: true });
  const open = useBrowser();
  const tokens = {};
  before(async () => {
    for (const name of ['writer', 'approver']) tokens[name] = await service.pitchline.tokens.create(name, 'maintainer');
    tokens.auditor = await service.pitchline.tokens.create('auditor', 'auditor');
  });

  it('has a draft approved by another maintainer, scheduled and published, while an auditor only reads', async () => {
    const writer = await openFile(open, service, CHAINS, tokens.writer);
    await typeIn(await cellOf(grid(writer, 'Chains'), 'CHE80', 'Allowable tension'), '16');
    await link(writer, 'Preview').click();
    await writer.getByLabel('Comment').fill('New datasheet');
    await button(writer, 'Save the comment').click();
    await writer.locator('button:disabled', { hasText: 'Save the comment' }).waitFor();
    expect(await writer.getByRole('button', { name: /^(Approve|Publish)$/ }).count()).to.equal(0);
    const [, address] = (await field(writer, 'Link to share').inputValue()).split('#/');

    const auditor = await open(service, address);
    await signIn(auditor, tokens.auditor);
    await heading(auditor, 'The guard asks');
    expect(await auditor.getByRole('main').getByRole('button').allInnerTexts()).to.deep.equal(['Close']);
    await link(auditor, 'Show').click();
    await auditor.locator('td.changed:focus').waitFor();
    await press(auditor, '9', 'Enter', 'Delete', 'Control+Delete', 'Control+z');
    await paste(auditor, '1\t2');
    expect(await grid(auditor, 'Chains').locator('.changed').allTextContents()).to.deep.equal(['16']);
    expect(await auditor.locator('.grid-tools, td input, .source-prompt').count()).to.equal(0);

    const approver = await open(service, address);
    await signIn(approver, tokens.approver);
    await approver
      .getByText(/CHE80 may now carry/)
      .first()
      .waitFor();
    expect(await button(approver, 'Approve').isDisabled()).to.equal(true);
    await approver.getByLabel('The change is meant').check();
    await button(approver, 'Approve').click();
    await approver.getByText('Approved by approver').waitFor();

    await writer.reload();
    await writer.getByText('Approved by approver').waitFor();
    await writer.getByText('Let it take effect later').click();
    await writer.getByLabel('Date and time').fill('2099-01-15T06:00');
    await button(writer, 'Schedule').click();
    await writer.getByText('Takes effect 2099-01-1').waitFor();
    await button(writer, 'Cancel the schedule').click();
    await button(writer, 'Publish').click();
    const entry = writer.getByRole('article', { name: 'Entry 2' });
    expect(await entry.innerText()).to.match(
      /New datasheet[^]*written by writer, approved by approver[^]*CHE80 may now carry/,
    );
  });
});
