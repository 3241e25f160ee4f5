import { expect } from 'chai';
import { AS_MAINTAINER, useService } from '../support/service.js';
import { checkIn, draft } from '../support/rulebooks.js';
import { button, field, link, useBrowser } from './browser.js';
import { cell, columnTexts, draftsOf, draftStatus, EDITING_TIMEOUT_MS, grid, openFile, typeIn } from './editor.js';
import { expectAccessible } from './expect-accessible.js';

const THAI = 'rules/translations/th.json';
const WRAP = 'rule.drive.title.wrap-angle';
const SPAN = 'rule.drive.check.max-span';

describe('web app: translations', function () {
  this.timeout(EDITING_TIMEOUT_MS);
  const service = useService();
  const open = useBrowser();
  const entriesOfDraft = async (file) => (await draftsOf(service).latest()).files[file].texts;

  it('starts a language, records the English of what is typed, and marks a lost placeholder', async () => {
    const page = await openFile(open, service, THAI);
    await link(page, 'Add a language').click();
    await field(page, 'Language tag').fill('DE');
    await page.getByText('Write the language tag "DE" as "de".').waitFor();
    await field(page, 'Language tag').fill('de');
    await button(page, 'Add it').click();
    await page.getByRole('heading', { name: 'Deutsch' }).waitFor();

    await field(page, 'Search the texts').fill('rule.drive wrap-angle');
    const table = grid(page, 'Translations: de');
    await cell(table, 0, 0).getByText(WRAP).waitFor();
    expect((await columnTexts(table, 1)).slice(0, 2)).to.deep.equal(['missing', 'missing']);
    await typeIn(cell(table, 0, 3), 'Umschlingung');
    await draftStatus(page, '1 change');
    const { title } = checkIn(await draft(), 'wrap-angle');
    expect(await entriesOfDraft('rules/translations/de.json')).to.deep.equal([
      { code: WRAP, english: title, text: 'Umschlingung' },
    ]);

    await expectAccessible(page, 'a new language');
    await typeIn(cell(table, 1, 3), 'Nur {actual}.');
    await cell(table, 1, 3).and(page.locator('[aria-invalid=true]')).waitFor();
    await page.getByText('lacks {limit}').first().waitFor();
  });

  it('leads from the warning to an outdated translation, confirms it, and removes an unused one', async () => {
    const files = await draft((files) => {
      checkIn(files, 'max-span').message += ' Or ask us.';
      files[THAI].texts.push({ code: 'rule.drive.title.former', english: 'A former check', text: 'เดิม' });
    });
    const { text } = files[THAI].texts.find(({ code }) => code === SPAN);
    const { revision } = (await service.http.get('/v1/rulebook')).body;
    await service.http.put('/v1/rulebook').set(AS_MAINTAINER).set('If-Match', revision).send({ files }).expect(200);

    const page = await openFile(open, service, 'catalog/machines.json');
    await page.getByText('The active rulebook has 1 warning').click();
    await page.locator('.notice.warn').getByRole('link').click();
    const table = grid(page, 'Translations: th');
    await cell(table, 0, 1).getByText('outdated').waitFor();
    expect([await columnTexts(table, 3), await columnTexts(table, 5)]).to.deep.equal([[''], [text]]);

    await button(page, 'Confirm the earlier translation').click();
    await button(page, 'Remove 1 unused translation').click();
    await draftStatus(page, '2 changes');
    expect(await entriesOfDraft(THAI)).to.deep.equal(
      (await draft())[THAI].texts.map((entry) =>
        entry.code === SPAN ? { ...entry, english: `${entry.english} Or ask us.` } : entry,
      ),
    );
  });
});
