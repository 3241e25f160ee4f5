import { COMPRESSOR } from '../support/rulebooks.js';
import { useService } from '../support/service.js';
import { button, useBrowser } from './browser.js';

describe('web app: the unit system', () => {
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
});
