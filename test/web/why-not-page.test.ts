import { expect } from 'chai';
import { englishIn, metricUnitsIn } from '../support/messages.js';
import { COMPRESSOR } from '../support/rulebooks.js';
import { useService } from '../support/service.js';
import { button, field, heading, link, useBrowser, waitForIdle } from './browser.js';
import { expectAccessible } from './expect-accessible.js';

/** A range, as many cases as there may be, and labels and a reference of the greatest length. */
const CROWDED = {
  ...{ power: 5, driverSpeed: 1450, ratio: 2, minDriverSpeed: 150, maxDriverSpeed: 2900, machine: 'compressor' },
  ...{ centerDistance: 600, maxEnvelope: 1200, maxWidth: 90, requiredLife: 20_000, driverShaft: 28, inclination: 70 },
  reference: '4711-'.repeat(40),
  cases: Array.from({ length: 20 }, (_, index) => ({
    label: `${index + 1}/`.repeat(30).slice(0, 60),
    ...{ torque: 60 + 5 * index, driverSpeed: 400, load: 'heavy', temperature: 40 },
  })),
};

const pagesOf = async (page) => (await page.pdf({ format: 'A4' })).toString('latin1').match(/\/Type \/Page\b/g).length;

describe('web app: the why-not page', () => {
  const service = useService({ firm: 'Acme <b>Chain</b>' });
  const open = useBrowser();
  const decide = async (duty, route = 'drives/select') => (await service.http.post(`/v1/${route}`).send(duty)).body.id;

  it('leads from a result, whose idle defaults are folded, to one page for a customer', async () => {
    const page = await open(service, `drives?${new URLSearchParams({ ...COMPRESSOR, chain: '50' } as never)}`);
    const assumed = page.getByRole('region', { name: 'Assumed values' });
    await assumed.getByText(/further defaults do not change the result/).waitFor();
    await assumed.getByText('Temperature: 20 °C is assumed.').waitFor();
    expect(await assumed.getByText('Load: moderate is assumed.').isVisible()).to.equal(false);
    await page.getByText('The power rating is computed by the ANSI formula').waitFor();

    await button(page, 'Why not …?').click();
    await field(page, 'Chain asked about').fill('No. 25');
    await button(page, 'Answer').click();
    await heading(page, 'Why not CHE25?');
    const text = await page.getByRole('article').innerText();
    const [id] = /[0-9a-f-]{36}/.exec(page.url());
    expect(text).to.include('Acme <b>Chain</b>').and.include(id).and.include('CHE50, 1 strand');
    expect(text).to.match(/Limit\s+4\.44\skW/);
    expect(await pagesOf(page)).to.equal(1);
    await expectAccessible(page, 'the why-not page');

    await link(page, 'The whole decision').click();
    await page.getByText('from the classic ANSI formula').waitFor();
    await link(page, 'Why not …?').waitFor();
  }).timeout(180_000);

  it('asks again about a coupling that the catalog lacks', async () => {
    const id = await decide({ power: 11, speed: 1450 }, 'couplings/select');
    const page = await open(service, `decisions/${id}/why-not?coupling=9999`);
    await page.getByRole('alert').waitFor();
    expect(await button(page, 'Print').isDisabled()).to.equal(true);
    await field(page, 'Coupling asked about').fill('4012');
    await button(page, 'Answer').click();
    await heading(page, 'Why not 4012?');
  }).timeout(180_000);

  for (const lang of ['en', 'zh-Hant', 'zh-Hans', 'th']) {
    it(`fits one A4 page in ${lang}, with a range, 20 cases and a long reference`, async () => {
      const page = await open(service);
      await page.evaluate(`localStorage.setItem('pitchline.units', '"inch"')`);
      await page.goto(`/?lang=${lang}#/decisions/${await decide(CROWDED)}/why-not?chain=35`);
      await page.locator(`main[lang="${lang}"] article`).waitFor();
      await waitForIdle(page);
      expect(await pagesOf(page)).to.equal(1);
      const lines = (await page.getByRole('article').innerText()).split('\n');
      expect(lines.join()).to.include(CROWDED.cases[19].label);
      expect(metricUnitsIn(lines)).to.deep.equal([]);
      if (lang !== 'en') expect(englishIn(lines)).to.deep.equal([]);
    }).timeout(180_000);
  }
});
