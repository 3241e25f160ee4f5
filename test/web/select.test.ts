import { expect } from 'chai';
import { toRequest } from '../../src/web/select/duty-values.js';
import { examplesOf } from '../../src/web/select/examples.js';
import { TASKS } from '../../src/web/select/tasks.js';
import { metricUnitsIn } from '../support/messages.js';
import { useService } from '../support/service.js';
import { button, downloaded, field, heading, link, signIn, upload, useBrowser } from './browser.js';
import { loggedCount, publishElsewhere } from './rulebook.js';

const DEFAULT_RESULT = 'CHE50, 3 strands, 13/52 teeth';

describe('web app: selecting', () => {
  const service = useService();
  const privateService = useService({ private: true });
  const open = useBrowser();

  it('logs no trial, and one decision for a result that is kept, shared and printed', async () => {
    const logged = await loggedCount(service);
    const page = await open(service);
    await field(page, 'Longest envelope').fill('330');
    await page.getByRole('button', { name: /^Allow an envelope of/ }).click();
    await page.getByRole('region', { name: 'Recommended' }).waitFor();
    expect(await loggedCount(service)).to.equal(logged);

    await button(page, 'Keep').click();
    const id = await page.locator('.decision-actions a').innerText();
    await button(page, 'Share').click();
    expect(await page.getByLabel('Link to this decision').inputValue()).to.equal(`${service.url}/#/decisions/${id}`);
    await page.evaluate('window.print = () => document.body.classList.add("printed"); undefined');
    await button(page, 'Print datasheet').click();
    await page.locator('.printed .datasheet svg').waitFor();
    expect(await page.locator('.title-block').innerText())
      .to.include(id)
      .and.to.match(/\b[0-9a-f]{32}\b/);
    // One page for the drive, and the rest for its alternatives and its calculation.
    const pages = (await page.pdf({ format: 'Letter' })).toString('latin1').match(/\/Type \/Page\b/g);
    expect(pages).to.have.length.within(2, 4);
    expect(await loggedCount(service)).to.equal(logged + 1);
  });

  it('reads bare numbers as inches in inch mode, and keeps their meaning across a switch and a shared URL', async () => {
    const page = await open(service);
    await button(page, 'Inch').click();
    await page.getByText(/^Space limit 18\.9\sin$/).waitFor();
    expect(await field(page, 'Longest envelope').inputValue()).to.equal('18.9');
    await field(page, 'Longest envelope').fill('20');
    await page.getByText(/^Space limit 20\sin$/).waitFor();
    await button(page, 'Metric').click();
    await page.getByText(/^Space limit 508\smm$/).waitFor();
    expect(await field(page, 'Longest envelope').inputValue()).to.equal('20 in');
    const other = await open(service, new URL(page.url()).hash.slice(2));
    await other.getByText(/^Space limit 508\smm$/).waitFor();
  });

  it('puts an error beside its field, and disables Keep until it is corrected', async () => {
    const page = await open(service);
    await heading(page, DEFAULT_RESULT);
    await field(page, 'Power').fill('1,500 hp');
    await page.locator('#duty-power[aria-invalid=true][aria-describedby=duty-power-error]').waitFor();
    expect(await page.locator('#duty-power-error').innerText()).to.include('could mean 1.5 or 1500');
    expect(await page.locator('.decision-actions .primary').isDisabled()).to.equal(true);
  });

  it('walks the why-not map by keyboard, and downloads a self-contained drawing', async () => {
    const page = await open(service);
    await page.getByRole('rowheader', { name: 'CHE25', exact: true }).focus();
    for (const key of ['ArrowDown', 'ArrowRight', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
    await heading(page, 'CHE35, 3 strands, 10/40 teeth');
    expect(await page.locator('.map [tabindex="0"]').count()).to.equal(1);
    const svg = await downloaded(page, 'Download SVG');
    expect(svg).to.include('xmlns="http://www.w3.org/2000/svg"').and.to.include('Centers 280.3');
    expect(svg).not.to.match(/class=|var\(|NaN/);
  });

  it('shows only the required fields at first, and offers to clear a fixed chain that is too weak', async () => {
    const page = await open(service, 'drives?power=15&driverSpeed=1000&ratio=2');
    await page.getByRole('region', { name: 'Recommended' }).waitFor();
    expect(await page.locator('form[aria-label=Duty] input:visible').count()).to.equal(5);
    await page.getByText('Parts that are fixed').click();
    await field(page, 'Chain').fill('25');
    await page.getByRole('button', { name: /^Leave the chain open/ }).click();
    await page.getByRole('region', { name: 'Recommended' }).waitFor();
    expect(await field(page, 'Chain').inputValue()).to.equal('');
  });

  it('rates a drive, and finds the length of a chain', async () => {
    const page = await open(service, 'rate');
    // MISUMI's 4.6 kW, over a service factor of 1.3.
    await page.getByText('carries up to 3.538 kW').waitFor();
    await link(page, 'Chain length').click();
    await heading(page, /^108\slinks give centers of 503\.3\d\smm$/);
  });

  it('offers only examples that the service answers, and alike in both unit systems', async () => {
    const vocabulary = (await service.http.get('/v1/rulebook/vocabulary').expect(200)).body;
    const resultOf = async ({ kind, endpoint }, { id, values }) => {
      const { body } = await service.http
        .post(`/${endpoint}`)
        .query(/rating|geometry/.test(kind) ? {} : { trial: true })
        .send(toRequest(values))
        .expect(200);
      const { chain, coupling, strands, smallTeeth, verdict } = body.recommended ?? body.drive ?? {};
      return { id, chain, coupling, strands, smallTeeth, verdict, links: body.facts?.links };
    };
    for (const task of Object.values(TASKS)) {
      const [metric, inch] = (['metric', 'inch'] as const).map((units) =>
        examplesOf(task, task.inputs(vocabulary), units),
      );
      expect(metricUnitsIn(inch)).to.deep.equal([]);
      for (const [index, example] of metric.entries())
        expect(await resultOf(task, inch[index])).to.deep.equal(await resultOf(task, example));
    }
  });

  it('shows a batch row by row, and logs it only when its file is kept', async () => {
    const logged = await loggedCount(service);
    const page = await open(service, 'batch');
    await upload(
      page,
      'plant.csv',
      'Location,Power (hp),Driver speed,Driven speed,Load,Center distance,Max envelope\nA,10,500,125,smooth,270,480\nB,much,500,125,,,\n',
    );
    await page.getByText('2 of 2 rows judged').waitFor();
    await page.getByText('Column B, power:').waitFor();
    await page.getByText('Column A, "Location"').waitFor();
    expect(await loggedCount(service)).to.equal(logged);
    expect(await downloaded(page, 'Download CSV')).to.include('CHE50');
    expect(await loggedCount(service)).to.equal(logged + 1);
    await link(page, DEFAULT_RESULT).click();
    await heading(page, DEFAULT_RESULT);
  });

  it('shows an input as soon as the rulebook declares it', async () => {
    const input = { field: 'foodContact', label: 'Food contact', type: 'boolean', group: 'Hygiene' } as const;
    await publishElsewhere(service, (files) => files['rules/drive/inputs.json']!.inputs!.push(input));
    const page = await open(service);
    await page.getByText('Hygiene').click();
    await field(page, 'Food contact').selectOption('yes');
    await page.getByText('The duty as understood').click();
    await page.locator('.facts div', { hasText: 'Food contact' }).getByText('yes').first().waitFor();
  });

  it('asks a private service for a token, and keeps it out of the URL and of localStorage', async () => {
    const page = await open(privateService);
    await signIn(page, 'not-the-token');
    await signIn(page);
    await heading(page, DEFAULT_RESULT);
    expect(page.url()).not.to.include('token');
    expect(await page.evaluate('localStorage.length')).to.equal(0);
  });
});
