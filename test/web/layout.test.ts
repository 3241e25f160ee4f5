import { expect } from 'chai';
import { readDxf } from '../selection/cad/plane.js';
import { AS_MAINTAINER, useService } from '../support/service.js';
import { button, downloaded, field, heading, link, signIn, stall, waitForIdle, useBrowser } from './browser.js';
import { expectAccessible } from './expect-accessible.js';

/** Three sprockets of 24 teeth on a triangle of 30, 40 and 50 pitches: 144 links. */
const TRIANGLE = 'layout?chain=CHE40&1.x=0&1.y=0&1.teeth=24&2.x=508&2.y=0&2.teeth=24&3.x=508&3.y=381&3.teeth=24';

const OVERLOADED = 'check?power=30&driverSpeed=1000&ratio=2&chain=CHE40&smallTeeth=19&largeTeeth=38&reference=weak';

const sprocket = (page, number) => page.getByRole('group', { name: `Sprocket ${number}` });
const positionOf = (page, number) =>
  Promise.all(['x', 'y'].map((axis) => field(sprocket(page, number), axis).inputValue()));

describe('web app: layouts and stages', () => {
  const service = useService();
  const open = useBrowser();

  it('opens a selected drive as a layout, adds an idler, and downloads the DXF', async () => {
    const page = await open(service, 'drives?power=3.7&driverSpeed=1000&ratio=2&serviceFactor=1.2&chain=40');
    expect(readDxf(await downloaded(page, 'Download DXF')).on('OUTLINE')).to.have.length(2);
    // Every tooth of the picture has the six arcs of the ANSI form: seat, two working, two topping and the land.
    expect((await page.locator('[data-teeth="19"]').getAttribute('d')).match(/A/g)).to.have.length(19 * 6);
    await link(page, 'Open as a layout').click();
    await heading(page, 'CHE40, 110 links');

    await button(page, 'Add an idler').click();
    await button(page, 'Move sprocket 2 to the taut place').click();
    await page.getByText(/^Path \d+[02468]\slinks/).waitFor();
    await page.getByText('✓ Accepted').waitFor();
    expect(readDxf(await downloaded(page, 'Download DXF')).on('OUTLINE')).to.have.length(3);
    expect(await downloaded(page, 'Download parts list')).to.contain('Sprocket 3,1,CHE40,1,,,,38,ANSI B29.1');
    expect(readDxf(await downloaded(page, 'DXF of sprocket 3')).on('OUTLINE')[0].vertices).to.have.length(38 * 8);
    await expectAccessible(page, 'layout');
  }).timeout(120_000);

  it('adds an accepted idler where space is tight, lists it where the chain is taut, and undoes it', async () => {
    const page = await open(service, 'drives');
    await link(page, 'Open as a layout').click();
    await heading(page, 'CHE50-3, 70 links');
    await button(page, 'Add an idler').click();
    const taut = await page.getByText('The chain is taut with sprocket 2').innerText();
    await waitForIdle(page);
    await page.getByText('✓ Accepted').waitFor();
    const parts = await downloaded(page, 'Download parts list');
    expect(parts).to.contain('With 13 teeth the drive runs roughly');
    const listedY = Number(/^Sprocket 2,.*,([^,]+),Outside the loop/m.exec(parts)[1]);
    expect(listedY).to.be.closeTo(Number(/y\s([−\d.]+)/.exec(taut)[1].replace('−', '-')), 0.001);

    const names = new Set();
    for (const number of [1, 2, 3]) {
      const saved = page.waitForEvent('download');
      await button(page, `DXF of sprocket ${number}`).click();
      names.add((await saved).suggestedFilename());
    }
    expect([...names]).to.deep.equal([
      'sprocket-1-CHE50-13T-ansi.dxf',
      'sprocket-2-CHE50-13T-ansi.dxf',
      'sprocket-3-CHE50-52T-ansi.dxf',
    ]);
    await page.setViewportSize({ width: 360, height: 800 });
    await button(page, 'Undo the last change').click();
    await heading(page, 'CHE50-3, 70 links');
    expect(await button(page, 'Undo').isDisabled()).to.equal(true);
  }).timeout(120_000);

  it("carries a rejected drive's verdict into the layout and its files, which name one decision", async () => {
    const page = await open(service, OVERLOADED);
    await link(page, 'Open as a layout').click();
    await page.getByText('CHE40 on 19/38 teeth is rejected').waitFor();
    expect(await page.getByText('Accepted').count()).to.equal(0);
    const files = [];
    for (const name of ['Download parts list', 'Download DXF', 'Download SVG'])
      files.push(await downloaded(page, name));
    const cuttingFile = await downloaded(page, 'DXF of sprocket 1');
    const { decisions } = (await service.http.get('/v1/decisions?reference=weak').set(AS_MAINTAINER)).body;
    expect(decisions).to.have.length(1);
    for (const file of files) expect(file).to.contain('REJECTED').and.contain('The chain is rated');
    for (const file of [...files, cuttingFile]) expect(file).to.contain(decisions[0].id);
  }).timeout(120_000);

  it('dims the verdict and the downloads until the answer for an edit is there', async () => {
    const page = await open(service, TRIANGLE);
    await heading(page, '144 links');
    const release = await stall(page, /drives\/path/);
    await field(page, 'Given links').fill('100');
    await page.locator('[inert]').getByText('✓ Accepted').waitFor();
    await page.locator('[inert]').getByText('Download DXF').waitFor();
    release();
    await page.getByText('is too short for this path').waitFor();
    expect(await page.locator('[inert]').count()).to.equal(0);
  });

  it('words the checks of a path with the labels of their facts', async () => {
    const page = await open(service, 'rules?file=rules/path/sprockets.json');
    await signIn(page);
    await page.getByText('Where “the sprocket drives” is yes: reject unless wrap angle is at least 120°').waitFor();
  });

  it('follows a drag while the pointer is still down, and stores it in the URL', async () => {
    const page = await open(service, TRIANGLE);
    await heading(page, '144 links');
    const [first, third] = await Promise.all(
      [1, 3].map((number) => button(page, `Move sprocket ${number}`).boundingBox()),
    );
    const [x, y, pixelsPerMm] = [third.x + third.width / 2, third.y + third.height / 2, (third.x - first.x) / 508];
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x - 508 * pixelsPerMm, y, { steps: 4 });
    await page.getByText('The chain wraps 90').waitFor();
    await page.mouse.up();
    await page.waitForURL(/3\.x=0&/);
    await page.reload();
    expect(await positionOf(page, 3)).to.deep.equal(['0', '381']);
  });

  it('moves a sprocket by keyboard, in either system of units', async () => {
    const page = await open(service, TRIANGLE.replace('3.x=508', '3.x=508.25'));
    await button(page, 'Move sprocket 2').focus();
    for (const key of ['Tab', 'ArrowUp', 'Shift+ArrowUp', 'Shift+ArrowUp']) await page.keyboard.press(key);
    await heading(page, '148 links');
    expect(await positionOf(page, 3)).to.deep.equal(['508.25', '402']);
    await button(page, 'Inch').click();
    await button(page, 'Move sprocket 2').press('Shift+ArrowRight');
    await waitForIdle(page);
    expect(await positionOf(page, 2)).to.deep.equal(['20.5', '0']);
  });

  it('reports a path that no chain can follow, and marks a wrong field', async () => {
    const page = await open(service, TRIANGLE);
    await field(sprocket(page, 3), 'Side').selectOption('outside');
    await heading(page, 'no chain can run so');
    await page.getByText('Sprocket 3 does not touch the chain').waitFor();
    expect(await button(page, 'Download DXF').isDisabled()).to.equal(true);
    await field(sprocket(page, 2), 'Bore').fill('90');
    await sprocket(page, 2).getByText('can be bored to').waitFor();
    await page.getByRole('alert').getByText('Sprocket 2, Bore').waitFor();
    expect(await field(sprocket(page, 2), 'Bore').getAttribute('aria-invalid')).to.equal('true');
    await expectAccessible(page, 'layout, with errors');
    await field(sprocket(page, 2), 'Bore').fill('');
    await button(page, 'Remove sprocket 3').click();
    await heading(page, 'CHE40, 104 links');
  }).timeout(120_000);

  it('offers stages where the ratio is too large, and logs them only when they are kept', async () => {
    const logged = async () =>
      (await service.http.get('/v1/decisions?reference=kiln').set(AS_MAINTAINER)).body.decisions.length;
    const page = await open(service, 'drives?power=1.5&driverSpeed=1450&ratio=16&series=british&reference=kiln');
    await link(page, 'Select it in stages').click();
    await heading(page, '2 stages');
    await page.getByRole('region', { name: 'Stage 2 of 2' }).waitFor();
    await expectAccessible(page, 'stages');
    expect(await logged()).to.equal(0);
    await button(page, 'Keep').click();
    await link(page, 'Decision on stage 2').click();
    await heading(page, 'as it was answered');
    await page.getByText('This is stage 2 of 2').waitFor();
    await page.goBack();
    await button(page, '✓ Kept').click();
    expect(await logged()).to.equal(2);
    await field(page, 'Wanted ratio').fill('400');
    await page.getByText('Nothing fits as stage 1 of 3').waitFor();
  }).timeout(120_000);
});
