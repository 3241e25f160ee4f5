import { expect } from 'chai';
import { article, listing, manyArticles } from '../support/articles.js';
import { rulebookFolder } from '../support/rulebooks.js';
import { startTestService, type TestService } from '../support/service.js';
import { button, field, useBrowser } from './browser.js';
import { cell, draftsOf, draftStatus, EDITING_TIMEOUT_MS, grid, openFile, paste, press, typeIn } from './editor.js';

const FILE = 'catalog/sprockets.json';
const MAX_BORE = 8;

describe('web app: sprocket articles', function () {
  this.timeout(EDITING_TIMEOUT_MS);
  const listed = [article('CHE40', 19, 35, { hub: 'B', hubDiameterMm: 60 }), ...manyArticles(5)];
  let service: TestService;
  before(async () => (service = await startTestService({ rulebookFolder: await rulebookFolder(listing(listed)) })));
  const open = useBrowser();
  after(() => service.close());

  it('pages through a long list, and finds, edits, removes and adds articles on any page', async () => {
    const page = await openFile(open, service, FILE);
    const table = grid(page, 'Sprockets: articles');
    await button(page, 'Next page').click();
    await page.getByText('Rows 201 to 400 of 501').waitFor();
    await typeIn(cell(table, 1, MAX_BORE), '39');

    await field(page, 'Find a row').fill('che50-5-19-');
    await press(page, 'Enter', 'Control+Delete', 'Control+Home');
    await paste(page, 'Part number\tChain\tStrands\tTeeth\tMax bore (mm)\nNEW\tCHE50\t6\t19\t460\n');
    await table.locator('[aria-invalid=true]').waitFor();
    await page.getByText('NEW cannot be bored to 460 mm').first().waitFor();
    await typeIn(table.locator('[aria-invalid=true]'), '46');
    await draftStatus(page, '3 changes, no problems');

    const expected = listed.with(201, { ...listed[201], maxBoreMm: 39 }).toSpliced(403, 1);
    expect((await draftsOf(service).latest()).files[FILE].articles).to.deep.equal([
      ...expected,
      article('CHE50', 19, 46, { partNumber: 'NEW', strands: 6 }),
    ]);
  });

  it("draws an article's hub to size, and names it", async () => {
    const page = await open(service, 'drives?power=1&driverSpeed=500&ratio=2&load=smooth&chain=CHE40&smallTeeth=19');
    const drawing = page.locator('svg:has([data-hub])');
    expect(await drawing.locator('[data-hub]').getAttribute('r')).to.equal('30');
    expect(await drawing.textContent()).to.include('CHE40-1-19-35');
  });
});
