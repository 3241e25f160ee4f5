import { expect } from 'chai';
import type { Page } from 'playwright-core';
import { englishIn, metricUnitsIn } from '../support/messages.js';
import { useService } from '../support/service.js';
import { button, downloaded, field, heading, useBrowser, waitForIdle } from './browser.js';
import { expectAccessible } from './expect-accessible.js';
import { englishOn, metricUnitsOn } from './page-text.js';

const FIRM = 'Siam Chain';
const READERS = [
  { locale: 'en-US', inch: 'Inch', svg: 'Download SVG', parts: 'Download parts list' },
  { locale: 'zh-TW', inch: '英制', svg: '下載 SVG', parts: '下載零件表' },
  { locale: 'zh-CN', inch: '英制', svg: '下载 SVG', parts: '下载零件清单' },
  { locale: 'th-TH', inch: 'นิ้ว', svg: 'ดาวน์โหลด SVG', parts: 'ดาวน์โหลดรายการชิ้นส่วน' },
];
/** It has a warning, limits to draw, a load case, a shaft of 1 1/2 in, and values that are yes or no. */
const CONVEYOR = {
  ...{ pull: 3, beltSpeed: 0.5, drumDiameter: 300, ratio: 3, temperature: 160, driverShaft: 38.1 },
  ...{ centerDistance: 700, maxEnvelope: 1300, cases: [{ power: 2 }] },
  shock: { startingTorqueRatio: 2.5, motorInertia: 0.1, loadInertia: 0.3, backlash: true },
};

/** Its only words are the keys of a calculator. */
const isWorking = (text: string): boolean =>
  /^= /.test(text) && !/[a-z]{3}/.test(text.replace(/\b(?:a?sin|cot|max|min|abs)\b/g, ''));

const textsOfSvg = (svg: string): string[] => [...svg.matchAll(/>([^<>]+)</g)].map(([, text]) => text);

describe('web app: the datasheet, Layout and worn-chain pages in each language, in inch units', () => {
  const service = useService({ firm: FIRM });
  const open = useBrowser();
  let drive: string, coupling: string;
  before(async () => {
    drive = (await service.http.post('/v1/drives/select').send(CONVEYOR).expect(200)).body.id;
    coupling = (await service.http.post('/v1/couplings/select').send({ power: 11, speed: 1450 }).expect(200)).body.id;
  });

  for (const { locale, inch, svg, parts } of READERS) {
    const isEnglish = locale === 'en-US';
    const openInInches = async (route: string): Promise<Page> => {
      const page = await open(service, route, 1280, locale);
      await button(page, inch).click();
      return page;
    };
    const expectTranslated = async (page: Page, selector: string, usersText: string[] = []): Promise<void> => {
      await page.locator(selector).first().waitFor();
      expect(await metricUnitsOn(page)).to.deep.equal([]);
      if (!isEnglish) expect((await englishOn(page)).filter((text) => !isWorking(text))).to.deep.equal(usersText);
    };
    const expectTranslatedFile = (texts: string[]): void => {
      expect(texts).to.not.be.empty;
      expect([...metricUnitsIn(texts), ...(isEnglish ? [] : englishIn(texts))]).to.deep.equal([]);
    };

    it(`${locale}: shows a datasheet under the firm's name, and saves its drawing`, async () => {
      const page = await openInInches(`decisions/${coupling}/datasheet`);
      await expectTranslated(page, '.calculation', [FIRM]);
      await page.goto(`/#/decisions/${drive}/datasheet`);
      await expectTranslated(page, '.calculation:has-text("33000 ×")', [FIRM]);
      expect(await page.locator('.title-block').innerText()).to.include(FIRM);
      await page.emulateMedia({ media: 'print' });
      const overflow = `[...document.querySelectorAll('.datasheet .scroll-x')].filter((box) => box.scrollWidth > box.clientWidth).length`;
      expect(await page.evaluate(overflow)).to.equal(0);
      await page.emulateMedia({ media: 'screen' });

      const picture = await downloaded(page, svg);
      expectTranslatedFile(textsOfSvg(picture));
      expect(picture).to.include('ASME');
      const clipped = `((svg) => {
        const box = document.body.appendChild(document.createElement('div'));
        box.append(new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement);
        const { width } = box.firstChild.viewBox.baseVal;
        const isClipped = ({ x, width: own }) => x < 0 || x + own > width;
        return [...box.querySelectorAll('text')].filter((text) => isClipped(text.getBBox())).map((text) => text.textContent);
      })(${JSON.stringify(picture)})`;
      expect(await page.evaluate(clipped)).to.deep.equal([]);
    });

    it(`${locale}: lays a drive out with an idler, and asks about a mistake`, async () => {
      const page = await openInInches('layout');
      await expectTranslated(page, '.layout-canvas');
      expect(await field(page, 'x').last().inputValue()).to.equal('24');

      await page.goto(`/#/decisions/${drive}/datasheet`);
      await page.locator('.layout-link').click();
      // In inches it is still the drive that was decided.
      await expectTranslated(page, `.notice a[href$="${drive}"]`);
      await page.locator('.layout-page button.primary').click();
      await expectTranslated(page, '.handle:nth-of-type(3)');
      expect(await page.locator('.layout-duty').textContent()).to.not.match(/\.\d{6}|true/);
      expectTranslatedFile((await downloaded(page, parts)).split('\n'));
      await expectAccessible(page, `layout in ${locale}`);

      await field(page, 'y').last().fill('?');
      await expectTranslated(page, '.layout-form .error');
    });

    it(`${locale}: names a worn chain from the example, and from less`, async () => {
      const page = await openInInches('worn');
      await page.locator('.examples a').first().click();
      await heading(page, '08B');
      await expectTranslated(page, '.badge.bad');
      await page.locator('#duty-rollerDiameter').fill('');
      await page.locator('#duty-innerWidth').fill('');
      await heading(page, 'ANSI41');
      await expectTranslated(page, 'td strong');
      await page.locator('#duty-measuredLength').fill('5.6');
      await waitForIdle(page);
      await expectTranslated(page, '.badge.warn');
    });
  }
});
