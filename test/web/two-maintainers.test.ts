import { expect } from 'chai';
import type { Page } from 'playwright-core';
import { chainIn, checkIn, tableIn } from '../support/rulebooks.js';
import { AS_MAINTAINER, useService } from '../support/service.js';
import { button, editRule, field, heading, link, signIn, useBrowser } from './browser.js';
import { cell, cellOf, CHAINS, columnTexts, draftStatus, EDITING_TIMEOUT_MS, FACTORS, grid } from './editor.js';
import { draftsOf, openFile, paste, poll, press, typeIn } from './editor.js';
import { LAYOUT, publishElsewhere } from './rulebook.js';

const tension = (page: Page, chain: string) => cellOf(grid(page, 'Chains'), chain, 'Allowable tension');
const saved = (page: Page) => draftStatus(page, '');

describe('web app: two maintainers at once', function () {
  this.timeout(EDITING_TIMEOUT_MS);
  const service = useService();
  const open = useBrowser();
  const { latest, editLatest } = draftsOf(service);

  /** A second browser on the latest draft. */
  async function join(file: string): Promise<Page> {
    const page = await openFile(open, service, file);
    await page.goto((await latest()).link);
    await heading(page, 'What changes');
    await page.goto(`/#/rules?file=${file}`);
    return page;
  }

  it('merges text that was not JSON for a while with what was published meanwhile', async () => {
    const page = await openFile(open, service, CHAINS);
    await button(page, 'JSON').click();
    const json = page.getByLabel('JSON of');
    const text = await json.inputValue();
    // Filling it would send an event for each of a thousand lines.
    const putTension = async (old, typed) => {
      await json.selectText();
      await paste(page, text.replace(`"allowableTensionKn": ${old}`, `"allowableTensionKn": ${typed}`));
    };
    await putTension(14.7, '14.');
    await publishElsewhere(service, (files) => (chainIn(files, 'CHE120').allowableTensionKn = 29.2));
    await page.reload();
    await page.getByText('This file has changed since you began to type').waitFor();

    await putTension(30.4, 28);
    await page.getByRole('group', { name: 'CHE120: Allowable tension' }).getByLabel('Keep theirs: 29.2').waitFor();
    await putTension(14.7, 14.1);
    await draftStatus(page, '1 change, no problems');
    const { files } = await latest();
    expect(['CHE80', 'CHE120'].map((id) => chainIn(files, id).allowableTensionKn)).to.deep.equal([14.1, 29.2]);
  });

  it("keeps typing, Escape and undo on their own cell while a colleague's rows come and go", async () => {
    const anna = await openFile(open, service, CHAINS);
    await typeIn(await tension(anna, 'CHE80'), '14');
    await (await tension(anna, 'CHE140')).click();
    const old = await (await tension(anna, 'CHE140')).innerText();
    await anna.keyboard.type('3');
    await saved(anna);
    const ben = await join(CHAINS);
    const addChain = async (id: string) => {
      await (await cellOf(grid(ben, 'Chains'), 'CHE60', 'Id')).click();
      await press(ben, 'Control+Enter');
      await ben.keyboard.type(`${id}\n`);
      await saved(ben);
      await poll(anna);
      await grid(anna, 'Chains').getByText(id).waitFor();
    };
    await addChain('OWN1');
    await anna.keyboard.type('8.5');
    await saved(anna);
    expect(await anna.locator('td.changed.numeric > span').allTextContents()).to.deep.equal(['14', '38.5']);
    await addChain('OWN2');
    await press(anna, 'Escape');
    expect(await (await tension(anna, 'CHE140')).innerText()).to.equal(old);
    await press(anna, 'Control+z');
    await saved(anna);
    const { diff } = await latest();
    expect(diff.map(({ kind }) => kind)).to.deep.equal(['added', 'added']);
  });

  it('stops typing in a row that a colleague removed, and follows a column that moved', async () => {
    const page = await openFile(open, service, 'catalog/ratings/CHEM60.json');
    const table = grid(page, 'Ratings CHEM60');
    const ratings = (files) => files['catalog/ratings/CHEM60.json'];
    await cell(table, 1, 2).click();
    await page.keyboard.type('0.');
    await saved(page);
    await editLatest((files) => {
      ratings(files).speedsRpm.unshift(1);
      for (const row of ratings(files).rows) row.kw.unshift(0.01);
    });
    await poll(page);
    await table.getByRole('columnheader', { name: '1 r/min', exact: true }).waitFor();
    await page.keyboard.type('7');
    await saved(page);
    expect(ratings((await latest()).files).rows[1].kw[2]).to.equal(0.7);

    const { files } = await editLatest((files) => ratings(files).rows.splice(1, 1));
    await poll(page);
    await page.getByText(/Someone else removed .* while you were typing “0.7”/).waitFor();
    await page.keyboard.type('5\n');
    await poll(page);
    await saved(page);
    expect((await latest()).files).to.deep.equal(files);
  });

  it('keeps a form on its rule when rules move and are renamed, and gives new checks ids of their own', async () => {
    const anna = await openFile(open, service, LAYOUT);
    await button(anna, 'Add a check').click();
    await saved(anna);
    const annasCheck = (await latest()).files[LAYOUT].checks.at(-1).id;
    const ben = await openFile(open, service, LAYOUT);
    await button(ben, 'Add a check').click();
    expect(await field(ben, 'Id').inputValue()).not.to.equal(annasCheck);
    await saved(ben);

    await field(await editRule(ben, 'Wrap angle'), 'Limit for Wrap angle').fill('12');
    await saved(ben);
    await editLatest((files) => {
      files[LAYOUT].checks.unshift({ ...checkIn(files, 'wrap-angle'), id: 'first', title: 'First' });
      checkIn(files, 'wrap-angle').id = 'least-wrap';
    });
    await poll(ben);
    await heading(ben, 'First');
    await ben.keyboard.type('5');
    await saved(ben);
    const { files } = await latest();
    expect(['first', 'least-wrap'].map((id) => checkIn(files, id).require.all[0].value)).to.deep.equal([12, 125]);

    await editLatest((files) => (checkIn(files, 'least-wrap').require.all[0].value = 130));
    await poll(ben);
    await ben.getByText('Someone else changed Limit for Wrap angle while you were typing “125”').waitFor();
    await button(ben, 'Undo').click();
    await ben.getByText('That step was skipped').waitFor();
  });

  it('says that there is a conflict or no connection, and goes on saving what it can', async () => {
    const page = await openFile(open, service, FACTORS);
    const speeds = grid(page, 'Speed factor');
    const stored = async () => tableIn((await latest()).files, 'speedFactor').rows.map((row) => row[1]);
    await typeIn(cell(speeds, 1, 1), '1.25');
    await saved(page);
    await page.context().setOffline(true);
    await typeIn(cell(speeds, 2, 1), '1.45');
    await link(page, 'Preview').click();
    await page.getByText('Your edits are not saved yet').waitFor();
    expect(await page.getByText('Saving the draft').count()).to.equal(0);
    await editLatest((files) => (tableIn(files, 'speedFactor').rows[2][1] = 1.5));
    await page.context().setOffline(false);
    await page.goBack();
    await page.getByText(/1 conflict.* · your side of the conflict is not saved/).waitFor();

    const put = page.waitForResponse((response) => response.request().method() === 'PUT');
    await typeIn(cell(speeds, 4, 1), '1.8');
    await put;
    expect(await stored()).to.deep.equal([1, 1.25, 1.5, 1.6, 1.8]);
    page.on('dialog', (dialog) => dialog.accept());
    await page.reload();
    await page.getByLabel('Keep mine: 1.45').check();
    await button(page, 'Keep these values').click();
    await saved(page);
    expect(await stored()).to.deep.equal([1, 1.25, 1.45, 1.6, 1.8]);
  });

  it('keeps typed text with its draft, and later edits out of a scheduled one', async () => {
    const page = await openFile(open, service, LAYOUT);
    await field(await editRule(page, 'Long centers'), 'Title').fill('Far centers');
    await button(page, 'JSON').click();
    await page.getByLabel('JSON of').fill('{ "half');
    await link(page, 'Preview').click();
    // The editor shows the same text twice, so the preview must have replaced it first.
    await heading(page, 'What changes');
    await page.getByText('is not in the draft yet').waitFor();
    const { id, link: address } = await latest();
    await button(page, 'Close').click();
    await heading(page, 'Drafts');
    await page.goto(address);
    await heading(page, 'What changes');
    await page.goto(`/#/rules?file=${LAYOUT}`);
    expect(await page.getByLabel('JSON of').inputValue()).to.equal('{ "half');
    await button(page, 'Go back to that').click();

    await link(page, 'Preview').click();
    await page.getByLabel('Comment').fill('Clearer title');
    await link(page, 'History').click();
    await page.reload();
    await link(page, 'Preview and publish').click();
    expect(await page.getByLabel('Comment').inputValue()).to.equal('Clearer title');
    await page.getByText('Let it take effect later').click();
    await page.getByLabel('Date and time').fill('2099-01-15T06:00');
    await button(page, 'Schedule').click();
    await page.getByText('Takes effect 2099-01-1').waitFor();

    const scheduled = async () => (await service.http.get(`/v1/drafts/${id}`).set(AS_MAINTAINER)).body;
    const editFactor = async () => {
      await page.goto(`/#/rules?file=${FACTORS}`);
      await typeIn(cell(grid(page, 'Speed factor'), 4, 1), '1.7');
    };
    await editFactor();
    await button(page, 'Put the edit in a new draft').click();
    await draftStatus(page, '1 change');
    expect(await columnTexts(grid(page, 'Speed factor'), 1)).to.include('1.7');
    expect(await scheduled())
      .to.include({ state: 'scheduled' })
      .and.to.have.property('diff')
      .with.length(1);

    await page.goto(address);
    await heading(page, 'What changes');
    await editFactor();
    await button(page, 'Add it, and cancel the schedule').click();
    await page.getByText('This draft is no longer scheduled').waitFor();
    expect(await scheduled())
      .to.include({ publishAt: null })
      .and.to.have.property('diff')
      .with.length(2);
  });
});

describe('web app: an approver beside the author', function () {
  this.timeout(EDITING_TIMEOUT_MS);
  const service = useService({ approval: true });
  const open = useBrowser();
  const { latest } = draftsOf(service);

  it("is asked for no source, and overwrites none of the author's comments", async () => {
    const token = (name: string) => service.pitchline.tokens.create(name, 'maintainer');
    const author = await openFile(open, service, CHAINS, await token('anna'));
    await typeIn(await tension(author, 'CHE240'), '90');
    await link(author, 'Preview').click();
    const comment = async (text: string) => {
      await author.getByLabel('Comment').fill(text);
      await Promise.all([
        author.waitForResponse((response) => response.request().method() === 'PUT'),
        button(author, 'Save the comment').click(),
      ]);
    };
    await comment('First');

    const approver = await open(service, (await latest()).link.slice('/#/'.length));
    await signIn(approver, await token('ben'));
    await approver.getByText('The draft names no source for 1 new figure').waitFor();
    expect(await approver.getByRole('group', { name: 'New source' }).count()).to.equal(0);
    const box = approver.getByRole('textbox', { name: 'Comment' });
    await box.fill('First, and checked');
    await comment('Second');
    await poll(approver);
    await approver.getByLabel('Keep theirs: "Second"').check();
    expect(await button(approver, 'Approve').isDisabled()).to.equal(true);
    await button(approver, 'Keep these values').click();

    await comment('Third');
    await poll(approver);
    await approver.waitForFunction(
      (input) => (input as { value?: string }).value === 'Third',
      await box.elementHandle(),
    );
    await button(approver, 'Approve').click();
    await approver.getByText('Approved by ben').waitFor();
    expect(await latest()).to.deep.include({ comment: 'Third', writers: ['anna'] });
  });
});
