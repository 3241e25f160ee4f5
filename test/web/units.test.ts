import { COMPRESSOR } from '../support/rulebooks.js';
import { useService } from '../support/service.js';
import { button, useBrowser } from './browser.js';

describe('units and types in the web app', () => {
  const service = useService();
  const open = useBrowser();

  it("rewords a stored decision's sentences with the switch, and back", async () => {
    const { id } = (await service.http.post('/v1/drives/select').send({ ...COMPRESSOR, temperature: 100 })).body;
    const page = await open(service, `decisions/${id}`);
    const noted = (limit) =>
      page
        .getByText(new RegExp(`above ${limit}`, 'i'))
        .first()
        .waitFor();
    await noted('60 °C');
    await button(page, 'Inch').click();
    await noted('140 °F');
    await button(page, 'Metric').click();
    await noted('60 °C');
  });

  it('opens a named type on the API page, down to its facts', async () => {
    const page = await open(service, 'api');
    for (const start of [/^POST \/v1\/drives\/select/, /^recommended Drive or null/, /^facts DriveFacts/]) {
      await page.locator('summary', { hasText: start }).click();
    }
    await page.getByText('Center distance, in mm.').waitFor();
  });
});
