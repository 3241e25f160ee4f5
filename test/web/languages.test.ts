import { expect } from 'chai';
import type { Page } from 'playwright-core';
import { COMPRESSOR } from '../support/rulebooks.js';
import { TOKEN, useService } from '../support/service.js';
import { button, field, heading, link, signIn, stall, useBrowser, waitForIdle } from './browser.js';
import { expectAccessible } from './expect-accessible.js';
import { englishOn, metricUnitsOn } from './page-text.js';

const WIDE = 1400;
/** A single series keeps the map small. */
const DUTY = 'drives?power=2&driverSpeed=300&ratio=2&series=lube-free';

const languageOf = (page: Page, selector = 'html'): Promise<string | null> =>
  page.locator(selector).getAttribute('lang');
const switchTo = (page: Page, name: string): Promise<unknown> =>
  page.getByRole('banner').getByRole('combobox').selectOption({ label: name });

describe('web app: languages', () => {
  const service = useService();
  const open = useBrowser();
  const logged = async (): Promise<number> =>
    (await service.http.get('/v1/decisions').auth(TOKEN, { type: 'bearer' }).expect(200)).body.decisions.length;

  for (const [locale, language, tab] of [
    ['zh-TW', 'zh-Hant', '鏈條長度'],
    ['zh-CN', 'zh-Hans', '链条长度'],
    ['th-TH', 'th', 'ความยาวโซ่'],
    ['de-DE', 'en', 'Chain length'],
  ])
    it(`starts in ${language} in a browser that is set to ${locale}`, async () => {
      const page = await open(service, 'length', WIDE, locale);
      await heading(page, tab);
      expect(await languageOf(page)).to.equal(language);
      expect(await page.title()).to.equal(`${tab} · Pitchline`);
    });

  it('shows nothing until the language has arrived, and English if it never does', async () => {
    const page = await open(service, 'length', WIDE, 'th-TH');
    const release = await stall(page, /v1\/messages/);
    await Promise.all([page.waitForRequest(/v1\/messages/), page.reload()]);
    expect(await page.locator('#app').innerText()).to.equal('');
    release();
    await heading(page, 'ความยาวโซ่');
    await page.route(/v1\/messages/, (route) => route.abort());
    await page.reload();
    await heading(page, 'give centers of');
  });

  it("remembers the reader's choice, and lets a link overrule it for one visit", async () => {
    const page = await open(service, 'length', WIDE, 'zh-TW');
    await switchTo(page, 'ไทย');
    await heading(page, 'ความยาวโซ่');
    await page.goto('/?lang=zh-CN#/length');
    await heading(page, '链条长度');
    await page.goto('/?lang=klingon#/length');
    await heading(page, 'ความยาวโซ่');
    await page.goto('/?lang=zh-CN#/length');
    await switchTo(page, 'English');
    await heading(page, 'Chain length');
    await page.reload();
    await heading(page, 'Chain length');
  });

  it('rewords a kept answer without logging it again or losing the form', async () => {
    const page = await open(service, DUTY);
    await field(page, 'Power').fill('1.5');
    await waitForIdle(page);
    await button(page, 'Keep').click();
    await button(page, '✓ Kept').waitFor();
    const before = await logged();
    await switchTo(page, '繁體中文');
    await button(page, '英制').click();
    await heading(page, /齒$/);
    expect(await englishOn(page)).to.deep.equal([]);
    await button(page, '✓ 已保存').click();
    expect(await field(page, '功率').inputValue()).to.equal('1.5 kW');
    expect(await logged()).to.equal(before);
  });

  it("offers an error's choices as buttons, by their names in the language", async () => {
    const page = await open(service, `${DUTY}&load=wobbly&drivenSpeed=10`, WIDE, 'zh-CN');
    await button(page, '严重冲击').click();
    await button(page, '严重冲击').waitFor({ state: 'detached' });
    await waitForIdle(page);
    expect(page.url()).to.include('load=heavy');
    expect(await page.getByRole('alert').innerText()).not.to.match(/[a-z]{4}/);
  });

  it("leaves a user's text alone where it is also a word of the rulebook", async () => {
    const request = { ...COMPRESSOR, reference: 'heavy', cases: [{ label: 'pipe 50 mm', temperature: 30 }] };
    const { id } = (await service.http.post('/v1/drives/select').send(request).expect(200)).body;
    const page = await open(service, `decisions/${id}`, WIDE, 'zh-TW');
    await button(page, '英制').click();
    await heading(page, '當時的結果');
    expect(await englishOn(page)).to.have.members(['heavy', 'pipe 50 mm']);
    expect(await page.getByRole('cell', { name: 'pipe 50 mm', exact: true }).count()).to.be.above(0);
  });

  it('keeps the pages for maintainers and auditors in English, with their requests', async () => {
    await service.http.post('/v1/couplings/select').send({ power: 15, speed: 1450 }).expect(200);
    const page = await open(service, 'audit', WIDE, 'th-TH');
    const translated: string[] = [];
    page.on('request', (request) => /lang=th/.test(request.url()) && translated.push(request.url()));
    await signIn(page);
    await heading(page, 'Decisions');
    await waitForIdle(page);
    await link(page, 'กฎ').click();
    await link(page, 'Named limits').waitFor();
    await waitForIdle(page);
    expect([await languageOf(page), await languageOf(page, 'main')]).to.deep.equal(['th', 'en']);
    expect((await page.locator('main').innerText()).replaceAll('ไทย', '')).not.to.match(/\p{Script=Thai}/u);
    expect(translated).to.deep.equal([]);
    await link(page, 'ตรวจสอบย้อนหลัง').click();
    await page.getByRole('rowheader').getByRole('link').first().click();
    await heading(page, 'ตามที่ตอบไว้');
    expect(await englishOn(page)).to.deep.equal([]);
  });

  /** Opens each tab, the examples with a view of their own, and an explanation. */
  async function faultsOnSelectPages(page: Page, faultsOn: (page: Page) => Promise<string[]>): Promise<string[]> {
    const faults: string[] = [];
    const look = async (selector: string): Promise<void> => {
      await page.locator(selector).first().waitFor();
      faults.push(...(await faultsOn(page)));
    };
    await look('.map');
    await page.locator('.map tbody th').first().click();
    await look('.reasons');
    for (const [example, selector] of [
      ['cases', '.load-case'],
      ['no-room', '.remedies'],
    ]) {
      await page.locator('.examples select').selectOption(example);
      await look(selector);
    }
    for (const path of ['couplings', 'check', 'rate', 'length', 'stages']) {
      await page.locator(`.tabs a[href^="#/${path}"]`).click();
      await look(`main:has(.tabs [aria-current][href^="#/${path}"]) .live-form .result-frame h2`);
    }
    return [...new Set(faults)];
  }

  for (const [locale, inch] of [
    ['zh-TW', undefined],
    ['zh-CN', '英制'],
    ['th-TH', 'นิ้ว'],
  ])
    it(`leaves no English on the Select pages in ${locale}${inch ? ', and no metric unit in inch mode' : ''}`, async () => {
      const page = await open(service, 'drives', WIDE, locale);
      if (inch) await button(page, inch).click();
      const faultsOn = async () => [...(await englishOn(page)), ...(inch ? await metricUnitsOn(page) : [])];
      expect(await faultsOnSelectPages(page, faultsOn)).to.deep.equal([]);
    }).timeout(300_000);

  it('leaves no metric unit on the English Select pages in inch mode', async () => {
    const page = await open(service, 'drives');
    expect(await metricUnitsOn(page)).to.include('mm');
    expect(await englishOn(page)).to.include('Keep');
    await button(page, 'Inch').click();
    expect(await faultsOnSelectPages(page, metricUnitsOn)).to.deep.equal([]);
  }).timeout(300_000);

  it('is accessible, and fits a phone, in each script', async () => {
    const page = await open(service, DUTY, WIDE, 'th-TH');
    await page.locator('.map').waitFor();
    await expectAccessible(page, 'drives in Thai');
    await switchTo(page, '繁體中文');
    await page.goto(`/#/${DUTY}&load=wobbly`);
    await button(page, '平穩').waitFor();
    await expectAccessible(page, 'an error in Chinese');
  }).timeout(300_000);
});
