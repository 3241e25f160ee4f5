import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import supertest from 'supertest';
import { TEXTS } from '../../examples/configurator/public/texts.js';
import { PACKAGE_FOLDER } from '../../src/rulebook/shipped.js';
import { launch, until } from '../support/processes.js';
import { button, field, useBrowser } from './browser.js';
import { expectAccessible } from './expect-accessible.js';

/** The duty of docs/rules/own-range.md, which works out its parts. */
const DUTY = {
  power: '5.5',
  driverSpeed: '960',
  drivenSpeed: '480',
  driverShaft: '38',
  drivenShaft: '45',
  centerDistance: '600',
};

describe('the example shop', () => {
  const open = useBrowser();
  let demo, shop, audit;

  before(async () => {
    const [, ...args] = JSON.parse(readFileSync(join(PACKAGE_FOLDER, 'package.json'), 'utf8')).scripts.shop.split(' ');
    demo = launch(args, { cwd: PACKAGE_FOLDER, env: { PORT: '0' } });
    const [, service, token, url] = await until('the shop listens', () => {
      expect(demo.output.stderr).to.equal('');
      return /at (\S+), .* token (\S+)\n.* at (\S+)\n/.exec(demo.output.stdout);
    });
    shop = { url };
    audit = async (path) => (await supertest(service).get(path).auth(token, { type: 'bearer' }).expect(200)).body;
  });
  after(() => demo.stop());

  const chip = (page, name, value) => page.locator(`label:has([name="${name}"][value="${value}"])`);
  async function fillIn(page) {
    for (const [name, value] of Object.entries(DUTY)) await page.locator(`[name="${name}"]`).fill(value);
  }

  it('leads from choices to a priced quote, one order and "why not"', async () => {
    const page = await open(shop);
    await page.getByText('Still needed: Power, Driver speed, Wanted driven speed').waitFor();
    await chip(page, 'environment', 'corrosive').click();
    await chip(page, 'chain', 'AC50').and(page.locator('.ruled-out')).click();
    await page.getByText('A corrosive environment needs stainless chain').waitFor();
    await button(page, 'Clear Chain').click();
    await chip(page, 'environment', 'clean').click();
    await fillIn(page);
    await button(page, 'Get a quote').click();

    const offer = page.getByRole('article', { name: 'AC50 on 19/38 teeth' });
    expect(await offer.innerText())
      .to.include('€56.99')
      .and.include('AC50-1B19');
    await button(page, 'BI50SS').click();
    await page
      .locator('.reasons')
      .getByText(/BI50SS/)
      .first()
      .waitFor();
    await button(offer, 'Order').dblclick();
    const id = await offer.locator('.ordered code').innerText();
    await expectAccessible(page, 'the shop');

    const { decisions } = await audit('/v1/decisions?caller=example-shop');
    expect(decisions).to.have.lengthOf(2);
    expect(decisions[0]).to.include({ id, orderedFrom: decisions[1].id, product: 'AC50' });
  });

  it('says what is wrong with a value as plain text, and what would help where nothing fits', async () => {
    const page = await open(shop);
    await field(page, 'Power (kW)').fill('<b>much</b>');
    await page.getByText('Power: ').filter({ hasText: '<b>much</b>' }).first().waitFor();
    await fillIn(page);
    await field(page, 'Wanted centers (mm)').fill('60');
    await button(page, 'Get a quote').click();
    await page.getByRole('heading', { name: 'Nothing fits' }).waitFor();
    await page.getByText(/Set the shafts about \d+ mm apart/).waitFor();
  });

  for (const [lang, script] of [
    ['zh-Hant', 'Han'],
    ['zh-Hans', 'Han'],
    ['th', 'Thai'],
  ]) {
    it(`quotes in ${lang}`, async () => {
      expect(TEXTS[lang]).to.have.keys(Object.keys(TEXTS.en));
      const page = await open(shop);
      await page.locator(`nav [lang="${lang}"]`).click();
      await page.getByText(TEXTS[lang].missing).waitFor();
      await fillIn(page);
      await button(page, TEXTS[lang].getQuote).click();
      const part = await page.locator('td:has-text("AC50-1B19")').first().innerText();
      expect(part).to.match(new RegExp(`\\p{Script=${script}}`, 'u'));
    });
  }
});
