import { expect } from 'chai';
import type { Page } from 'playwright-core';
import { useService } from '../support/service.js';
import { button, downloaded, field, upload, useBrowser } from './browser.js';
import { englishOn, metricUnitsOn } from './page-text.js';

/** The names of encodings, and a unit's symbol, are the same in every language. */
const englishWordsOn = async (page: Page): Promise<string[]> =>
  (await englishOn(page)).filter((text) => !/^(?:utf-8|windows-\d+|big5|gbk|shift-jis|rad\/s)$/.test(text));

describe('web app: a list in another language', () => {
  const service = useService();
  const open = useBrowser();
  async function openIn(lang: string): Promise<Page> {
    const page = await open(service, 'batch');
    await page.goto(`/?lang=${lang}#/batch`);
    return page;
  }

  for (const [lang, units, sample, listOf, selected, withinLimit] of [
    ['zh-Hant', '公制', '下載範例', '清單種類', '已選定', '在限值以內'],
    ['zh-Hans', '英制', '下载示例', '清单类型', '已选型', '在限值以内'],
    ['th', /นิ้ว/, 'ดาวน์โหลดตัวอย่าง', 'ประเภทรายการ', 'เลือกรุ่นแล้ว', 'อยู่ในขีดจำกัด'],
  ] as const) {
    it(`judges every row of its own samples in ${lang}`, async () => {
      const page = await openIn(lang);
      await page.getByRole('button', { name: units }).click();
      for (const [kind, outcome] of [
        ['drives', `${selected} 3`],
        ['couplings', `${selected} 2`],
        ['chains', `${withinLimit} 2`],
      ] as const) {
        await field(page, listOf).selectOption(kind);
        const file = await downloaded(page, sample);
        expect(file).to.match(/^\ufeff[\p{Script=Han}\p{Script=Thai}]/u);
        await upload(page, '清單.csv', file);
        await button(page, outcome).waitFor();
        expect(await englishWordsOn(page)).to.eql([]);
      }
    }).timeout(180_000);
  }

  it('asks with its own labels and controls, and words the rows again in other units', async () => {
    const page = await openIn('zh-Hant');
    await upload(page, '清單.csv', '編號,功率,轉速,減速機減速比,速比,備註\n甲,7.5,900,30,3,烘箱 220°C\n');
    await page.getByText('若在之前，該欄請選擇「馬達轉速」').waitFor();
    await field(page, 'D 欄的內容').selectOption('ignore');
    await button(page, '依此讀取').click();
    await page.getByText('已依您的回答略過').waitFor();
    const questions = page.getByRole('form', { name: '關於備註的問題' });
    expect(await questions.innerText())
      .to.include('溫度：220 °C')
      .and.not.include('ignore');
    expect(await englishWordsOn(page)).to.eql([]);

    await button(page, '英制').click();
    await questions.getByText('溫度：428 °F').waitFor();
    await field(page, '回答：儲存格 F2').selectOption('ignore');
    await button(page, '套用回答').click();
    await button(page, '已選定 1').waitFor();
    expect((await metricUnitsOn(page)).filter((text) => /\d/.test(text))).to.eql(['烘箱 220°C']);
    expect(await downloaded(page, '下載 CSV')).to.include('選定後的軸間距離 (in)');
  }).timeout(180_000);
});
